package heavylasso.spark;

import heavylasso.csv.CellSurvey;
import heavylasso.csv.CsvHints;
import heavylasso.math.Workers;
import heavylasso.pass.Blocks;
import heavylasso.table.Attribute;
import heavylasso.table.PassTable;
import heavylasso.table.Recoder;
import heavylasso.table.Schema;
import heavylasso.table.Tally;
import heavylasso.text.Cells;
import heavylasso.text.Display;
import heavylasso.text.Ranges;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** A data frame of numbers and text, as a table that a scheme can fit by passes. */
final class FrameTable implements PassTable, AutoCloseable {
  private final Schema schema;
  private final JavaRDD<double[]> rows;
  private @Nullable CachedBlocks blocks;

  FrameTable(Dataset<Row> frame, String className, CsvHints hints) {
    List<String> names = Arrays.stream(frame.columns()).map(Cells::trim).toList();
    int classIndex = className.isEmpty() ? names.size() - 1 : names.indexOf(className);
    if (classIndex < 0) {
      throw new IllegalArgumentException(
          "-c "
              + Display.quoted(className)
              + " is no column. Name one of "
              + Display.some(names)
              + ".");
    }
    // A column that is declared numeric stays so; the type rules see it as blank.
    BitSet nominal =
        hints.nominal().isEmpty() ? new BitSet() : Ranges.named("-nominal", hints.nominal(), names);
    StructField[] fields = frame.schema().fields();
    Dataset<Row> cells =
        frame.select(
            IntStream.range(0, fields.length)
                .mapToObj(
                    j ->
                        Schemas.named(fields[j].name())
                            .cast(
                                fields[j].dataType() instanceof NumericType && !nominal.get(j)
                                    ? "double"
                                    : "string"))
                .toArray(Column[]::new));
    CellSurvey survey =
        Jobs.sum(
            cells.javaRDD(),
            new CellSurvey(names),
            (sum, row) -> sum.add(texts(row)),
            CellSurvey::merge);
    CellSurvey.Result result =
        survey.settle(
            cells.takeAsList(CellSurvey.SAMPLE_ROWS).stream().map(FrameTable::texts).toList(),
            hints);
    if (!result.inferred().isEmpty()) {
      System.err.println("Read with " + result.inferred() + ".");
    }
    schema = result.schema().withClass(classIndex);
    CellSurvey.Types types = result.types();
    rows =
        cells
            .javaRDD()
            .map(row -> values(row, types, names))
            .persist(StorageLevel.MEMORY_AND_DISK());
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

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public Tally tally(Tally empty) {
    Tally tally =
        Jobs.sum(rows, empty, (sum, row) -> sum.add(row, 1), (sum, other) -> sum.merge(other));
    List<String> gappy =
        IntStream.range(0, schema.size())
            .filter(
                j ->
                    j == schema.classIndex()
                        ? tally.withoutClass() > 0
                        : tally.gaps(j) > 0 && schema.attribute(j).kind() != Attribute.Kind.TEXT)
            .mapToObj(j -> schema.attribute(j).name())
            .toList();
    if (!gappy.isEmpty()) {
      System.err.println(
          "Null, NaN and empty cells are read as missing, in " + Display.some(gappy) + ".");
    }
    return tally;
  }

  @Override
  public Blocks blocks(Recoder recoder, Workers workers) {
    CachedBlocks made =
        new CachedBlocks(rows, recoder.width(), (row, block) -> recoder.add(row, 1, block));
    blocks = made;
    made.numbered();
    rows.unpersist(false);
    return made;
  }

  @Override
  public void close() {
    rows.unpersist(false);
    if (blocks != null) {
      blocks.close();
    }
  }
}
