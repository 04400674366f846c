package heavylasso.table;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.pass.RowSample;
import heavylasso.text.Extent;
import java.io.Serializable;
import java.util.List;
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

  /**
   * A Bernoulli sample by a hash of each row's place, so that partitions do not matter. It can be
   * sent to another machine.
   */
  public record Rule(double rate, long seed, int classIndex, int weightIndex)
      implements Serializable {
    public boolean draws(long place, double[] values, double weight) {
      return RowSample.uniform(RowSample.mixed(RowSample.mixed(seed) + place)) < rate
          && !Double.isNaN(values[classIndex])
          && RowRoles.weight(values, weight, classIndex, weightIndex) > 0;
    }
  }

  /** Draws about so many rows. Free text is missing in them. */
  public static TableSample of(PassTable table, Tally tally, LassoSettings settings, int size) {
    Schema schema = table.schema();
    RowRoles roles = RowRoles.of(schema, settings);
    List<Drawn> drawn =
        table.draw(
            new Rule(
                (double) size / tally.rows(),
                settings.get(Setting.SEED),
                schema.classIndex(),
                roles.weightIndex()));
    // Passes cannot keep to the groups that repeated ids would stand for.
    schema.attributes().stream()
        .filter(
            some ->
                some.kind() == Attribute.Kind.TEXT
                    || (roles.ids().is(some.index()) && drawn.size() < tally.rows()))
        .forEach(some -> drawn.forEach(row -> row.values[some.index()] = Double.NaN));
    double[] weights = drawn.stream().mapToDouble(Drawn::weight).toArray();
    return new TableSample(
        new ArrayTable(schema, drawn.stream().map(Drawn::values).toList(), i -> weights[i]),
        drawn.stream().mapToLong(Drawn::place).toArray(),
        tally);
  }

  public boolean isWhole() {
    return places.length == tally.rows();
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
        return new Numbers(all.gaps(), sampled.fill(), sampled.sentinel());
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
