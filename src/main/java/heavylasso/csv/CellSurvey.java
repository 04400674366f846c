package heavylasso.csv;

import heavylasso.table.Attribute;
import heavylasso.table.Schema;
import heavylasso.text.ColumnForm;
import heavylasso.text.DateOrder;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import java.io.Serializable;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Applies the type rules to rows that another engine has split into cells. Each part of a table is
 * surveyed where it lies, the surveys are merged, and their {@link Types} are sent back to read the
 * rows.
 */
public final class CellSurvey implements Serializable {
  private static final long serialVersionUID = 1;

  /** So many of the first rows tell whether a column repeats a few values. */
  public static final int SAMPLE_ROWS = 200;

  private final String[] names;
  private final ColumnProfile[] profiles;

  /** How often each cell occurs in each column, unless the column is marked as having too many. */
  private final ArrayList<HashMap<String, Long>> counts = new ArrayList<>();

  private final BitSet tooMany = new BitSet();
  private final int mostLabels;

  /** A column with more labels than given is taken for one of identifiers. */
  public CellSurvey(List<String> names, int mostLabels) {
    this.mostLabels = mostLabels;
    this.names = names.toArray(String[]::new);
    profiles =
        Stream.generate(ColumnProfile::new).limit(names.size()).toArray(ColumnProfile[]::new);
    names.forEach(name -> counts.add(new HashMap<>()));
  }

  private static Rows.Row rowOf(List<String> cells) {
    return new Rows.Row(0, RowCells.of(cells), 0, 0);
  }

  /** Takes a cell for each column; an empty one for a gap. */
  public void add(List<String> cells) {
    Rows.Row row = rowOf(cells);
    for (int k = 0; k < profiles.length; k++) {
      profiles[k].add(row, k, row.cells().plainMarks(k, DecimalMark.POINT));
      if (!tooMany.get(k)) {
        count(k, row.cell(k), 1);
      }
    }
  }

  private void count(int column, String cell, long times) {
    counts.get(column).merge(cell, times, Long::sum);
    if (tooMany.get(column) || counts.get(column).size() > mostLabels) {
      tooMany.set(column);
      counts.get(column).clear();
    }
  }

  public void merge(CellSurvey other) {
    tooMany.or(other.tooMany);
    for (int k = 0; k < profiles.length; k++) {
      int column = k;
      profiles[k].merge(other.profiles[k]);
      other.counts.get(k).forEach((cell, times) -> count(column, cell, times));
    }
  }

  /**
   * What the rules make of a survey.
   *
   * @param inferred what they had to infer, for one line; empty if nothing
   */
  public record Result(Schema schema, Types types, String inferred) {}

  /** Takes the table's first rows. A refusal is an IllegalArgumentException. */
  public Result settle(List<List<String>> sample, CsvHints hints) {
    Types types = new Types(this, sample, hints);
    Notes notes = new Notes();
    List<Attribute> attributes = new ArrayList<>();
    try {
      for (ColumnReader reader : types.newReaders(notes)) {
        int k = reader.cell();
        HashMap<String, Integer> levels = new HashMap<>();
        if (reader instanceof LabelColumn labels) {
          attributes.add(readLabels(labels, levels));
          labels.describe(notes);
        } else {
          attributes.add(reader.attribute(k, types.zone));
        }
        if (counts.get(k).containsKey("")) {
          Attribute read = attributes.get(k);
          attributes.set(k, read.writtenAs(read.form().with(ColumnForm.Blanks.GAPS), types.zone));
        }
        types.levels.add(levels);
      }
    } catch (CsvException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    return new Result(new Schema(attributes, -1), types, notes.toString());
  }

  /** Fills in the level of each cell that is a label. */
  private Attribute readLabels(LabelColumn column, Map<String, Integer> levelOfCell) {
    int k = column.cell();
    if (tooMany.get(k)) {
      column.assumeOverLimit();
      return column.attribute(k, ZoneOffset.UTC);
    }
    counts
        .get(k)
        .forEach(
            (cell, times) -> {
              double number = column.readRepeated(cell, times);
              if (!Double.isNaN(number)) {
                levelOfCell.put(cell, (int) number);
              }
            });
    Attribute attribute = column.attribute(k, ZoneOffset.UTC);
    int[] levels = column.levels(attribute);
    levelOfCell.replaceAll((cell, number) -> levels.length == 0 ? number : levels[number]);
    return attribute;
  }

  /**
   * Reads rows by the settled types. It can be sent to another machine, where it applies the rules
   * anew.
   */
  public static final class Types implements Serializable {
    private static final long serialVersionUID = 1;

    private final String[] names;
    private final ColumnProfile[] profiles;
    private final String[][] sample;
    private final @Nullable DecimalMark mark;
    private final @Nullable DateOrder order;
    private final String nominal;
    private final String numeric;
    private final ZoneId zone = ZoneId.systemDefault();
    private final ArrayList<HashMap<String, Integer>> levels = new ArrayList<>();
    private transient @Nullable List<ColumnReader> readers;

    private Types(CellSurvey survey, List<List<String>> sample, CsvHints hints) {
      names = survey.names;
      profiles = survey.profiles;
      this.sample =
          Stream.concat(Stream.of(List.of(names)), sample.stream())
              .map(row -> row.toArray(String[]::new))
              .toArray(String[][]::new);
      mark = hints.decimalMark();
      order = hints.dateOrder();
      nominal = hints.nominal();
      numeric = hints.numeric();
    }

    private List<ColumnReader> newReaders(Notes notes) {
      CsvHints hints = new CsvHints(null, null, mark, order, nominal, numeric, "");
      Map<String, Integer> cells = new LinkedHashMap<>();
      for (String name : names) {
        if (cells.putIfAbsent(name, cells.size()) != null) {
          throw new CsvException("Two columns are named " + Display.quoted(name) + ". Rename one.");
        }
      }
      Shape shape = new Shape(Arrays.stream(sample).map(row -> rowOf(List.of(row))).toList());
      Expectations expected =
          new Expectations(name -> null, name -> false, zone, name -> false, false);
      return ColumnRules.readers(
          cells,
          List.of(profiles),
          hints,
          new ColumnRules.File(
              shape, new Conventions(List.of(profiles), hints, ','), expected, notes));
    }

    /** A row's values, as its schema has them. One thread at a time may call it. */
    public double[] read(List<String> cells) {
      List<ColumnReader> own = readers == null ? newReaders(new Notes()) : readers;
      readers = own;
      Rows.Row row = rowOf(cells);
      double[] values = new double[names.length];
      try {
        for (int k = 0; k < values.length; k++) {
          Integer level = levels.get(k).isEmpty() ? null : levels.get(k).get(row.cell(k));
          values[k] =
              level != null
                  ? level
                  : own.get(k) instanceof ValueColumn column ? column.read(row) : Double.NaN;
        }
      } catch (CsvException e) {
        throw new IllegalArgumentException(e.getMessage(), e);
      }
      return values;
    }
  }
}
