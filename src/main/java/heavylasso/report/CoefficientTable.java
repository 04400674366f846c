package heavylasso.report;

import heavylasso.bayes.BayesModel;
import heavylasso.bayes.Slope;
import heavylasso.confidence.Estimate;
import heavylasso.lasso.LassoModel;
import heavylasso.mixed.RandomEffect;
import heavylasso.model.LinearModel;
import heavylasso.spline.PartialDependence;
import heavylasso.spline.SplineModel;
import heavylasso.text.Display;
import heavylasso.text.TextTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The table of {@code -coefficients-csv}: the largest effect first, and the intercept last. */
public final class CoefficientTable {
  private static final List<String> HEADER = List.of("term", "coefficient", "standardised_effect");

  private final List<String> header = new ArrayList<>(HEADER);
  private final List<Entry> entries = new ArrayList<>();

  private record Entry(double size, List<String> cells) {}

  private CoefficientTable(String... further) {
    header.addAll(List.of(further));
  }

  /** With confidence intervals, it has the terms that the lasso dropped too. */
  public static TextTable of(LassoModel model, double level) {
    List<LassoModel.NamedEstimate> namedEstimates = model.namedEstimates();
    if (namedEstimates.isEmpty()) {
      CoefficientTable table = new CoefficientTable();
      model.equation().terms().forEach(term -> table.add(term, ""));
      return table.endingWith(model.equation().intercept());
    }
    CoefficientTable table =
        new CoefficientTable("lower", "upper", "debiased", "p_value", "remark");
    double[] values =
        Estimate.adjustedPValues(
            namedEstimates.stream().map(LassoModel.NamedEstimate::estimate).toList());
    Map<Integer, LinearModel.Term> kept = byPosition(model.equation());
    for (int k = 0; k < namedEstimates.size(); k++) {
      Estimate estimate = namedEstimates.get(k).estimate();
      double[] bounds = estimate.interval(level);
      LinearModel.Term term = kept.getOrDefault(k, unplaced(namedEstimates.get(k).name(), 0, 0));
      if (!term.name().isEmpty()) {
        table.add(
            term,
            estimate.isValid() ? "" : ConfidenceText.reason(estimate.status()),
            bounds[0],
            bounds[1],
            estimate.centre(),
            values[k]);
      }
    }
    return table.endingWith(model.equation().intercept());
  }

  /** Every term of the prediction, and any other that the model text shows. */
  public static TextTable of(BayesModel model, double level) {
    CoefficientTable table = new CoefficientTable("lower", "upper", "probability");
    Map<Integer, LinearModel.Term> terms = byPosition(model.equation());
    BayesText.shown(model)
        .forEach(term -> terms.putIfAbsent(term.position(), unplaced(term.name(), 0, 0)));
    terms.forEach(
        (position, term) -> {
          Slope slope = model.slopes().get(position);
          double[] bounds = slope.interval(level);
          table.add(term, "", bounds[0], bounds[1], slope.probability());
        });
    return table.endingWith(model.equation().intercept());
  }

  /**
   * The terms of the equation's sum, on the scale on which the class was fitted, and then the cells
   * of its tables.
   */
  public static TextTable of(SplineModel model) {
    CoefficientTable table = new CoefficientTable();
    SplineEquation equation = new SplineEquation(model, Display.ALL_DIGITS, new Page());
    Iterator<PartialDependence.Moments> moments = model.moments().iterator();
    model
        .curves()
        .surface()
        .terms()
        .forEach(
            (product, coefficient) -> {
              SplineEquation.Term term = equation.term(product, coefficient);
              table.add(
                  unplaced(term.factors(), term.slope(), coefficient * moments.next().deviation()),
                  "");
            });
    for (RandomEffect pooled : model.curves().surface().tables()) {
      IntStream.range(0, pooled.keys().length)
          .forEach(
              cell ->
                  table.entries.add(
                      new Entry(
                          -1,
                          TextTable.line(
                              equation.cell(pooled, cell), pooled.values()[cell], Double.NaN))));
    }
    return table.endingWith(model.curves().surface().intercept());
  }

  private static Map<Integer, LinearModel.Term> byPosition(LinearModel equation) {
    Map<Integer, LinearModel.Term> terms = new TreeMap<>();
    equation.terms().forEach(term -> terms.put(term.position(), term));
    return terms;
  }

  private static LinearModel.Term unplaced(String name, double slope, double effect) {
    return new LinearModel.Term(name, -1, -1, slope, effect, 0);
  }

  private void add(LinearModel.Term term, String remark, double... further) {
    List<String> cells =
        new ArrayList<>(TextTable.line(term.name(), term.slope(), term.standardized()));
    cells.addAll(TextTable.cells(further));
    if (cells.size() < header.size()) {
      cells.add(remark);
    }
    entries.add(new Entry(Math.abs(term.standardized()), cells));
  }

  private TextTable endingWith(double intercept) {
    double[] numbers = new double[header.size() - 1];
    Arrays.fill(numbers, Double.NaN);
    numbers[0] = intercept;
    Stream<List<String>> terms =
        entries.stream().sorted(Comparator.comparingDouble(entry -> -entry.size)).map(Entry::cells);
    return TextTable.of(
        header, Stream.concat(terms, Stream.of(TextTable.line("(intercept)", numbers))).toList());
  }
}
