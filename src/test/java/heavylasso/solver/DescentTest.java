package heavylasso.solver;

import static org.assertj.core.api.Assertions.assertThat;

import heavylasso.LassoSettings;
import heavylasso.data.Dataset;
import heavylasso.data.Design;
import heavylasso.data.Response;
import heavylasso.loss.ScaleRule;
import heavylasso.loss.StudentLoss;
import heavylasso.math.Workers;
import heavylasso.penalty.Groups;
import heavylasso.penalty.Penalty;
import heavylasso.penalty.Taper;
import heavylasso.study.support.Tables;
import heavylasso.table.EncodedTable;
import heavylasso.weka.InstancesTable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weka.core.Instances;

/** The objective never rises from one iteration to the next. */
class DescentTest {

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void moreIterationsNeverGiveAHigherObjective(int seed) throws Exception {
    double nu = seed;
    double lambda = 0.01;
    double sigma = 0.15;
    Instances rows = Tables.generated("-n 60 -p 80 -rho 0.8 -noise cauchy -S " + seed);
    Dataset data =
        EncodedTable.of(new InstancesTable(rows), LassoSettings.defaults()).source().peek();
    Design design = new Design(data, true, Workers.NONE);
    double[] y = new Response(data.response(), design.weights(), true, true).values();
    double[] ones = DoubleStream.generate(() -> 1).limit(81).toArray();
    double[] factors = ones.clone();
    factors[80] = 0;
    Penalty penalty =
        new Penalty(
            factors,
            ones,
            new Groups(IntStream.range(0, 81).toArray(), j -> true),
            new Penalty.Shape(1, 0, Taper.NONE, false));
    List<Double> objectives = new ArrayList<>();

    for (int budget = 1; budget <= 60; budget++) {
      PointSolver solver =
          new PointSolver(design, y, StudentLoss.initial(nu, new ScaleRule(sigma, 0)), penalty);
      solver.solve(lambda, new Precision(1e-7, budget, false));
      Coefficients found = solver.coefficients();
      double[] fitted = found.fitted(design);
      double loss =
          IntStream.range(0, 60)
              .mapToDouble(i -> Math.log1p(Math.pow((y[i] - fitted[i]) / sigma, 2) / nu))
              .average()
              .orElseThrow();
      objectives.add(
          sigma * sigma * (nu + 1) / 2 * loss
              + lambda * IntStream.range(0, 80).mapToDouble(j -> Math.abs(found.of(j))).sum());
    }

    assertThat(objectives)
        .isSortedAccordingTo((a, b) -> Math.abs(a - b) < 1e-14 ? 0 : Double.compare(b, a));
    assertThat(objectives.get(59)).isLessThan(objectives.get(0));
  }
}
