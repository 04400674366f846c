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

  /** The half of the public package that says what to fit, and that the other packages read. */
  private static final Set<String> SETTINGS =
      Set.of(
          "LassoSettings",
          "LossKind",
          "PenaltyKind",
          "PredictionKind",
          "Selection",
          "Setting",
          "Settings",
          "CalendarKind",
          "FamilyKind",
          "Transform",
          "WeightKind");

  private static final Set<String> ENTRY =
      Set.of(
          "Bayes",
          "BayesFit",
          "Equation",
          "Explanation",
          "Fit",
          "Lasso",
          "Model",
          "PathPoint",
          "SplineFit",
          "Splines",
          "Table");

  private static String layer(JavaClass type) {
    String[] words = type.getBaseComponentType().getName().split("[.$]");
    if (!words[0].equals("heavylasso")) {
      return "";
    }
    return SETTINGS.contains(words[1]) ? "settings" : ENTRY.contains(words[1]) ? "entry" : words[1];
  }

  @ParameterizedTest
  @CsvSource({
    "settings,text",
    "text,''",
    "math,''",
    "tuning,''",
    "penalty,''",
    "data,math",
    "loss,data math tuning",
    "robust,data math",
    "pass,data loss math robust",
    "mixed,data math tuning",
    "table,settings text data math pass robust tuning",
    "workbook,text math",
    "csv,text math table workbook",
    "stream,csv data math pass table",
    "solver,data loss math pass penalty",
    "path,data loss math penalty solver tuning",
    "confidence,data math tuning",
    "form,settings text data math mixed robust table",
    "time,text form loss math mixed table tuning",
    "model,settings text data form math mixed pass robust table time tuning",
    "lasso,settings text confidence data form loss math model pass path penalty robust solver table"
        + " tuning",
    "spline,settings text data form lasso loss math mixed model pass robust solver table time"
        + " tuning",
    "bayes,settings text data form lasso loss math model robust solver table tuning",
    "report,settings text bayes confidence form lasso math mixed model spline table time",
    "export,text form math mixed model report table",
    "scheme,settings text bayes csv form lasso math model report spline table time tuning",
    "scoring,settings text csv export form math model report scheme spline table time",
    "entry,settings text bayes confidence csv data export form lasso math model report robust"
        + " scheme scoring spline table",
    "weka,settings entry text export form lasso model report scheme table",
    "cli,settings text csv data export form loss math model report scheme scoring stream table time"
        + " weka",
    "explorer,settings text cli export form math model report scheme scoring table time weka"
  })
  void aPackageUsesOnlyThoseBelowIt(String layer, String allowed) {
    List<JavaClass> inside = MAIN.stream().filter(type -> layer(type).equals(layer)).toList();
    assertThat(inside).isNotEmpty();
    assertThat(
            inside.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(use -> layer(use.getTargetClass()))
                .distinct())
        .isSubsetOf((allowed + "  " + layer).split(" "));
  }

  @Test
  void thePublicPackageHoldsTheSupportedApiAlone() {
    assertThat(
            MAIN.stream()
                .filter(type -> type.getPackageName().equals("heavylasso"))
                .map(ArchitectureTest::layer)
                .distinct())
        .isSubsetOf("settings", "entry", "package-info");
    assertThat(PublicApi.signatures().stream().filter(line -> line.startsWith("heavylasso.")))
        .noneMatch(line -> line.matches(".*heavylasso\\.[a-z].*"));
  }

  @Test
  void onlyTheAdapterAndTheFrontsKnowWeka() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..weka..", "heavylasso.cli", "heavylasso.explorer")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..weka..")
        .check(MAIN);
  }

  @Test
  void whatServesEveryKindOfModelKnowsNoLasso() {
    noClasses()
        .that()
        .resideInAnyPackage("heavylasso.cli", "heavylasso.model", "heavylasso.table")
        .or()
        .haveNameMatching(".*\\.(ConfiguredScheme|ModelHolder)")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("heavylasso\\.(lasso|path|spline|bayes)\\..*")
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

  /** JUnit passes over a method whose annotation has been lost, and says nothing. */
  @Test
  void noTestIsLeftUnrun() {
    assertThat(
            new ClassFileImporter()
                .importPath("target/test-classes").stream()
                    .filter(type -> type.getSimpleName().matches("[^_]*(Test|IT)"))
                    .flatMap(type -> type.getMethods().stream())
                    .filter(
                        method ->
                            method.getModifiers().isEmpty() && method.getAnnotations().isEmpty()))
        .isEmpty();
  }
}
