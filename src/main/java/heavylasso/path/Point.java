package heavylasso.path;

import heavylasso.data.RowWeights;
import heavylasso.loss.Loss;
import heavylasso.loss.Magnitudes;
import heavylasso.penalty.Penalty;
import heavylasso.solver.Coefficients;
import heavylasso.solver.Outcome;
import heavylasso.solver.PointSolver;
import heavylasso.solver.Problem;
import java.util.Arrays;
import java.util.function.DoubleSupplier;

/**
 * The fit at one lambda.
 *
 * @param lambda where the point stands on the grid
 * @param solvedLambda the lambda that the coefficients are optimal for; less after a relaxed refit
 * @param location what the loss adds to the intercept
 * @param nextLoss the loss fitted to this point's approximate leave-one-out residuals
 */
public record Point(
    double lambda,
    double solvedLambda,
    Coefficients coefficients,
    double location,
    Loss loss,
    Loss nextLoss,
    FitStatistics statistics,
    Outcome outcome) {

  /** Relative tolerance of the bisection for df; a smaller error cannot change a choice. */
  private static final double RESOLUTION = 1e-6;

  /**
   * Evaluates the solution that a solver holds: its degrees of freedom, its deviance, and the loss
   * that the next point starts from. That loss is fitted to approximate leave-one-out residuals, e
   * = r + k psi(r).
   *
   * @param selectionDf the degrees of freedom of the fit that chose the columns, if another one did
   */
  static Point of(
      Problem problem,
      PointSolver solver,
      double lambda,
      double solvedLambda,
      double selectionDf,
      Outcome outcome) {
    RowWeights weights = problem.design().weights();
    Loss loss = solver.loss();
    double location = loss.location(solver.residuals(), weights);
    double[] residuals = centred(solver.residuals(), location);
    Coefficients coefficients = solver.coefficients();
    int terms = terms(problem, coefficients);
    Magnitudes sizes = Magnitudes.of(residuals, weights, solver.bins);
    double curvature = sizes.mean(size -> Math.max(0, loss.curvature(size)));
    double df =
        degreesOfFreedom(
            problem,
            coefficients,
            solver.penalty(),
            solvedLambda / curvature,
            () -> solver.ridgeDegreesOfFreedom(curvature));
    Magnitudes looSizes = sizes.leftOut(loss, problem.leverage(Math.max(df, selectionDf)));
    Loss next = loss.fittedTo(looSizes);
    FitStatistics statistics =
        new FitStatistics(
            terms,
            df,
            Math.max(df, selectionDf),
            next.deviance(residuals, weights, sizes),
            next.deviance(looSizes),
            sizes.meanSquare());
    return new Point(lambda, solvedLambda, coefficients, location, loss, next, statistics, outcome);
  }

  static int terms(Problem problem, Coefficients coefficients) {
    return coefficients.count() - (coefficients.of(problem.design().predictors()) == 0 ? 0 : 1);
  }

  /**
   * The slopes' effective degrees of freedom: an approximation that ignores correlations, or under
   * a ridge the trace of the hat matrix if that is smaller.
   */
  static double degreesOfFreedom(
      Problem problem,
      Coefficients coefficients,
      Penalty penalty,
      double lambda,
      DoubleSupplier trace) {
    int terms = terms(problem, coefficients);
    double df = degreesOfFreedom(problem, coefficients, penalty, lambda);
    if (terms == 0 || !Double.isFinite(penalty.lambdaOfRidge(1))) {
      return df;
    }
    double traced = trace.getAsDouble() - (coefficients.count() - terms);
    return traced < df ? Math.max(0, traced) : df;
  }

  static double[] centred(double[] residuals, double location) {
    return location == 0 ? residuals : Arrays.stream(residuals).map(r -> r - location).toArray();
  }

  /**
   * For the lasso, the number of non-zero slopes (Zou, Hastie and Tibshirani, 2007). A slope that a
   * ridge or a group penalty shrinks counts for less.
   *
   * @param lambda divided by the loss's mean curvature
   */
  private static double degreesOfFreedom(
      Problem problem, Coefficients coefficients, Penalty penalty, double lambda) {
    double free = 0;
    double[] shrinkages = new double[coefficients.count()];
    int shrunk = 0;
    double groupShrinkage = 0;
    for (int k = 0; k < coefficients.count(); k++) {
      int j = coefficients.column(k);
      if (j == problem.design().predictors()) {
        continue;
      }
      int first = penalty.groups().first(j);
      // The slope's index among the non-zero ones of its group, counted up to 2.
      int place = 0;
      while (place < 2 && k > place && coefficients.column(k - place - 1) >= first) {
        place++;
      }
      if (place == 0 && penalty.groups().length(j) > 1) {
        double size = coefficients.groupSize(j, penalty);
        groupShrinkage =
            penalty.slope(j, size, lambda) / size * penalty.scale(j) * penalty.scale(j);
      }
      // A group's indicators add up to the intercept, so one of them is not counted.
      double shrinkage = penalty.ridge(j, lambda) + (place == 0 ? 0 : groupShrinkage);
      if (place != 1 && shrinkage > 0) {
        shrinkages[shrunk++] = shrinkage;
      } else if (place != 1) {
        free++;
      }
    }
    return shrunk == 0
        ? free
        : solveDegreesOfFreedom(free, Arrays.copyOf(shrinkages, shrunk), problem.effectiveRows());
  }

  /** Solves df = free + the sum of c / (c + shrinkage), where c = 1 - df / n, by bisection. */
  private static double solveDegreesOfFreedom(double free, double[] shrinkages, double count) {
    double low = free;
    double high = Math.max(free, count);
    while (high - low > RESOLUTION * (1 + low)) {
      double df = (low + high) / 2;
      double left = 1 - df / count;
      double sum = free;
      for (double shrinkage : shrinkages) {
        sum += left / (left + shrinkage);
      }
      low = sum > df ? df : low;
      high = sum > df ? high : df;
    }
    return low;
  }
}
