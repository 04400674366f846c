package heavylasso;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

/** Weka classes depend on the adapter, and the adapter on the core; never the other way. */
class ArchitectureTest {
  private static final JavaClasses MAIN = new ClassFileImporter().importPath("target/classes");

  @Test
  void theCoreKnowsNothingOfWeka() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..weka..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..weka..")
        .check(MAIN);
  }

  @Test
  void theAdapterKnowsNothingOfOurWekaClasses() {
    noClasses()
        .that()
        .resideInAPackage("heavylasso..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("weka\\..*(Lasso|SparseLinear).*")
        .check(MAIN);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("heavylasso.(**)").should().beFreeOfCycles().check(MAIN);
  }
}
