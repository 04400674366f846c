package heavylasso.spark;

import heavylasso.csv.CellSurvey;
import heavylasso.csv.CsvHints;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;

/** Reads a data frame whose text is typed by the rules of CSV files. */
final class TextFrame {
  private TextFrame() {}

  static FrameTable read(Dataset<Row> frame, int classIndex, CsvHints hints, int mostLabels) {
    List<String> names = List.of(frame.columns());
    // A column that is declared numeric stays so; the type rules see it as blank.
    StructField[] fields = frame.schema().fields();
    Dataset<Row> cells =
        frame.select(
            IntStream.range(0, fields.length)
                .mapToObj(
                    j ->
                        Schemas.named(fields[j].name())
                            .cast(
                                fields[j].dataType() instanceof NumericType ? "double" : "string"))
                .toArray(Column[]::new));
    CellSurvey survey =
        Jobs.sum(
            cells.javaRDD(),
            new CellSurvey(names, mostLabels),
            (sum, row) -> sum.add(texts(row)),
            CellSurvey::merge);
    CellSurvey.Result result =
        survey.settle(
            cells.takeAsList(CellSurvey.SAMPLE_ROWS).stream().map(TextFrame::texts).toList(),
            hints);
    if (!result.inferred().isEmpty()) {
      System.err.println("Read with " + result.inferred() + ".");
    }
    CellSurvey.Types types = result.types();
    return new FrameTable(
        result.schema().withClass(classIndex),
        cells.javaRDD().map(row -> values(row, types, names)));
  }

  private static List<String> texts(Row row) {
    return IntStream.range(0, row.size())
        .mapToObj(j -> row.get(j) instanceof String text ? text : "")
        .toList();
  }

  private static double[] values(Row row, CellSurvey.Types types, List<String> names) {
    double[] values = types.read(texts(row));
    for (int j = 0; j < values.length; j++) {
      values[j] = row.get(j) instanceof Double number ? number : values[j];
      if (Double.isInfinite(values[j])) {
        throw Schemas.unusable("an infinite value", names.get(j));
      }
    }
    return values;
  }
}
