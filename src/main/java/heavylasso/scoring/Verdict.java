package heavylasso.scoring;

import heavylasso.form.Regression;
import heavylasso.form.RowLaw;
import heavylasso.math.Interval;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import heavylasso.model.Calibration;
import heavylasso.model.FittedModel;
import heavylasso.model.HeldOutError;
import heavylasso.model.RegressionModel;
import heavylasso.report.HtmlReport;
import heavylasso.scheme.TrainedModel;
import heavylasso.spline.SplineModel;
import heavylasso.text.Display;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/**
 * Whether a model still holds on new rows. It has changed if one of its claims fails both beyond
 * chance and by enough to matter: that of its 95% intervals, that of its 50% intervals, or that of
 * its total. For a label, its claim on the log loss stands in for the intervals.
 */
public final class Verdict {
  private static final int FEWEST_ROWS = 20;

  /** How rarely chance alone may make one claim fail, and the same in standard errors. */
  private static final double RARELY = 0.002;

  private static final double CLEAR = 3.3;

  /**
   * Intervals are estimates, so they may miss this share of the rows where they claim 5% or 50%.
   */
  private static final double MOST_OUTSIDE = 0.09;

  private static final double MOST_OUTSIDE_HALF = 0.58;

  /**
   * A bias matters from this share of a measurement's mean error on, or of the total of any other
   * class.
   */
  private static final double OF_ERROR = 0.5;

  private static final double OF_TOTAL = 0.15;

  private static final double MOST_LOSS = 1.25;

  /**
   * A value beyond this interval counts as its bound in the test of the total, so that a typo is no
   * change.
   */
  private static final double TRUSTED = 0.999;

  /** Of more rows, about so many are drawn. */
  private static final double MOST_ROWS = 20_000;

  private final TrainedModel<?> trained;
  private final FittedModel model;
  private final Total total;
  private final List<Shift> shifts;
  private final DoubleStream.Builder errors = DoubleStream.builder();
  private final DoubleStream.Builder reaches = DoubleStream.builder();
  private boolean hasLaterRows;
  private double rows;
  private double actual;
  private double trusted;
  private double size;
  private double outside;
  private double outsideHalf;

  /** For a label: the log loss, and the mean and the variance that the chances give it. */
  private double loss;

  private double entropy;
  private double lossVariance;

  private Verdict(TrainedModel<?> trained) {
    this.trained = trained;
    model = trained.model();
    total = new Total(trained);
    shifts = Shift.all(trained);
  }

  /** Its findings by their headings, of which the verdict is the last. */
  public static Map<String, String> on(NewRows rows) throws IOException {
    if (!(rows.trained().model() instanceof RegressionModel model)) {
      return Map.of();
    }
    Verdict verdict = new Verdict(rows.trained());
    RowLaw.OfModel moments = Total.moments(rows.trained());
    long[] all = {0};
    rows.source().forEach(row -> all[0]++);
    Random random = new Random(1);
    rows.forEach(
        row -> {
          if (row.isData() && random.nextDouble() * all[0] < MOST_ROWS) {
            verdict.rows++;
            verdict.shifts.forEach(shift -> shift.add(row.row()));
            if (!Double.isNaN(row.actual())) {
              verdict.total.add(row, moments.at(row.row()));
              verdict.test(row, model.form());
            }
          }
        });
    return verdict.findings(all[0]);
  }

  /** Whether some findings rest on actual values. */
  public static boolean isTested(Map<String, String> findings) {
    return findings.containsKey("Error");
  }

  private void test(NewRow row, Regression form) {
    double value = row.actual();
    double predicted = model.predict(row.row());
    actual += value;
    if (model.outcome().isChance()) {
      Interval two = form.link().limits();
      double event = (predicted - two.low()) / (two.high() - two.low());
      double chance =
          new Interval(Limits.TIE, 1 - Limits.TIE).nearest(value == two.high() ? event : 1 - event);
      outside += chance < 0.5 ? 1 : 0;
      loss -= Math.log(chance);
      entropy -= chance * Math.log(chance) + (1 - chance) * Math.log1p(-chance);
      lossVariance += chance * (1 - chance) * Math.pow(Math.log(chance / (1 - chance)), 2);
      trusted += value;
      return;
    }
    Interval half = interval(row, 0.5);
    double bounded = interval(row, TRUSTED).nearest(value);
    outside += interval(row, 0.95).contains(value) ? 0 : 1;
    outsideHalf += half.contains(value) ? 0 : 1;
    trusted += bounded;
    size += Math.abs(bounded - predicted);
    hasLaterRows |=
        model instanceof SplineModel
            && form.level().filter(level -> level.isLater(form.read(row.row()))).isPresent();
    errors.add(Math.abs(value - predicted));
    reaches.add(half.high() / 2 - half.low() / 2);
  }

  /** It has room for rounding, since a class may be a formula of its columns. */
  private Interval interval(NewRow row, double level) {
    double[] bounds = trained.interval(row.row(), level);
    return new Interval(
        bounds[0] - Limits.TIE * Math.abs(bounds[0]), bounds[1] + Limits.TIE * Math.abs(bounds[1]));
  }

  private Map<String, String> findings(long all) {
    Map<String, String> findings = new LinkedHashMap<>();
    long known = (long) total.rows();
    findings.put(
        "New rows",
        (all > MOST_ROWS ? "of all " + all + ", a random " : "")
            + (long) rows
            + ", of which "
            + (known == 0 ? "none" : known == rows ? "all" : known)
            + (known <= 1 ? " has" : " have")
            + " a value of "
            + Display.quoted(model.className())
            + ".");
    if (known > 0) {
      findings.put("Error", model.outcome().isChance() ? ofLabels() : ofNumbers());
      findings.put(
          "Bias",
          (model.outcome().hasLabels()
                  ? Display.quoted(model.outcome().labels().get(1))
                      + " occurs "
                      + number(actual)
                      + " times"
                  : "the actual values add up to " + number(actual))
              + ", against a predicted "
              + number(total.mean())
              + " (95% interval "
              + number(total.quantile(0.025))
              + " to "
              + number(total.quantile(0.975))
              + ")."
              + (model.outcome().hasLabels()
                  ? ""
                  : " That is "
                      + Display.number(Math.abs(actual - total.mean()) / known, 3)
                      + (actual < total.mean() ? " less" : " more")
                      + " a row."));
    }
    if (known > 0 && !model.outcome().isChance()) {
      findings.put(
          "Coverage",
          "the intervals hold "
              + Display.perCent(1 - outside / known)
              + " of the rows, against a stated 95%.");
    }
    findings.put("Moved", moved());
    findings.put(HtmlReport.VERDICT, verdict());
    return findings;
  }

  private static String number(double value) {
    return Display.number(value, 4);
  }

  private String ofLabels() {
    List<Double> cells = model.calibration().map(Calibration::confusion).orElse(List.of());
    return Display.perCent(outside / total.rows())
        + " of the rows get the wrong label"
        + (cells.isEmpty()
            ? ""
            : ", against a stated "
                + Display.perCent(
                    (cells.get(1) + cells.get(2)) / cells.stream().mapToDouble(cell -> cell).sum()))
        + ". The log loss is "
        + Display.number(loss / total.rows(), 3)
        + ", where the chances promise "
        + Display.number(entropy / total.rows(), 3)
        + ".";
  }

  private String ofNumbers() {
    double[] sizes = errors.build().sorted().toArray();
    HeldOutError.Errors stated = model.heldOutError().model();
    boolean isLater = hasLaterRows && model.outcome().isMeasurement();
    double typical =
        isLater ? reaches.build().sorted().toArray()[sizes.length / 2] : stated.typical();
    return "half of the errors are under "
        + Display.number(sizes[sizes.length / 2] / 2 + sizes[(sizes.length - 1) / 2] / 2, 3)
        + ", against a stated "
        + Display.number(typical, 3)
        + (isLater ? " for rows so far ahead" : hasLaterRows ? " for filling in" : "")
        + ". On average they are "
        + Display.number(Kernels.sum(sizes) / sizes.length, 3)
        + (isLater || Double.isNaN(stated.mean())
            ? "."
            : ", against " + Display.number(stated.mean(), 3) + ".");
  }

  private String moved() {
    if (rows < FEWEST_ROWS) {
      return "not looked for in under " + FEWEST_ROWS + " rows.";
    }
    List<Shift> moved = Shift.moved(shifts, model);
    return moved.isEmpty()
        ? "no column's values have moved enough to shift the predictions."
        : moved.stream()
            .limit(5)
            .map(
                shift ->
                    "the values of "
                        + Display.quoted(shift.input.name())
                        + (shift.mean() > 0 ? " raise " : " lower ")
                        + "the predictions by about "
                        + Display.number(Math.abs(shift.mean()), 2))
            .collect(
                Collectors.joining(
                    "; ",
                    "",
                    moved.size() > 5
                        ? "; and " + (moved.size() - 5) + " more columns shift them."
                        : "."));
  }

  private String verdict() {
    double known = total.rows();
    if (known == 0) {
      return "none, for that needs the actual values.";
    }
    List<String> causes = new ArrayList<>();
    double bias = trusted - total.mean();
    if (Math.abs(bias) > CLEAR * total.deviation()
        && known >= 5
        && Math.abs(bias)
            > (model.outcome().isMeasurement()
                ? OF_ERROR * size
                : OF_TOTAL
                    * Math.min(
                        total.mean(),
                        model.outcome().isChance()
                            ? Math.abs(known - total.mean())
                            : total.mean()))) {
      causes.add("its predictions are too " + (bias > 0 ? "low" : "high"));
    }
    if (model.outcome().isChance()
        ? loss > MOST_LOSS * entropy
            && loss - entropy > CLEAR * Math.sqrt(lossVariance * total.designEffect())
            && known >= FEWEST_ROWS
        : exceeds(outside, MOST_OUTSIDE) || exceeds(outsideHalf, MOST_OUTSIDE_HALF)) {
      causes.add("its errors are larger than it has stated");
    }
    return !causes.isEmpty()
        ? "something has changed since the model was trained: "
            + String.join(", and ", causes)
            + ". Check the new rows, and train it again with them."
        : known < FEWEST_ROWS
            ? "the rows are too few to tell. That takes at least " + FEWEST_ROWS + "."
            : "the model still holds.";
  }

  /** The binomial test of a share, among as many independent rows as these are worth. */
  private boolean exceeds(double count, double share) {
    double worth =
        Math.max(Math.min(total.rows(), FEWEST_ROWS), total.rows() / total.designEffect());
    double cases = count * worth / total.rows();
    return count > 0 && RegularizedBeta.value(share, cases, worth - cases + 1) < RARELY;
  }
}
