package heavylasso;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import heavylasso.study.support.PublicApi;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The arrows of docs/development.md. */
class ArchitectureTest {
  private static final JavaClasses MAIN = new ClassFileImporter().importPath("target/classes");

  /** The half of the public package that says what to fit, and that the rooms above it read. */
  private static final Set<String> SETTINGS =
      Set.of(
          "LassoSettings",
          "LossKind",
          "PenaltyKind",
          "PredictionKind",
          "Selection",
          "Setting",
          "Settings",
          "Transform",
          "WeightKind");

  private static final Set<String> ENTRY =
      Set.of("Bayes", "BayesFit", "Equation", "Fit", "Lasso", "PathPoint", "SplineFit", "Splines");

  private static String room(JavaClass type) {
    String[] words = type.getBaseComponentType().getName().split("[.$]");
    if (!words[0].equals("heavylasso")) {
      return "";
    }
    return SETTINGS.contains(words[1]) ? "settings" : ENTRY.contains(words[1]) ? "entry" : words[1];
  }

  @ParameterizedTest
  @CsvSource({
    "settings,''",
    "text,''",
    "data,''",
    "penalty,''",
    "loss,data",
    "robust,data",
    "pass,data loss robust",
    "solver,data loss pass penalty",
    "select,data penalty solver",
    "path,data loss penalty solver select",
    "confidence,data select",
    "bayes,settings text data loss solver select fit",
    "fit,settings confidence text data loss pass penalty solver select path robust",
    "spline,settings text data loss penalty solver select robust fit",
    "entry,settings bayes confidence data select robust fit spline",
    "csv,text data",
    "model,settings bayes confidence text data select robust fit spline",
    "report,settings bayes confidence text robust spline model",
    "cli,text csv model report weka",
    "weka,settings bayes confidence text data select robust pass fit spline csv model report cli"
  })
  void aRoomUsesOnlyTheRoomsBelowIt(String room, String allowed) {
    List<JavaClass> inside = MAIN.stream().filter(type -> room(type).equals(room)).toList();
    assertThat(inside).isNotEmpty();
    assertThat(
            inside.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(use -> room(use.getTargetClass()))
                .distinct())
        .isSubsetOf((allowed + "  " + room).split(" "));
  }

  @Test
  void thePublicPackageHoldsTheSupportedApiAlone() {
    assertThat(
            MAIN.stream()
                .filter(type -> type.getPackageName().equals("heavylasso"))
                .map(ArchitectureTest::room)
                .distinct())
        .isSubsetOf("settings", "entry", "package-info");
    assertThat(PublicApi.signatures().stream().filter(line -> line.startsWith("heavylasso.")))
        .noneMatch(line -> line.matches(".*heavylasso\\.[a-z].*"));
  }

  @Test
  void onlyTheAdapterAndTheCommandLineKnowWeka() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..weka..", "heavylasso.cli")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..weka..")
        .check(MAIN);
  }

  @Test
  void whatServesEveryKindOfModelKnowsNoLasso() {
    noClasses()
        .that()
        .resideInAnyPackage("heavylasso.cli", "heavylasso.weka.scheme")
        .or()
        .haveSimpleName("ConfiguredScheme")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("heavylasso\\.(fit|path|weka\\.lasso|.*\\.L(asso|inear)).*")
        .check(MAIN);
  }

  @Test
  void theAdapterKnowsNothingOfOurWekaClasses() {
    noClasses()
        .that()
        .resideInAPackage("heavylasso..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("weka\\..*(Lasso|HeavySplines|HeavyBayes|SparseLinear).*")
        .check(MAIN);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("heavylasso.(**)").should().beFreeOfCycles().check(MAIN);
  }
}
