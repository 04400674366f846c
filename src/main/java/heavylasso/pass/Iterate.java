package heavylasso.pass;

import heavylasso.data.Response;
import heavylasso.data.Standardization;
import heavylasso.loss.Loss;
import heavylasso.loss.ScaleRule;
import heavylasso.loss.SquaredLoss;
import heavylasso.loss.StudentLoss;
import heavylasso.math.Kernels;
import heavylasso.math.Limits;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * Standardised coefficients under a Student or squared loss, with what it takes to find the
 * solver's residuals in rows that are not standardised.
 *
 * @param coefficients one for each predictor, and then the intercept
 */
@SuppressWarnings("ArrayRecordComponent")
public record Iterate(Units units, double[] coefficients, double nu, double sigma)
    implements Serializable {
  /** How a table is standardised. A constant column has an infinite divisor. */
  public record Units(
      List<Standardization> columns,
      double[] centres,
      double[] divisors,
      double responseCentre,
      double responseUnit,
      double totalWeight)
      implements Serializable {
    public static Units of(List<Standardization> columns, Response response, double totalWeight) {
      return new Units(
          columns,
          columns.stream().mapToDouble(Standardization::centre).toArray(),
          columns.stream()
              .mapToDouble(how -> how.isConstant() ? Double.POSITIVE_INFINITY : how.divisor())
              .toArray(),
          response.centre(),
          response.unit(),
          totalWeight);
    }
  }

  Loss loss() {
    ScaleRule fixed = new ScaleRule(sigma, 0);
    return Double.isInfinite(nu) ? new SquaredLoss(fixed, sigma) : StudentLoss.initial(nu, fixed);
  }

  /** Fills an array of the block's length, and returns it. */
  double[] residuals(Block block, double[] residuals) {
    double[] slopes = new double[block.width()];
    Arrays.setAll(slopes, j -> coefficients[j] / units.divisors[j]);
    double[] y = block.response();

    double intercept = coefficients[block.width()];
    double centre = units.responseCentre;
    double unit = units.responseUnit;
    for (int i = 0; i < y.length; i++) {
      residuals[i] = (y[i] - centre) / unit - intercept;
    }
    block.subtract(slopes, units.centres, residuals);
    if (!(Kernels.dot(residuals, residuals) < Limits.FARTHEST)) {
      Arrays.setAll(residuals, i -> Limits.bounded(residuals[i]));
    }
    return residuals;
  }
}
