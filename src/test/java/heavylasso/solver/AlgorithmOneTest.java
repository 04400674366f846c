package heavylasso.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.Fit;
import heavylasso.Lasso;
import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.study.support.Tables;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weka.core.Instances;

/** The paper's Algorithm 1, plain and slow, as an oracle for the fast solver. */
class AlgorithmOneTest {
  private static final LassoSettings PAPER =
      LassoSettings.defaults()
          .with(Setting.SCALE, 1.0)
          .with(Setting.NO_INTERCEPT, true)
          .with(Setting.NO_STANDARDIZE, true);

  private static double[] algorithmOne(double[][] x, double[] y, double nu, double lambda) {
    int n = y.length;
    double[] beta = new double[x[0].length];
    double[] r = y.clone();
    for (int iteration = 0; iteration < 3000; iteration++) {
      double[] w = Arrays.stream(r).map(e -> (nu + 1) / (nu + e * e)).toArray();
      for (int j = 0; j < beta.length; j++) {
        double z = 0;
        double a = 0;
        for (int i = 0; i < n; i++) {
          z += w[i] * x[i][j] * (r[i] + x[i][j] * beta[j]) / n;
          a += w[i] * x[i][j] * x[i][j] / n;
        }
        double next = Math.signum(z) * Math.max(0, Math.abs(z) - lambda) / a;
        for (int i = 0; i < n; i++) {
          r[i] -= x[i][j] * (next - beta[j]);
        }
        beta[j] = next;
      }
    }
    return beta;
  }

  @ParameterizedTest
  @CsvSource({"1,3,0.2,20", "2,3,0.1,20", "3,5,0.05,10", "4,10,0.25,90", "5,30,0.2,90", "6,4,0,8"})
  void theSolverEndsWhereAlgorithmOneDoes(int seed, double nu, double lambda, int columns) {
    Instances data = Tables.generated("-n 70 -sparsity 3 -rho 0.4 -p " + columns + " -S " + seed);
    double[][] x =
        data.stream()
            .map(row -> Arrays.copyOf(row.toDoubleArray(), columns))
            .toArray(double[][]::new);
    double[] y = data.attributeToDoubleArray(columns);

    Fit fit = Lasso.fit(x, y, PAPER.with(Setting.NU, nu).with(Setting.LAMBDA, lambda));

    assertThat(fit.coefficients()).containsExactly(algorithmOne(x, y, nu, lambda), within(1e-4));
    assertThat(fit.intercept()).isZero();
  }
}
