package subdiff;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaModifier.PROTECTED;
import static com.tngtech.archunit.core.domain.JavaModifier.PUBLIC;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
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
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import subdiff.api.Subdiffusion;
import subdiff.command.Main;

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

  @Test
  void packagesHaveNoCycles() {
    slices().matching("subdiff.(**)").should().beFreeOfCycles().check(PROGRAM);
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
  void dataFlowsOneWay() {
    List<String> flow =
        List.of("subdiff.mesh..", "subdiff.assembly..", "subdiff.stepping..", "subdiff.analysis..");
    for (int stage = 0; stage < flow.size() - 1; stage++) {
      noClasses()
          .that()
          .resideInAPackage(flow.get(stage))
          .should()
          .transitivelyDependOnClassesThat()
          .resideInAnyPackage(flow.subList(stage + 1, flow.size()).toArray(String[]::new))
          .check(STAGES);
    }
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
