package heavylasso.cli;

import heavylasso.csv.ByteSource;
import heavylasso.csv.CsvHints;
import heavylasso.csv.CsvTable;
import heavylasso.csv.Expectations;
import heavylasso.csv.TextSource;
import heavylasso.math.Workers;
import heavylasso.stream.ProgressBar;
import heavylasso.stream.SpilledTable;
import heavylasso.table.IdColumn;
import heavylasso.table.RowRoles;
import heavylasso.table.Schema;
import heavylasso.weka.Headers;
import heavylasso.weka.InstancesTable;
import heavylasso.weka.ModelHolder;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import weka.core.DenseInstance;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.converters.ArffLoader;

/** A CSV or ARFF file, gzipped or not, that is read row by row. */
record LongFile(String name, boolean csv, CsvHints hints, ProgressBar progress) {

  private ByteSource bytes() {
    return progress.watching(Path.of(name));
  }

  /** The number of attributes, and of the cells that the first row stores, from the first lines. */
  private int[] shape(Expectations expected) throws IOException {
    if (csv) {
      int width = CsvTable.width(name, bytes(), hints, expected);
      return new int[] {width, width};
    }
    return readArff(
        reader -> {
          Instance first = reader.readInstance(reader.getStructure());
          return new int[] {
            reader.getStructure().numAttributes(), first == null ? 0 : first.numValues()
          };
        });
  }

  /** Makes the first of the two passes over a CSV file. */
  private CsvTable openCsv(Expectations expected, int mostLabels) throws IOException {
    CsvTable table = CsvTable.open(name, bytes(), hints, expected, false);
    table.limitLabels(mostLabels);
    return table;
  }

  /** Tells the user what had to be inferred. */
  private void announce(CsvTable table) {
    if (!table.inferred().isEmpty()) {
      progress.wipe();
      System.err.println(table.inferred());
    }
  }

  /** The rows to score. Text in a CSV file becomes string attributes. */
  InstanceStream instances(Expectations expected) throws IOException {
    return instances(expected, this::announce);
  }

  private InstanceStream instances(Expectations expected, Consumer<CsvTable> whenOpen)
      throws IOException {
    if (!csv) {
      return new ArffRows(this, readArff(ArffLoader.ArffReader::getStructure));
    }
    CsvTable table = openCsv(expected, 0);
    whenOpen.accept(table);
    return new CsvRows(table, Headers.headerOf(table.schema(), name));
  }

  /** What a column holds in some rows, which are numbered from 1. */
  private Map<Integer, String> ids(String column, String className, Set<Integer> wanted) {
    try {
      InstanceStream rows =
          instances(
              Expectations.training(className, heading -> IdColumn.isNamed(heading, column)),
              table -> {});
      Schema schema = Headers.schemaOf(rows.header());
      IdColumn ids = IdColumn.in(schema, column);
      Map<Integer, String> found = new HashMap<>();
      int[] number = {0};
      rows.forEach(
          row -> {
            if (wanted.contains(++number[0])) {
              found.put(number[0], ids.of(new InstancesTable.InstanceRow(row, schema)));
            }
          });
      return found;
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  /** An empty spill for this file. */
  SpilledTable newSpill(String idName, String className) {
    return new SpilledTable(
        progress, wanted -> idName.isEmpty() ? Map.of() : ids(idName, className, wanted));
  }

  /**
   * Copies the rows into a spill, unless the first lines show the file to be too wide for the heap.
   *
   * @param withClass sets the class in the header
   * @return that header, and what was inferred about the file
   */
  TableFile.Content copyTo(
      SpilledTable spill,
      ModelHolder<?> holder,
      String className,
      UnaryOperator<Instances> withClass)
      throws IOException {
    Expectations expected = Expectations.training(className, RowRoles.verbatim(holder.settings()));
    int[] shape = shape(expected);
    holder.requireHeap(shape[0], shape[0] - 1, shape[1]);
    if (!csv) {
      InstanceStream rows = instances(Expectations.none());
      Instances header = rows.header();
      holder.requireHeap(
          shape[0],
          IntStream.range(0, header.numAttributes())
                  .map(j -> Math.max(1, header.attribute(j).numValues()))
                  .sum()
              - 1,
          shape[1]);
      rows.forEach(row -> spill.add(row.toDoubleArray(), row.weight()));
      spill.describe(Headers.schemaOf(withClass.apply(header)), new int[0][]);
      return new TableFile.Content(header, "", null);
    }
    CsvTable table = openCsv(expected, holder.mostLabels());
    table.forEachRow(row -> spill.add(row, 1));
    announce(table);
    Schema schema = table.schema();
    Instances header = withClass.apply(Headers.headerOf(schema, name));
    spill.describe(schema.withClass(header.classIndex()), table.levels(schema));
    return new TableFile.Content(header, table.inferred(), null);
  }

  static Instance instance(double weight, double[] values, Instances header) {
    double[] all = Arrays.copyOf(values, header.numAttributes());
    Arrays.fill(all, values.length, all.length, Double.NaN);
    Instance row = new DenseInstance(weight, all);
    row.setDataset(header);
    return row;
  }

  private record CsvRows(CsvTable table, Instances header) implements InstanceStream {
    @Override
    public void forEach(Consumer<Instance> action) throws IOException {

      table.forEachRow(
          values -> {
            for (int j = 0; j < values.length; j++) {
              if (header.attribute(j).isString() && !Double.isNaN(values[j])) {
                header.attribute(j).setStringValue(table.firstLabel(j));
              }
            }
            action.accept(instance(1, values, header));
          });
    }
  }

  private record ArffRows(LongFile file, Instances header) implements InstanceStream {
    @Override
    public void forEach(Consumer<Instance> action) throws IOException {
      file.readArff(
          reader -> {
            Instances own = reader.getStructure();
            for (Instance row = reader.readInstance(own);
                row != null;
                row = reader.readInstance(own)) {
              Workers.checkInterrupt();
              double[] values = row.toDoubleArray();
              for (int j = 0; j < values.length; j++) {
                if (own.attribute(j).isString() && !Double.isNaN(values[j])) {
                  header.attribute(j).setStringValue(row.stringValue(j));
                  values[j] = 0;
                }
              }
              action.accept(instance(row.weight(), values, header));
            }
            return own;
          });
    }
  }

  private interface ArffWork<T> {
    T with(ArffLoader.ArffReader reader) throws IOException;
  }

  private <T> T readArff(ArffWork<T> work) throws IOException {
    try (Reader text = TextSource.of(bytes().unpacked(), hints.encoding()).open()) {
      return work.with(new ArffLoader.ArffReader(text, 0, false));
    } catch (IOException e) {
      throw new IOException(
          name + " cannot be read: " + e.getMessage() + ". Mend the file there.", e);
    }
  }
}
