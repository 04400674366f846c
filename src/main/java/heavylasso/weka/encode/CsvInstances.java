package heavylasso.weka.encode;

import heavylasso.csv.ByteSource;
import heavylasso.csv.CsvColumn;
import heavylasso.csv.CsvHints;
import heavylasso.csv.CsvTable;
import heavylasso.csv.Expectations;
import heavylasso.text.ColumnForm;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import weka.core.Attribute;
import weka.core.DenseInstance;
import weka.core.Instances;
import weka.core.ProtectedProperties;

/**
 * A whole CSV file as Weka's instances.
 *
 * @param inferred one line for the user; empty for a plain file
 */
public record CsvInstances(Instances data, String inferred) {
  public static final String DATE_FORMAT = "yyyy-MM-dd'T'HH:mm:ss";

  /** Text with more labels than this, nearly one for each row, becomes a string attribute. */
  private static final int MANY_LABELS = 100;

  /** Takes the arguments of {@link CsvTable#open}. */
  public static CsvInstances read(
      String name, ByteSource source, CsvHints hints, Expectations expected) throws IOException {
    CsvTable table = CsvTable.open(name, source, hints, expected, true);
    List<double[]> rows = new ArrayList<>();
    table.forEachRow(rows::add);
    Instances data = header(name, table, (column, position) -> labelled(column, rows, position));
    rows.forEach(values -> data.add(new DenseInstance(1, values)));
    return new CsvInstances(data, table.inferred());
  }

  /** The attributes of a table. Those of text come from a function of the column and its place. */
  public static Instances header(
      String name, CsvTable table, BiFunction<CsvColumn, Integer, Attribute> ofText) {
    Map<ColumnForm, ProtectedProperties> shared = new HashMap<>();
    Function<CsvColumn, ProtectedProperties> metadata =
        column ->
            shared.computeIfAbsent(column.form(), form -> ColumnForms.metadata(form, table.zone()));
    ArrayList<Attribute> attributes = new ArrayList<>();
    for (CsvColumn column : table.columns()) {
      attributes.add(
          switch (column.type()) {
            case NUMBER -> new Attribute(column.name(), metadata.apply(column));
            case DATE -> new Attribute(column.name(), DATE_FORMAT, metadata.apply(column));
            case LABEL -> ofText.apply(column, attributes.size());
          });
    }
    String relation = name.replaceAll("(?s).*[/\\\\]", "").replaceAll("(?i)\\.\\w+(\\.gz)?$", "");
    return new Instances(relation, attributes, 0);
  }

  /** Whether a column of a table with so many rows becomes a string attribute. */
  public static boolean isText(CsvColumn column, long rows) {
    int labels = column.labels().size();
    return labels > MANY_LABELS && labels > 0.9 * (double) rows;
  }

  /** A column of labels, which are sorted. */
  public static Attribute nominal(CsvColumn column) {
    return new Attribute(
        column.name(),
        column.meanings().stream().distinct().sorted().toList(),
        ColumnForms.metadata(column.form(), ZoneOffset.UTC));
  }

  /** For each of a column's labels, its place in the nominal attribute. */
  public static int[] places(CsvColumn column, Attribute nominal) {
    return column.meanings().stream().mapToInt(nominal::indexOfValue).toArray();
  }

  private static Attribute labelled(CsvColumn column, List<double[]> rows, int position) {
    if (isText(column, rows.size())) {
      Attribute text =
          new Attribute(column.name(), true, ColumnForms.metadata(column.form(), ZoneOffset.UTC));
      column.labels().forEach(text::addStringValue);
      return text;
    }
    Attribute nominal = nominal(column);
    int[] places = places(column, nominal);
    for (double[] row : rows) {
      row[position] = Double.isNaN(row[position]) ? row[position] : places[(int) row[position]];
    }
    return nominal;
  }

  /** The instances, after telling the user on standard error what was inferred. */
  public Instances announced() {
    if (!inferred.isEmpty()) {
      System.err.println(inferred);
    }
    return data;
  }
}
