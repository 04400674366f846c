package heavylasso.spline;

import heavylasso.Transform;
import heavylasso.model.FieldReader;
import heavylasso.model.RowSummary;
import heavylasso.table.Attribute;
import heavylasso.table.Encoding;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the fields that {@link SplineWriter} writes. */
public final class SplineReader {

  private final FieldReader in;
  private final List<Attribute> inputs;

  private SplineReader(FieldReader in, List<Attribute> inputs) {
    this.in = in;
    this.inputs = inputs;
  }

  public static SplineModel read(FieldReader in) {
    Encoding encoding = in.encoding();
    SplineReader reader = new SplineReader(in, encoding.attributes());
    return new SplineModel(
        in.text(),
        in.text(),
        new SplineModel.Function(encoding, reader.curves(), reader.errors()),
        in.list(reader::effect),
        in.list(reader::interaction),
        in.list(() -> new Effects.Moments(in.number(), in.number())),
        new FittedSplines.Tuning(in.flag(), in.flag(), in.number(), in.number(), in.number()),
        RowSummary.read(in),
        in.list(in::text));
  }

  private Attribute input() {
    return inputs.get(in.whole());
  }

  private Curves curves() {
    return new Curves(
        new ClassScale(Transform.valueOf(in.text()), in.number()),
        surface(),
        range(),
        surface(),
        range(),
        in.number());
  }

  private ErrorLaw errors() {
    return new ErrorLaw(in.whole(), surface(), in.number(), in.quantiles(), range());
  }

  private Curves.Range range() {
    return new Curves.Range(in.number(), in.number());
  }

  private Surface surface() {
    double intercept = in.number();
    Map<Product, Double> terms = new LinkedHashMap<>();
    for (int left = in.whole(); left > 0; left--) {
      double coefficient = in.number();
      terms.put(
          new Product(in.list(() -> new Hinge(in.whole(), in.number(), in.number()))), coefficient);
    }
    return new Surface(intercept, terms);
  }

  private List<GridPoint> stations() {
    return in.list(() -> new GridPoint(in.text(), in.number(), in.compact()));
  }

  private Effect effect() {
    return new Effect(
        input(), in.number(), stations(), in.list(in::number), in.number(), in.list(in::compact));
  }

  private Interaction interaction() {
    return new Interaction(
        new Interaction.Side(input(), stations()),
        new Interaction.Side(input(), stations()),
        in.number(),
        in.list(() -> new Interaction.Cell(in.number(), in.flag())));
  }
}
