package heavylasso.table;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.data.Column;
import heavylasso.data.ColumnSummary;
import heavylasso.data.Dataset;
import heavylasso.data.RowSource;
import heavylasso.math.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A table in memory with the encoding that was learned from it. The table itself is never changed.
 */
public final class EncodedTable {
  private final Recipe recipe;
  private final Encoder encoder;
  private final int[] origins;

  /** The encoded rows, until a fit takes them and uses them up. */
  private @Nullable Dataset unused;

  /** For a linear scheme, with every cell as it is. */
  public static EncodedTable of(MemoryTable table, LassoSettings settings) {
    return of(table, settings, EncodingStyle.LINEAR, false);
  }

  /** The flag says whether to look for {@link WrongValues}. */
  public static EncodedTable of(
      MemoryTable table, LassoSettings settings, EncodingStyle style, boolean judges) {
    Recipe plain = new Recipe(table, settings, style, Extras.NONE, own -> own, WrongValues.NONE);
    TrainingColumns raw = plain.read(new BitSet());
    WrongValues.InMemory masked = judges ? WrongValues.in(table, raw, settings).orElse(null) : null;
    if (masked == null) {
      return new EncodedTable(plain, raw);
    }
    // The rows are never held twice.
    raw = null;
    return new Recipe(masked.table(), settings, style, Extras.NONE, own -> own, masked.wrong())
        .encode(new BitSet());
  }

  /** For HeavySplines on the rows of a sample, which get the encoding of their whole table. */
  public static EncodedTable ofSample(
      MemoryTable rows, LassoSettings settings, WrongValues.ByPasses whole) {
    return new Recipe(
            rows,
            settings,
            EncodingStyle.SPLINES,
            Extras.NONE,
            whole.sample()::completing,
            whole.wrong())
        .encode(new BitSet());
  }

  private record Recipe(
      MemoryTable table,
      LassoSettings settings,
      EncodingStyle style,
      Extras extras,
      UnaryOperator<Statistics> completion,
      WrongValues wrong) {
    TrainingColumns read(BitSet distrusted) {
      // A mistyped name is reported before the rows are read.
      RowRoles.of(table.schema(), settings);
      try (Workers workers = new Workers(settings.get(Setting.NUM_SLOTS))) {
        return new TrainingColumns(table, settings, style, distrusted, workers);
      }
    }

    EncodedTable encode(BitSet distrusted) {
      return new EncodedTable(this, read(distrusted));
    }
  }

  private EncodedTable(Recipe recipe, TrainingColumns raw) {
    this.recipe = recipe;
    Schema schema = recipe.table.schema();
    origins = raw.origins;
    encoder =
        new Encoder(
            schema,
            recipe.completion.apply(raw),
            recipe.settings,
            recipe.style,
            recipe.extras,
            recipe.wrong);
    int[] groups = encoder.groups();
    Column[] columns = new Column[groups.length];
    @Nullable ColumnSummary[] summaries = new ColumnSummary[groups.length];
    Arrays.setAll(columns, j -> raw.columns[groups[j]]);
    Arrays.setAll(summaries, j -> encoder.isPlain(j) ? raw.summaries[groups[j]] : null);
    Map<Integer, Column> gaps = new HashMap<>();
    for (List<Feature> features : encoder.recoded()) {
      if (encoder.isFilled(features.get(0))) {
        gaps.put(features.get(0).column(), raw.gaps(features.get(0).attribute()));
      }
      Recoder.recode(features, schema, columns, origins.length);
    }
    unused =
        new Dataset(
                columns,
                raw.response,
                raw.weights,
                encoder.labelSets(),
                encoder.roles().splits(recipe.table, origins),
                gaps)
            .knowing(summaries);
  }

  /** The same with further indicators. */
  public EncodedTable with(Extras extras) {
    return new Recipe(
            recipe.table, recipe.settings, recipe.style, extras, recipe.completion, recipe.wrong)
        .encode(new BitSet());
  }

  /** The table that was encoded, which has gaps for its wrong cells. */
  public MemoryTable table() {
    return recipe.table;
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
    return ready != null ? ready : recipe.encode(distrusted).read(new BitSet());
  }
}
