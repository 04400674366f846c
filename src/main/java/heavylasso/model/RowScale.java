package heavylasso.model;

import heavylasso.robust.ScaleModel;
import heavylasso.table.Encoder;
import heavylasso.table.Encoding;
import heavylasso.table.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A {@link ScaleModel} with the encoding of the columns that it reads, so that it takes new rows.
 */
public record RowScale(Encoding encoding, ScaleModel model) {
  /** A gap counts as the middle of a curve. */
  public static RowScale of(ScaleModel model, Encoder encoder) {
    Map<Integer, Double> middles = new HashMap<>();
    model
        .curves()
        .forEach(curve -> middles.put(curve.column(), curve.knots()[curve.knots().length / 2]));
    return new RowScale(
        encoder.encoding(
            model.columns().sorted().toArray(), column -> middles.getOrDefault(column, 0.0)),
        model);
  }

  public double at(Row row, double prediction) {
    return model.isConstant() ? 1 : model.at(encoding.read(row), prediction);
  }

  public void write(FieldWriter out) {
    out.encoding(encoding);
    out.scaleModel(model);
  }

  public static RowScale read(FieldReader in) {
    return new RowScale(
        in.version() < 3 ? new Encoding(List.of()) : in.encoding(), in.scaleModel());
  }
}
