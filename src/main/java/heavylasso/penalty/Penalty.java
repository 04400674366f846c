package heavylasso.penalty;

import java.util.function.IntToDoubleFunction;

/**
 * The penalty on the standardised columns, the intercept's last. With t = scale times coefficient,
 * a column costs lambda factor (alpha abs(t) + ridge t^2 / 2), and the lasso part may taper off. A
 * group pays the lasso part once, on the length of its vector of t.
 */
public final class Penalty {

  /** Pure ridge keeps no slope at 0, so its path starts where it leaves a thousandth of one. */
  private static final double FIRST_RIDGE = 1000;

  /** The factor of a column that may not enter. */
  public static final double EXCLUDED = Double.POSITIVE_INFINITY;

  private final double[] factors;
  private final double[] scales;
  private final Groups groups;
  private final Shape shape;

  /** What is the same for every column. */
  public record Shape(double alpha, double ridge, Taper taper, boolean nonNegative) {}

  /** Takes ownership of the arrays. */
  public Penalty(double[] factors, double[] scales, Groups groups, Shape shape) {
    this.factors = factors;
    this.scales = scales;
    this.groups = groups;
    this.shape = shape;
  }

  public Penalty withTaper(Taper taper) {
    return new Penalty(
        factors, scales, groups, new Shape(shape.alpha, shape.ridge, taper, shape.nonNegative));
  }

  /** Multiplies the factor of each penalised column by a function of its group's first column. */
  public Penalty reweighted(IntToDoubleFunction multiplier) {
    double[] products = factors.clone();
    for (int j = 0; j < products.length; j++) {
      if (isPenalized(j)) {
        products[j] *= multiplier.applyAsDouble(groups.first(j));
      }
    }
    return new Penalty(products, scales, groups, shape);
  }

  /** The number of columns, with the intercept's. */
  public int columns() {
    return factors.length;
  }

  public Groups groups() {
    return groups;
  }

  /** What lambda is multiplied by for column j. */
  public double factor(int j) {
    return factors[j];
  }

  public boolean isExcluded(int j) {
    return factors[j] == EXCLUDED;
  }

  public boolean isPenalized(int j) {
    return factors[j] > 0 && !isExcluded(j);
  }

  public boolean isNonNegative(int j) {
    return shape.nonNegative && j < factors.length - 1;
  }

  /** What turns a coefficient of standardised column j into the quantity that is penalised. */
  public double scale(int j) {
    return scales[j];
  }

  /**
   * The slope of the lasso part with respect to the penalised quantity, at that quantity's present
   * size. Holding it fixed for one step is the local linear approximation, which majorises MCP and
   * SCAD.
   */
  public double slope(int j, double size, double lambda) {
    if (isExcluded(j)) {
      return EXCLUDED;
    }
    return shape.taper.slope(size, lambda * shape.alpha * factors[j] * groups.weight(j));
  }

  /** The curvature that the ridge part adds to column j. */
  public double ridge(int j, double lambda) {
    return shape.ridge == 0 || isExcluded(j)
        ? 0
        : lambda * shape.ridge * factors[j] * scales[j] * scales[j];
  }

  /**
   * The lambda at which a column or group enters, given the norm of its gradient in the penalised
   * quantity.
   */
  public double entryLambda(int j, double gradientNorm) {
    return shape.alpha == 0
        ? lambdaOfRidge(FIRST_RIDGE) / (factors[j] * scales[j] * scales[j])
        : gradientNorm / (shape.alpha * factors[j] * groups.weight(j));
  }

  /** The lambda at which the ridge adds this curvature to an ordinary column; infinite if none. */
  public double lambdaOfRidge(double curvature) {
    return curvature / shape.ridge;
  }
}
