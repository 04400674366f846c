package heavylasso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import heavylasso.testing.Traps;
import heavylasso.weka.ScaledScheme;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.core.Instances;

/**
 * Stated errors, intervals, remarks and notes on tables whose truth is known, for each kind of
 * model and two seeds.
 */
class TrueFiguresTest {
  private static final LassoSettings DEFAULTS = LassoSettings.defaults();

  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @CsvSource({"lasso,1", "lasso,2", "splines,1", "splines,2", "bayes,1", "bayes,2"})
  @interface EveryKindAndSeed {}

  static Model fit(String kind, Traps traps, LassoSettings settings) {
    return switch (kind) {
      case "lasso" -> Lasso.fit(traps.training(), "y", settings);
      case "splines" -> Splines.fit(traps.training(), "y", settings);
      default -> Bayes.fit(traps.training(), "y", settings);
    };
  }

  /** The number after some words of the model text; 0 if they are not there. */
  private static double figure(Model model, String words) {
    Matcher found =
        Pattern.compile(words.replace(" ", "\\s+") + "\\s+(\\S+)").matcher(model.toString());
    return found.find() ? Double.parseDouble(found.group(1)) : 0;
  }

  private static String notes(String kind, Traps traps) {
    return String.join("\n", fit(kind, traps, DEFAULTS).notes());
  }

  @EveryKindAndSeed
  void repeatedIdsAreGroups(String kind, int seed) {
    Traps traps = Traps.repeatedSubjects(new Random(seed));
    Model model = fit(kind, traps, DEFAULTS.with(Setting.ID, "patient"));
    double error = traps.error(model.predict(traps.test()));

    assertThat(error / traps.error(traps.truth())).isLessThan(1.25);
    assertThat(figure(model, "on average they are") / error).isBetween(0.7, 1.4);
    assertThat(traps.coverage(model, "")).isGreaterThan(0.85);
    assertThat(model.notes())
        .anyMatch(note -> note.contains("-group-by") && note.contains("Explorer"));
    assertThat(fit(kind, traps, DEFAULTS.with(Setting.GROUP_BY, "patient")).predict(traps.test()))
        .isEqualTo(model.predict(traps.test()));
  }

  @EveryKindAndSeed
  void aDriftGetsANoteAndASteadyTrendNone(String kind, int seed) {
    Traps drifting = Traps.driftingLevel(new Random(seed), 3);
    Model ordered = fit(kind, drifting, DEFAULTS.with(Setting.ORDER_BY, "day"));

    if (kind.equals("splines")) {
      // A step and the noise make sqrt(2 / pi) * 3 * 1.62 = 3.9, and 35 steps 14.5.
      assertThat(notes(kind, drifting)).doesNotContain("streaks");
      assertThat(figure(ordered, "earlier times were off by")).isBetween(3.0, 5.0);
      assertThat(figure(ordered, "at 1 day ahead and")).isBetween(8.0, 25.0);
      return;
    }
    assertThat(notes(kind, drifting)).contains("-order-by day");
    assertThat(notes(kind, Traps.driftingLevel(new Random(seed), 0))).doesNotContain("-order-by");
    // Over 97 days, the walk lies 2/3 * 3 * sqrt(97 * 2 / pi) = 15.7 from its start on average.
    assertThat(figure(ordered, "on average they are")).isBetween(10.0, 70.0);
    assertThat(ordered.notes()).noneMatch(note -> note.contains("streaks"));
  }

  @EveryKindAndSeed
  void aNoisyLabelKeepsItsRowsAndGetsWideIntervals(String kind, int seed) {
    Traps traps = Traps.noisyLabel(new Random(seed));
    Model model = fit(kind, traps, DEFAULTS);
    double[][] bounds = model.intervals(traps.test(), 0.95);

    assertThat(figure(model, "Set aside:")).isLessThanOrEqualTo(8);
    assertThat(traps.coverage(model, "wide")).isGreaterThan(0.87);
    assertThat(traps.mean("narrow", i -> bounds[i][1] - bounds[i][0]))
        .isCloseTo(2 * 1.96, within(0.6));
  }

  @EveryKindAndSeed
  void aGapOrANewLabelIsRemarkedOnAndCovered(String kind, int seed) {
    Traps traps = Traps.gapsOnlyAtScoring(new Random(seed));
    Model model = fit(kind, traps, DEFAULTS);

    Map.of(
            "area",
            "no value for area",
            "town",
            "no value for town",
            "new town",
            "unseen label 'new' in town")
        .forEach(
            (part, remark) -> {
              assertThat(traps.remarked(model, part, remark + ".*|.*; " + remark)).isOne();
              assertThat(traps.coverage(model, part)).isGreaterThan(0.87);
            });
    assertThat(traps.remarked(model, "", ".+")).isLessThan(0.04);
  }

  @EveryKindAndSeed
  void rowsWhereTrainingHadNoneAreRemarkedOn(String kind, int seed) {
    Traps beyond = Traps.justBeyond(new Random(seed));
    Traps odd = Traps.oddCombination(new Random(seed));
    Model ofBeyond = fit(kind, beyond, DEFAULTS);
    Model ofOdd = fit(kind, odd, DEFAULTS);

    assertThat(beyond.remarked(ofBeyond, "beyond", "outside the training data in degrees.*"))
        .isOne();
    assertThat(odd.remarked(ofOdd, "odd", ".*combination of . and .")).isGreaterThan(0.85);
    assertThat(beyond.remarked(ofBeyond, "", ".+")).isLessThan(0.04);
    assertThat(odd.remarked(ofOdd, "", ".+")).isLessThan(0.04);
    if (kind.equals("splines")) {
      assertThat(beyond.coverage(ofBeyond, "beyond")).isGreaterThan(0.85);
    }
  }

  @EveryKindAndSeed
  void aTypoBehindThreeColumnsIsSetAside(String kind, int seed) {
    Traps traps = Traps.typoBehindThreeColumns(new Random(seed));
    Model model = fit(kind, traps, DEFAULTS);

    assertThat(figure(model, "Set aside:")).isOne();
    assertThat(traps.error(model.predict(traps.test())) / traps.error(traps.truth()))
        .isLessThan(1.3);
  }

  @EveryKindAndSeed
  void eachTrapGetsItsNoteAndItsLookalikeNone(String kind, int seed) {
    Random random = new Random(seed);
    DoubleUnaryOperator line = x -> 50 + 8 * x;
    DoubleUnaryOperator noisy = truth -> truth + 3 * random.nextGaussian();
    DoubleUnaryOperator unrelated = y -> random.nextGaussian();

    assertThat(notes(kind, Traps.ofLine(random, 400, line, noisy, y -> Math.rint(120 * y) / 100)))
        .contains("'third' alone");
    assertThat(
            notes(
                kind,
                Traps.ofLine(
                    random,
                    400,
                    line,
                    truth -> truth + 0.2 * random.nextGaussian(),
                    y -> y + 3 * random.nextGaussian())))
        .doesNotContain("computed from");
    assertThat(
            notes(
                kind,
                Traps.ofLine(random, 800, line, noisy.andThen(y -> Math.min(60, y)), unrelated)))
        .contains("at most 60");
    assertThat(
            notes(
                kind,
                Traps.ofLine(
                    random,
                    800,
                    line,
                    noisy.andThen(y -> Math.max(0, Math.rint(y - 45))),
                    unrelated)))
        .doesNotContain("cap");
    assertThat(notes(kind, Traps.copiedRows(seed, 4)))
        .contains("75% of the rows are copies")
        .doesNotContain("missing", "streaks");
    assertThat(notes(kind, Traps.copiedRows(seed, 1))).doesNotContain("copies");
  }

  @EveryKindAndSeed
  void aShareStaysBetweenItsBounds(String kind, int seed) {
    Random random = new Random(seed);
    Traps traps =
        Traps.ofLine(
            random,
            600,
            x -> x,
            x -> (seed == 1 ? 1 : 100) * logistic(2 * x + random.nextGaussian()),
            y -> random.nextGaussian());
    Model model = fit(kind, traps, DEFAULTS);

    assertThat(Arrays.stream(model.intervals(traps.test(), 0.95)).flatMapToDouble(Arrays::stream))
        .allMatch(bound -> bound >= 0 && bound <= (seed == 1 ? 1 : 100));
    assertThat(traps.coverage(model, "")).isGreaterThan(0.9);
    assertThat(model.explain(traps.test()).stream().mapToDouble(Explanation::sum).toArray())
        .containsExactly(model.predict(traps.test()), within(1e-9));
  }

  private static double logistic(double x) {
    return 1 / (1 + Math.exp(-x));
  }

  @EveryKindAndSeed
  void twoValuesGetTheirChance(String kind, int seed) {
    Random random = new Random(seed);
    // A straight line cannot follow a steeper curve so closely.
    double steepness = kind.equals("splines") ? 1.5 : 0.75;
    Traps traps =
        Traps.ofLine(
            random,
            1500,
            x -> logistic(steepness * x - 1),
            chance -> random.nextDouble() < chance ? 1 : 0,
            y -> random.nextGaussian());
    Model model = fit(kind, traps, DEFAULTS);
    double[] predictions = model.predict(traps.test());

    assertThat(traps.mean("", i -> Math.abs(predictions[i] - traps.truth()[i]))).isLessThan(0.06);
    assertThat(Arrays.stream(predictions)).allMatch(chance -> chance >= 0 && chance <= 1);
    assertThat(traps.coverage(model, "")).isGreaterThan(0.95);
    assertThat(model.toString().replaceAll("\\s+", " "))
        .contains(
            kind.equals("splines")
                ? List.of("Family: binomial", "always guessing 0")
                : List.of("predicts the mean", "guessing the mean", "HeavySplines"))
        .doesNotContain("no better");
  }

  @EveryKindAndSeed
  void aColumnOfWeightsIsNoPredictorAndItsLightRowsAreNotWrong(String kind, int seed) {
    Traps traps = Traps.meansOfReadings(new Random(seed));
    Model model = fit(kind, traps, DEFAULTS.with(Setting.WEIGHT_BY, "n"));
    Table withoutColumn =
        Table.builder()
            .numbers("x", traps.training().numbers("x"))
            .numbers("y", traps.training().numbers("y"))
            .weights(traps.training().numbers("n"))
            .build();
    double[] predictions = model.predict(traps.test());

    assertThat(predictions)
        .containsExactly(
            fit(kind, new Traps(withoutColumn, withoutColumn, new double[0], List.of()), DEFAULTS)
                .predict(traps.test()),
            within(1e-9));
    assertThat(figure(model, "Set aside:")).isZero();
    if (kind.equals("lasso")) {
      assertThat(traps.mean("", i -> Math.abs(predictions[i] - traps.truth()[i]))).isLessThan(0.35);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void labelsAreComparedWithTheCommonest(int seed) {
    Model model = fit("bayes", Traps.gapsOnlyAtScoring(new Random(seed)), DEFAULTS);
    int reference =
        Integer.parseInt(
            String.join("", model.notes()).replaceAll(".*reference label: town=t(\\d).*", "$1"));

    for (int town = 0; town < 4; town++) {
      Matcher line =
          Pattern.compile("town=t" + town + " +> 0.99 +\\S+ +(\\S+) to (\\S+)")
              .matcher(model.toString());
      assertThat(line.find()).isEqualTo(town != reference);
      if (town != reference) {
        // The standard error of a difference is 10 * sqrt(2 / 125) = 1.26.
        assertThat(Double.parseDouble(line.group(2)) - Double.parseDouble(line.group(1)))
            .isCloseTo(2 * 1.96 * 1.26, within(1.2));
        assertThat(model.coefficients().get("town=t" + town))
            .isCloseTo(40.0 * (town - reference), within(4.0));
      }
    }
  }

  @Test
  void aMendedCellIsNamed() {
    Random random = new Random(1);
    Model model =
        fit(
            "lasso",
            Traps.ofLine(random, 200, x -> x, truth -> truth + random.nextGaussian(), y -> 0),
            DEFAULTS.with(Setting.RESIST_LEVERAGE, true));

    assertThat(model.remarks(Table.builder().numbers("a", 0, 999).numbers("b", 0, 0).build()))
        .satisfiesExactly(
            plain -> assertThat(plain).isEmpty(),
            wild -> assertThat(wild).endsWith("wild value mended in a"));
  }

  @Test
  void aLabelWhoseRowsAreAllSetAsideIsNotListed() {
    Random random = new Random(1);
    Table table =
        Table.builder()
            .labels(
                "town",
                IntStream.range(0, 90)
                    .mapToObj(i -> i == 0 ? "lost" : "t" + i % 3)
                    .toArray(String[]::new))
            .numbers(
                "y",
                IntStream.range(0, 90)
                    .mapToDouble(i -> i == 0 ? 1e5 : 5 * (i % 3) + random.nextGaussian())
                    .toArray())
            .build();

    assertThat(Bayes.fit(table, "y", DEFAULTS).toString())
        .contains("1 row was set aside")
        .doesNotContain("town=lost");
  }

  @Test
  void confidenceIntervalsAreWithheldWhereTheyWouldMissTerms() {
    ScaledScheme model =
        (ScaledScheme)
            Schemes.fit("-confidence", Tables.generated("-n 100 -p 200 -sparsity 10 -noise t3"));

    assertThat(Arrays.stream(model.confidenceIntervals(0.95)))
        .allMatch(bounds -> Double.isNaN(bounds[0]));
    assertThat(model.toString()).contains("No confidence intervals").doesNotContain("95% interval");
  }

  @Test
  void aRunningNumberThatEntersByChanceGetsANote() {
    Instances data = Tables.with(Tables.mixed(1), new weka.core.Attribute("nr"), i -> 1001 + i);
    assertThat(Schemes.trained("-lambda 0", data).model().notes())
        .anyMatch(note -> note.startsWith("'nr' counts the rows"));
    data.forEach(
        row -> row.setClassValue(row.classValue() + 0.1 * row.value(data.attribute("nr"))));
    assertThat(Schemes.trained("-lambda 0", data).model().notes())
        .noneMatch(note -> note.contains("counts the rows"));
  }
}
