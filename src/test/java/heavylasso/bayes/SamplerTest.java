package heavylasso.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import heavylasso.data.Column;
import heavylasso.data.Dataset;
import heavylasso.data.DenseColumn;
import heavylasso.data.Design;
import heavylasso.data.SparseColumn;
import heavylasso.math.Kernels;
import heavylasso.math.Workers;
import heavylasso.solver.Coefficients;
import heavylasso.testing.Slow;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import weka.core.matrix.Matrix;

/** Every kind of step must leave the posterior as it is. */
class SamplerTest {
  private static final int ROWS = 10;
  private static final int COLUMNS = 4;
  private static final double INTERCEPT_VARIANCE = 0.5;
  private static final Prior.InverseGamma SLAB = new Prior.InverseGamma(4, 1.5);
  private static final Prior.InverseGamma NOISE = new Prior.InverseGamma(5, 4);

  /** How the groups are visited. The intercept's group is the last. */
  enum Plan {
    BLOCK(new ScanSchedule(new int[] {0, 1, 2, 3, 4}, new int[0], new int[0])),
    FREQUENT(new ScanSchedule(new int[] {4}, new int[] {0, 1, 2, 3}, new int[0])),
    RARE(new ScanSchedule(new int[] {4}, new int[0], new int[] {0, 1, 2, 3})),
    MIXED(new ScanSchedule(new int[] {4, 0, 1}, new int[] {2}, new int[] {3})),
    GROUPED(new ScanSchedule(new int[] {3, 0}, new int[] {1}, new int[] {2}));

    @SuppressWarnings("ImmutableEnumChecker")
    final ScanSchedule schedule;

    Plan(ScanSchedule schedule) {
      this.schedule = schedule;
    }

    /** The group of each column. */
    int[] groups() {
      return this == GROUPED ? new int[] {0, 1, 2, 2} : new int[] {0, 1, 2, 3};
    }
  }

  private final Random random = new Random(1);

  /** The first two columns are much alike, and the third is sparse. */
  private Posterior posterior(Plan plan, List<Double> nuGrid) {
    double[][] x = new double[COLUMNS][ROWS];
    double[] y = new double[ROWS];
    for (int i = 0; i < ROWS; i++) {
      x[0][i] = random.nextGaussian();
      x[1][i] = x[0][i] + 0.3 * random.nextGaussian();
      x[3][i] = random.nextGaussian();
      y[i] = 0.8 * x[0][i] + (i == 2 ? 2 : 0) + 0.7 * random.nextGaussian();
    }
    Column[] columns = {
      new DenseColumn(x[0]),
      new DenseColumn(x[1]),
      SparseColumn.of(new int[] {2, 7}, new double[] {1, 1}, ROWS),
      new DenseColumn(x[3])
    };
    double[] ones = DoubleStream.generate(() -> 1).limit(ROWS).toArray();
    Design design = new Design(new Dataset(columns, y, ones, plan.groups()), true, Workers.NONE);
    return new Posterior(
        design,
        y.clone(),
        Group.of(design, j -> false, true),
        new Prior(SLAB, 1, 2, INTERCEPT_VARIANCE, NOISE, 0, nuGrid));
  }

  private static Chain chain(Posterior posterior) {
    return new Chain(posterior, new Variates(new SplittableRandom(2)), new double[COLUMNS + 1], 1);
  }

  @ParameterizedTest
  @EnumSource(Plan.class)
  void itMatchesEnumerationAndQuadrature(Plan plan) {
    Posterior posterior = posterior(plan, List.of(Double.POSITIVE_INFINITY));
    Chain chain = chain(posterior);
    chain.drawUpTo(plan.schedule, 100_000);
    double[][] exact = enumerated(posterior, plan.groups());
    for (int j = 0; j < COLUMNS; j++) {
      int column = j;
      Slope slope = RaoBlackwellSums.pooled(List.of(chain.sums()), j);
      assertThat(slope.probability()).isCloseTo(exact[0][j], within(0.015));
      assertThat(slope.mean()).isCloseTo(exact[1][j], within(0.015));
      assertThat(chain.draws.stream().mapToDouble(draw -> draw.slopes().of(column)).average())
          .hasValueCloseTo(exact[1][j], within(0.015));
    }
  }

  /** Each column's probability and mean, from the normal distribution of y under every model. */
  private static double[][] enumerated(Posterior posterior, int[] groups) {
    Matrix x = new Matrix(ROWS, COLUMNS);
    for (int j = 0; j < COLUMNS; j++) {
      double[] values = new Coefficients(new int[] {j}, new double[] {1}).fitted(posterior.design);
      x.setMatrix(0, ROWS - 1, j, j, new Matrix(values, ROWS));
    }
    Matrix y = new Matrix(posterior.response, ROWS);
    int groupCount = groups[COLUMNS - 1] + 1;
    Matrix sums = new Matrix(COLUMNS, 2);
    double total = 0;
    for (int model = 0; model < 1 << groupCount; model++) {
      Matrix in = new Matrix(COLUMNS, COLUMNS);
      for (int j = 0; j < COLUMNS; j++) {
        in.set(j, j, model >> groups[j] & 1);
      }
      int size = Integer.bitCount(model);
      for (double slab = 0.02; slab < 30; slab *= 1.3) {
        for (double noise = 0.05; noise < 30; noise *= 1.3) {
          Matrix crossCovariance = in.times(x.transpose()).times(slab);
          Matrix covariance =
              x.times(crossCovariance)
                  .plus(new Matrix(ROWS, ROWS, INTERCEPT_VARIANCE))
                  .plus(Matrix.identity(ROWS, ROWS).times(noise));
          Matrix solved = covariance.solve(y);
          double mass =
              factorial(size)
                  * factorial(groupCount - size + 1)
                  * Math.pow(slab, -4)
                  * Math.pow(noise, -5)
                  * Math.exp(-1.5 / slab - 4 / noise - y.transpose().times(solved).get(0, 0) / 2)
                  / Math.sqrt(covariance.det());
          Matrix means = crossCovariance.times(solved);
          total += mass;
          for (int j = 0; j < COLUMNS; j++) {
            sums.getArray()[j][0] += mass * in.get(j, j);
            sums.getArray()[j][1] += mass * means.get(j, 0);
          }
        }
      }
    }
    return sums.times(1 / total).transpose().getArray();
  }

  private static double factorial(int n) {
    return n < 2 ? 1 : n * factorial(n - 1);
  }

  /**
   * Geweke's test: with new responses drawn before each sweep, the draws must have the prior's
   * distribution.
   */
  @ParameterizedTest
  @EnumSource(Plan.class)
  @Slow
  void underStudentNoiseItKeepsTheJointDistribution(Plan plan) {
    Posterior posterior = posterior(plan, List.of(1.0, 3.0, 10.0));
    Chain chain = chain(posterior);

    int sweeps = 200_000;
    double[] means = new double[9];
    for (int sweep = 0; sweep < sweeps; sweep++) {
      double[] fitted = chain.updateResiduals().fitted(posterior.design);
      Arrays.setAll(posterior.response, i -> fitted[i] + chain.sigma * student((int) chain.nu()));
      chain.updateResiduals();
      chain.sweep(plan.schedule, 0.25);
      double[] b = chain.slopes;
      double[] now = {
        b[0] != 0 ? 1 : 0,
        b[3] != 0 ? 1 : 0,
        b[0] != 0 && b[1] != 0 ? 1 : 0,
        chain.nu() == 1 ? 1 : 0,
        chain.nu() == 10 ? 1 : 0,
        b[1] * b[1],
        b[2] * b[2],
        b[COLUMNS] * b[COLUMNS],
        chain.sigma * chain.sigma
      };
      Kernels.addScaled(means, 1.0 / sweeps, now, 0, now.length);
    }
    // The inclusion rate is Beta(1, 2), nu is uniform on its grid, and an inverse gamma has the
    // mean rate / (shape - 1).
    double third = 1 / 3.0;
    assertThat(means)
        .containsExactly(
            new double[] {
              third, third, 1 / 6.0, third, third, 0.5 / 3, 0.5 / 3, INTERCEPT_VARIANCE, 1
            },
            within(0.02));
  }

  private double student(int nu) {
    double squares = DoubleStream.generate(random::nextGaussian).limit(nu).map(z -> z * z).sum();
    return random.nextGaussian() / Math.sqrt(squares / nu);
  }

  @Test
  void theEffectiveSizeIsThatOfAnAutoregression() {
    List<double[]> chains = Stream.generate(() -> autoregression(0)).limit(4).toList();
    // The size is n (1 - rho) / (1 + rho).
    assertThat(Convergence.of(chains).effectiveSize()).isCloseTo(80_000 / 9.0, within(900.0));
    assertThat(Convergence.of(chains).rHat()).isCloseTo(1, within(0.005));
    // The means of the four halves have the variance 4/3, and each half has 1.
    Convergence apart = Convergence.of(List.of(autoregression(-1), autoregression(1)));
    assertThat(apart.rHat()).isCloseTo(Math.sqrt(1 + 4 / 3.0), within(0.05));
    assertThat(apart.hasConverged()).isFalse();
  }

  private double[] autoregression(double mean) {
    return DoubleStream.iterate(0, z -> 0.8 * z + 0.6 * random.nextGaussian())
        .limit(20_000)
        .map(z -> z + mean)
        .toArray();
  }

  @Test
  void anIntervalIsThatOfASpikeAndANormal() {
    assertThat(new Slope(1, 3, 1).interval(0.95))
        .containsExactly(new double[] {1.04, 4.96}, within(0.001));
    // 0.025 of the whole is 0.05 of the slab, which lies 1.645 deviations out.
    assertThat(new Slope(0.5, 9, 1).interval(0.95))
        .containsExactly(new double[] {0, 10.645}, within(0.001));
    assertThat(new Slope(0.02, 9, 1).interval(0.95)).containsExactly(0, 0);
  }
}
