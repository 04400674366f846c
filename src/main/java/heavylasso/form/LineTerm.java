package heavylasso.form;

import heavylasso.math.Kernels;
import heavylasso.table.Attribute;
import heavylasso.table.Cycle;
import heavylasso.table.Encoding;
import heavylasso.table.Feature;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A slope times a number, and for a date the hat function of each of some phases times its own.
 *
 * @param coefficients any slope, any that of a gap, which has a share, and then one for each phase
 * @param gapShare of the training rows, those that lacked the number
 */
public record LineTerm(
    int column,
    List<Coefficient> coefficients,
    List<Feature.Phase> phases,
    double usual,
    double missing,
    double gapShare)
    implements LinearTerm {
  private int firstPhase() {
    return coefficients.size() - phases.size();
  }

  public double slope() {
    return firstPhase() == 0 || coefficients.get(0).share() > 0 ? 0 : coefficients.get(0).value();
  }

  @Override
  public double at(double number) {
    return Double.isNaN(number)
        ? missing
        : phases.isEmpty() ? slope() * number : withPhases(number);
  }

  private double withPhases(double number) {
    double sum = slope() * number;
    Cycle cycle = null;
    double position = 0;
    for (int k = 0; k < phases.size(); k++) {
      if (phases.get(k).cycle() != cycle) {
        cycle = phases.get(k).cycle();
        position = cycle.position(number);
      }
      sum +=
          coefficients.get(firstPhase() + k).value()
              * phases.get(k).cycle().hat(phases.get(k).knot(), position);
    }
    return sum;
  }

  /** A gap leaves the whole effect unknown, as it varies in the rows that had the number. */
  @Override
  public double error(IntToDoubleFunction row, double errorOfMean) {
    double deviation = Kernels.hypot(ofTrend(), ofCycles());
    return deviation == 0 || Double.isNaN(row.applyAsDouble(column))
        ? deviation / Math.sqrt(1 - gapShare)
        : errorOfMean * Math.abs(at(row) - usual) / deviation;
  }

  @Override
  public Influence influence(Attribute input) {
    return new Influence(
        input,
        Math.hypot(ofTrend(), ofCycles()),
        ofTrend() < ofCycles() ? 0 : (int) Math.signum(slope()));
  }

  private double ofTrend() {
    return firstPhase() == 1
        ? Math.abs(coefficients.get(0).standardized())
        : Coefficient.deviation(coefficients.subList(0, firstPhase()));
  }

  /**
   * The cycles count as independent of the trend and of each other, and the phases of one as its
   * labels.
   */
  private double ofCycles() {
    if (phases.isEmpty()) {
      return 0;
    }
    Map<Cycle, List<Coefficient>> byCycle = new EnumMap<>(Cycle.class);
    for (int k = 0; k < phases.size(); k++) {
      Coefficient own = coefficients.get(firstPhase() + k);
      byCycle
          .computeIfAbsent(phases.get(k).cycle(), cycle -> new ArrayList<>())
          .add(
              new Coefficient(
                  "",
                  own.value(),
                  own.value() * Math.sqrt(own.share() * (1 - own.share())),
                  -1,
                  own.share()));
    }
    return byCycle.values().stream().mapToDouble(Coefficient::deviation).reduce(0, Math::hypot);
  }

  @Override
  public Expression expression(Encoding encoding) {
    return expression(Expression.of(encoding.of(column).attribute()));
  }

  /** The same for a number that may have been mended. */
  Expression expression(Expression number) {
    Expression[] parts =
        IntStream.range(slope() != 0 || phases.isEmpty() ? -1 : 0, phases.size())
            .mapToObj(
                k ->
                    k < 0
                        ? Expression.Operator.PRODUCT.of(Expression.of(slope()), number)
                        : Expression.Operator.PRODUCT.of(
                            Expression.of(coefficients.get(firstPhase() + k).value()),
                            Expression.hat(phases.get(k), number)))
            .toArray(Expression[]::new);
    return Expression.Operator.IF_GAP.of(
        number, Expression.of(missing), Expression.Operator.SUM.of(parts));
  }
}
