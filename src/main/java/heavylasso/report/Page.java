package heavylasso.report;

import heavylasso.model.RowSummary;
import heavylasso.text.Display;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** A model text in the making, with the parts that every kind of model has. */
public final class Page {

  /** What fits into the Explorer's output without scrolling. */
  private static final int WIDTH = 100;

  private static final int WIDEST_HEADING = 36;

  /** The longest name of an attribute fits, with its number. */
  static final int LONGEST_NAME = 32;

  private static final int WIDEST_INDENT = LONGEST_NAME + 13;

  private final StringBuilder text = new StringBuilder();

  Page() {}

  /** Some sentences, each beside its heading. */
  public static String of(Map<String, String> answers) {
    Page page = new Page();
    answers.forEach(
        (heading, words) ->
            page.hanging(String.format(Locale.ROOT, "%-19s", heading + ":"), words));
    return page.toString();
  }

  @SuppressWarnings("AnnotateFormatMethod")
  void line(String format, Object... values) {
    text.append(String.format(Locale.ROOT, format, values).stripTrailing()).append('\n');
  }

  /**
   * A user's name, short enough for a line or a plot. Long names often differ only at their end.
   */
  static String name(String text) {
    int tail = LONGEST_NAME / 4;
    return text.length() <= LONGEST_NAME
        ? Display.name(text)
        : Display.shortName(text, LONGEST_NAME - tail)
            + Display.name(text.substring(text.length() - tail));
  }

  void paragraph(String words) {
    hanging("", words);
  }

  long lines() {
    return text.toString().lines().count();
  }

  boolean fits(int mostLines) {
    return lines() <= mostLines && text.toString().lines().allMatch(line -> line.length() <= WIDTH);
  }

  void gap() {
    text.append('\n');
  }

  /** A heading and, to its right or else below it, a text that is broken between words. */
  void hanging(String heading, String words) {
    boolean beside = heading.length() <= WIDEST_INDENT;
    String indent = " ".repeat(beside ? heading.length() : 6);
    line(
        "%s%s",
        beside ? heading : heading.stripTrailing() + "\n" + indent,
        Display.wrap(words, WIDTH - indent.length(), indent));
  }

  /** The format of a table's first column, which holds these names. */
  static String nameColumn(Stream<String> names) {
    int longest = names.mapToInt(name -> Display.name(name).length()).max().orElse(0);
    return "  %-" + Math.max(4, Math.min(WIDEST_HEADING, longest)) + "s";
  }

  /** With as many digits as it takes to tell the bounds apart. */
  static String interval(double[] bounds) {
    double shared = Math.log10(Math.abs(bounds[0] / (bounds[1] - bounds[0])));
    int digits = 3 + (shared > 1 ? (int) Math.min(12, shared) : 0);
    return Display.number(bounds[0], digits) + " to " + Display.number(bounds[1], digits);
  }

  void outliers(RowSummary rows, boolean discounted) {
    line(
        "%s %d of %d rows lie over %s sigma from the fit%s",
        discounted ? "Down-weighted:" : "Outliers:     ",
        rows.outliers(),
        rows.count(),
        Display.exact(RowSummary.OUTLIER_SIGMAS),
        rows.setAside() > 0
            ? ", or were set aside"
            : discounted ? "" : "; this loss gives them full weight");
    setAside(rows);
    int longest = rows.named().stream().mapToInt(row -> name(row.name()).length()).max().orElse(0);
    String format = "%" + Math.max(14, longest + 2) + "s %14s %10s";
    if (rows.outliers() > 0) {
      line("\n" + format, "Worst rows", "residual", "weight");
    }
    for (RowSummary.Shown row : rows.named()) {
      line(
          format,
          name(row.name()),
          Display.number(row.residual()),
          Display.number(row.weight(), 2));
    }
  }

  void setAside(RowSummary rows) {
    if (rows.setAside() > 0) {
      line(
          "Set aside:     %s, with no say in the fit (see the notes)",
          Display.count(rows.setAside(), "row"));
    }
  }

  /** Each starts a line with "Note:", which a script can search, and goes on in indented ones. */
  void notes(List<String> notes) {
    if (!notes.isEmpty()) {
      gap();
    }
    notes.forEach(note -> hanging("Note: ", note));
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
