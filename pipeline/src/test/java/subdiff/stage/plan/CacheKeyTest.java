package subdiff.stage.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import subdiff.assembly.Assembler;
import subdiff.assembly.SpatialSystem;
import subdiff.casefile.Case;
import subdiff.casefile.CaseFile;
import subdiff.casefile.OutputSpec;
import subdiff.casefile.RunSpec;
import subdiff.casefile.Statement;
import subdiff.core.Records;
import subdiff.formula.Algebra;
import subdiff.formula.Formula;
import subdiff.formula.Symbols;
import subdiff.mesh.Mesh;
import subdiff.observable.CurveRequests;
import subdiff.problem.BoundaryCondition;
import subdiff.problem.Derivative;
import subdiff.problem.Description;
import subdiff.problem.Problem;
import subdiff.problem.Selection;
import subdiff.stage.plan.Plan.RunItem;
import subdiff.stepping.run.Run;

/** Changes each field of a case's records in turn, and looks at the keys that follow. */
class CacheKeyTest {
  private static final String CASE =
      """
      [mesh]
      shape = "rectangle"
      cells = 4

      [equation]
      alpha = 0.5
      diffusivity = [[2, 0], [0, 1]]
      source = "t * x"

      [region.lens]
      where = "x < 0.5"
      diffusivity = 3
      velocity = [1, 0]
      source = "exp(-x * t)"

      [point.well]
      at = [0.5, 0.5]
      source = "t"

      [boundary.left]
      flux = "y * t"

      [boundary.right]
      transfer = 2
      ambient = "t"

      [boundary.lid]
      where = "y > 0.99"
      transfer = "1 + t"

      [time]
      end = 1
      steps = 4

      [output.probes]
      middle = [0.5, 0.5]
      """;

  @TempDir private Path folder;
  private final Set<Class<?>> visited = new HashSet<>();

  @Test
  void everyFieldOfTheProblemChangesTheKeyOfItsSolution() throws Exception {
    Case base = read();
    for (Change change : changesOf("problem", base.statement().problem())) {
      assertNotEquals(key(base), key(with(base, Problem.class, change.value())), change.path());
    }
    // Beside a second derivative, the other changes would give rates of mass, which are refused.
    Case spread = CaseFile.read(base.file(), List.of("derivative.spread.density=order"));
    for (Change change : changesOf("problem", spread.statement().problem())) {
      if (change.path().contains("derivative")) {
        assertNotEquals(
            key(spread), key(with(spread, Problem.class, change.value())), change.path());
      }
    }
    Set<Class<?>> kinds =
        new HashSet<>(
            List.of(Problem.class, Derivative.Caputo.class, Derivative.Distributed.class));
    kinds.addAll(List.of(Selection.class.getPermittedSubclasses()));

    kinds.addAll(List.of(BoundaryCondition.class.getPermittedSubclasses()));
    kinds.removeAll(visited);
    assertEquals(Set.of(), kinds, "add these to the case");
  }

  @Test
  void theKeyOfASystemChangesWheneverItsNumbersDo() throws Exception {
    Case base = read();
    Mesh mesh = base.mesh().load().mesh();
    RunItem first = Plan.of(base).runs().get(0);
    int differing = 0;
    int shared = 0;
    for (Change change : changesOf("problem", base.statement().problem())) {
      RunItem run = Plan.of(with(base, Problem.class, change.value())).runs().get(0);
      if (run.system().origin().equals(first.system().origin())) {
        assertEquals(numbers(mesh, first), numbers(mesh, run), change.path());
        shared++;
      } else {
        differing++;
      }
    }
    assertTrue(shared >= 3 && differing >= 15, shared + " and " + differing);
  }

  @Test
  void everyFieldOfTheRunAndOfItsOutputChangesTheKey() throws Exception {
    Case base = read();
    for (Change change : changesOf("run", base.runs().get(0).run())) {
      assertNotEquals(key(base), key(with(base, Run.class, change.value())), change.path());
    }
    for (Change change : changesOf("output", base.output().curves())) {
      OutputSpec output =
          new OutputSpec(base.output().times(), new double[0], (CurveRequests) change.value());
      assertNotEquals(key(base), key(with(base, OutputSpec.class, output)), change.path());
    }
    for (String times : List.of("output.times=[0.123]", "output.probe_times=[0.123]")) {
      assertNotEquals(key(base), key(CaseFile.read(base.file(), List.of(times))), times);
    }
  }

  @Test
  void aFieldOfAnUnknownTypeIsRefusedAndNotLeftOut() {
    record Opaque(Object content) {}
    assertThrows(
        IllegalArgumentException.class, () -> Description.of("", new Opaque(new Object())));
  }

  private Case read() throws IOException {
    return CaseFile.read(
        Files.writeString(folder.resolve("a.toml"), CASE),
        List.of("output.means.spot={weight=\"x\"}", "output.fluxes.out=left"));
  }

  private static String key(Case definition) {
    return Plan.of(definition).runs().get(0).origin().fingerprint();
  }

  private static String numbers(Mesh mesh, RunItem run) {
    SpatialSystem system = Assembler.assemble(mesh, run.problem());
    return Arrays.deepToString(
        new Object[] {
          system.mass().values(), system.stiffness().entries().values(), system.dirichletVertices(),
          system.neumannComponents(), system.initialLoad(), system.termVectors().toArray()
        });
  }

  private static <T> Case with(Case base, Class<T> type, Object value) {
    Statement statement = Records.replace(base.statement(), type, old -> type.cast(value));
    RunSpec run = Records.replace(base.runs().get(0), type, old -> type.cast(value));
    OutputSpec output = value instanceof OutputSpec changed ? changed : base.output();
    return new Case(
        base.file(),
        base.title(),
        base.mesh(),
        base.geometry(),
        statement,
        base.series(),
        base.sweep(),
        output,
        base.reference(),
        List.of(run),
        base.fit(),
        base.report(),
        base.unusedParameters(),
        base.origins());
  }

  /** Every value that differs from this one in a single place. */
  private List<Change> changesOf(String path, Object value) throws ReflectiveOperationException {
    List<Change> changes = new ArrayList<>();
    if (value instanceof Record record) {
      visited.add(record.getClass());
      RecordComponent[] components = record.getClass().getRecordComponents();
      Class<?>[] types = Stream.of(components).map(RecordComponent::getType).toArray(Class[]::new);
      Object[] fields = new Object[components.length];
      for (int i = 0; i < fields.length; i++) {
        fields[i] = components[i].getAccessor().invoke(record);
      }
      for (int i = 0; i < fields.length; i++) {
        for (Change inner : changesOf(path + "." + components[i].getName(), fields[i])) {
          Object[] changed = fields.clone();
          changed[i] = inner.value();
          changes.add(
              new Change(
                  inner.path(),
                  record.getClass().getDeclaredConstructor(types).newInstance(changed)));
        }
      }
      otherKind(record).ifPresent(other -> changes.add(new Change(path, other)));
    } else if (value instanceof List<?> list) {
      for (int i = 0; i < list.size(); i++) {
        for (Change inner : changesOf(path + "[" + i + "]", list.get(i))) {
          List<Object> changed = new ArrayList<>(list);
          changed.set(i, inner.value());
          changes.add(new Change(inner.path(), changed));
        }
      }
    } else {
      changes.add(new Change(path, otherLeaf(value)));
    }
    return changes;
  }

  private static Optional<Object> otherKind(Record record) {
    if (record instanceof BoundaryCondition.Dirichlet dirichlet) {
      return Optional.of(new BoundaryCondition.Neumann(dirichlet.value()));
    }
    return record instanceof BoundaryCondition.Neumann neumann
        ? Optional.of(new BoundaryCondition.Dirichlet(neumann.flux()))
        : Optional.empty();
  }

  private static Object otherLeaf(Object value) {
    if (value instanceof Formula formula) {
      String text = "0.5 * (" + formula.text() + ") + 1e-9";
      return text.contains("order")
          ? Algebra.inTime(
              Formula.parse(formula.key(), text, new Symbols(Set.of("order"), Map.of())), "order")
          : Formula.parse(formula.key(), text, Symbols.NONE);
    }
    if (value instanceof double[] numbers) {
      return numbers.length == 0
          ? new double[] {0.5}
          : Arrays.stream(numbers).map(Math::nextUp).toArray();
    }
    if (value instanceof Enum<?> constant) {
      Object[] all = constant.getDeclaringClass().getEnumConstants();
      return all[(constant.ordinal() + 1) % all.length];
    }
    return switch (value.getClass().getSimpleName()) {
      case "String" -> "bottom";
      case "Integer" -> (int) value + 1;
      case "Double" -> Math.nextUp((double) value);
      case "Boolean" -> !(boolean) value;

      default -> throw new AssertionError("teach this test to change a " + value.getClass());
    };
  }

  private record Change(String path, Object value) {}
}
