package heavylasso.spline;

import heavylasso.math.Limits;
import heavylasso.model.Contributions;
import heavylasso.model.FittedModel;
import heavylasso.model.Influence;
import heavylasso.model.RowSummary;
import heavylasso.table.Attribute;
import heavylasso.table.Encoding;
import heavylasso.table.Row;
import heavylasso.text.Display;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A fitted spline model: its prediction function, and the tables that describe it.
 *
 * @param effects the most important first
 * @param interactions the strongest few, the strongest first
 * @param moments one for each term of the surface
 */
public record SplineModel(
    String scheme,
    String className,
    Function function,
    List<Effect> effects,
    List<Interaction> interactions,
    List<PartialDependence.Moments> moments,
    FittedSplines.Summary summary,
    RowSummary rows,
    List<String> notes)
    implements FittedModel {

  /** The part that predicts. */
  public record Function(Encoding encoding, Curves curves, VarianceModel errors) {

    public double predict(Row row) {
      return curves.predict(encoding.read(row));
    }
  }

  public Curves curves() {
    return function.curves;
  }

  public Encoding encoding() {
    return function.encoding;
  }

  @Override
  public List<Attribute> inputs() {
    return encoding().attributes();
  }

  @Override
  public IntStream usedAttributes() {
    return effects.stream().mapToInt(effect -> effect.input().index());
  }

  @Override
  public double predict(Row row) {
    return function.predict(row);
  }

  @Override
  public double quantile(Row row, double probability) {
    return function.errors.quantile(curves(), encoding().read(row), probability);
  }

  @Override
  public String treatmentOfUnseen(Attribute input) {
    return encoding().features().stream()
            .anyMatch(v -> v.attribute().equals(input) && v.unseenIsMissing())
        ? FittedModel.super.treatmentOfUnseen(input)
        : "as none of the known labels";
  }

  @Override
  public List<Influence> influences() {
    return effects.stream()
        .map(effect -> new Influence(effect.input(), effect.importance(), effect.direction()))
        .toList();
  }

  /**
   * The baseline is the average over the training rows. Where the prediction is held within a
   * range, the excess is taken in proportion from the contributions that push it outwards.
   */
  @Override
  public Contributions explain(Row row) {
    IntToDoubleFunction columns = encoding().read(row);
    Map<String, Double> parts = new LinkedHashMap<>();
    double baseline = curves().surface().intercept() + curves().shift();
    Iterator<PartialDependence.Moments> ofTerm = moments.iterator();
    for (Map.Entry<Product, Double> term : curves().surface().terms().entrySet()) {
      double mean = ofTerm.next().mean();
      baseline += term.getValue() * mean;
      split(term.getKey(), term.getValue() * (term.getKey().at(columns) - mean), parts);
    }
    curves()
        .extrapolation()
        .terms()
        .forEach(
            (product, coefficient) -> split(product, coefficient * product.at(columns), parts));
    double excess =
        new Contributions(baseline, parts).sum()
            - curves().transform().apply(curves().predict(columns));
    double outwards =
        parts.values().stream().mapToDouble(part -> part).filter(part -> part * excess > 0).sum();
    parts.replaceAll((name, part) -> part * excess > 0 ? part - part / outwards * excess : part);
    return new Contributions(
        outwards == 0 && Math.abs(excess) > Limits.TIE * Math.abs(baseline)
            ? baseline - excess
            : baseline,
        parts);
  }

  private void split(Product product, double value, Map<String, Double> parts) {
    for (Hinge hinge : product.hinges()) {
      parts.merge(
          encoding().of(hinge.column()).attribute().name(),
          value / product.hinges().size(),
          Double::sum);
    }
  }

  @Override
  public String explained(String prediction) {
    double offset = curves().transform().offset();
    return switch (curves().transform().kind()) {
      case LOG -> "log(" + prediction + (offset == 0 ? "" : " + " + Display.exact(offset)) + ")";
      case SQRT -> "sqrt(" + prediction + ")";
      case NONE, AUTO -> prediction;
    };
  }
}
