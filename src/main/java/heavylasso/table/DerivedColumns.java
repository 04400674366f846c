package heavylasso.table;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.math.Workers;
import heavylasso.pass.Blocks;
import heavylasso.text.ColumnForm;
import heavylasso.text.Ranges;
import heavylasso.text.TagList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a learner sees of a table: its own columns, and after them a 0 or 1 for each tag of a list,
 * and each date that stands in several columns. The {@link Encoder} leaves out the columns that
 * these come from.
 *
 * @param settings in which what is said of a list holds for its tags
 */
public record DerivedColumns(Schema schema, LassoSettings settings) {
  private static final List<Setting<String>> RANGES =
      List.of(
          Setting.UNPENALIZED,
          Setting.INCREASING,
          Setting.DECREASING,
          Setting.LINEAR,
          Setting.NO_INTERACTIONS);

  /** Columns are the parts of a date if they give one in so many of the rows. */
  private static final double DATED_SHARE = 0.9;

  /**
   * The flag says whether the learner is HeavySplines, which takes a class of two labels, and reads
   * the calendar unless it is told not to.
   */
  public static DerivedColumns of(MemoryTable table, LassoSettings settings, boolean ofSplines) {
    return of(
        table.schema(),
        settings,
        ofSplines,
        trial -> {
          Tally tally = new Tally(trial, settings);
          IntStream.range(0, table.size())
              .mapToObj(table::row)
              .forEach(
                  row ->
                      tally.add(
                          IntStream.range(0, table.schema().size())
                              .mapToDouble(row::value)
                              .toArray(),
                          row.weight()));
          return tally;
        },
        () -> {
          long[] counts = new long[table.schema().classAttribute().labels().size()];
          Arrays.stream(table.classColumn().values())
              .filter(level -> !Double.isNaN(level))
              .forEach(level -> counts[(int) level]++);
          return counts;
        });
  }

  public static DerivedColumns of(PassTable table, LassoSettings settings, boolean ofSplines) {
    return of(
        table.schema(),
        settings,
        ofSplines,
        trial -> table.tally(new Tally(trial, settings)),
        () ->
            table
                .tally(new Tally(table.schema(), settings))
                .labelCounts(table.schema().classIndex()));
  }

  private static DerivedColumns of(
      Schema given,
      LassoSettings settings,
      boolean ofSplines,
      Function<Schema, Tally> tally,
      Supplier<long[]> labels) {
    RowRoles roles = RowRoles.of(given, settings);
    Schema own =
        ofSplines
                && given.classIndex() >= 0
                && given.classAttribute().kind() == Attribute.Kind.LABEL
            ? given.with(TwoLabels.of(given.classAttribute(), labels.get()))
            : given;
    own.requireNumericClass();
    List<Attribute> free =
        own.attributes().stream()
            .filter(
                some ->
                    some.index() != own.classIndex()
                        && !roles.excludes(some.index())
                        && !roles.isExposure(some.index()))
            .toList();
    List<Attribute> all = new ArrayList<>(own.attributes());
    free.stream()
        .filter(some -> some.isText() && some.form().kind() != ColumnForm.Kind.NOMINAL)
        .forEach(some -> addTags(some, all));
    if ((ofSplines ? EncodingStyle.SPLINES : EncodingStyle.LINEAR).readsCalendar(settings)
        && free.stream().noneMatch(Attribute::isDate)) {
      BitSet named = new BitSet();
      RANGES.forEach(
          range -> named.or(Ranges.listed(range.toString(), settings.get(range), own.names())));
      for (List<DateParts> choices :
          DateParts.candidates(free.stream().filter(some -> !named.get(some.index())).toList())) {
        choices.stream()
            .filter(date -> isDate(date, own, tally))
            .findFirst()
            .ifPresent(date -> all.add(date.attribute(all)));
      }
    }
    return all.size() == own.size()
        ? new DerivedColumns(own, settings)
        : new DerivedColumns(new Schema(all, own.classIndex()), extended(settings, own, all));
  }

  private static void addTags(Attribute column, List<Attribute> all) {
    TagList found = TagList.of(column.labels());
    if (found != null) {
      Derivation.Lists lists =
          new Derivation.Lists(
              new Attribute(column.index(), column.name(), Attribute.Kind.TEXT, found.tags()),
              found.separator());
      found
          .tags()
          .forEach(
              tag ->
                  all.add(
                      new Attribute(
                              all.size(),
                              unused(column.name() + "=" + tag, all),
                              Attribute.Kind.NUMBER,
                              List.of())
                          .derivedBy(new Derivation.Tag(lists, tag))));
    }
  }

  static String unused(String name, List<Attribute> taken) {
    return taken.stream().anyMatch(some -> some.name().equals(name))
        ? unused(name + "'", taken)
        : name;
  }

  /** A day or a week that never passes 7 counts within a week or a month. */
  private static boolean isDate(DateParts date, Schema own, Function<Schema, Tally> counter) {
    Tally tally =
        counter.apply(
            new Schema(
                Stream.concat(
                        own.attributes().stream(), Stream.of(date.attribute(own.attributes())))
                    .toList(),
                own.classIndex()));
    Attribute last = date.sources().get(date.sources().size() - 1);
    boolean isFine = date.sources().size() > 2 || date.period() == DateParts.Period.WEEK;
    return (double) tally.gaps(own.size()) <= (1 - DATED_SHARE) * (double) tally.rows()
        && (!isFine || Math.max(last.labels().size(), tally.extent(last.index()).high()) > 7);
  }

  private static LassoSettings extended(LassoSettings given, Schema own, List<Attribute> all) {
    List<Attribute> derived = all.subList(own.size(), all.size());
    LassoSettings settings = given;
    for (Setting<String> range : RANGES) {
      BitSet named = Ranges.listed(range.toString(), given.get(range), own.names());
      derived.stream()
          .filter(some -> named.get(some.sources().get(0).index()))
          .forEach(some -> named.set(some.index()));
      settings =
          settings.with(
              range,
              named.stream()
                  .mapToObj(j -> Integer.toString(j + 1))
                  .collect(Collectors.joining(",")));
    }
    List<Double> factors = new ArrayList<>(given.get(Setting.PENALTY_FACTORS));
    if (factors.size() == own.size() - 1) {
      factors.add(own.classIndex(), 1.0);
    }
    // A list of another length is left for the learner to refuse.
    if (factors.size() == own.size()) {
      derived.forEach(some -> factors.add(factors.get(some.sources().get(0).index())));
    }
    return given.get(Setting.PENALTY_FACTORS).isEmpty()
        ? settings
        : settings.with(Setting.PENALTY_FACTORS, factors);
  }

  /** The table itself if nothing is derived. */
  public MemoryTable over(MemoryTable table) {
    return schema.size() > table.schema().size()
        ? new DerivedTable(table, schema, new Expansion(schema))
        : schema.classAttribute().levels().isEmpty() ? table : ClassColumn.under(schema, table);
  }

  /** The rows stay as they are. Each tally, sample and recoder expands them by the schema. */
  public PassTable over(PassTable table) {
    return new PassTable() {
      @Override
      public Schema schema() {
        return schema;
      }

      @Override
      public Tally tally(Tally empty) {
        return table.tally(empty);
      }

      @Override
      public List<TableSample.Drawn> draw(TableSample.Rule rule) {
        Expansion expansion = new Expansion(schema);
        return table.draw(rule).stream()
            .map(
                row -> new TableSample.Drawn(row.place(), expansion.of(row.values()), row.weight()))
            .toList();
      }

      @Override
      public Blocks blocks(Recoder recoder, Workers workers) {
        return table.blocks(recoder, workers);
      }

      @Override
      public Map<Integer, String> ids(Set<Integer> rows) {
        return table.ids(rows);
      }
    };
  }

  private record DerivedTable(MemoryTable table, Schema schema, Expansion expansion)
      implements MemoryTable {
    @Override
    public int size() {
      return table.size();
    }

    @Override
    public Observation row(int index) {
      return new DerivedRow(table.row(index), schema, expansion);
    }

    @Override
    public void transpose(int[] rows, int from, int to, double[][] columns) {
      table.transpose(rows, from, to, Arrays.copyOf(columns, expansion.first));
      for (int k = from; k < to; k++) {
        Observation row = row(rows[k]);
        for (int j = expansion.first; j < columns.length; j++) {
          if (columns[j].length > 0) {
            columns[j][k] = row.value(j);
          }
        }
      }
    }
  }

  private record DerivedRow(Observation row, Schema schema, Expansion expansion)
      implements Observation {
    @Override
    public double weight() {
      return row.weight();
    }

    @Override
    public double value(int attribute) {
      return expansion.value(attribute, row::value);
    }

    @Override
    public String text(Attribute own) {
      return own.index() < expansion.first ? row.text(own) : Observation.super.text(own);
    }
  }
}
