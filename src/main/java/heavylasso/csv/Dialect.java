package heavylasso.csv;

import heavylasso.math.Workers;
import heavylasso.text.Cells;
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
 * The syntax that suits a file best.
 *
 * @param sample the first rows under it, without a {@code sep=} line
 */
record Dialect(Syntax syntax, List<Rows.Row> sample) {
  /** In order of preference: a comma may be a decimal mark, and a tab or semicolon may not. */
  private static final String SEPARATORS = "\t;,| ";

  private static final Pattern QUOTE_IN_COMMENT = Pattern.compile("(?m)^# [^\r\n\"]*\"");
  private static final Pattern WEKA_ESCAPE = Pattern.compile("\\\\[\\\\'\"%tnr]|\\\\\\z");

  private static final Pattern DECLARATION =
      Pattern.compile("\\s*\"?sep=([^\"\r\n])\"?[,;\t ]*[\r\n]", Pattern.CASE_INSENSITIVE);

  /** A title or a name may hold a comma, so a less preferred separator has to win by this much. */
  private static final double CLEARLY = 1.4;

  private static final int SAMPLE_ROWS = 200;
  private static final int SAMPLE_CELLS = 20_000;
  private static final int FEWEST_SAMPLE_ROWS = 6;

  /** Picks the dialect under which the most rows have the same number of cells. */
  static Dialect detect(TextSource text, @Nullable Character hint) throws IOException {
    String start = start(text);
    if (start.indexOf('\0') >= 0) {
      throw new CsvException(
          "this is not a text file, or it is UTF-16 without a byte-order mark. Save the table as"
              + " CSV in UTF-8, or add -encoding UTF-16LE.");
    }
    Matcher declaration = DECLARATION.matcher(start);
    boolean declared = declaration.lookingAt();
    String candidates =
        hint != null ? hint.toString() : declared ? declaration.group(1) : SEPARATORS;
    boolean hasRows = start.lines().skip(FEWEST_SAMPLE_ROWS).findAny().isPresent();
    Dialect best = null;
    for (int at = 0; at < candidates.length(); at++) {
      char separator = candidates.charAt(at);
      boolean beaten = best != null && CLEARLY * best.agreement() >= SAMPLE_ROWS;
      if (beaten || (start.indexOf(separator) < 0 && hasRows)) {
        continue;
      }
      for (Syntax syntax : syntaxes(start, separator)) {
        Dialect candidate = tried(text, syntax, declared);

        double margin = best != null && best.given() != separator ? CLEARLY : 1;
        boolean possible =
            syntax.blanks() == 0 || candidates.length() == 1 || candidate.isAligned();
        best =
            possible && candidate.agreement() > (best == null ? 0 : margin * best.agreement())
                ? candidate
                : best;
      }
    }
    if (best != null) {
      return best;
    }
    char separator = candidates.length() == 1 ? candidates.charAt(0) : forOneColumn(text, start);
    Syntax fallback =
        separator == ' ' ? syntaxes(start, separator).get(0) : Syntax.plain(separator);
    return new Dialect(fallback, sample(text, fallback, declared));
  }

  /** The separator as a user would give it. */
  char given() {
    return syntax.blanks() > 0 ? ' ' : syntax.separator();
  }

  /** The ways of quoting that the start of a file leaves open, the likeliest first. */
  private static List<Syntax> syntaxes(String start, char separator) {
    // In a new JVM, a pattern takes longer over this much text than a small file takes to read.
    boolean inComments = start.contains("# ") && QUOTE_IN_COMMENT.matcher(start).find();
    String unescaped = start.contains("\\") ? WEKA_ESCAPE.matcher(start).replaceAll("_") : start;
    List<Syntax> all = new ArrayList<>();
    for (int blanks : separator == ' ' ? new int[] {1, 2} : new int[] {0}) {
      char between = blanks > 0 ? '\t' : separator;
      if (separator != '\'' && quotesWithApostrophes(unescaped, separator)) {
        // So Weka's own CSV files do.
        all.add(new Syntax(between, '\'', blanks, !unescaped.contains("\\"), false));
      }
      all.add(new Syntax(between, '"', blanks, false, false));
      if (start.contains("\\\"")) {
        all.add(new Syntax(between, '"', blanks, true, inComments));
      }
      if (inComments) {
        all.add(new Syntax(between, '"', blanks, false, true));
      }
    }
    return all;
  }

  /** Whether spaces make a table with numbers in it, and do not just cut up a single column. */
  private boolean isAligned() {
    List<Rows.Row> body = sample.stream().skip(1).toList();
    return !body.isEmpty()
        && (sample.get(0).cells().size() > 1
            || sample.get(0).cells().areAllQuoted()
            || body.get(0).cells().stream().noneMatch(Shape::isValue))
        && 2 * body.stream().filter(row -> row.cells().stream().anyMatch(Cells::isNumber)).count()
            >= body.size()
        && !body.stream().allMatch(row -> Shape.isMeasure(String.join(" ", row.cells())));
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
      List<Rows.Row> rows = tried(text, Syntax.plain(separator), false).sample;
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

  private static Dialect tried(TextSource text, Syntax syntax, boolean declared)
      throws IOException {
    try {
      return new Dialect(syntax, sample(text, syntax, declared));
    } catch (CsvException notThisDialect) {
      return new Dialect(syntax, List.of());
    }
  }

  private static List<Rows.Row> sample(TextSource text, Syntax syntax, boolean declared)
      throws IOException {
    List<Rows.Row> sample = new ArrayList<>();
    try (Rows rows = new Rows(text, syntax)) {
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
        first.line() > sample.get(0).line()
            && (syntax.blanks() == 0 || sample.get(0).cells().size() == 1)
            && first.cells().stream()
                .anyMatch(cell -> cell.matches("(?s).*(\\d[,;\t]|[,;\t]-?\\d).*|[-\\d.,]+"));
    return usual.getValue() * (headerless ? 0.5 : 1);
  }

  /** One name, and below it nothing but numbers such as 1,5. */
  private boolean isOneColumnOfDecimalCommas() {
    return syntax.separator() == ','
        && sample.size() > 1
        && sample.get(0).cells().size() == 1
        && sample.stream()
            .skip(1)
            .allMatch(row -> String.join(",", row.cells()).matches("-?\\d+(,\\d+)?"));
  }
}
