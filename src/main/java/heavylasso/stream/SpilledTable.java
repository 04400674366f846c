package heavylasso.stream;

import heavylasso.data.RowWeights;
import heavylasso.math.Kernels;
import heavylasso.math.Order;
import heavylasso.math.Workers;
import heavylasso.pass.Block;
import heavylasso.pass.BlockBuilder;
import heavylasso.pass.Blocks;
import heavylasso.pass.Pass;
import heavylasso.pass.RowSample;
import heavylasso.table.Attribute;
import heavylasso.table.PassTable;
import heavylasso.table.Recoder;
import heavylasso.table.Schema;
import heavylasso.table.TableSample;
import heavylasso.table.Tally;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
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
   * Hands on the rows that are held out, or else the others, with their weights. Text that has not
   * been kept is missing in them.
   */
  public void forEach(boolean held, ObjDoubleConsumer<double[]> action) {
    int[] texts =
        schema.attributes().stream()
            .filter(some -> some.kind() == Attribute.Kind.TEXT && some.labels().size() < 2)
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

  @Override
  public List<TableSample.Drawn> draw(TableSample.Rule rule) {
    List<TableSample.Drawn> drawn = new ArrayList<>();
    long[] place = {0};
    forEach(
        (row, weight) -> {
          if (rule.draws(place[0], row, weight) && !heldOut.test(row)) {
            drawn.add(new TableSample.Drawn(place[0], row, weight));
          }
          place[0]++;
        });
    return drawn;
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

  /** Blocks in a spill. A pass reads them through, and holds one for each thread. */
  private static final class SpilledBlocks implements Blocks, AutoCloseable {
    private final Spill spill = new Spill();
    private final Workers workers;
    private final ProgressBar progress;
    private ByteBuffer record = ByteBuffer.allocate(0);
    private long rows;

    SpilledBlocks(Workers workers, ProgressBar progress) {
      this.workers = workers;
      this.progress = progress;
    }

    /** Takes a block that is no slice. */
    void add(Block block) {
      Block.Predictors x = block.predictors();
      long bytes = 12 * block.entries() + 20L * block.rows() + 8L * x.dense().length + 64;
      record = Spill.cleared(record, Math.toIntExact(bytes)).putInt(block.width()).putLong(rows);
      Spill.put(record, x.denseColumns());
      Arrays.stream(x.dense()).forEach(column -> Spill.put(record, column));
      Stream.of(x.starts(), x.columns()).forEach(array -> Spill.put(record, array));
      Stream.of(x.values(), block.response(), block.weights())
          .forEach(array -> Spill.put(record, array));
      spill.append(record);
      rows += block.rows();
    }

    private static Block read(ByteBuffer bytes) {
      int width = bytes.getInt();
      long firstRow = bytes.getLong();
      int[] denseColumns = Spill.ints(bytes);
      double[][] dense = new double[denseColumns.length][];
      Arrays.setAll(dense, d -> Spill.doubles(bytes));
      Block.Predictors x =
          new Block.Predictors(
              denseColumns, dense, Spill.ints(bytes), Spill.ints(bytes), Spill.doubles(bytes));
      return new Block(width, x, 0, firstRow, Spill.doubles(bytes), Spill.doubles(bytes));
    }

    @Override
    public <P extends Pass<P>> P sum(Supplier<P> empty) {
      progress.startPass(spill.count());
      return Blocks.inParts(
          workers,
          workers.threads(),
          spill.count(),
          (from, to) -> {
            P pass = empty.get();
            spill.read(
                from,
                to,
                bytes -> {
                  pass.add(read(bytes));
                  progress.advance(1);
                });
            return pass;
          });
    }

    @Override
    public void close() {
      spill.close();
    }
  }

  /** Rows of attribute values in a spill, so that their text need not be parsed again. */
  private static final class SpilledRows implements AutoCloseable {
    private static final int RECORD_BYTES = 1 << 18;
    private static final int[] DENSE = {};

    private final Spill spill = new Spill();
    private ByteBuffer record = ByteBuffer.allocate(0);
    private int width;
    private long count;

    long count() {
      return count;
    }

    void add(double[] row, double weight) {
      width = row.length;
      count++;
      int bytes = 16 + Double.BYTES * width;
      if (record.remaining() < bytes) {
        flush();
        record = Spill.cleared(record, Math.max(RECORD_BYTES, bytes));
      }
      int filled = 0;
      for (double value : row) {
        filled += value == 0 ? 0 : 1;
      }
      boolean sparse = 2 * filled < width;
      int[] places = sparse ? Order.where(width, j -> row[j] != 0) : DENSE;
      Spill.put(record.putDouble(weight), places);
      Spill.put(record, sparse ? Kernels.gather(row, places) : row);
    }

    private void flush() {
      if (record.position() > 0) {
        spill.append(record);
        record.clear();
      }
    }

    /** Hands on each row as a new array, with its weight. */
    void forEach(ProgressBar progress, ObjDoubleConsumer<double[]> action) {
      flush();
      progress.startPass(spill.count());
      spill.read(
          0,
          spill.count(),
          bytes -> {
            while (bytes.hasRemaining()) {
              double weight = bytes.getDouble();
              int[] places = Spill.ints(bytes);
              double[] values = Spill.doubles(bytes);
              double[] row = Kernels.sized(values, width);
              for (int k = 0; k < places.length; k++) {
                row[places[k]] = values[k];
              }
              action.accept(row, weight);
            }
            progress.advance(1);
          });
    }

    @Override
    public void close() {
      spill.close();
    }
  }
}
