package heavylasso.stream;

import heavylasso.data.RowWeights;
import heavylasso.math.Workers;
import heavylasso.pass.Block;
import heavylasso.pass.BlockBuilder;
import heavylasso.pass.Blocks;
import heavylasso.pass.RowSample;
import heavylasso.table.Attribute;
import heavylasso.table.PassTable;
import heavylasso.table.Recoder;
import heavylasso.table.Schema;
import heavylasso.table.Tally;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A training table whose rows lie in a temporary file. Some of them can be held out. */
public final class SpilledTable implements PassTable, AutoCloseable {
  private final ProgressBar progress;
  private final Function<Set<Integer>, Map<Integer, String>> ids;
  private final SpilledRows rows = new SpilledRows();
  private Schema schema = new Schema(List.of(), -1);
  private int[][] levels = {};
  private Predicate<double[]> heldOut = row -> false;
  private @Nullable SpilledBlocks blocks;
  private double meanClass;

  /**
   * The spill holds no text, so the function finds the ids of some rows, which are numbered from 1.
   */
  public SpilledTable(ProgressBar progress, Function<Set<Integer>, Map<Integer, String>> ids) {
    this.progress = progress;
    this.ids = ids;
  }

  public void add(double[] row, double weight) {
    rows.add(row, weight);
  }

  public long size() {
    return rows.count();
  }

  /**
   * Says what the rows hold, which is known only once all are in.
   *
   * @param newLevels for each attribute whose labels have been sorted since, their new indices
   */
  public void describe(Schema attributes, int[][] newLevels) {
    schema = attributes;
    levels = newLevels;
  }

  /**
   * Holds out about a share of the rows from now on. They are drawn by their content, not their
   * place.
   */
  public void holdOut(double share, int seed) {
    heldOut =
        row -> {
          long key = seed;
          for (double value : row) {
            key = RowSample.mixed(key + Double.doubleToLongBits(value));
          }
          return RowSample.uniform(key) < share;
        };
  }

  private void forEach(ObjDoubleConsumer<double[]> action) {
    rows.forEach(
        progress,
        (row, weight) -> {
          for (int j = 0; j < levels.length; j++) {
            row[j] =
                levels[j].length == 0 || Double.isNaN(row[j]) ? row[j] : levels[j][(int) row[j]];
          }
          action.accept(row, weight);
        });
  }

  /**
   * Hands on the rows that are held out, or else the others, with their weights. Free text is
   * missing in them.
   */
  public void forEach(boolean held, ObjDoubleConsumer<double[]> action) {
    int[] texts =
        schema.attributes().stream()
            .filter(some -> some.kind() == Attribute.Kind.TEXT)
            .mapToInt(Attribute::index)
            .toArray();
    forEach(
        (row, weight) -> {
          if (heldOut.test(row) == held) {
            for (int j : texts) {
              row[j] = Double.NaN;
            }
            action.accept(row, weight);
          }
        });
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public Map<Integer, String> ids(Set<Integer> wanted) {
    return ids.apply(wanted);
  }

  @Override
  public Tally tally(Tally tally) {
    long[] number = {0};
    forEach(
        (row, weight) -> {
          requireUsable(row, weight, ++number[0]);
          tally.add(row, heldOut.test(row) ? 0 : weight);
        });
    meanClass = tally.mean(schema.classIndex());
    return tally;
  }

  private void requireUsable(double[] row, double weight, long number) {
    RowWeights.requireUsable(weight, number);
    for (int j = 0; j < row.length; j++) {
      if (Double.isInfinite(row[j]) && weight > 0 && !Double.isNaN(row[schema.classIndex()])) {
        throw schema.attribute(j).infiniteIn(number);
      }
    }
  }

  /** Over the rows of the last tally. */
  public double meanClass() {
    return meanClass;
  }

  @Override
  public Blocks blocks(Recoder recoder, Workers workers) {
    closeBlocks();
    SpilledBlocks made = new SpilledBlocks(workers, progress);
    blocks = made;
    BlockBuilder builder = new BlockBuilder(recoder.width(), Block.ROWS);
    forEach(
        (row, weight) -> {
          recoder.add(row, heldOut.test(row) ? 0 : weight, builder);
          if (builder.isFull()) {
            made.add(builder.build());
          }
        });
    if (!builder.isEmpty()) {
      made.add(builder.build());
    }
    return made;
  }

  private void closeBlocks() {
    if (blocks != null) {
      blocks.close();
    }
  }

  @Override
  public void close() {
    closeBlocks();
    rows.close();
  }
}
