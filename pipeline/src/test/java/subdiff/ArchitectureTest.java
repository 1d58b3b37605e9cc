package subdiff;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaModifier.PROTECTED;
import static com.tngtech.archunit.core.domain.JavaModifier.PUBLIC;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMembers;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import subdiff.api.Subdiffusion;
import subdiff.command.Main;
import subdiff.kernel.CaputoKernel;
import subdiff.kernel.TemperedKernel;
import subdiff.model.Model;
import subdiff.stepping.Solver;
import subdiff.stepping.system.LinearMethods;

/** The rules that keep the packages apart. */
class ArchitectureTest {
  private static final JavaClasses PROGRAM =
      new ClassFileImporter()
          .importUrls(
              List.of(
                  Main.class.getProtectionDomain().getCodeSource().getLocation(),
                  Subdiffusion.class.getProtectionDomain().getCodeSource().getLocation()));

  private static final JavaClasses STAGES =
      PROGRAM.that(describe("in the module stages", ArchitectureTest::isInStages));

  /** From the bottom up. A package may use those before it, and no other. */
  private static final List<String> LAYERS =
      List.of(
          """
          core special linalg linalg.direct linalg.multigrid signal formula mesh kernel problem
          assembly.quadrature assembly.form assembly norm observable history
          stepping.run stepping.data stepping.system stepping.scheme stepping.output
          stepping.stepper stepping.modal stepping.adaptive stepping.check stepping.spatial
          stepping model analysis fit api
          text series markup hdf5 console artifact
          importer.scan importer.raw importer.builder importer.abaqus importer.csv importer.dolfin
          importer.gmsh importer.mfem importer.vtk importer.xdmf importer.netcdf
          importer.exodus importer.comsol importer.surface importer
          casefile table paper report.plot report.picture report
          stage.plan stage.cache stage.job stage stage.shard slurm inspect command
          """
              .strip()
              .split("\\s+"));

  @Test
  void everyPackageUsesOnlyTheLayersBelowIt() {
    Set<String> packages = new TreeSet<>();
    PROGRAM.forEach(type -> packages.add(type.getPackageName().replace("subdiff.", "")));
    assertEquals(packages, new TreeSet<>(LAYERS));
    for (int layer = 0; layer < LAYERS.size() - 1; layer++) {
      noClasses()
          .that()
          .resideInAPackage("subdiff." + LAYERS.get(layer))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              LAYERS.stream().skip(layer + 1).map(name -> "subdiff." + name).toArray(String[]::new))
          .check(PROGRAM);
    }
  }

  @Test
  void implementationsAreKnownOnlyWhereTheyAreChosen() {
    onlyUsedBy(CaputoKernel.class, TemperedKernel.class);
    onlyUsedBy(Solver.class, Model.class);
    noClasses()
        .that()
        .resideOutsideOfPackage("subdiff.linalg.direct")
        .and()
        .doNotBelongToAnyOf(LinearMethods.class)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("subdiff.linalg.direct")
        .check(PROGRAM);
  }

  @Test
  void schemesAndEnginesStayInsideStepping() {
    noClasses()
        .that()
        .resideOutsideOfPackage("subdiff.stepping..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "subdiff.stepping.scheme",
            "subdiff.stepping.stepper",
            "subdiff.stepping.modal",
            "subdiff.stepping.adaptive")
        .check(PROGRAM);
  }

  @Test
  void theOrderOfTheDerivativeBelongsToTheProblem() {
    noMembers()
        .that()
        .areDeclaredInClassesThat()
        .resideInAnyPackage("subdiff.stepping..", "subdiff.history", "subdiff.model")
        .should()
        .haveNameMatching("(?i).*alpha.*")
        .check(PROGRAM);
    noClasses()
        .that()
        .resideInAPackage("subdiff.stepping.run")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("subdiff.kernel", "subdiff.problem")
        .check(PROGRAM);
  }

  @Test
  void noTwoClassesShareAName() {
    Set<String> names = new HashSet<>();
    List<String> repeated = new ArrayList<>();
    for (JavaClass type : PROGRAM) {
      String name = type.getSimpleName();
      if (!name.isEmpty() && !name.equals("package-info") && !names.add(name)) {
        repeated.add(type.getName());
      }
    }
    assertEquals(List.of(), repeated);
  }

  @Test
  void jhdfIsUsedInOnePlace() {
    noClasses()
        .that()
        .resideOutsideOfPackage("subdiff.hdf5")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.jhdf..")
        .check(PROGRAM);
  }

  @Test
  void stagesTouchNoFilesAndPrintNothing() {
    noClasses()
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("java.io..", "java.nio.file..", "java.nio.channels..", "java.net.."))
        .check(STAGES);
    NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(STAGES);
  }

  @Test
  void nothingInsideDependsOnTheApi() {
    classes()
        .that()
        .resideInAPackage("subdiff.api")
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAPackage("subdiff.api")
        .check(PROGRAM);
  }

  @Test
  void apiExposesOnlyItsOwnTypesAndJavas() {
    Set<String> exposed = new TreeSet<>();
    for (JavaClass type : PROGRAM.getPackage("subdiff.api").getClasses()) {
      if (type.getModifiers().contains(PUBLIC)) {
        exposedBy(type).forEach(other -> exposed.add(other.getBaseComponentType().getName()));
      }
    }
    assertTrue(exposed.contains("subdiff.api.Solution"), exposed.toString());
    exposed.removeIf(name -> name.matches("[a-z]+|java\\..*|subdiff\\.api\\..*"));
    assertEquals(Set.of(), exposed);
  }

  private static void onlyUsedBy(Class<?> type, Class<?> user) {
    noClasses()
        .that()
        .doNotBelongToAnyOf(type, user)
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(type)
        .check(PROGRAM);
  }

  private static List<JavaClass> exposedBy(JavaClass type) {
    List<JavaType> parents = new ArrayList<>(type.getInterfaces());
    type.getSuperclass().ifPresent(parents::add);
    List<JavaClass> exposed = new ArrayList<>();
    parents.forEach(parent -> exposed.addAll(parent.getAllInvolvedRawTypes()));
    for (JavaMember member : type.getMembers()) {
      if (member.getModifiers().contains(PUBLIC) || member.getModifiers().contains(PROTECTED)) {
        exposed.addAll(member.getAllInvolvedRawTypes());
      }
    }
    return exposed;
  }

  private static boolean isInStages(JavaClass type) {
    return Files.isDirectory(
        Path.of("../stages/src/main/java", type.getPackageName().replace('.', '/')));
  }
}
