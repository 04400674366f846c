package heavylasso.table;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.data.Column;
import heavylasso.data.Dataset;
import heavylasso.data.RowSource;
import heavylasso.math.Workers;
import java.util.BitSet;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A table in memory with the encoding that was learned from it. The table itself is never changed.
 */
public final class EncodedTable {
  private final MemoryTable table;
  private final LassoSettings settings;
  private final EncodingStyle style;
  private final Map<Attribute, Set<Feature.Phase>> singleDays;
  private final UnaryOperator<Statistics> completion;
  private final Encoder encoder;
  private final int[] origins;

  /** The encoded rows, until a fit takes them and uses them up. */
  private @Nullable Dataset unused;

  public static EncodedTable of(MemoryTable table, LassoSettings settings) {
    return new EncodedTable(
        table, settings, EncodingStyle.LINEAR, Map.of(), own -> own, new BitSet());
  }

  public static EncodedTable forSplines(MemoryTable table, LassoSettings settings) {
    return new EncodedTable(
        table, settings, EncodingStyle.SPLINES, Map.of(), own -> own, new BitSet());
  }

  /** For the rows of a sample, which get the encoding of their whole table. */
  public static EncodedTable forSplines(
      MemoryTable rows, LassoSettings settings, TableSample sample) {
    return new EncodedTable(
        rows, settings, EncodingStyle.SPLINES, Map.of(), sample::completing, new BitSet());
  }

  private EncodedTable(
      MemoryTable table,
      LassoSettings settings,
      EncodingStyle style,
      Map<Attribute, Set<Feature.Phase>> singleDays,
      UnaryOperator<Statistics> completion,
      BitSet distrusted) {
    this.completion = completion;
    this.singleDays = singleDays;
    this.table = table;
    this.settings = settings;
    this.style = style;
    // A mistyped name is reported before the rows are read.
    RowRoles roles = RowRoles.of(table.schema(), settings);
    TrainingColumns raw;
    try (Workers workers = new Workers(settings.get(Setting.NUM_SLOTS))) {
      raw = new TrainingColumns(table, settings, style, distrusted, workers);
    }
    origins = raw.origins;
    encoder = new Encoder(table.schema(), completion.apply(raw), settings, style, singleDays);
    Encoding encoding = encoder.encoding();
    Column[] columns =
        new Recoder(encoding, table.schema(), roles).columns(encoding, raw.columns, origins.length);
    unused =
        new Dataset(
            columns, raw.response, raw.weights, encoder.labelSets(), roles.splits(table, origins));
  }

  /** The same with indicators for some single days of the year. */
  public EncodedTable withDays(Map<Attribute, Set<Feature.Phase>> days) {
    return new EncodedTable(table, settings, style, days, completion, new BitSet());
  }

  public Encoder encoder() {
    return encoder;
  }

  /**
   * The encoded rows. Each reading after the first goes back to the table, and so holds no second
   * copy.
   */
  public RowSource source() {
    return source(new BitSet());
  }

  /** The same with some of the table's rows that must not be set aside. */
  public RowSource source(BitSet vouched) {
    return new RowSource(this::read, origins, vouched);
  }

  private Dataset read(BitSet distrusted) {
    Dataset ready = distrusted.isEmpty() ? unused : null;
    unused = null;
    return ready != null
        ? ready
        : new EncodedTable(table, settings, style, singleDays, completion, distrusted)
            .read(new BitSet());
  }
}
