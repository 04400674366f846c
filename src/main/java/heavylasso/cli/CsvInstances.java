package heavylasso.cli;

import heavylasso.csv.ByteSource;
import heavylasso.csv.CsvHints;
import heavylasso.csv.CsvTable;
import heavylasso.csv.Expectations;
import heavylasso.table.ArrayTable;
import heavylasso.weka.Headers;
import java.io.File;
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
    return of(CsvTable.open(name, source, hints, expected, true), name, false);
  }

  /** The same with what was inferred in the header, since the Explorer shows no standard error. */
  public static CsvInstances forLoader(String name, ByteSource source, CsvHints hints)
      throws IOException {
    return of(CsvTable.open(name, source, hints, Expectations.none(), true), name, true);
  }

  private static CsvInstances of(CsvTable csv, String name, boolean tells) throws IOException {
    ArrayTable table = csv.load();
    String withoutFolder = csv.inferred().replace(name, new File(name).getName());
    Instances data = Headers.headerOf(table.schema(), name, tells ? withoutFolder : "");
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
