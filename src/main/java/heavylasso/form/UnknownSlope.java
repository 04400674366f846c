package heavylasso.form;

import heavylasso.math.Limits;
import heavylasso.table.Encoding;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A slope along a hinge on which no training row lies, so that its posterior is its prior: 0, with
 * some standard deviation. The hinge does not end.
 */
public record UnknownSlope(Hinge hinge, double deviation) implements Term {
  @Override
  public IntStream columns() {
    return IntStream.of(hinge.column());
  }

  @Override
  public double at(IntToDoubleFunction row) {
    return 0;
  }

  @Override
  public double usual() {
    return 0;
  }

  @Override
  public double error(IntToDoubleFunction row, double errorOfMean) {
    return deviation * Math.max(0, Limits.bounded(hinge.ramp(row.applyAsDouble(hinge.column()))));
  }

  @Override
  public Expression expression(Encoding encoding) {
    return Expression.of(0);
  }

  @Override
  public List<Coefficient> coefficients(Encoding encoding, Formula formula) {
    return List.of();
  }
}
