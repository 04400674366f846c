package heavylasso.stream;

import heavylasso.math.Workers;
import heavylasso.pass.Block;
import heavylasso.pass.Blocks;
import heavylasso.pass.Pass;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Blocks in a spill. A pass reads them through, and holds one for each thread. */
final class SpilledBlocks implements Blocks, AutoCloseable {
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
