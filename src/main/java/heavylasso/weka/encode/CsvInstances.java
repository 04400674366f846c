package heavylasso.weka.encode;

import heavylasso.csv.ByteSource;
import heavylasso.csv.CsvColumn;
import heavylasso.csv.CsvHints;
import heavylasso.csv.CsvTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import weka.core.Attribute;
import weka.core.DenseInstance;
import weka.core.Instances;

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
      String name, ByteSource source, CsvHints hints, Predicate<String> keepAsText)
      throws IOException {
    CsvTable table = CsvTable.open(name, source, hints, keepAsText, true);
    List<double[]> rows = new ArrayList<>();
    table.forEachRow(rows::add);
    Instances data = header(name, table, (column, position) -> labelled(column, rows, position));
    rows.forEach(values -> data.add(new DenseInstance(1, values)));
    return new CsvInstances(data, table.inferred());
  }

  /** The attributes of a table. Those of text come from a function of the column and its place. */
  public static Instances header(
      String name, CsvTable table, BiFunction<CsvColumn, Integer, Attribute> ofText) {
    ArrayList<Attribute> attributes = new ArrayList<>();
    for (CsvColumn column : table.columns()) {
      attributes.add(
          switch (column.type()) {
            case NUMBER -> new Attribute(column.name());
            case DATE -> new Attribute(column.name(), DATE_FORMAT);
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

  /** For each label, its place among them once they are sorted. */
  public static int[] sortedPlaces(List<String> labels) {
    List<String> sorted = labels.stream().sorted().toList();
    return labels.stream().mapToInt(label -> Collections.binarySearch(sorted, label)).toArray();
  }

  /** The labels of a nominal attribute are sorted, and renumbered in the rows. */
  private static Attribute labelled(CsvColumn column, List<double[]> rows, int position) {
    List<String> labels = column.labels();
    if (isText(column, rows.size())) {
      Attribute text = new Attribute(column.name(), true);
      labels.forEach(text::addStringValue);
      return text;
    }
    int[] places = sortedPlaces(labels);
    for (double[] row : rows) {
      row[position] = Double.isNaN(row[position]) ? row[position] : places[(int) row[position]];
    }
    return new Attribute(column.name(), labels.stream().sorted().toList());
  }

  /** The instances, after telling the user on standard error what was inferred. */
  public Instances announced() {
    if (!inferred.isEmpty()) {
      System.err.println(inferred);
    }
    return data;
  }
}
