package heavylasso.report;

import heavylasso.confidence.Estimate;
import heavylasso.lasso.LassoModel;
import heavylasso.text.Display;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The table of a lasso's confidence intervals. */
final class ConfidenceText {

  private static final double LEVEL = 0.95;

  /** A longer table has only the terms that are kept, and those whose p-value is under the next. */
  private static final int WHOLE_TABLE = 60;

  private static final double NOTABLE = 0.5;

  private ConfidenceText() {}

  static void write(LassoModel model, int digits, Page page) {
    List<LassoModel.NamedEstimate> namedEstimates = model.namedEstimates();
    double[] values =
        Estimate.adjustedPValues(
            namedEstimates.stream().map(LassoModel.NamedEstimate::estimate).toList());
    double[] kept = model.form().coefficients(namedEstimates.size());
    int[] named =
        IntStream.range(0, namedEstimates.size())
            .filter(k -> !namedEstimates.get(k).name().isEmpty())
            .toArray();
    int[] shown =
        Arrays.stream(named)
            .filter(
                k ->
                    named.length <= WHOLE_TABLE
                        || kept[k] != 0
                        || values[k] < NOTABLE
                        || namedEstimates.get(k).estimate().status() == Estimate.Status.REFERENCE)
            .toArray();
    if (named.length == 0) {
      return;
    }
    if (Arrays.stream(values).allMatch(Double::isNaN)
        && namedEstimates.stream()
            .anyMatch(some -> some.estimate().status() == Estimate.Status.CROWDED)) {
      page.gap();
      page.hanging(
          "No confidence intervals: ",
          "there are too many terms for the rows. Real terms would be missed, so that the intervals"
              + " would be too narrow and the p-values too small. Add rows, remove attributes, or"
              + " use HeavyBayes.");
      return;
    }
    String name = Page.nameColumn(Arrays.stream(shown).mapToObj(k -> namedEstimates.get(k).name()));
    String format = name + " %13s %11s %11s   %s";
    page.line(
        "\n"
            + "Confidence intervals. Their centre is the debiased estimate, and not the shrunk"
            + " slope above.");
    page.line(
        "The p-values are adjusted for %s, by Holm's method.",
        Display.count(Arrays.stream(values).filter(value -> !Double.isNaN(value)).count(), "test"));
    if (named.length > model.rows().count()) {
      page.line(
          "With more terms than rows, they are too narrow if real terms were missed. HeavyBayes"
              + " is safer.");
    }
    page.gap();
    page.line(format, "Term", "Debiased", "Std. error", "p-value", "95% interval");
    for (int k : shown) {
      Estimate estimate = namedEstimates.get(k).estimate();
      String term = Display.name(namedEstimates.get(k).name());
      if (estimate.isValid()) {
        page.line(
            format,
            term,
            Display.number(estimate.centre(), digits),
            Display.number(estimate.standardError(), 3),
            values[k] < 1e-4 ? "< 0.0001" : Display.number(values[k], 2),
            Page.interval(estimate.interval(LEVEL)));
      } else {
        page.line(name + "   %s", term, reason(estimate.status()));
      }
    }
    if (shown.length < named.length) {
      page.line(
          "\nNot shown: %s that the lasso dropped, with a p-value over %s or none.",
          Display.count(named.length - shown.length, "term"), Display.exact(NOTABLE));
    }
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
