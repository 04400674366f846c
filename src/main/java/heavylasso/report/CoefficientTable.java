package heavylasso.report;

import heavylasso.bayes.BayesModel;
import heavylasso.bayes.Slope;
import heavylasso.confidence.Estimate;
import heavylasso.form.Coefficient;
import heavylasso.form.Regression;
import heavylasso.lasso.LassoModel;
import heavylasso.text.TextTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The table of {@code -coefficients-csv}: the largest effect first, and the intercept last. */
public final class CoefficientTable {
  private static final List<String> HEADER = List.of("term", "coefficient", "standardised_effect");

  private final List<String> header = new ArrayList<>(HEADER);
  private final List<Entry> entries = new ArrayList<>();

  private record Entry(Coefficient term, List<String> cells) {}

  private CoefficientTable(String... further) {
    header.addAll(List.of(further));
  }

  /** With confidence intervals, it has the terms that the lasso dropped too. */
  public static TextTable of(LassoModel model, double level) {
    List<LassoModel.NamedEstimate> namedEstimates = model.namedEstimates();
    if (namedEstimates.isEmpty()) {
      return of(model.form());
    }
    CoefficientTable table =
        new CoefficientTable(
            "lower", "upper", "debiased", "p_value", "remark", "std_error", "p_unadjusted");
    double[] values =
        Estimate.adjustedPValues(
            namedEstimates.stream().map(LassoModel.NamedEstimate::estimate).toList());
    Map<Integer, Coefficient> kept = byPosition(model.form());
    for (int k = 0; k < namedEstimates.size(); k++) {
      Estimate estimate = namedEstimates.get(k).estimate();
      double[] bounds = estimate.interval(level);
      Coefficient term = kept.getOrDefault(k, new Coefficient(namedEstimates.get(k).name(), 0, 0));
      if (!term.name().isEmpty()) {
        table.add(
            term,
            Stream.concat(
                    TextTable.cells(bounds[0], bounds[1], estimate.centre(), values[k]).stream(),
                    TextTable.line(
                        estimate.isValid() ? "" : ConfidenceTable.reason(estimate.status()),
                        estimate.isValid() ? estimate.standardError() : Double.NaN,
                        estimate.pValue())
                        .stream())
                .toList());
      }
    }
    return table.endingWith(model.form().intercept());
  }

  /** Every term of the prediction, and any other that the model text shows. */
  public static TextTable of(BayesModel model, double level) {
    CoefficientTable table = new CoefficientTable("lower", "upper", "probability");
    Map<Integer, Coefficient> terms = byPosition(model.form());
    BayesText.shown(model)
        .forEach(term -> terms.putIfAbsent(term.position(), new Coefficient(term.name(), 0, 0)));
    terms.forEach(
        (position, term) -> {
          Slope slope = model.slopes().get(position);
          double[] bounds = slope.interval(level);
          table.add(term, TextTable.cells(bounds[0], bounds[1], slope.probability()));
        });
    return table.endingWith(model.form().intercept());
  }

  /**
   * The coefficients alone. Those of HeavySplines are on the scale on which the class was fitted.
   */
  public static TextTable of(Regression form) {
    CoefficientTable table = new CoefficientTable();
    form.coefficients().forEach(term -> table.add(term, List.of()));
    return table.endingWith(form.intercept());
  }

  private static Map<Integer, Coefficient> byPosition(Regression equation) {
    Map<Integer, Coefficient> terms = new TreeMap<>();
    equation.coefficients().forEach(term -> terms.put(term.position(), term));
    return terms;
  }

  private void add(Coefficient term, List<String> further) {
    entries.add(
        new Entry(
            term,
            Stream.concat(
                    TextTable.line(term.name(), term.value(), term.standardized()).stream(),
                    further.stream())
                .toList()));
  }

  private TextTable endingWith(double intercept) {
    double[] numbers = new double[header.size() - 1];
    Arrays.fill(numbers, Double.NaN);
    numbers[0] = intercept;
    Stream<List<String>> terms =
        entries.stream()
            .sorted(Comparator.comparing(Entry::term, Coefficient.LARGEST_FIRST))
            .map(Entry::cells);
    return TextTable.of(
        header, Stream.concat(terms, Stream.of(TextTable.line("(intercept)", numbers))).toList());
  }
}
