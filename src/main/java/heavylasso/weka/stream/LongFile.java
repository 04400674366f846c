package heavylasso.weka.stream;

import heavylasso.csv.ByteSource;
import heavylasso.csv.CsvColumn;
import heavylasso.csv.CsvHints;
import heavylasso.csv.CsvTable;
import heavylasso.csv.Expectations;
import heavylasso.data.Workers;
import heavylasso.weka.encode.ArffSource;
import heavylasso.weka.encode.CsvInstances;
import heavylasso.weka.encode.IdColumn;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import weka.core.Attribute;
import weka.core.DenseInstance;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.converters.ArffLoader;

/** A CSV or ARFF file, gzipped or not, that is read row by row. */
public record LongFile(String name, boolean csv, CsvHints hints, ProgressBar progress) {
  /** Enough for the header of an ARFF file, which holds its labels. */
  private static final long TELLING_CHARACTERS = 1 << 22;

  private ByteSource bytes() {
    return progress.watching(Path.of(name));
  }

  /** The number of attributes, and of the cells that the first row stores, from the first lines. */
  int[] shape() throws IOException {
    if (csv) {
      int width = CsvTable.width(name, bytes(), hints);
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
  CsvTable openCsv(Expectations expected, int mostLabels) throws IOException {
    CsvTable table = CsvTable.open(name, bytes(), hints, expected, false);
    table.limitLabels(mostLabels);
    return table;
  }

  /** Tells the user what had to be inferred. */
  void announce(CsvTable table) {
    if (!table.inferred().isEmpty()) {
      progress.wipe();
      System.err.println(table.inferred());
    }
  }

  /** The rows to score. Text in a CSV file becomes string attributes. */
  public InstanceStream instances(Expectations expected) throws IOException {
    return instances(expected, this::announce);
  }

  private InstanceStream instances(Expectations expected, Consumer<CsvTable> whenOpen)
      throws IOException {
    if (!csv) {
      return new ArffRows(this, readArff(ArffLoader.ArffReader::getStructure));
    }
    CsvTable table = openCsv(expected, 0);
    whenOpen.accept(table);
    return new CsvRows(
        table,
        CsvInstances.header(name, table, (column, place) -> new Attribute(column.name(), true)));
  }

  /** What a column holds in some rows, which are numbered from 1. */
  Map<Integer, String> ids(String column, Set<Integer> wanted) {
    try {
      InstanceStream rows = instances(IdColumn.asWritten(column), table -> {});
      IdColumn ids = IdColumn.in(rows.header(), column);
      Map<Integer, String> found = new HashMap<>();
      int[] number = {0};
      rows.forEach(
          row -> {
            if (wanted.contains(++number[0])) {
              found.put(number[0], ids.of(row));
            }
          });
      return found;
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private static Instance instance(double weight, double[] values, Instances header) {
    double[] all = Arrays.copyOf(values, header.numAttributes());
    Arrays.fill(all, values.length, all.length, Double.NaN);
    Instance row = new DenseInstance(weight, all);
    row.setDataset(header);
    return row;
  }

  private record CsvRows(CsvTable table, Instances header) implements InstanceStream {
    @Override
    public void forEach(Consumer<Instance> action) throws IOException {
      List<CsvColumn> columns = table.columns();
      table.forEachRow(
          values -> {
            for (int j = 0; j < values.length; j++) {
              if (columns.get(j).type() == CsvColumn.Type.LABEL && !Double.isNaN(values[j])) {
                header.attribute(j).setStringValue(columns.get(j).labels().get(0));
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
    try (Reader text =
        ArffSource.open(
            bytes(), ArffSource.charset(ByteSource.of(Path.of(name)), TELLING_CHARACTERS))) {
      return work.with(new ArffLoader.ArffReader(text, 0, false));
    } catch (IOException e) {
      throw new IOException(
          name + " cannot be read: " + e.getMessage() + ". Mend the file there.", e);
    }
  }
}
