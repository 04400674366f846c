package heavylasso.model;

import heavylasso.LassoSettings;
import heavylasso.data.Column;
import heavylasso.data.DenseColumn;
import heavylasso.data.SparseColumn;
import heavylasso.form.Regression;
import heavylasso.math.Limits;
import heavylasso.math.Order;
import heavylasso.mixed.Columns;
import heavylasso.table.Attribute;
import heavylasso.table.ClassColumn;
import heavylasso.table.Encoder;
import heavylasso.table.Feature;
import heavylasso.table.MemoryTable;
import heavylasso.table.Row;
import heavylasso.table.TableSample;
import heavylasso.table.WrongValues;
import heavylasso.time.Level;
import heavylasso.time.Readings;
import heavylasso.time.Schedule;
import heavylasso.time.TimeColumns;
import heavylasso.tuning.TimeTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;

/**
 * The rows of a table as series in time, for every scheme: they give a model its {@link Schedule},
 * and a linear one the drift of its errors.
 *
 * @param table under -stream, the sample and the latest rows
 * @param rate the share of the older rows that it has
 */
public record TimeRows(MemoryTable table, Encoder encoder, double rate) {
  /** Codes are sought among the first so many columns. */
  private static final int MOST_CANDIDATES = 20;

  public static TimeRows of(WrongValues.ByPasses whole, Encoder encoder, LassoSettings settings) {
    TableSample sample = whole.sample();
    Function<TableSample, TimeRows> of =
        some -> new TimeRows(TrainingTable.of(some, settings).rows(), encoder, sample.rate());
    TimeRows sampled = of.apply(sample);
    int count = Math.min(TimeTuning.RECENT_ROWS, TimeTuning.RECENT_CELLS / encoder.schema().size());
    return sampled
        .found(List.of())
        .filter(found -> !sample.isWhole() && found.columns.isSpaced())
        .map(
            found ->
                of.apply(sample.withLatest(whole.table(), settings, found.time().index(), count)))
        .orElse(sampled);
  }

  /** The time and the series of the rows that count, which have these numbers in the table. */
  @SuppressWarnings("ArrayRecordComponent")
  record Found(List<Feature> features, TimeColumns columns, int[] rows) {
    Attribute time() {
      return features.get(columns.timeline().clock().column()).attribute();
    }

    /** For each row that has a time. */
    double[] gather(IntToDoubleFunction ofRow) {
      return Arrays.stream(columns.rows()).mapToDouble(k -> ofRow.applyAsDouble(rows[k])).toArray();
    }
  }

  /** An attribute that a model has already is read as there. */
  private Optional<Found> found(List<Attribute> inputs) {
    Attribute order = encoder.roles().order();
    // The range comes first, since it is far quicker to test than a name.
    if (encoder
        .predictors()
        .filter(
            some ->
                order != null
                    || some.isDate()
                    || TimeColumns.isYear(encoder.extent(some.index()).high())
                    || TimeColumns.isYear(encoder.extent(some.index()).low()))
        .noneMatch(some -> TimeColumns.mayBeTime(some, order))) {
      return Optional.empty();
    }
    List<Feature> features = new ArrayList<>();
    Set<String> leftOut = encoder.leftOut();
    for (Attribute declared : encoder.predictors().toList()) {
      Attribute input =
          inputs.contains(declared)
              ? inputs.get(inputs.indexOf(declared))
              : declared.isDate() ? declared.asLocalTime() : declared;
      if (TimeColumns.mayBeTime(declared, order)) {
        features.add(
            new Feature(
                features.size(),
                input,
                Feature.Role.NUMBER,
                "",
                0,
                encoder.extent(declared.index()).high(),
                true));
        features.add(new Feature(features.size(), input, Feature.Role.GAP, "", 0, 1, true));
      } else if (declared.kind() == Attribute.Kind.LABEL && !leftOut.contains(declared.name())) {
        features.add(
            new Feature(
                features.size(),
                input.withLabels(input.labels().stream().sorted().toList()),
                Feature.Role.LEVEL,
                "",
                0,
                input.labels().size(),
                false));
      } else if (declared.kind() == Attribute.Kind.NUMBER
          && declared.derivation() == null
          && TimeColumns.isCode(encoder.extent(declared.index()).low())
          && TimeColumns.isCode(encoder.extent(declared.index()).high())
          && features.size() < MOST_CANDIDATES) {
        features.add(
            new Feature(features.size(), input, Feature.Role.NUMBER, "", 0, Feature.NOWHERE, true));
      }
    }
    ClassColumn classes = table.classColumn();
    int[] rows =
        Order.where(
            table.size(), i -> classes.weights()[i] > 0 && !Double.isNaN(classes.values()[i]));
    return TimeColumns.in(
            features, columns(features, rows, feature -> true), order, rate, labels -> true)
        .map(columns -> new Found(features, columns, rows));
  }

  /** The values of some features in some rows. The other features have zeros. */
  public Columns columns(List<Feature> features, int[] rows, Predicate<Feature> wanted) {
    return new Columns(
        features.stream()
            .map(
                feature ->
                    !wanted.test(feature)
                        ? SparseColumn.of(new int[0], new double[0], rows.length)
                        : new DenseColumn(values(feature, rows)))
            .toArray(Column[]::new),
        rows.length);
  }

  private double[] values(Feature feature, int[] rows) {
    Attribute declared = table.schema().attribute(feature.attribute().index());
    if (feature.attribute().kind() != Attribute.Kind.LABEL) {
      return Arrays.stream(rows).mapToDouble(i -> feature.of(table.row(i))).toArray();
    }
    double[] ofLevels = declared.labels().stream().mapToDouble(feature::ofLabel).toArray();
    return Arrays.stream(rows)
        .mapToDouble(i -> table.row(i).value(declared.index()))
        .map(level -> Double.isNaN(level) ? feature.missing() : ofLevels[(int) level])
        .toArray();
  }

  /**
   * A linear model whose intervals for later rows allow for where its errors have drifted to, and
   * for how far they may go on. Its predictions stay.
   */
  public Regression widened(Regression form) {
    return found(form.encoding().attributes())
        .filter(found -> found.columns.isLong() && form.noise().usualDeviation() > 0)
        .flatMap(
            found -> {
              TimeColumns columns = found.columns.latest(rate);
              Found latest = new Found(found.features, columns, found.rows);
              ClassColumn classes = table.classColumn();
              Row first = table.row(found.rows[0]);
              double unit =
                  form.noise().deviation(form.encoding().read(first), form.predict(first));
              double[] errors =
                  latest.gather(
                      i ->
                          Limits.bounded(
                              (classes.values()[i] - form.predict(table.row(i))) / unit));
              double[] noise =
                  columns.deviations(
                      k -> {
                        Row row = table.row(found.rows[columns.rows()[k]]);
                        return Math.pow(
                            unit
                                / form.noise()
                                    .deviation(form.encoding().read(row), form.predict(row)),
                            2);
                      });
              return Level.of(
                      new Readings(
                          columns.timeline(),
                          columns.cells(),
                          errors,
                          new double[errors.length],
                          latest.gather(i -> classes.weights()[i]),
                          Double.NaN,
                          null,
                          true))
                  .map(level -> form.withDrift(level.drift(unit, s -> noise[s]), found.features));
            })
        .orElse(form);
  }

  /** Empty if the table has no time. */
  public Optional<Schedule> schedule(FittedModel model) {
    // Groups are no predictors, so the series that they tell apart would be forecast as one.
    return found(List.of())
        .filter(found -> found.columns.isSpaced() || encoder.roles().group() == null)
        .map(found -> new Scheduler(this, found).of(model));
  }
}
