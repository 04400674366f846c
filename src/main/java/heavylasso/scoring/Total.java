package heavylasso.scoring;

import heavylasso.FamilyKind;
import heavylasso.Transform;
import heavylasso.form.Regression;
import heavylasso.form.RowLaw;
import heavylasso.form.TermErrors;
import heavylasso.math.Interval;
import heavylasso.math.StudentQuantiles;
import heavylasso.math.SumOfPairs;
import heavylasso.model.Cluster;
import heavylasso.model.RegressionModel;
import heavylasso.scheme.TrainedModel;
import heavylasso.table.IdColumn;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.statistics.distribution.GammaDistribution;

/**
 * The sum of the class over some new rows. With a the error of one source in one row, and n the
 * rows of training, its variance is
 *
 * <pre>
 * sum of the rows' variances + (sum of their deviations)^2 / n + sum over the sources of ((sum a)^2 - sum a^2)
 * </pre>
 *
 * <p>The second part is the error of the mean of training. The sources are the {@link TermErrors}
 * and the {@link Cluster}s.
 */
final class Total {
  /** Below this skewness the law is taken to be normal. */
  private static final double SYMMETRIC = 1e-3;

  private final Regression form;
  private final List<Cluster> clusters;
  private final double trainingRows;
  private final Map<TermErrors.Source, SumOfPairs> terms = new HashMap<>();
  private final Map<List<String>, SumOfPairs> groups = new HashMap<>();
  private final SumOfPairs slopes = new SumOfPairs();
  private final SumOfPairs deviations = new SumOfPairs();
  private double mean;
  private double own;
  private double third;

  Total(TrainedModel<?> trained) {
    form = model(trained).form();
    clusters = trained.schema().clusters();
    trainingRows = Math.max(1, trained.model().rows().count());
  }

  private static RegressionModel model(TrainedModel<?> trained) {
    if (trained.model() instanceof RegressionModel model) {
      return model;
    }
    throw new IllegalArgumentException("This scheme cannot add up its rows. Remove -totals.");
  }

  static RowLaw.OfModel moments(TrainedModel<?> trained) {
    return new RowLaw.OfModel(
        model(trained).form(), trained.model().predictsMean(), trained.model().rows().count());
  }

  void add(NewRow row, RowLaw law) {
    double deviation = Math.sqrt(law.variance());
    mean += law.mean();
    own += law.variance();
    third += law.third();
    slopes.add(law.slope());
    deviations.add(deviation);
    TermErrors.forEach(
        form,
        row.row(),
        (source, error) ->
            terms.computeIfAbsent(source, same -> new SumOfPairs()).add(law.slope() * error));
    for (Cluster cluster : clusters) {
      String value = IdColumn.in(row.own().schema(), cluster.column()).of(row.own());
      if (!value.isEmpty()) {
        groups
            .computeIfAbsent(List.of(cluster.column(), value), same -> new SumOfPairs())
            .add(deviation * Math.sqrt(cluster.correlation()));
      }
    }
  }

  double rows() {
    return slopes.count();
  }

  double mean() {
    return mean;
  }

  /** How many times the variance of independent rows it has. */
  double designEffect() {
    return own > 0 ? 1 + shared() / own : 1;
  }

  double deviation() {
    return Math.sqrt(own + shared());
  }

  private double shared() {
    double variance = deviations.products() / trainingRows;
    for (Cluster cluster : clusters) {
      double within =
          groups.entrySet().stream()
              .filter(group -> group.getKey().get(0).equals(cluster.column()))
              .mapToDouble(group -> group.getValue().products())
              .sum();
      // The mean of training has the errors of its groups in it. That takes them out of the same
      // groups, and adds them to new ones.
      double ofMean = cluster.correlation() * cluster.concentration() * deviations.products();
      variance += Math.max(0, within + (cluster.recurs() ? -ofMean : ofMean));
    }
    double ofIntercept = Math.pow(form.noise().errorOfMean(), 2) * slopes.products();
    Map<List<?>, Double> byTerm =
        terms.entrySet().stream()
            .collect(
                Collectors.toMap(
                    entry -> List.of(entry.getKey().term(), entry.getKey().isOfCells()),
                    entry -> entry.getValue().products(),
                    Double::sum));
    return variance
        + byTerm.entrySet().stream()
            .mapToDouble(
                entry ->
                    Math.max(
                        0, entry.getValue() - (entry.getKey().contains(true) ? ofIntercept : 0)))
            .sum();
  }

  /**
   * That of the translated gamma law with the same three moments. Under a logarithm, what the rows
   * share is a factor, and so is skewed too.
   */
  double quantile(double probability) {
    double deviation = deviation();
    double ofFactor =
        form.link().transform().kind() == Transform.LOG && slopes.sum() > 0
            ? 3 * Math.pow(shared(), 2) / slopes.sum()
            : 0;
    double skewness = (third + ofFactor) / Math.pow(deviation, 3);
    double standard = StudentQuantiles.at(Double.POSITIVE_INFINITY, probability);
    if (Math.abs(skewness) > SYMMETRIC && Double.isFinite(skewness)) {
      double shape = 4 / skewness / skewness;
      standard =
          (GammaDistribution.of(shape, 1)
                      .inverseCumulativeProbability(skewness > 0 ? probability : 1 - probability)
                  - shape)
              * skewness
              / 2;
    }
    Interval limits = form.link().limits();
    double bound = mean + deviation * standard;
    // A count cannot lie between whole numbers, and a bound just above 0 would miss a total of 0.
    double rounded =
        form.outcome().isMeasurement()
            ? bound
            : form.outcome().family() == FamilyKind.TWEEDIE
                ? (probability < 0.5 && bound < 0.1 * deviation ? 0 : bound)
                : Math.rint(bound);
    return Math.max(
        rows() * (form.outcome().multiplies() ? 0 : limits.low()),
        Math.min(rows() * limits.high(), rounded));
  }
}
