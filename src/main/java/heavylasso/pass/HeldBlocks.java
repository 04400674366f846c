package heavylasso.pass;

import heavylasso.math.Workers;
import java.util.function.Supplier;

/** Rows in memory. They are split alike for any number of threads, so the sums are the same. */
public final class HeldBlocks implements Blocks {
  private static final int MAX_PARTS = 16;

  private final Block all;
  private final Workers workers;
  private final int parts;

  public HeldBlocks(Block all, Workers workers) {
    this.all = all;
    this.workers = workers;
    // Each part has its own buffers and perhaps a matrix, which must stay small beside the rows.
    long matrix = (long) (all.width() + 1) * (all.width() + 1);
    long affordable = Math.min(all.entries() / (8 * matrix), all.rows() / (8 * Block.ROWS));
    parts = Integer.highestOneBit((int) Math.max(1, Math.min(MAX_PARTS, affordable)));
  }

  @Override
  public <P extends Pass<P>> P sum(Supplier<P> empty) {
    return Blocks.inParts(
        workers,
        parts,
        (all.rows() + Block.ROWS - 1) / Block.ROWS,
        (from, to) -> {
          P pass = empty.get();
          all.inSlices(from * Block.ROWS, Math.min(all.rows(), to * Block.ROWS), pass::add);
          return pass;
        });
  }

  /** The rows are judged once, and not in each pass. */
  @Override
  public Blocks without(RowTest rule) {
    return new HeldBlocks(all.without(rule), workers);
  }
}
