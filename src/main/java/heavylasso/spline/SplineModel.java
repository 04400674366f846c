package heavylasso.spline;

import heavylasso.mixed.Axis;
import heavylasso.mixed.RandomEffect;
import heavylasso.model.Contributions;
import heavylasso.model.FittedModel;
import heavylasso.model.Influence;
import heavylasso.model.RowSummary;
import heavylasso.table.Attribute;
import heavylasso.table.Encoding;
import heavylasso.table.Feature;
import heavylasso.table.Row;
import heavylasso.text.Display;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * A fitted spline model: its prediction function, and the tables that describe it.
 *
 * @param effects the most important first
 * @param interactions the strongest few, the strongest first
 * @param moments one for each term of the surface, and then for each table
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

    /** The baseline is the average over the training rows. */
    Contributions explain(Row row, List<PartialDependence.Moments> moments) {
      IntToDoubleFunction columns = encoding.read(row);
      Map<String, Double> parts = new LinkedHashMap<>();
      double baseline = curves.surface().intercept() + curves.shift();
      Iterator<PartialDependence.Moments> ofTerm = moments.iterator();
      for (Map.Entry<Product, Double> term : curves.surface().terms().entrySet()) {
        double mean = ofTerm.next().mean();
        baseline += term.getValue() * mean;
        split(
            term.getKey().hinges(),
            Hinge::column,
            term.getValue() * (term.getKey().at(columns) - mean),
            parts);
      }
      for (RandomEffect table : curves.surface().tables()) {
        double mean = ofTerm.next().mean();
        baseline += mean;
        split(table.grid().axes(), Axis::column, table.at(columns) - mean, parts);
      }
      curves
          .extrapolation()
          .terms()
          .forEach(
              (product, coefficient) ->
                  split(product.hinges(), Hinge::column, coefficient * product.at(columns), parts));
      return new Contributions(baseline, parts)
          .heldAt(curves.transform().apply(curves.predict(columns)));
    }

    /** The terms and tables of one attribute. */
    Surface reading(Attribute input) {
      return curves.surface().reading(column -> encoding.of(column).attribute().equals(input));
    }

    /** The same, each over the number of attributes that share it. */
    Surface shareOf(Attribute input) {
      Surface own = reading(input);
      Map<Product, Double> terms = new LinkedHashMap<>(own.terms());
      terms.replaceAll(
          (product, coefficient) -> coefficient / attributes(product.columns()).size());
      return new Surface(
          0,
          terms,
          own.tables().stream()
              .map(table -> table.times(1.0 / attributes(table.grid().columns()).size()))
              .toList());
    }

    /** A row in which some features have other values. */
    IntToDoubleFunction replaced(
        IntToDoubleFunction row, Predicate<Feature> which, ToDoubleFunction<Feature> value) {
      return column ->
          which.test(encoding.of(column))
              ? value.applyAsDouble(encoding.of(column))
              : row.applyAsDouble(column);
    }

    /** What a date or number adds by its size, beyond its median's, and not by its cycles. */
    ToDoubleFunction<Row> trend(Attribute time) {
      Surface own = curves.surface().reading(column -> isAmountOf(time, encoding.of(column)));
      return row -> {
        IntToDoubleFunction columns = encoding.read(row);
        return own.at(columns)
            - own.at(replaced(columns, feature -> isAmountOf(time, feature), Feature::missing));
      };
    }

    private static boolean isAmountOf(Attribute input, Feature feature) {
      return feature.isAmount() && feature.attribute().equals(input);
    }

    private List<Attribute> attributes(IntStream columns) {
      return columns.mapToObj(column -> encoding.of(column).attribute()).distinct().toList();
    }

    /** Shares a value equally among the attributes of some hinges or axes. */
    private <T> void split(
        List<T> factors, ToIntFunction<T> column, double value, Map<String, Double> parts) {
      List<String> names = new ArrayList<>();
      for (T factor : factors) {
        String name = encoding.of(column.applyAsInt(factor)).attribute().name();
        if (!names.contains(name)) {
          names.add(name);
        }
      }
      names.forEach(name -> parts.merge(name, value / names.size(), Double::sum));
    }
  }

  public Curves curves() {
    return function.curves;
  }

  public Encoding encoding() {
    return function.encoding;
  }

  /** The most attributes in one term or table. */
  public int order() {
    return curves()
        .surface()
        .columnSets()
        .mapToInt(columns -> function.attributes(columns).size())
        .max()
        .orElse(0);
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
  public double quantile(Row row, double probability, double deviation) {
    return function.errors.quantile(curves(), encoding().read(row), probability, deviation);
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
    return effects.stream().map(Effect::influence).toList();
  }

  @Override
  public Contributions explain(Row row) {
    return function.explain(row, moments);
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

  /**
   * Whether the data show that an attribute matters. Near-copies hide each other's effect, so one
   * that moves predictions by more than the mean error counts too.
   */
  public boolean matters(Effect effect) {
    return effect.isClear() || effect.own().deviation() > summary.heldOutError();
  }

  @Override
  public List<Influence> clearInfluences() {
    return effects.stream().filter(this::matters).map(Effect::influence).toList();
  }

  @Override
  public double inOriginalUnits(double sum) {
    return curves().transform().undo(sum);
  }

  /** False for a model of format 2. */
  public boolean hasBands() {
    return effects.stream().allMatch(effect -> effect.own().band().isKnown());
  }

  @Override
  public boolean predictsMean() {
    return summary.predictsMean();
  }
}
