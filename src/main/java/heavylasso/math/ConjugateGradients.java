package heavylasso.math;

import java.util.function.UnaryOperator;

/**
 * Solves A x = b for a positive semi-definite A, by conjugate gradients with Jacobi's
 * preconditioner.
 */
public final class ConjugateGradients {
  private ConjugateGradients() {}

  /**
   * The solution, from a start at 0.
   *
   * @param product multiplies a vector by A
   * @param diagonal that of A; an unknown whose entry is 0 stays at 0
   * @param tolerance it ends once the residual r = b - A x has r' r / diagonal under this
   */
  public static double[] solve(
      UnaryOperator<double[]> product,
      double[] diagonal,
      double[] b,
      double tolerance,
      int maxSteps) {
    double[] x = new double[b.length];
    double[] residual = b.clone();
    double[] direction = new double[b.length];
    double[] scaled = new double[b.length];
    double previous = Double.POSITIVE_INFINITY;
    for (int step = 0; step < maxSteps; step++) {
      Workers.checkInterrupt();
      for (int k = 0; k < b.length; k++) {
        scaled[k] = diagonal[k] > 0 ? residual[k] / diagonal[k] : 0;
      }
      double norm = Kernels.dot(residual, scaled);
      if (!(norm > tolerance)) {
        break;
      }
      double kept = norm / previous;
      for (int k = 0; k < b.length; k++) {
        direction[k] = scaled[k] + kept * direction[k];
      }
      double[] change = product.apply(direction);
      double curvature = Kernels.dot(direction, change);
      if (!(curvature > 0)) {
        break;
      }
      Kernels.addScaled(x, norm / curvature, direction, 0, x.length);
      Kernels.addScaled(residual, -norm / curvature, change, 0, x.length);
      previous = norm;
    }
    return x;
  }
}
