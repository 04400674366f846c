package heavylasso.csv;

import heavylasso.data.Workers;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a file's cells are separated and quoted.
 *
 * @param sample the first rows under this dialect, without a {@code sep=} line
 */
record Dialect(char separator, char quote, List<Rows.Row> sample) {
  /** In order of preference: a comma may be a decimal mark, and a tab or semicolon may not. */
  private static final String SEPARATORS = "\t;,|";

  private static final Pattern DECLARATION =
      Pattern.compile("\\s*\"?sep=([^\"\r\n])\"?[,;\t ]*[\r\n]", Pattern.CASE_INSENSITIVE);
  private static final int SAMPLE_ROWS = 200;
  private static final int SAMPLE_CELLS = 20_000;
  private static final int FEWEST_SAMPLE_ROWS = 6;

  /** Picks the dialect under which the most rows have the same number of cells. */
  static Dialect detect(TextSource text, @Nullable Character hint) throws IOException {
    String start = start(text);
    Matcher declaration = DECLARATION.matcher(start);
    boolean declared = declaration.lookingAt();
    String candidates =
        hint != null ? hint.toString() : declared ? declaration.group(1) : SEPARATORS;
    Dialect best = null;
    for (int at = 0; at < candidates.length(); at++) {
      char separator = candidates.charAt(at);
      if (start.indexOf(separator) < 0
          && start.lines().skip(FEWEST_SAMPLE_ROWS).findAny().isPresent()) {
        continue;
      }
      // Weka's own CSV files quote with apostrophes.
      boolean apostrophes = separator != '\'' && quotesWithApostrophes(start, separator);
      for (char quote : apostrophes ? List.of('\'', '"') : List.of('"')) {
        Dialect candidate = tried(text, separator, quote, declared);
        // A title or a name may hold a comma, so a less preferred separator has to win clearly.
        double margin = best != null && best.separator != separator ? 1.4 : 1;
        boolean better = candidate.agreement() > (best == null ? 0 : margin * best.agreement());
        best = better ? candidate : best;
      }
    }
    char fallback = candidates.length() == 1 ? candidates.charAt(0) : forOneColumn(text, start);
    return best != null ? best : new Dialect(fallback, '"', sample(text, fallback, '"', declared));
  }

  private static String start(TextSource text) throws IOException {
    CharBuffer start = CharBuffer.allocate(1 << 16);
    try (Reader reader = text.open()) {
      while (start.hasRemaining() && reader.read(start) >= 0) {
        Workers.checkInterrupt();
      }
    }
    return start.flip().toString();
  }

  private static boolean quotesWithApostrophes(String start, char separator) {
    String edge = "[\r\n" + (Character.isLetterOrDigit(separator) ? "" : "\\") + separator + "]";
    return !start.contains("\"")
        && start.contains("'")
        && Pattern.compile("(^|" + edge + ")'[^'\r\n]*+'(" + edge + "|$)").matcher(start).find();
  }

  /**
   * A separator that splits nothing; or, if the file has a fault, the likeliest to report it by.
   */
  private static char forOneColumn(TextSource text, String start) throws IOException {
    for (char separator : new char[] {',', ';', '\t'}) {
      List<Rows.Row> rows = tried(text, separator, '"', false).sample;
      if (!rows.isEmpty()
          && rows.stream().allMatch(row -> row.cells().size() == 1)
          && !start.contains("\"")) {
        return separator;
      }
    }
    return Stream.of(',', ';', '\t')
        .max(Comparator.comparingLong(c -> start.chars().filter(other -> other == c).count()))
        .orElseThrow();
  }

  private static Dialect tried(TextSource text, char separator, char quote, boolean declared)
      throws IOException {
    try {
      return new Dialect(separator, quote, sample(text, separator, quote, declared));
    } catch (CsvException notThisDialect) {
      return new Dialect(separator, quote, List.of());
    }
  }

  private static List<Rows.Row> sample(
      TextSource text, char separator, char quote, boolean declared) throws IOException {
    List<Rows.Row> sample = new ArrayList<>();
    try (Rows rows = new Rows(text, separator, quote)) {
      long cells = 0;
      for (Rows.Row row = rows.next(); row != null; row = rows.next()) {
        sample.add(row);
        cells += row.cells().size();
        if (sample.size() == SAMPLE_ROWS
            || (cells > SAMPLE_CELLS && sample.size() >= FEWEST_SAMPLE_ROWS)) {
          break;
        }
      }
    }
    return declared && !sample.isEmpty() ? sample.subList(1, sample.size()) : sample;
  }

  /**
   * The most rows that have one number of cells, above 1; 0 if most rows do not split at all. It is
   * halved if the first of them holds data and has a row above it, which must be the real header.
   */
  private double agreement() {
    Map<Integer, Long> counts =
        sample.stream()
            .collect(Collectors.groupingBy(row -> row.cells().size(), Collectors.counting()));
    long unsplit = Objects.requireNonNullElse(counts.remove(1), 0L);
    if (counts.isEmpty() || unsplit > 0.7 * sample.size() || isOneColumnOfDecimalCommas()) {
      return 0;
    }
    Map.Entry<Integer, Long> usual =
        Collections.max(counts.entrySet(), Map.Entry.comparingByValue());
    Rows.Row first =
        sample.stream()
            .filter(row -> row.cells().size() == usual.getKey())
            .findFirst()
            .orElseThrow();
    boolean headerless =
        sample.indexOf(first) > 0
            && first.cells().stream()
                .anyMatch(cell -> cell.matches("(?s).*(\\d[,;\t]|[,;\t]-?\\d).*|[-\\d.,]+"));
    return usual.getValue() * (headerless ? 0.5 : 1);
  }

  /** One name, and below it nothing but numbers such as 1,5. */
  private boolean isOneColumnOfDecimalCommas() {
    return separator == ','
        && sample.size() > 1
        && sample.get(0).cells().size() == 1
        && sample.stream()
            .skip(1)
            .allMatch(row -> String.join(",", row.cells()).matches("-?\\d+(,\\d+)?"));
  }

  Rows open(TextSource text) throws IOException {
    return new Rows(text, separator, quote);
  }
}
