package heavylasso.weka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import heavylasso.scheme.SchemeOption;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.testing.EveryKind;
import heavylasso.testing.EveryScheme;
import heavylasso.testing.Objective;
import java.beans.Introspector;
import java.beans.PropertyDescriptor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weka.classifiers.Evaluation;
import weka.classifiers.SingleClassifierEnhancer;
import weka.classifiers.functions.HeavyLasso;
import weka.classifiers.meta.Bagging;
import weka.classifiers.meta.CVParameterSelection;
import weka.classifiers.meta.FilteredClassifier;
import weka.core.Instance;
import weka.core.Instances;
import weka.filters.unsupervised.attribute.Normalize;
import weka.gui.Logger;

/** The schemes as Weka's tools meet them. */
class SchemeTest {
  private static final String EVERY_OPTION =
      "-nu 2.5 -scale 3 -no-intercept -lambda 0.1 -selection cv1se -num-lambdas 9 -lambda-min-ratio"
          + " 0.2 -lambdas 1,0.5 -folds 4 -S 7 -full-path -print-path -no-standardize -tolerance"
          + " 0.01 -max-iterations 5 -num-slots 2 -penalty mcp -gamma 4 -relax 0.5 -alpha 0.9"
          + " -unpenalized 1,3-last -penalty-factors 1,2 -non-negative -group-nominal"
          + " -resist-leverage";

  private final Instances data = Tables.mixed(1);

  @Test
  void optionsRoundTripAndFallBackToTheirDefaults() throws Exception {
    LassoScheme scheme = Schemes.of(EVERY_OPTION.replace("cv1se", "CV1se"));
    assertThat(String.join(" ", scheme.getOptions())).isEqualTo(EVERY_OPTION);

    scheme.setOptions(new String[] {"-nu", "INF"});
    assertThat(String.join(" ", scheme.getOptions()))
        .isEqualTo("-nu inf -lambda auto -selection bic");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-nu abc",
        "-nu 0",
        "-nu NaN",
        "-nu 3d",
        "-scale -2",
        "-lambda -0.5",
        "-lambda inf",
        "-selection best",
        "-selection pivotal",
        "-num-lambdas 0",
        "-num-lambdas 2.5",
        "-lambda-min-ratio 1",
        "-lambdas 1,x",
        "-folds 1",
        "-S x",
        "-tolerance 0",
        "-max-iterations 0",
        "-num-slots -1",
        "-penalty ridge",
        "-relax 2",
        "-alpha -1",
        "-penalty-factors -1",
        "-nu",
        "-threshold 2"
      })
  void aBadValueIsAnErrorThatNamesTheOption(String option) {
    assertThatThrownBy(() -> Schemes.of(option)).hasMessageContaining(option.split(" ")[0]);
  }

  @Test
  void aBadPropertyIsAnErrorWhenTheFitStarts() {
    HeavyLasso scheme = new HeavyLasso();
    scheme.setNu(-3);

    assertThatThrownBy(() -> scheme.buildClassifier(data)).hasMessageContaining("-nu must be");
  }

  @EveryKind
  void everyOptionHasAPropertyATipAndARowInTheManual(String name) throws Exception {
    ConfiguredScheme<?> scheme = (ConfiguredScheme<?>) Schemes.any(name);
    String manual = Files.readString(Path.of("docs/options.md"));
    Map<String, PropertyDescriptor> properties = new HashMap<>();
    for (PropertyDescriptor property :
        Introspector.getBeanInfo(scheme.getClass()).getPropertyDescriptors()) {
      properties.put(property.getName().toLowerCase(Locale.ROOT), property);
    }
    for (SchemeOption<?> option : scheme.kind().options()) {
      PropertyDescriptor property =
          properties.get(option.name().equals("S") ? "seed" : option.name().replace("-", ""));

      assertThat(property.getWriteMethod()).as(option.name()).isNotNull();
      assertThat(scheme.getClass().getMethod(property.getName() + "TipText").invoke(scheme))
          .isEqualTo(option.tip());
      String standard =
          option.isFlag() ? "off" : option.defaultText().isEmpty() ? "none" : option.defaultText();
      assertThat(manual)
          .containsPattern(
              "\\| `-" + option.name() + "[ `].*\\| [^|]*\\b" + Pattern.quote(standard) + "\\b");
    }
  }

  @Test
  void theTextNamesTheWorstRowsAsTheDataNumbersThem() {
    data.get(0).setClassMissing();
    data.get(40).setClassValue(500);
    data.get(9).setClassValue(-90);
    LassoScheme model = Schemes.fit("-print-path", data);

    assertThat(model.toString())
        .containsSubsequence(
            "y =",
            "Terms kept",
            "of 10",
            "chosen by modified BIC",
            "Nu:",
            "Sigma:",
            "2 of 119 rows",
            "row 41",
            "row 10",
            "<- chosen");
    assertThat(model.getMeasure("measureNumOutliers")).isEqualTo(2);
  }

  @Test
  void worksInsideMetaLearners() throws Exception {
    CVParameterSelection tuner = new CVParameterSelection();
    tuner.addCVParameter("nu 2 6 3");
    tuner.addCVParameter("num-lambdas 20 40 2");
    for (SingleClassifierEnhancer meta : List.of(new Bagging(), new FilteredClassifier(), tuner)) {
      if (meta instanceof FilteredClassifier filtered) {
        filtered.setFilter(new Normalize());
      }
      meta.setClassifier(new HeavyLasso());
      Evaluation evaluation = new Evaluation(data);
      evaluation.crossValidateModel(meta, data, 3, new Random(1));

      // The noise alone has a mean absolute error of 0.24.
      assertThat(evaluation.meanAbsoluteError()).as(meta.getClass().getName()).isLessThan(0.3);
    }
  }

  private static Logger onStatus(Consumer<String> action) {
    return new Logger() {
      @Override
      public void logMessage(String message) {}

      @Override
      public void statusMessage(String message) {
        action.accept(message);
      }
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-selection cv -num-slots 2"})
  void stopEndsTheFitAndLeavesNoModel(String options) throws Exception {
    LassoScheme scheme = Schemes.fit(options, data);
    List<String> shown = new ArrayList<>();
    Thread fitting = Thread.currentThread();
    scheme.setLog(onStatus(shown::add));
    scheme.buildClassifier(data);
    assertThat(shown.get(0)).isEqualTo("HeavyLasso: lambda 1 of 50, 0 terms");

    scheme.setLog(onStatus(message -> fitting.interrupt()));
    assertThatThrownBy(() -> scheme.buildClassifier(data)).isInstanceOf(InterruptedException.class);
    assertThatThrownBy(() -> scheme.classifyInstance(data.get(0))).hasMessageContaining("no model");
  }

  @EveryScheme
  void theCallersDataNeverChanges(String scheme) {
    data.get(0).setMissing(0);
    for (Instances given : List.of(data, Tables.sparse(data))) {
      List<double[]> before = given.stream().map(Instance::toDoubleArray).toList();
      Schemes.predictions(Schemes.fit(scheme + " -resist-leverage -selection cv", given), given);

      assertThat(given.stream().map(Instance::toDoubleArray)).containsExactlyElementsOf(before);
      assertThat(given.sumOfWeights()).isEqualTo(120);
    }
  }

  @Test
  void manyThreadsPredictAlike() {
    LassoScheme model = Schemes.fit("", data);
    double[] expected = Schemes.predictions(model, data);

    assertThat(IntStream.range(0, 200).parallel().mapToObj(k -> Schemes.predictions(model, data)))
        .allMatch(found -> Arrays.equals(found, expected));
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG", "sv-SE"})
  void outputIgnoresTheLocale(String tag) {
    Supplier<String> output =
        () -> {
          LassoScheme model = Schemes.fit("-print-path -selection AICC -penalty ADAPTIVE", data);
          return model
              + model.toSource("M")
              + model.toSummaryString()
              + String.join(" ", model.getOptions());
        };
    String expected = output.get();
    Locale usual = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag(tag));
      assertThat(output.get()).isEqualTo(expected);
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void aQuantileModelHasThatShareBelowIt() {
    Instances rows = Tables.generated("-n 1000 -p 5 -sparsity 2");
    for (double quantile : new double[] {0.1, 0.5, 0.95}) {
      double[] residuals =
          Objective.residuals(Schemes.fit("QuantileLasso -quantile " + quantile, rows), rows);

      assertThat(Arrays.stream(residuals).filter(r -> r < 0).count() / 1000.0)
          .isCloseTo(quantile, within(0.007));
    }
  }
}
