package heavylasso.table;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.data.Splits;
import heavylasso.text.Display;
import heavylasso.text.Ranges;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that say something of the rows themselves: their names, groups, order, weights and
 * exposure.
 *
 * @param keepsGroups whether each group has an effect of its own, because -unpenalized names them
 */
public record RowRoles(
    IdColumn ids,
    @Nullable Attribute group,
    @Nullable Attribute order,
    @Nullable Attribute weight,
    @Nullable Attribute exposure,
    boolean keepsGroups) {
  /** The settings that name those which every scheme has. */
  public static final List<Setting<String>> SETTINGS =
      List.of(Setting.ID, Setting.GROUP_BY, Setting.ORDER_BY, Setting.WEIGHT_BY);

  /**
   * A few repeated ids are slips, so at least this share of the rows must repeat one to make
   * groups.
   */
  private static final double MIN_REPEATS = 0.1;

  /** The greatest share of the rows that one group or time may have. */
  private static final double MAX_SHARE = 0.8;

  /** The columns that the settings name, which a table to learn from must have. */
  public static RowRoles of(Schema schema, LassoSettings settings) {
    return new RowRoles(
        new IdColumn(column(schema, settings, Setting.ID)),
        column(schema, settings, Setting.GROUP_BY),
        numeric(schema, settings, Setting.ORDER_BY, "dates or numbers"),
        numeric(schema, settings, Setting.WEIGHT_BY, "numbers"),
        numeric(schema, settings, Setting.EXPOSURE, "numbers"),
        keepsGroups(schema, settings));
  }

  private static boolean keepsGroups(Schema schema, LassoSettings settings) {
    Attribute group = column(schema, settings, Setting.GROUP_BY);
    boolean keeps =
        group != null
            && Ranges.listed(
                    Setting.UNPENALIZED.toString(),
                    settings.get(Setting.UNPENALIZED),
                    schema.names())
                .get(group.index());
    if (group != null && keeps && group.kind() != Attribute.Kind.LABEL) {
      throw new IllegalArgumentException(
          "-unpenalized gives each group of "
              + Display.quoted(group.name())
              + " an effect of its own, which needs a column of labels. Make it nominal, with"
              + " -nominal or Weka's filter NumericToNominal.");
    }
    return keeps;
  }

  /**
   * The same, where ids that repeat stand for groups, unless the rows have other groups or an
   * order.
   */
  public static RowRoles of(MemoryTable table, LassoSettings settings) {
    RowRoles named = of(table.schema(), settings);
    Attribute id = named.ids.attribute();
    if (id == null || named.group != null || named.order != null) {
      return named;
    }
    long groups = countGroups(table, id);
    return groups > 2 && groups <= (1 - MIN_REPEATS) * table.size()
        ? new RowRoles(named.ids, id, null, named.weight, named.exposure, false)
        : named;
  }

  private static @Nullable Attribute column(
      Schema schema, LassoSettings settings, Setting<String> role) {
    String name = settings.get(role);
    Attribute found = name.isEmpty() ? null : schema.require(role.toString(), name);
    if (found != null && found.index() == schema.classIndex()) {
      throw new IllegalArgumentException(
          role
              + " "
              + Display.quoted(name)
              + " is the class. Choose another class, or another column.");
    }
    return found;
  }

  private static @Nullable Attribute numeric(
      Schema schema, LassoSettings settings, Setting<String> role, String kinds) {
    Attribute found = column(schema, settings, role);
    if (found != null && (found.isText() || (found.isDate() && !role.equals(Setting.ORDER_BY)))) {
      throw new IllegalArgumentException(
          role
              + " "
              + Display.quoted(found.name())
              + " must hold "
              + kinds
              + ", but it holds "
              + (found.isText() ? "labels" : "dates")
              + ". Mend its values, or name another column.");
    }
    return found;
  }

  /**
   * The names of the columns whose cells are read just as they are written, so that 007 does not
   * become 7.
   */
  public static Predicate<String> verbatim(LassoSettings settings) {
    return column ->
        Stream.of(Setting.ID, Setting.GROUP_BY)
                .anyMatch(role -> IdColumn.isNamed(column, settings.get(role)))
            && Stream.of(Setting.ORDER_BY, Setting.WEIGHT_BY)
                .noneMatch(role -> IdColumn.isNamed(column, settings.get(role)));
  }

  /** Whether a column may be no predictor. */
  public boolean excludes(int index) {
    return ids.is(index)
        || (group != null && group.index() == index && !keepsGroups)
        || weightIndex() == index;
  }

  /** Whether a column is the exposure. It has one feature, but its effect is not fitted. */
  public boolean isExposure(int index) {
    return exposure != null && exposure.index() == index;
  }

  /** Checks a cell of the exposure. The row is numbered from 1, or is 0 if that is not known. */
  public static double usableExposure(Attribute column, double value, long row) {
    if (!(value > 0)) {
      throw new IllegalArgumentException(
          "The exposure "
              + Display.quoted(column.name())
              + (Double.isNaN(value) ? " is missing" : " is " + Display.exact(value))
              + (row > 0 ? " in row " + row : " in a row")
              + ". The class is taken to be proportional to it, so give each row a number above 0,"
              + " or remove the row.");
    }
    return value;
  }

  /** The same for each row that counts. */
  public void requireExposures(MemoryTable table) {
    ClassColumn classes = table.classColumn();
    for (int i = 0; exposure != null && i < table.size(); i++) {
      if (classes.weights()[i] > 0 && !Double.isNaN(classes.values()[i])) {
        usableExposure(exposure, table.row(i).value(exposure.index()), i + 1L);
      }
    }
  }

  /** -1 without a column of weights. */
  public int weightIndex() {
    return weight == null ? -1 : weight.index();
  }

  /** Checks a cell of the column of weights. */
  public static double usableWeight(double value) {
    if (!(value >= 0 && value <= Double.MAX_VALUE)) {
      throw new IllegalArgumentException(
          "The column of -weight-by has "
              + (Double.isNaN(value) ? "a gap" : "the value " + Display.exact(value))
              + ". Give each row a number of 0 or more; 0 leaves it out.");
    }
    return value;
  }

  /** A row's own weight times that in the column, if there is one and the row counts. */
  static double weight(double[] row, double own, int classIndex, int weightIndex) {
    return weightIndex < 0 || own == 0 || Double.isNaN(row[classIndex])
        ? own
        : own * usableWeight(row[weightIndex]);
  }

  /** The table with each row's own weight multiplied by that in the column. */
  public MemoryTable weighted(MemoryTable table) {
    return weight == null ? table : new WeightedTable(table, weight.index());
  }

  /** Those of all rows of a table. */
  public Splits splits(MemoryTable table) {
    return group == null && order == null
        ? Splits.RANDOM
        : splits(table, IntStream.range(0, table.size()).toArray());
  }

  /**
   * Those of some rows of a table. A row without a group is one of its own, and one without a time
   * comes first.
   */
  public Splits splits(MemoryTable table, int[] rows) {
    Attribute time = order;
    return new Splits(
        group == null ? new double[0] : ifSpread(groupsOf(table, group, rows)),
        time == null
            ? new double[0]
            : ifSpread(
                Arrays.stream(rows)
                    .mapToDouble(i -> table.row(i).value(time.index()))
                    .map(value -> Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value)
                    .toArray()));
  }

  /** Empty if most rows have one value, for then the few others would have to judge them. */
  private static double[] ifSpread(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    int most = (int) (MAX_SHARE * sorted.length);
    return IntStream.range(most, sorted.length).anyMatch(k -> sorted[k] == sorted[k - most])
        ? new double[0]
        : values;
  }

  public static long countGroups(MemoryTable table, Attribute column) {
    return 1
        + (long)
            Arrays.stream(groupsOf(table, column, IntStream.range(0, table.size()).toArray()))
                .max()
                .orElse(0);
  }

  /** They are numbered in the order of their texts, which does not depend on that of the rows. */
  private static double[] groupsOf(MemoryTable table, Attribute column, int[] rows) {
    IdColumn cells = new IdColumn(column);
    List<String> texts = Arrays.stream(rows).mapToObj(i -> cells.of(table.row(i))).toList();
    List<String> sorted =
        texts.stream().filter(text -> !text.isEmpty()).distinct().sorted().toList();
    double[] groups = new double[rows.length];
    for (int k = 0, next = sorted.size(); k < groups.length; k++) {
      groups[k] = texts.get(k).isEmpty() ? next++ : Collections.binarySearch(sorted, texts.get(k));
    }
    return groups;
  }
}
