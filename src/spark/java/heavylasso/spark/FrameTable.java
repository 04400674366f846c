package heavylasso.spark;

import heavylasso.data.Workers;
import heavylasso.pass.Blocks;
import heavylasso.pass.Recoder;
import heavylasso.pass.Tally;
import heavylasso.text.Cells;
import heavylasso.text.Display;
import heavylasso.weka.encode.CsvInstances;
import heavylasso.weka.encode.PassTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import weka.core.Attribute;
import weka.core.Instances;

/** A data frame of numbers and text, as a table that a scheme can fit by passes. */
final class FrameTable implements PassTable, AutoCloseable {
  private final Instances header;
  private final JavaRDD<double[]> rows;
  private @Nullable CachedBlocks blocks;

  FrameTable(Dataset<Row> frame, String className) {
    String[] names = Arrays.stream(frame.columns()).map(Cells::trim).toArray(String[]::new);
    int classIndex = className.isEmpty() ? names.length - 1 : List.of(names).indexOf(className);
    if (classIndex < 0) {
      throw new IllegalArgumentException(
          "-c "
              + Display.quoted(className)
              + " is no column. Name one of "
              + Display.some(List.of(names))
              + ".");
    }
    JavaRDD<Row> cells =
        frame
            .select(
                Arrays.stream(frame.schema().fields())
                    .map(
                        field ->
                            Schemas.named(field.name())
                                .cast(
                                    field.dataType() instanceof NumericType ? "double" : "string"))
                    .toArray(Column[]::new))
            .javaRDD();
    TextColumn[] columns = survey(cells, names.length);
    ArrayList<Attribute> attributes = new ArrayList<>();
    for (int j = 0; j < names.length; j++) {
      attributes.add(attribute(names[j], columns[j]));
    }
    header = new Instances("table", attributes, 0);
    header.setClassIndex(classIndex);
    rows = cells.map(row -> values(row, columns, names)).persist(StorageLevel.MEMORY_AND_DISK());
  }

  private static TextColumn[] survey(JavaRDD<Row> cells, int width) {
    return Jobs.sum(
        cells,
        Stream.generate(TextColumn::new).limit(width).toArray(TextColumn[]::new),
        (columns, row) ->
            IntStream.range(0, width)
                .forEach(j -> columns[j].add(row.get(j) instanceof String text ? text : null)),
        (columns, others) -> IntStream.range(0, width).forEach(j -> columns[j].merge(others[j])));
  }

  private static Attribute attribute(String name, TextColumn column) {
    List<String> labels = column.settleLabels(name);
    if (column.isNumeric() || column.isDate()) {
      return column.isNumeric()
          ? new Attribute(name)
          : new Attribute(name, CsvInstances.DATE_FORMAT);
    }
    return labels.isEmpty() ? new Attribute(name, true) : new Attribute(name, labels);
  }

  private static double[] values(Row row, TextColumn[] columns, String[] names) {
    double[] values = new double[columns.length];
    for (int j = 0; j < values.length; j++) {
      values[j] = row.get(j) instanceof Double number ? number : columns[j].value(row.getString(j));
      if (Double.isInfinite(values[j])) {
        throw Schemas.unusable("an infinite value", names[j]);
      }
    }
    return values;
  }

  @Override
  public Instances header() {
    return header;
  }

  @Override
  public Tally tally(Tally empty) {
    Tally tally =
        Jobs.sum(rows, empty, (sum, row) -> sum.add(row, 1), (sum, other) -> sum.merge(other));
    List<String> gappy =
        IntStream.range(0, header.numAttributes())
            .filter(
                j ->
                    j == header.classIndex()
                        ? tally.withoutClass() > 0
                        : tally.gaps(j) > 0 && !header.attribute(j).isString())
            .mapToObj(j -> header.attribute(j).name())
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
