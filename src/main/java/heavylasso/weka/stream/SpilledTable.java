package heavylasso.weka.stream;

import heavylasso.csv.CsvColumn;
import heavylasso.csv.CsvTable;
import heavylasso.csv.Expectations;
import heavylasso.data.RowWeights;
import heavylasso.data.Workers;
import heavylasso.pass.Block;
import heavylasso.pass.BlockBuilder;
import heavylasso.pass.Blocks;
import heavylasso.pass.Recoder;
import heavylasso.pass.RowSample;
import heavylasso.pass.Tally;
import heavylasso.text.Display;
import heavylasso.weka.encode.CsvInstances;
import heavylasso.weka.encode.Encoding;
import heavylasso.weka.encode.IdColumn;
import heavylasso.weka.encode.PassTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weka.core.Attribute;
import weka.core.DenseInstance;
import weka.core.Instance;
import weka.core.Instances;

/** A training file whose rows lie in a spill. Some of them can be held out. */
public final class SpilledTable implements PassTable, AutoCloseable {
  /** A column is one of identifiers if this share of its cells bring a new label. */
  private static final double NEARLY_ALL = 0.9;

  private final LongFile file;
  private final String idName;
  private final SpilledRows rows = new SpilledRows();
  private Instances header = new Instances("", new ArrayList<>(), 0);

  /** For each attribute whose labels were sorted after the spill was written, their new numbers. */
  private final Map<Integer, int[]> newNumbers = new HashMap<>();

  private Predicate<double[]> heldOut = row -> false;
  private @Nullable SpilledBlocks blocks;
  private double meanClass;
  private String inferred = "";

  /** Takes a table's number of columns, and the entries of a row, and may refuse them. */
  @FunctionalInterface
  public interface WidthCheck {
    void require(int columns, int entries);
  }

  /** Takes the name of the column of ids, which may be empty. */
  public SpilledTable(LongFile file, String idName) {
    this.file = file;
    this.idName = idName;
  }

  /** Copies the file's rows, unless its first lines show it to be too wide. */
  public void read(WidthCheck check) throws IOException {
    int[] shape = file.shape();
    check.require(shape[0] - 1, shape[1]);
    if (file.csv()) {
      CsvTable table = file.openCsv(IdColumn.asWritten(idName), MOST_LABELS);
      table.forEachRow(row -> rows.add(row, 1));
      file.announce(table);
      inferred = table.inferred();
      header = CsvInstances.header(file.name(), table, this::attribute);
    } else {
      InstanceStream instances = file.instances(Expectations.none());
      header = instances.header();
      check.require(
          Collections.list(header.enumerateAttributes()).stream()
                  .mapToInt(a -> Math.max(1, a.numValues()))
                  .sum()
              - 1,
          shape[1]);
      instances.forEach(row -> rows.add(row.toDoubleArray(), row.weight()));
    }
  }

  /** What was inferred about the file, in one line. */
  public String inferred() {
    return inferred;
  }

  private Attribute attribute(CsvColumn column, int place) {
    if (IdColumn.isNamed(column.name(), idName)
        || (column.oddCell().isEmpty() && CsvInstances.isText(column, rows.count()))) {
      return new Attribute(column.name(), true);
    }
    if (column.cellsBeforeLimit() < 0) {
      Attribute nominal = CsvInstances.nominal(column);
      newNumbers.put(place, CsvInstances.places(column, nominal));
      return nominal;
    }
    String start = file.name() + ": " + Display.quoted(column.name());
    if (!column.oddCell().isEmpty()) {
      throw new IllegalArgumentException(
          start
              + " would be numbers or dates, but for "
              + column.oddCell()
              + ". Mend or empty such cells.");
    }
    if (MOST_LABELS < NEARLY_ALL * (double) column.cellsBeforeLimit()) {
      throw new IllegalArgumentException(
          start
              + " has more than "
              + MOST_LABELS
              + " labels, which is more columns than -stream can serve. Remove it, or merge its"
              + " rare labels.");
    }
    return new Attribute(column.name(), true);
  }

  /**
   * Holds out about a share of the rows from now on. They are drawn by their content, not their
   * place.
   */
  public void holdOut(double share, int seed) {
    heldOut =
        row -> {
          long key = seed;
          for (double value : row) {
            key = RowSample.mixed(key + Double.doubleToLongBits(value));
          }
          return RowSample.lot(key) < share;
        };
  }

  private void forEach(ObjDoubleConsumer<double[]> action) {
    int[][] numbers = new int[header.numAttributes()][];
    Arrays.setAll(numbers, j -> newNumbers.getOrDefault(j, new int[0]));
    rows.forEach(
        file.progress(),
        (row, weight) -> {
          for (int j = 0; j < row.length; j++) {
            row[j] =
                numbers[j].length == 0 || Double.isNaN(row[j]) ? row[j] : numbers[j][(int) row[j]];
          }
          action.accept(row, weight);
        });
  }

  @Override
  public Instances header() {
    return header;
  }

  @Override
  public Tally tally(Tally tally) {
    long[] number = {0};
    forEach(
        (row, weight) -> {
          requireUsable(row, weight, ++number[0]);
          tally.add(row, heldOut.test(row) ? 0 : weight);
        });
    meanClass = tally.mean(header.classIndex());
    return tally;
  }

  private void requireUsable(double[] row, double weight, long number) {
    RowWeights.requireUsable(weight, number);
    for (int j = 0; j < row.length; j++) {
      if (Double.isInfinite(row[j]) && weight > 0 && !Double.isNaN(row[header.classIndex()])) {
        throw Encoding.infinite(header.attribute(j), number);
      }
    }
  }

  /** The spill holds no text, so this reads the file again. */
  @Override
  public Map<Integer, String> ids(Set<Integer> wanted) {
    return idName.isEmpty() ? Map.of() : file.ids(idName, wanted);
  }

  /** Over the rows of the last tally. */
  public double meanClass() {
    return meanClass;
  }

  @Override
  public Blocks blocks(Recoder recoder, Workers workers) {
    closeBlocks();
    SpilledBlocks made = new SpilledBlocks(workers, file.progress());
    blocks = made;
    BlockBuilder builder = new BlockBuilder(recoder.width(), Block.ROWS);
    forEach(
        (row, weight) -> {
          recoder.add(row, heldOut.test(row) ? 0 : weight, builder);
          if (builder.isFull()) {
            made.add(builder.build());
          }
        });
    if (!builder.isEmpty()) {
      made.add(builder.build());
    }
    return made;
  }

  /** The rows that are held out, or else the others. String attributes are missing in them. */
  public InstanceStream instances(boolean held) {
    return new InstanceStream() {
      @Override
      public Instances header() {
        return header;
      }

      @Override
      public void forEach(Consumer<Instance> action) {
        int[] texts =
            IntStream.range(0, header.numAttributes())
                .filter(j -> header.attribute(j).isString())
                .toArray();
        SpilledTable.this.forEach(
            (values, weight) -> {
              if (heldOut.test(values) == held) {
                for (int j : texts) {
                  values[j] = Double.NaN;
                }
                Instance row = new DenseInstance(weight, values);
                row.setDataset(header);
                action.accept(row);
              }
            });
      }
    };
  }

  private void closeBlocks() {
    if (blocks != null) {
      blocks.close();
    }
  }

  @Override
  public void close() {
    closeBlocks();
    rows.close();
  }
}
