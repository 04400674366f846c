package heavylasso.cli;

import heavylasso.csv.ByteSource;
import heavylasso.csv.CsvHints;
import heavylasso.csv.CsvTable;
import heavylasso.csv.Expectations;
import heavylasso.table.ArrayTable;
import heavylasso.weka.Headers;
import java.io.IOException;
import weka.core.DenseInstance;
import weka.core.Instances;

/**
 * A whole CSV file as Weka's instances.
 *
 * @param inferred one line for the user; empty for a plain file
 */
public record CsvInstances(Instances data, String inferred) {
  /** Takes the arguments of {@link CsvTable#open}. */
  public static CsvInstances read(
      String name, ByteSource source, CsvHints hints, Expectations expected) throws IOException {
    CsvTable csv = CsvTable.open(name, source, hints, expected, true);
    ArrayTable table = csv.load();
    Instances data = Headers.headerOf(table.schema(), name);
    table.rows().forEach(values -> data.add(new DenseInstance(1, values)));
    return new CsvInstances(data, csv.inferred());
  }

  /** The instances, after telling the user on standard error what was inferred. */
  public Instances announced() {
    if (!inferred.isEmpty()) {
      System.err.println(inferred);
    }
    return data;
  }
}
