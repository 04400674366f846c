package heavylasso.model;

import heavylasso.form.Regression;
import heavylasso.math.Kernels;
import heavylasso.math.Order;
import heavylasso.math.Quantiles;
import heavylasso.math.Workers;
import heavylasso.table.Attribute;
import heavylasso.table.ClassColumn;
import heavylasso.table.IdColumn;
import heavylasso.table.MemoryTable;
import heavylasso.table.Observation;
import heavylasso.table.Row;
import heavylasso.table.Schema;
import heavylasso.table.WrongValues;
import heavylasso.text.TextTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How each of the caller's rows fits the model that was trained on them. */
public final class RowFits {
  /** So many rows give the typical error to about 1%. */
  private static final int ROWS_FOR_ERROR = 10_000;

  private final Errors errors;
  private final double[] actual;
  private final double[] fitted;

  /** The size of each row's error; NaN if it has no class or no weight. */
  private final double[] sizes;

  private final BitSet setAside = new BitSet();
  private final double[] rowWeights;
  private final MemoryTable table;
  private final Origin origin;
  private final Map<Integer, int[]> samples = new HashMap<>();
  private @Nullable HeldOutError heldOutError;
  private int @Nullable [] checked;

  /**
   * What the fit knows of the caller's rows.
   *
   * @param heldOut each row's residual under a fit without it, or NaN; empty if that is its own
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Origin(IdColumn ids, int[] setAside, double[] heldOut) {}

  /** A training row, in which each attribute is in its place and need not be found by name. */
  public record TrainingRow(Observation observation) implements Row {
    @Override
    public @Nullable String label(Attribute input) {
      return observation.label(input);
    }

    @Override
    public double number(Attribute input) {
      return input.isText() || input.kind() == Attribute.Kind.LOCAL_TIME
          ? observation.number(input)
          : Row.finite(input, observation.value(input.index()));
    }
  }

  /** A model's prediction. */
  @FunctionalInterface
  public interface Prediction {
    double of(TrainingRow row);
  }

  /**
   * How a model judges its errors.
   *
   * @param error of an actual and a fitted value, on the scale on which the class was fitted
   * @param sigma the size of an ordinary one
   * @param weight how much a row with a given one counts
   */
  public record Errors(DoubleBinaryOperator error, double sigma, DoubleUnaryOperator weight) {

    /** For a class that is fitted in its own units. */
    public Errors(double sigma, DoubleUnaryOperator weight) {
      this((actual, fitted) -> actual - fitted, sigma, weight);
    }
  }

  /**
   * Predicts every row.
   *
   * @param known the predictions that are at hand already, by row; NaN or absent for the others. It
   *     may fill those in.
   */
  public RowFits(
      MemoryTable table,
      Prediction model,
      double[] known,
      Errors errors,
      Origin origin,
      Workers workers) {
    this.table = table;

    this.origin = origin;
    this.errors = errors;
    ClassColumn classes = table.classColumn();
    actual = classes.values();
    fitted = known.length == table.size() ? known : new double[table.size()];
    sizes = new double[table.size()];
    rowWeights = classes.weights();
    workers.forEach(
        fitted.length,
        Workers.OBJECT_WORK * fitted.length,
        i -> {
          fitted[i] =
              i < known.length && !Double.isNaN(known[i])
                  ? known[i]
                  : predictionOrNaN(model, table.row(i));
          sizes[i] = rowWeights[i] > 0 ? Math.abs(error(i)) : Double.NaN;
        });
    Arrays.stream(origin.setAside).forEach(setAside::set);
  }

  /** A row that took no part in the fit may hold anything, even infinity. */
  private static double predictionOrNaN(Prediction model, Observation row) {
    try {
      return model.of(new TrainingRow(row));
    } catch (IllegalArgumentException infinite) {
      return Double.NaN;
    }
  }

  /** The prediction; NaN if the row was left out and cannot be predicted. */
  public double fitted(int row) {
    return fitted[row];
  }

  double actual(int row) {
    return actual[row];
  }

  /**
   * Up to so many rows that have a class and a weight, spread over the table. The checks share such
   * samples, and must not change them.
   */
  int[] sample(int most) {
    return samples.computeIfAbsent(
        Math.min(most, sizes.length),
        count ->
            count == sizes.length
                ? Order.where(count, this::wasOffered)
                : Arrays.stream(Order.spread(count, sizes.length))
                    .filter(this::wasOffered)
                    .toArray());
  }

  /** Those of them that the fit has learned from. */
  public int[] trusted(int most) {
    return setAside.isEmpty()
        ? sample(most)
        : Arrays.stream(sample(most)).filter(this::isTrusted).toArray();
  }

  double[] actual(int[] rows) {
    return Kernels.gather(actual, rows);
  }

  /** NaN for a row without a class. */
  public double residual(int row) {
    return actual[row] - fitted[row];
  }

  /** How much the row has counted, from 1 down to 0 for one that was set aside. */
  public double weight(int row) {
    return setAside.get(row) ? 0 : errors.weight.applyAsDouble(error(row));
  }

  /** The residual on the scale on which the class was fitted. */
  public double error(int row) {
    return errors.error.applyAsDouble(actual[row], fitted[row]);
  }

  /** Whether it lies over so many sigmas off. Up to the usual number, one set aside always does. */
  public boolean isOutlier(int row, double sigmas) {
    return Math.abs(error(row)) > sigmas * errors.sigma
        || (setAside.get(row) && sigmas <= RowSummary.OUTLIER_SIGMAS);
  }

  /** Whether a row has a class and a weight. */
  boolean wasOffered(int row) {
    return !Double.isNaN(sizes[row]);
  }

  boolean setsAsideAny() {
    return !setAside.isEmpty();
  }

  /** Whether any of these rows was set aside. */
  boolean setsAsideAny(BitSet rows) {
    return setAside.intersects(rows);
  }

  /** Whether the fit has learned from a row. */
  public boolean isTrusted(int row) {
    return wasOffered(row) && !setAside.get(row);
  }

  /** Each row's id or number, class, fit, residual and weight. */
  public TextTable table() {
    return new TextTable(
        List.of(origin.ids.heading(), "actual", "fitted", "residual", "weight"),
        fitted.length,
        i ->
            TextTable.line(
                origin.ids.cell(table.row(i), i + 1L),
                actual[i],
                fitted[i],
                residual(i),
                weight(i)));
  }

  /** The summary with the cells to check. */
  public RowSummary summary(Regression form, WrongValues wrong) {
    Schema schema = table.schema();
    double least =
        form.outcome().isMeasurement() ? RowSummary.OUTLIER_SIGMAS * distanceFromPile() : 0;
    List<Checks.Check> checks = new ArrayList<>();
    int[] far = beyond(RowSummary.OUTLIER_SIGMAS * errors.sigma);
    outliers(far).stream()
        .filter(i -> Math.abs(residual(i)) > least || setAside.get(i))
        .mapToObj(
            i ->
                new Checks.Outlier(
                    i, new TrainingRow(table.row(i)), actual[i], fitted[i], setAside.get(i)))
        .forEach(row -> row.check(form, schema.classAttribute()).ifPresent(checks::add));
    for (int i : form.mendings().isEmpty() ? new int[0] : sample(sizes.length)) {
      form.mended(new TrainingRow(table.row(i)))
          .forEach(
              (input, value) ->
                  checks.add(
                      Checks.Check.of(
                          i,
                          schema.attribute(input.index()),
                          table.row(i).value(input.index()),
                          value,
                          Checks.Reason.MENDED,
                          RowSummary.OUTLIER_SIGMAS)));
    }
    return summary(far).with(Checks.of(wrong, schema, checks, 0, row -> idOf(row - 1)));
  }

  /**
   * Where most rows have one class value, as claims have 0, the usual distance of the others from
   * it, which is no sign of a mistake; otherwise 0.
   */
  private double distanceFromPile() {
    if (heldOutError().guess().typical() != 0) {
      return 0;
    }
    double[] values =
        Arrays.stream(sample(ROWS_FOR_ERROR)).mapToDouble(i -> actual[i]).sorted().toArray();
    double[] distances =
        Arrays.stream(values)
            .map(value -> Math.abs(value - values[values.length / 2]))
            .filter(distance -> distance > 0)
            .sorted()
            .toArray();
    // A few are typos of a constant.
    return distances.length <= RowSummary.NAMED ? 0 : distances[distances.length / 2];
  }

  /** The worst rows and an even sample of the others. */
  public RowSummary summary() {
    return summary(beyond(RowSummary.OUTLIER_SIGMAS * errors.sigma));
  }

  private RowSummary summary(int[] far) {
    int[] rows = checkedRows();
    BitSet taken = new BitSet();
    List<RowSummary.Shown> shown = new ArrayList<>();
    IntStream.concat(
            worst(far.length >= RowSummary.WORST ? far : sample(sizes.length)),
            IntStream.range(0, rows.length == 0 ? 0 : RowSummary.SAMPLE)
                .map(k -> rows[(int) ((long) k * rows.length / RowSummary.SAMPLE)]))
        .filter(i -> !taken.get(i))
        .forEach(
            i -> {
              taken.set(i);
              shown.add(
                  new RowSummary.Shown(
                      i + 1,
                      idOf(i),
                      RowSummary.compact(fitted(i)),
                      residual(i),
                      RowSummary.compact(error(i)),
                      RowSummary.compact(heldOut(i)),
                      (float) weight(i)));
            });
    return new RowSummary(
        sample(sizes.length).length,
        outliers(far).cardinality(),
        setAside.cardinality(),
        heldOutError(),
        shown);
  }

  private BitSet outliers(int[] far) {
    BitSet all = (BitSet) setAside.clone();
    Arrays.stream(far).forEach(all::set);
    return all;
  }

  private IntStream worst(int[] among) {
    double[] keys = Kernels.over(Kernels.gather(sizes, among), -1);
    double cut =
        keys.length <= RowSummary.WORST
            ? 0
            : new Quantiles(keys).at((RowSummary.WORST + 0.5) / keys.length);
    int[] places = Order.where(keys.length, k -> keys[k] <= cut);
    Order.sort(places, keys);
    return Arrays.stream(places).limit(RowSummary.WORST).map(k -> among[k]);
  }

  private String idOf(int row) {
    return origin.ids.attribute() == null ? "" : origin.ids.of(table.row(row));
  }

  private double heldOut(int row) {
    return row < origin.heldOut.length ? origin.heldOut[row] : residual(row);
  }

  HeldOutError heldOutError() {
    if (heldOutError == null) {
      heldOutError = heldOutError(checkedRows());
    }
    return heldOutError;
  }

  private HeldOutError heldOutError(int[] all) {
    int[] rows =
        all.length <= ROWS_FOR_ERROR
            ? all
            : IntStream.range(0, ROWS_FOR_ERROR)
                .map(k -> all[Order.scattered(k, all.length)])
                .toArray();
    int[] trusted =
        setAside.isEmpty() ? rows : Arrays.stream(rows).filter(this::isTrusted).toArray();
    double[] classes = Kernels.gather(actual, trusted);
    double[] residuals = Arrays.stream(trusted).mapToDouble(this::heldOut).toArray();
    double[] weights = Kernels.gather(rowWeights, trusted);
    return HeldOutError.of(
            classes,
            residuals,
            weights,
            errors.weight.applyAsDouble(RowSummary.OUTLIER_SIGMAS * errors.sigma) == 1)
        .with(HeldOutError.RootMeanSquares.of(classes, residuals, weights));
  }

  /** The rows that have a class, a weight and a held-out residual. */
  private int[] checkedRows() {
    if (checked == null) {
      checked =
          Double.isNaN(Kernels.sum(origin.heldOut))
              ? Arrays.stream(sample(sizes.length)).filter(i -> !Double.isNaN(heldOut(i))).toArray()
              : sample(sizes.length);
    }
    return checked;
  }

  /** Those with an error of over a size. */
  private int[] beyond(double size) {
    return Order.where(sizes.length, i -> sizes[i] > size);
  }
}
