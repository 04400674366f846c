package heavylasso.spark;

import heavylasso.math.Workers;
import heavylasso.pass.Blocks;
import heavylasso.table.Attribute;
import heavylasso.table.PassTable;
import heavylasso.table.Recoder;
import heavylasso.table.Schema;
import heavylasso.table.TableSample;
import heavylasso.table.Tally;
import heavylasso.text.Display;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** Rows that the executors hold, as a table that a scheme can fit by passes. */
final class FrameTable implements PassTable, AutoCloseable {
  private final Schema schema;
  private final JavaRDD<double[]> rows;
  private @Nullable CachedBlocks blocks;
  private @Nullable JavaRDD<Row> idCells;
  private boolean isTallied;

  FrameTable(Schema schema, JavaRDD<double[]> rows) {
    this.schema = schema;
    this.rows = rows.persist(StorageLevel.MEMORY_AND_DISK());
  }

  /** Takes one cell for each row, in the same order. */
  FrameTable namedBy(JavaRDD<Row> cells) {
    idCells = cells;
    return this;
  }

  @Override
  public Map<Integer, String> ids(Set<Integer> numbers) {
    Set<Long> places =
        numbers.stream().map(number -> number - 1L).collect(Collectors.toCollection(HashSet::new));
    return idCells == null
        ? Map.of()
        : idCells
            .zipWithIndex()
            .filter(row -> places.contains(row._2()) && !row._1().isNullAt(0))
            .collect()
            .stream()
            .collect(
                Collectors.toMap(
                    row -> row._2().intValue() + 1, row -> row._1().getString(0).strip()));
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
    if (!gappy.isEmpty() && !isTallied) {
      System.err.println(
          "Null, NaN and empty cells are read as missing, in " + Display.some(gappy) + ".");
    }
    // A later tally counts wrong cells among the gaps.
    isTallied = true;
    return tally;
  }

  @Override
  public List<TableSample.Drawn> draw(TableSample.Rule rule) {
    return Jobs.plainly(
            () ->
                rows.zipWithIndex()
                    .filter(row -> rule.draws(row._2(), row._1(), 1))
                    .map(row -> JavaSerialized.of(new TableSample.Drawn(row._2(), row._1(), 1)))
                    .collect())
        .stream()
        .map(drawn -> drawn.value)
        .toList();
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
