package heavylasso.report;

import heavylasso.confidence.Estimate;
import heavylasso.lasso.LassoModel;
import heavylasso.math.Interval;
import heavylasso.math.Order;
import heavylasso.model.FittedModel;
import heavylasso.text.Display;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;

/**
 * A lasso's confidence intervals, as a paper would print them.
 *
 * @param shown the terms, of which one without an interval has only its name and the reason
 * @param sentences what a reader must know of them
 */
public record ConfidenceTable(List<Line> shown, List<String> sentences) {
  static final double LEVEL = 0.95;
  static final List<String> HEADER =
      List.of("Term", "Debiased", "Std. error", "95% interval", "p-value", "Holm's p");

  /** A longer table has only the terms that are kept, and those whose p-value is under the next. */
  private static final int WHOLE_TABLE = 60;

  private static final double NOTABLE = 0.5;

  /** One term, with its adjusted p-value. */
  record Line(String name, Estimate estimate, double adjusted) {
    List<String> cells(int digits) {
      return !estimate.isValid()
          ? List.of(Display.name(name), reason(estimate.status()))
          : List.of(
              Display.name(name),
              Display.number(estimate.centre(), digits),
              Display.number(estimate.standardError(), 3),
              Page.interval(estimate.interval(LEVEL)),
              probability(estimate.pValue()),
              probability(adjusted));
    }

    private static String probability(double value) {
      return value < 1e-4 ? "< 0.0001" : Display.number(value, 2);
    }
  }

  /** It is empty unless -confidence was given. */
  public static ConfidenceTable of(FittedModel any) {
    if (!(any instanceof LassoModel model)
        || model.namedEstimates().stream().allMatch(some -> some.name().isEmpty())) {
      return new ConfidenceTable(List.of(), List.of());
    }
    List<LassoModel.NamedEstimate> all = model.namedEstimates();
    double[] adjusted =
        Estimate.adjustedPValues(all.stream().map(LassoModel.NamedEstimate::estimate).toList());
    long tests = Arrays.stream(adjusted).filter(value -> !Double.isNaN(value)).count();
    if (tests == 0
        && all.stream().anyMatch(some -> some.estimate().status() == Estimate.Status.CROWDED)) {
      return new ConfidenceTable(
          List.of(),
          List.of(
              "No confidence intervals: there are too many terms for the rows. Real terms would be"
                  + " missed, so that the intervals would be too narrow and the p-values too small."
                  + " Add rows, remove attributes, or use HeavyBayes."));
    }
    double[] kept = model.form().coefficients(all.size());
    int[] named = Order.where(all.size(), k -> !all.get(k).name().isEmpty());
    List<Line> shown =
        Arrays.stream(named)
            .filter(
                k ->
                    named.length <= WHOLE_TABLE
                        || kept[k] != 0
                        || adjusted[k] < NOTABLE
                        || all.get(k).estimate().status() == Estimate.Status.REFERENCE)
            .mapToObj(k -> new Line(all.get(k).name(), all.get(k).estimate(), adjusted[k]))
            .toList();
    List<String> sentences =
        new ArrayList<>(
            List.of(
                "Confidence intervals. Their centre is the debiased estimate, and not the shrunk"
                    + " slope above.",
                "The interval and the p-value are for a term that you have picked beforehand. If"
                    + " you pick it from this table, use Holm's p, which is adjusted for "
                    + Display.count(tests, "test")
                    + ".",
                model.path().model().nu() == Double.POSITIVE_INFINITY
                    ? "A slope is the effect on the mean of the class."
                    : "A slope is the effect on the typical value of the class. HeavyLasso with -nu"
                        + " inf gives that on the mean."));
    if (named.length > model.rows().count()) {
      sentences.add(
          "With more terms than rows, they are too narrow if real terms were missed. HeavyBayes is"
              + " safer.");
    }
    if (shown.size() < named.length) {
      sentences.add(
          "Not shown: "
              + Display.count(named.length - shown.size(), "term")
              + " that the lasso dropped, with a Holm's p over "
              + Display.exact(NOTABLE)
              + " or none.");
    }
    return new ConfidenceTable(shown, sentences);
  }

  void write(int digits, Page page) {
    if (!sentences.isEmpty()) {
      page.gap();
      sentences.forEach(page::paragraph);
    }
    if (!shown.isEmpty()) {
      String name = Page.nameColumn(shown.stream().map(Line::name));
      String format = name + " %11s %11s   %-22s %9s %9s";
      page.line("\n" + format, HEADER.toArray());
      shown.forEach(
          line ->
              page.line(
                  line.estimate.isValid() ? format : name + "   %s", line.cells(digits).toArray()));
    }
  }

  /** None if no term can be put on the common scale. */
  Stream<JFreeChart> chart(String className, Sheet sheet) {
    List<IntervalChart.Bar> bars =
        shown.stream()
            .filter(line -> line.estimate.isValid() && line.estimate.deviation() > 0)
            .map(
                line -> {
                  double[] bounds = line.estimate.interval(LEVEL);
                  double unit = line.estimate.deviation();
                  return new IntervalChart.Bar(
                      line.name,
                      Line.probability(line.estimate.pValue()),
                      unit * line.estimate.centre(),
                      new Interval(unit * bounds[0], unit * bounds[1]),
                      bounds,
                      line.estimate.pValue() < 1 - LEVEL);
                })
            .sorted(Comparator.comparingDouble(bar -> -Math.abs(bar.centre())))
            .toList();
    return bars.isEmpty()
        ? Stream.of()
        : Stream.of(
            IntervalChart.of(
                bars, "the p-value of each term. Grey ones hold 0.", className, sheet));
  }

  static String reason(Estimate.Status status) {
    return switch (status) {
      case REFERENCE -> "the reference: the other labels of its attribute are compared with it";
      case CONSTANT -> "no interval: it is constant";
      case COPY -> "no interval: it is a copy or a sum of other terms; remove one of them";
      case THIN -> "no interval: it rests on too few rows";
      case CROWDED, VALID -> "no interval: there are too many terms for the rows";
    };
  }
}
