package heavylasso.table;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.data.Column;
import heavylasso.data.Dataset;
import heavylasso.data.RowSource;
import heavylasso.math.Workers;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A table in memory with the encoding that was learned from it. The table itself is never changed.
 */
public final class EncodedTable {
  private final MemoryTable table;
  private final LassoSettings settings;
  private final boolean marksGaps;
  private final Encoder encoder;
  private final int[] origins;

  /** The encoded rows, until a fit takes them and uses them up. */
  private @Nullable Dataset unused;

  public static EncodedTable of(MemoryTable table, LassoSettings settings) {
    return new EncodedTable(table, settings, false, new BitSet());
  }

  /** Gives each attribute that has missing values a further column that marks them. */
  public static EncodedTable markingGaps(MemoryTable table, LassoSettings settings) {
    return new EncodedTable(table, settings, true, new BitSet());
  }

  private EncodedTable(
      MemoryTable table, LassoSettings settings, boolean marksGaps, BitSet distrusted) {
    this.table = table;
    this.settings = settings;
    this.marksGaps = marksGaps;
    // A mistyped name is reported before the rows are read.
    IdColumn.required(table.schema(), settings.get(Setting.ID));
    TrainingColumns raw;
    try (Workers workers = new Workers(settings.get(Setting.NUM_SLOTS))) {
      raw = new TrainingColumns(table, settings, marksGaps, distrusted, workers);
    }
    origins = raw.origins;
    encoder = new Encoder(table.schema(), raw, settings, marksGaps);
    Column[] columns =
        new Recoder(encoder.encoding(), table.schema()).columns(raw.columns, origins.length);
    unused = new Dataset(columns, raw.response, raw.weights, encoder.groups());
  }

  public Encoder encoder() {
    return encoder;
  }

  /**
   * The encoded rows. Each reading after the first goes back to the table, and so holds no second
   * copy.
   */
  public RowSource source() {
    return new RowSource(this::read, origins);
  }

  private Dataset read(BitSet distrusted) {
    Dataset ready = distrusted.isEmpty() ? unused : null;
    unused = null;
    return ready != null
        ? ready
        : new EncodedTable(table, settings, marksGaps, distrusted).read(new BitSet());
  }
}
