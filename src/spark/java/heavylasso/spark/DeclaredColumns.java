package heavylasso.spark;

import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.timestamp_add;
import static org.apache.spark.sql.functions.unix_micros;

import heavylasso.table.ArrayTable;
import heavylasso.table.Attribute;
import heavylasso.table.Observation;
import heavylasso.table.Schema;
import heavylasso.text.ColumnForm;
import heavylasso.text.WallClock;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;

/**
 * Reads some columns of a data frame by their declared types: numbers, dates and times, and labels.
 */
final class DeclaredColumns implements Serializable {
  private static final long serialVersionUID = 1;

  private final String[] names;
  private final Attribute.Kind[] kinds;
  private final BitSet instants = new BitSet();

  /** Local times become instants in one zone, wherever the rows are read. */
  private final ZoneId zone = ZoneId.systemDefault();

  DeclaredColumns(StructType schema, List<String> wanted) {
    this(schema, wanted, false);
  }

  /**
   * A timestamp is read by the session's clock. The flag asks for that of UTC, by which models of
   * format 3 have learned.
   */
  DeclaredColumns(StructType schema, List<String> wanted, boolean inUtc) {
    names = wanted.toArray(String[]::new);
    kinds = wanted.stream().map(name -> kindOf(schema, name)).toArray(Attribute.Kind[]::new);
    IntStream.range(0, names.length)
        .filter(j -> inUtc && schema.apply(names[j]).dataType() instanceof TimestampType)
        .forEach(instants::set);
  }

  private static Attribute.Kind kindOf(StructType schema, String name) {
    Schemas.require(
        schema,
        name,
        DeclaredColumns::serves,
        "numbers, dates, text or booleans. Cast it, or leave it out of inputCols.");
    DataType type = schema.apply(name).dataType();
    return type instanceof NumericType
        ? Attribute.Kind.NUMBER
        : isDate(type) ? Attribute.Kind.DATE : Attribute.Kind.LABEL;
  }

  static boolean serves(DataType type) {
    return type instanceof NumericType
        || isDate(type)
        || type instanceof StringType
        || type instanceof BooleanType;
  }

  /** An instant by the clock of UTC, whatever the session's zone. */
  private static Column inUtc(Column instant) {
    return timestamp_add("MICROSECOND", unix_micros(instant), lit(LocalDate.EPOCH.atStartOfDay()));
  }

  int size() {
    return names.length;
  }

  static boolean isDate(DataType type) {
    return type instanceof DateType
        || type instanceof TimestampType
        || type instanceof TimestampNTZType;
  }

  /** What to select, in order. */
  Column[] cast() {
    return IntStream.range(0, names.length)
        .mapToObj(
            j ->
                instants.get(j)
                    ? inUtc(Schemas.named(names[j]))
                    : Schemas.named(names[j])
                        .cast(
                            kinds[j] == Attribute.Kind.NUMBER
                                ? "double"
                                : kinds[j] == Attribute.Kind.DATE ? "timestamp_ntz" : "string"))
        .toArray(Column[]::new);
  }

  /** A column with more labels than given is left out. */
  FrameTable table(Dataset<?> frame, int classIndex, int mostLabels) {
    JavaRDD<Row> cells = frame.select(cast()).javaRDD();
    LabelSets found =
        Jobs.sum(
            cells,
            new LabelSets(names.length, mostLabels),
            (sum, row) -> sum.add(row),
            LabelSets::merge);
    ArrayList<HashMap<String, Integer>> levels = new ArrayList<>();
    List<Attribute> attributes = new ArrayList<>();
    for (int j = 0; j < names.length; j++) {
      boolean tooMany = found.sets.get(j).size() > mostLabels;
      List<String> labels = tooMany ? List.of() : found.sets.get(j).stream().sorted().toList();
      HashMap<String, Integer> own = new HashMap<>();
      labels.forEach(label -> own.put(label, own.size()));
      levels.add(own);
      attributes.add(
          tooMany ? new Attribute(j, names[j], Attribute.Kind.TEXT, labels) : attribute(j, labels));
    }
    return new FrameTable(
        new Schema(attributes, classIndex),
        cells.map(row -> values(row, (j, label) -> levels.get(j).getOrDefault(label, 0))));
  }

  private Attribute attribute(int j, List<String> labels) {
    Attribute plain = new Attribute(j, names[j], kinds[j], labels);
    return kinds[j] == Attribute.Kind.NUMBER
        ? plain
        : plain.writtenAs(
            ColumnForm.of(plain.isDate() ? ColumnForm.Kind.DATES : ColumnForm.Kind.CODES), zone);
  }

  private double[] values(Row row, ToIntBiFunction<Integer, String> levelOf) {
    double[] values = new double[names.length];
    for (int j = 0; j < values.length; j++) {
      Object cell = row.get(j);
      values[j] =
          cell instanceof Double number
              ? number
              : cell instanceof LocalDateTime time
                  ? WallClock.instant(time, zone)
                  : cell instanceof String label && !label.isEmpty()
                      ? levelOf.applyAsInt(j, label)
                      : Double.NaN;
      if (Double.isInfinite(values[j])) {
        throw Schemas.unusable("an infinite value", names[j]);
      }
    }
    return values;
  }

  /**
   * Reads rows of the {@link #cast} columns for a model, on one thread. Each is valid until the
   * next.
   */
  Function<Row, Observation> reader() {
    String[] current = new String[names.length];
    List<String> all = Arrays.asList(current);
    Schema schema =
        new Schema(
            IntStream.range(0, names.length)
                .mapToObj(
                    j ->
                        attribute(
                            j,
                            kinds[j] == Attribute.Kind.LABEL ? all.subList(j, j + 1) : List.of()))
                .toList(),
            -1);
    return row ->
        new ArrayTable(
                schema,
                List.of(
                    values(
                        row,
                        (j, label) -> {
                          current[j] = label;
                          return 0;
                        })),
                i -> 1)
            .row(0);
  }

  /** The labels of each column, up to one more than a limit. */
  private static final class LabelSets implements Serializable {
    private static final long serialVersionUID = 1;

    final ArrayList<HashSet<String>> sets = new ArrayList<>();
    private final int most;

    LabelSets(int columns, int most) {
      this.most = most;
      IntStream.range(0, columns).forEach(j -> sets.add(new HashSet<>()));
    }

    void add(Row row) {
      for (int j = 0; j < sets.size(); j++) {
        if (row.get(j) instanceof String label && !label.isEmpty()) {
          add(j, label);
        }
      }
    }

    private void add(int column, String label) {
      if (sets.get(column).size() <= most) {
        sets.get(column).add(label);
      }
    }

    void merge(LabelSets other) {
      IntStream.range(0, sets.size())
          .forEach(j -> other.sets.get(j).forEach(label -> add(j, label)));
    }
  }
}
