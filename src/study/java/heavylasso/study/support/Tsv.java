package heavylasso.study.support;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Tables of reference values, as maps from column name to cell. */
public final class Tsv {
  private Tsv() {}

  public static List<Map<String, String>> read(Path file) {
    List<String> lines = Schemes.unchecked(() -> Files.readAllLines(file));
    String[] names = lines.get(0).split("\t");
    List<Map<String, String>> rows = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      Map<String, String> row = new LinkedHashMap<>();
      Arrays.stream(line.split("\t")).forEach(cell -> row.put(names[row.size()], cell));
      rows.add(row);
    }
    return rows;
  }

  /** A cell's number; NaN for NA. */
  public static double number(Map<String, String> row, String column) {
    return row.get(column).equals("NA") ? Double.NaN : Double.parseDouble(row.get(column));
  }
}
