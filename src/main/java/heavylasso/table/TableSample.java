package heavylasso.table;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.pass.RowSample;
import heavylasso.text.Extent;
import heavylasso.tuning.PassTuning;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A random sample of a table that is not in memory, or all of a short one. It holds the rows that
 * have a class and a weight, in their order.
 *
 * @param places each row's place in the table, from 0
 */
@SuppressWarnings("ArrayRecordComponent")
public record TableSample(ArrayTable rows, long[] places, Tally tally) {
  /** One row, as its table holds it. */
  public record Drawn(long place, double[] values, double weight) implements Serializable {}

  /** Says which rows to draw. It can be sent to another machine. */
  @FunctionalInterface
  public interface Rule extends Serializable {
    boolean draws(long place, double[] values, double weight);
  }

  /** Draws a share of the rows that count. */
  static Rule atRate(double rate, Schema schema, LassoSettings settings) {
    return new Bernoulli(
        rate,
        settings.get(Setting.SEED),
        schema.classIndex(),
        RowRoles.of(schema, settings).weightIndex());
  }

  /** A sample by a hash of each row's place, so that partitions do not matter. */
  private record Bernoulli(double rate, long seed, int classIndex, int weightIndex)
      implements Rule {
    @Override
    public boolean draws(long place, double[] values, double weight) {
      return RowSample.uniform(RowSample.mixed(RowSample.mixed(seed) + place)) < rate
          && !Double.isNaN(values[classIndex])
          && RowRoles.weight(values, weight, classIndex, weightIndex) > 0;
    }
  }

  /** About so many rows are drawn from a table of so many attributes. */
  public static int size(int attributes) {
    return Math.max(
        PassTuning.MIN_SAMPLE_ROWS,
        Math.min(PassTuning.SAMPLE_ROWS, PassTuning.SAMPLE_CELLS / attributes));
  }

  /** Tallies a table, and draws from it. Free text is missing in the rows. */
  public static TableSample of(PassTable table, LassoSettings settings) {
    Schema schema = table.schema();
    Tally tally = Tally.of(table, settings);
    int size = size(schema.size());
    RowRoles roles = RowRoles.of(schema, settings);
    List<Drawn> drawn = table.draw(atRate((double) size / tally.rows(), schema, settings));
    // Passes cannot keep to the groups that repeated ids would stand for.
    schema.attributes().stream()
        .filter(
            some ->
                some.kind() == Attribute.Kind.TEXT
                    || (roles.ids().is(some.index()) && drawn.size() < tally.rows()))
        .forEach(some -> drawn.forEach(row -> row.values[some.index()] = Double.NaN));
    return of(schema, drawn, tally);
  }

  public boolean isWhole() {
    return places.length == tally.rows();
  }

  /** The share of its table that it is. */
  public double rate() {
    return (double) places.length / tally.rows();
  }

  /** These rows, and all of about so many that have the highest values of an attribute. */
  public TableSample withLatest(PassTable table, LassoSettings settings, int attribute, int count) {
    double[] times =
        rows.rows().stream()
            .mapToDouble(row -> row[attribute])
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double from =
        times[(int) Math.min(times.length - 1, Math.max(0, times.length - count * rate()))];
    Schema schema = table.schema();
    Expansion expansion = new Expansion(schema);
    Rule sampled = atRate((double) size(schema.size()) / tally.rows(), schema, settings);
    Rule any = atRate(1, schema, settings);
    double least = times[0] == from ? Double.NEGATIVE_INFINITY : from;
    return of(
        schema,
        table.draw(
            (place, values, weight) ->
                (expansion.value(attribute, j -> values[j]) > least ? any : sampled)
                    .draws(place, values, weight)),
        tally);
  }

  private static TableSample of(Schema schema, List<Drawn> drawn, Tally tally) {
    double[] weights = drawn.stream().mapToDouble(Drawn::weight).toArray();
    return new TableSample(
        new ArrayTable(schema, drawn.stream().map(Drawn::values).toList(), i -> weights[i]),
        drawn.stream().mapToLong(Drawn::place).toArray(),
        tally);
  }

  /** The rows of a table at some places. */
  public static Map<Long, Row> at(PassTable table, long[] places) {
    long[] sorted = Arrays.stream(places).sorted().toArray();
    return table.draw((place, values, weight) -> Arrays.binarySearch(sorted, place) >= 0).stream()
        .collect(
            Collectors.toMap(
                Drawn::place,
                row -> new ArrayTable(table.schema(), List.of(row.values), i -> 1).row(0)));
  }

  /**
   * Counts and labels are those of the whole table, so that each label has a place in the model.
   */
  Statistics completing(Statistics own) {
    return new Statistics() {
      @Override
      public long rows() {
        return tally.rows();
      }

      @Override
      public long withoutClass() {
        return tally.withoutClass();
      }

      @Override
      public long withoutWeight() {
        return tally.withoutWeight();
      }

      @Override
      public Numbers numbers(Attribute attribute) {
        return both(own.numbers(attribute), tally.numbers(attribute));
      }

      @Override
      public Numbers numbers(Attribute attribute, double[] ofLevel) {
        return both(own.numbers(attribute, ofLevel), tally.numbers(attribute, ofLevel));
      }

      private Numbers both(Numbers sampled, Numbers all) {
        return new Numbers(all.gaps(), sampled.fill());
      }

      @Override
      public Extent extent(int attribute) {
        return tally.extent(attribute);
      }

      @Override
      public CycleCoverage coverage(Attribute date) {
        return own.coverage(date);
      }

      @Override
      public double logOffset(Attribute attribute) {
        return own.logOffset(attribute);
      }

      @Override
      public @Nullable Levels levels(Attribute attribute) {
        return tally.levels(attribute);
      }
    };
  }
}
