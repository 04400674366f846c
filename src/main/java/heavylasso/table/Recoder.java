package heavylasso.table;

import heavylasso.data.Column;
import heavylasso.data.DenseColumn;
import heavylasso.data.SparseColumn;
import heavylasso.math.Workers;
import heavylasso.pass.BlockBuilder;
import heavylasso.text.WallClock;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An {@link Encoding} with its labels looked up in one table's schema, to encode that table
 * quickly: row by row for a fit by passes, or column by column in memory. It can be sent to another
 * machine.
 */
public final class Recoder implements Serializable {
  private static final long serialVersionUID = 1;

  private static final double[] NO_NUMBERS = {};
  private static final int[] NO_COLUMNS = {};

  private final int width;
  private final int classIndex;
  private final int weightIndex;
  private final Part[] parts;
  private final Expansion expansion;

  /** Takes the cells of a row. Those that it is not given are 0. */
  @FunctionalInterface
  private interface Sink {
    void set(int column, double value);
  }

  /** The features of one attribute, which are neighbours among the columns. */
  private static final class Part implements Serializable {
    private static final long serialVersionUID = 1;

    final int attribute;
    final int first;
    final int count;
    final boolean numeric;

    /** For text that is read as numbers, the number of each level; otherwise empty. */
    final double[] numberOfLevel;

    /** For labels, the column of each level, or -1; otherwise empty. */
    final int[] columnOfLevel;

    /** The indicator with the offset -1, which is 0 where it is on; -1 if there is none. */
    final int inverted;

    /** The column of a label's index, or of a number's logarithm; -1 if there is none. */
    final int derived;

    final int[] indexOfLevel;
    final double logOffset;

    /** For each cycle, the column of the position in it. */
    final EnumMap<Cycle, Integer> columnOfPosition = new EnumMap<>(Cycle.class);

    /** The cells of a gap that are not 0. */
    final int[] gapColumns;

    final double[] gapValues;

    /** For a date whose cycles are read, what gives its local times. */
    final @Nullable WallClock clock;

    /** For each cycle, the column of each phase, or -1. */
    final EnumMap<Cycle, int[]> columnOfPhase = new EnumMap<>(Cycle.class);

    Part(List<Feature> features, Attribute source) {
      Feature lead = features.get(0);
      attribute = source.index();
      first = lead.column();
      count = features.size();
      numeric = lead.role() == Feature.Role.NUMBER;
      numberOfLevel =
          numeric && source.isText()
              ? source.labels().stream().mapToDouble(lead.attribute()::parse).toArray()
              : NO_NUMBERS;
      columnOfLevel = numeric ? NO_COLUMNS : new int[source.labels().size()];
      Arrays.fill(columnOfLevel, -1);
      clock = lead.attribute().kind() == Attribute.Kind.LOCAL_TIME ? source.clock() : null;
      Feature last = features.get(count - 1);
      derived =
          last.role() == Feature.Role.LEVEL || last.role() == Feature.Role.LOG ? last.column() : -1;
      indexOfLevel =
          last.role() == Feature.Role.LEVEL
              ? source.labels().stream().mapToInt(last.attribute()::indexOf).toArray()
              : NO_COLUMNS;
      logOffset = last.offset();
      int shifted = -1;
      int gapCells = 0;
      int[] columns = new int[count];
      double[] values = new double[count];
      for (Feature feature : features) {
        if (feature.role() == Feature.Role.LABEL) {
          columnOfLevel[source.indexOf(feature.label())] = feature.column();
        }
        if (feature.role() == Feature.Role.PHASE) {
          columnOfPhase
                  .computeIfAbsent(
                      feature.requirePhase().cycle(),
                      cycle -> IntStream.generate(() -> -1).limit(cycle.size()).toArray())[
                  feature.requirePhase().knot()] =
              feature.column();
        }
        if (feature.role() == Feature.Role.POSITION) {
          columnOfPosition.put(feature.requirePhase().cycle(), feature.column());
        }
        shifted = feature.offset() < 0 ? feature.column() : shifted;
        if (feature.missing() != 0 || feature.role() == Feature.Role.NUMBER) {
          columns[gapCells] = feature.column();
          values[gapCells++] = feature.missing();
        }
      }
      inverted = shifted;
      gapColumns = gapCells == count ? columns : Arrays.copyOf(columns, gapCells);
      gapValues = gapCells == count ? values : Arrays.copyOf(values, gapCells);
    }

    void encode(double given, Sink row) {
      double value =
          numberOfLevel.length == 0 || Double.isNaN(given) ? given : numberOfLevel[(int) given];
      if (Double.isNaN(value)) {
        for (int k = 0; k < gapColumns.length; k++) {
          row.set(gapColumns[k], gapValues[k]);
        }
      } else if (clock != null) {
        double localTime = clock.localTime(value);
        row.set(first, localTime);
        encodePhases(localTime, row);
        columnOfPosition.forEach((cycle, column) -> row.set(column, cycle.position(localTime)));
      } else if (numeric) {
        row.set(first, value);
        if (derived >= 0) {
          row.set(derived, Feature.logarithm(value, logOffset));
        }
      } else {
        int own = columnOfLevel[(int) value];
        if (own != inverted && own >= 0) {
          row.set(own, 1);
        }
        if (own != inverted && inverted >= 0) {
          row.set(inverted, -1);
        }
        if (derived >= 0) {
          row.set(derived, indexOfLevel[(int) value]);
        }
      }
    }

    /** Sets the one or two hat functions of each cycle that are not 0. */
    void encodePhases(double localTime, Sink row) {
      columnOfPhase.forEach(
          (cycle, columns) -> {
            double position = cycle.position(localTime);
            for (int below = (int) position, step = 0; step < 2; step++) {
              int knot = (below + step) % cycle.size();
              if (columns[knot] >= 0 && cycle.hat(knot, position) > 0) {
                row.set(columns[knot], cycle.hat(knot, position));
              }
            }
          });
    }
  }

  public Recoder(Encoding encoding, Schema schema, RowRoles roles) {
    weightIndex = roles.weightIndex();
    List<Feature> features = encoding.features();
    width = features.size();
    classIndex = schema.classIndex();
    expansion = new Expansion(schema);

    List<Part> all = new ArrayList<>();
    for (int first = 0, end = 0; first < width; first = end) {
      int attribute = features.get(first).attribute().index();
      while (end < width && features.get(end).attribute().index() == attribute) {
        end++;
      }
      all.add(new Part(features.subList(first, end), schema.attribute(attribute)));
    }
    parts = all.toArray(Part[]::new);
  }

  /** The number of columns. */
  public int width() {
    return width;
  }

  /** Adds a row. One that does not count keeps its place, so that the others keep their numbers. */
  public void add(double[] own, double given, BlockBuilder block) {
    double[] row = expansion.of(own);
    double weight = RowRoles.weight(row, given, classIndex, weightIndex);
    if (weight == 0 || Double.isNaN(expansion.response(row))) {
      block.endRow(0, 0);
      return;
    }
    Sink cells = block::set;
    for (Part part : parts) {
      part.encode(row[part.attribute], cells);
    }
    block.endRow(expansion.response(row), weight);
  }

  /**
   * Encodes one attribute, whose own column stands in the place of its first feature. That of a
   * number is reused, so that the table is not copied. Dates whose cycles are read must hold local
   * times already.
   */
  static void recode(List<Feature> features, Schema schema, Column[] columns, int rows) {
    Workers.checkInterrupt();
    Part part = new Part(features, schema.attribute(features.get(0).attribute().index()));
    Column raw = columns[part.first];
    if (part.numeric) {
      fillNumbers(part, features, raw, rows, columns);
      return;
    }
    gatherIndicators(part, raw, rows, columns);
    Feature last = features.get(part.count - 1);
    if (last.role() == Feature.Role.LEVEL) {
      double[] levels = Arrays.stream(part.indexOfLevel).asDoubleStream().toArray();
      columns[last.column()] = filled(asNumbers(raw, rows, levels), last.missing());
    }
  }

  /** A dense copy of a column of levels, with the number of each. */
  static Column asNumbers(Column levels, int rows, double[] numberOfLevel) {
    double[] values = new double[rows];
    levels.addTo(values, 1);
    Arrays.setAll(
        values, i -> Double.isNaN(values[i]) ? values[i] : numberOfLevel[(int) values[i]]);
    return new DenseColumn(values);
  }

  private static void fillNumbers(
      Part part, List<Feature> features, Column raw, int rows, Column[] columns) {
    Column numbers =
        part.numberOfLevel.length == 0 ? raw : asNumbers(raw, rows, part.numberOfLevel);
    double[] all = new double[part.count > 1 ? rows : 0];
    if (part.count > 1) {
      numbers.addTo(all, 1);
    }
    Map<Cycle, double[]> positions = new EnumMap<>(Cycle.class);
    for (Feature feature : features.subList(1, part.count)) {
      Workers.checkInterrupt();
      IntToDoubleFunction ofRow = i -> feature.of(all[i]);
      if (feature.role() == Feature.Role.PHASE) {
        Cycle cycle = feature.requirePhase().cycle();
        double[] at =
            positions.computeIfAbsent(
                cycle, same -> Arrays.stream(all).map(cycle::position).toArray());
        ofRow = i -> Double.isNaN(all[i]) ? feature.missing() : feature.at(at[i]);
      }
      columns[feature.column()] =
          SparseColumn.of(IntStream.range(0, rows).mapToDouble(ofRow).toArray());
    }
    columns[part.first] = filled(numbers, part.gapValues[0]);
  }

  /** Fills the gaps in place, unless the value is NaN. */
  private static Column filled(Column column, double fill) {
    double[] values = column.values();
    if (!Double.isNaN(fill)) {
      Arrays.setAll(values, k -> Double.isNaN(values[k]) ? fill : values[k]);
    }
    return column;
  }

  /** Counts each indicator's rows in one pass, and lists them in a second. */
  private static void gatherIndicators(Part part, Column raw, int rows, Column[] columns) {
    // A sparse column does not store level 0, which matters only if that level has cells to set.
    Column levels =
        part.columnOfLevel[0] != part.inverted && raw instanceof SparseColumn sparse
            ? sparse.toDense(rows)
            : raw;
    double[] values = levels.values();
    int[] counts = new int[part.count];
    Sink counter = (column, value) -> counts[column - part.first]++;
    for (double value : values) {
      part.encode(value, counter);
    }
    int[][] rowsOf = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    Arrays.fill(counts, 0);
    int[] row = {0};
    Sink lister =
        (column, value) -> rowsOf[column - part.first][counts[column - part.first]++] = row[0];
    for (int k = 0; k < values.length; k++) {
      row[0] = levels.row(k);
      part.encode(values[k], lister);
    }
    for (int k = 0; k < part.count; k++) {
      columns[part.first + k] = constant(rowsOf[k], part.first + k == part.inverted ? -1 : 1, rows);
    }
  }

  static Column constant(int[] where, double value, int rows) {
    double[] values = new double[where.length];
    Arrays.fill(values, value);
    return SparseColumn.of(where, values, rows);
  }
}
