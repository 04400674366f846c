package heavylasso.model;

import heavylasso.form.Regression;
import heavylasso.form.ResponseTransform;
import heavylasso.form.RowLaw;
import heavylasso.math.Interval;
import heavylasso.math.Kernels;
import heavylasso.math.Numbering;
import heavylasso.math.Order;
import heavylasso.math.SumOfPairs;
import heavylasso.table.Attribute;
import heavylasso.table.ClassColumn;
import heavylasso.table.MemoryTable;
import heavylasso.table.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A column whose rows of one value have errors in common that the model has not taken up, such as
 * those of one customer or of one day.
 *
 * @param correlation of the errors of two such rows: the intraclass correlation
 * @param concentration the chance that two training rows have one value
 * @param recurs whether new rows have the values of training, as they have its shops, but not its
 *     days or its groups
 */
public record Cluster(String column, double correlation, double concentration, boolean recurs) {
  /** The search is among so many rows and columns. */
  private static final int MOST_ROWS = 3000;

  private static final int MOST_COLUMNS = 30;

  /** In standard deviations. A typo must not pass for what a group shares. */
  private static final Interval USUAL = new Interval(-3, 3);

  /** A correlation counts from so many standard errors on. */
  private static final double CLEAR = 2;

  /**
   * The strongest first. Each has only what those before it have left, since a region holds its
   * customers.
   */
  static List<Cluster> in(TimeRows latest, Regression form) {
    MemoryTable table = latest.table();
    List<Attribute> columns =
        new ArrayList<>(
            Stream.concat(
                    Stream.ofNullable(latest.encoder().roles().group()),
                    table.schema().attributes().stream()
                        .filter(some -> some.isText() || some.isDate()))
                .filter(
                    some ->
                        some.index() != table.schema().classIndex() && some.derivation() == null)
                .distinct()
                .limit(MOST_COLUMNS)
                .toList());
    if (columns.isEmpty()) {
      return List.of();
    }
    ClassColumn classes = table.classColumn();
    int[] rows =
        Arrays.stream(Order.spread(MOST_ROWS, table.size()))
            .filter(i -> classes.weights()[i] > 0 && !Double.isNaN(classes.values()[i]))
            .toArray();
    double[] errors =
        Arrays.stream(rows)
            .mapToDouble(i -> standardized(form, table.row(i), classes.values()[i]))
            .toArray();
    Kernels.centre(errors);
    double variance = Kernels.dot(errors, errors) / errors.length;
    Map<Attribute, int[]> groups = new HashMap<>();
    columns.forEach(column -> groups.put(column, numbered(table.column(rows, column.index()))));
    Map<Attribute, Double> strengths = new HashMap<>();
    groups.forEach(
        (column, own) -> strengths.put(column, -SumOfPairs.meanProduct(sums(own, errors))));
    columns.sort(Comparator.comparing(column -> strengths.getOrDefault(column, 0.0)));
    List<Cluster> found = new ArrayList<>();
    for (Attribute column : columns) {
      int[] own = Objects.requireNonNull(groups.get(column));
      List<SumOfPairs> sums = sums(own, errors);
      double pairs = sums.stream().mapToDouble(SumOfPairs::pairs).sum();
      double correlation = Math.min(1, SumOfPairs.meanProduct(sums) / variance);
      if (correlation > CLEAR * Math.sqrt(2 / pairs)) {
        found.add(
            new Cluster(
                column.name(),
                correlation,
                pairs / rows.length / rows.length,
                !column.isDate() && !column.equals(latest.encoder().roles().group())));
        // The best linear unbiased prediction of each group's effect.
        Arrays.setAll(
            errors,
            k ->
                errors[k]
                    - sums.get(own[k]).sum() / (sums.get(own[k]).count() + 1 / correlation - 1));
      }
    }
    return found;
  }

  private static double standardized(Regression form, Row row, double actual) {
    double predicted = form.predict(row);
    ResponseTransform transform = form.link().transform();
    double error =
        form.outcome().isMeasurement()
            ? transform.residual(actual, predicted)
                / form.noise().deviation(form.read(row), transform.apply(predicted))
            : (actual - predicted) / Math.sqrt(RowLaw.ofFamily(form, predicted).variance());
    return Double.isNaN(error) ? 0 : USUAL.nearest(error);
  }

  /** From 0. Each gap is a group of its own, under a key that no number has. */
  private static int[] numbered(double[] values) {
    long[] keys = new long[values.length];
    Arrays.setAll(
        keys, k -> Double.isNaN(values[k]) ? -1L - k : Double.doubleToLongBits(values[k]));
    return Numbering.of(keys).numbers();
  }

  private static List<SumOfPairs> sums(int[] groups, double[] errors) {
    List<SumOfPairs> sums =
        Stream.generate(SumOfPairs::new).limit(1L + Arrays.stream(groups).max().orElse(0)).toList();
    IntStream.range(0, groups.length).forEach(k -> sums.get(groups[k]).add(errors[k]));
    return sums;
  }
}
