package heavylasso.report;

import heavylasso.math.Workers;
import heavylasso.model.Checks;
import heavylasso.model.FittedModel;
import heavylasso.text.Display;
import heavylasso.text.Escape;
import heavylasso.text.TextTable;
import java.awt.AWTError;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;

/** One web page that answers a reader's questions in turn. It has no scripts, and loads nothing. */
public final class HtmlReport {
  /** The heading of the last of the findings on new rows. */
  public static final String VERDICT = "Verdict";

  private static final int MOST_ROWS = 20;

  /** A number of five digits or more that stands by itself, and names no row. */
  private static final Pattern LARGE =
      Pattern.compile("(?<![\\p{L}\\d_.'=/:]|row )[1-9]\\d{4,14}(?![\\p{L}\\d_'])");

  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <style>
      body { font-family: sans-serif; line-height: 1.4; color: #222; overflow-wrap: anywhere;
        max-width: 56rem; margin: 2rem auto; padding: 0 1rem; }
      h2 { margin-top: 2.5rem; border-bottom: 1px solid #ddd; break-after: avoid; }
      pre { background: #f5f5f5; padding: 1rem; font-size: 0.8rem; white-space: pre-wrap; }
      table { border-collapse: collapse; }
      th, td { padding: 0.25rem 0.6rem; border-bottom: 1px solid #ddd; text-align: left; }
      tr, svg { break-inside: avoid; }
      svg { display: block; margin: 1.5rem 0; }
      dl { display: grid; grid-template-columns: max-content 1fr; gap: 0.4rem 1rem; }
      dl.summary { background: #eef5fa; padding: 1rem; }
      dt { font-weight: bold; }
      dd { margin: 0; }
      summary { cursor: pointer; margin: 1rem 0; }
      .narrow { display: none; }
      @media screen and (max-width: 600px) {
        h1 { font-size: 1.5rem; }
        dl { grid-template-columns: 1fr; }
        table { font-size: 0.8rem; width: 100%; }
        th, td { padding: 0.25rem 0.3rem; }
        .wide { display: none; }
        .narrow { display: block; }
      }
      @media print {
        body { margin: 0; font-size: 10pt; }
        h2 { margin-top: 1rem; }
        h2 + p { break-after: avoid; }
        pre { font-size: 7.5pt; padding: 0; background: none; }
        svg { width: 85%; margin: 0.5rem auto; }
      }
      </style>
      """;

  private final StringBuilder page = new StringBuilder(HEAD);
  private final Map<Sheet, Gallery> galleries = new EnumMap<>(Sheet.class);

  /** The digits in users' names and labels, which get no separators. */
  private final Set<String> codes;

  /**
   * What the page tells besides the model.
   *
   * @param reading how the training file was read, in sentences
   * @param statements what each attribute does
   * @param findings those on any new rows, by their headings
   * @param usualClass NaN if an error cannot be given as a share of the class
   */
  public record Facts(
      List<String> reading,
      List<String> statements,
      Map<String, String> findings,
      double usualClass) {}

  private HtmlReport(FittedModel model) {
    codes =
        Stream.of(
                Stream.of(model.className()),
                model.outcome().labels().stream(),
                model.rows().checks().worst().stream().map(Checks.Check::name),
                model.inputs().stream()
                    .flatMap(
                        input -> Stream.concat(Stream.of(input.name()), input.labels().stream())))
            .flatMap(texts -> texts)
            .flatMap(Pattern.compile("\\D+")::splitAsStream)
            .collect(Collectors.toSet());
  }

  /** The page. */
  public static String of(
      String scheme, FittedModel model, Facts facts, Function<Sheet, Gallery> charts, String text)
      throws IOException {
    HtmlReport report = new HtmlReport(model);
    try {
      Arrays.stream(Sheet.values())
          .forEach(sheet -> report.galleries.put(sheet, charts.apply(sheet)));
      report.write(scheme + " model of " + Display.name(model.className()), model, facts, text);
    } catch (LinkageError | InternalError | AWTError noFonts) {
      throw new IOException(
          "this Java cannot draw text. Install fontconfig and a font, or a Java that is not"
              + " headless.",
          noFonts);
    } catch (IllegalArgumentException | IndexOutOfBoundsException unplottable) {
      throw new IOException(
          "the plots cannot be drawn, because the model's numbers are too extreme or its file is"
              + " damaged. Change the units of the class, or train it again.",
          unplottable);
    }
    return report.page.append("</html>\n").toString();
  }

  private void write(String title, FittedModel model, Facts facts, String text) throws IOException {
    Overview overview = new Overview(model);
    element("title", title);
    element("h1", title);
    definitions(
        " class=\"summary\"", overview.summary(facts.usualClass(), facts.findings().get(VERDICT)));
    if (!facts.findings().isEmpty()) {
      element("h2", "On the new rows");
      definitions("", facts.findings());
    }
    element("h2", "How good is it?");
    if (overview.outcomes().isEmpty()) {
      overview
          .judgementOfMean()
          .ifPresent(words -> element("p", "It predicts the mean, so judge it by " + words));
      element("p", "The typical error is " + overview.typicalError());
    }
    overview.outcomes().forEach((heading, words) -> element("p", heading + ": " + words));
    LevelWords.of(model).ifPresent(level -> element("p", "For later rows, " + level.errors()));
    figures(Gallery::accuracy);
    if (galleries.values().stream().anyMatch(gallery -> !gallery.forecasts().isEmpty())) {
      element("h2", "What comes next");
      figures(Gallery::forecasts);
    }
    element("h2", "What matters");
    element(
        "p",
        "For "
            + Display.name(model.predicted())
            + ", the most important first: "
            + overview.whatMatters());
    if (!facts.statements().isEmpty()) {
      list(facts.statements().stream().map(this::separated).toList());
    }
    figures(Gallery::effects);
    confidence(ConfidenceTable.of(model));
    element("h2", "Which rows to check");
    rows(model.rows().checks(), model.outcome().isChance());
    figures(Gallery::rows);
    element("h2", "What was assumed about the file");
    list(Stream.concat(facts.reading().stream(), model.notes().stream()).toList());
    element("h2", "The model");
    page.append("<details><summary>Its whole text and its equation</summary>\n");
    element("pre", text);
    page.append("</details>\n");
    if (galleries.values().stream().anyMatch(gallery -> !gallery.tuning().isEmpty())) {
      page.append("<details><summary>How the fit went</summary>\n");
      figures(Gallery::tuning);
      page.append("</details>\n");
    }
  }

  private void element(String tag, String text) {
    page.append('<')
        .append(tag)
        .append('>')
        .append(Escape.html(tag.equals("p") || tag.equals("dd") ? separated(text) : text))
        .append("</")
        .append(tag)
        .append(">\n");
  }

  private String separated(String sentence) {
    return LARGE
        .matcher(sentence)
        .replaceAll(
            number ->
                codes.contains(number.group())
                    ? number.group()
                    : Display.separated(number.group()));
  }

  private void definitions(String attributes, Map<String, String> answers) {
    page.append("<dl" + attributes + ">\n");
    answers.forEach(
        (heading, words) -> {
          element("dt", heading);
          element("dd", words);
        });
    page.append("</dl>\n");
  }

  private void confidence(ConfidenceTable table) {
    if (!table.sentences().isEmpty()) {
      element("h2", "How sure each slope is");
      table.sentences().forEach(sentence -> element("p", sentence));
    }
    if (!table.shown().isEmpty()) {
      page.append("<table>\n");
      line("th", ConfidenceTable.HEADER.stream());
      for (ConfidenceTable.Line term : table.shown()) {
        List<String> cells = term.cells(4);
        page.append("<tr>");
        element("td", cells.get(0));
        cells.stream()
            .skip(1)
            .forEach(
                cell ->
                    page.append(cells.size() == 2 ? "<td colspan=\"5\">" : "<td>")
                        .append(Escape.html(separated(cell)))
                        .append("</td>"));
        page.append("</tr>\n");
      }
      page.append("</table>\n");
    }
  }

  private void list(List<String> items) {
    if (items.isEmpty()) {
      element("p", "Nothing had to be guessed, filled in or left out.");
      return;
    }
    page.append("<ul>\n");
    items.forEach(item -> element("li", item));
    page.append("</ul>\n");
  }

  private void figures(Function<Gallery, List<JFreeChart>> part) throws IOException {
    for (Map.Entry<Sheet, Gallery> gallery : galleries.entrySet()) {
      for (JFreeChart chart : part.apply(gallery.getValue())) {
        Workers.checkInterrupt();
        page.append(Figure.of(chart, gallery.getKey()));
      }
    }
  }

  private void rows(Checks checks, boolean ofLabels) {
    if (checks.worst().isEmpty()) {
      element("p", ofLabels ? "No label looks wrong." : "No row lies far from the fit.");
      return;
    }
    TextTable table = checks.table();
    int shown = Math.min(MOST_ROWS, table.rows());
    element(
        "p",
        "The fit did not trust "
            + Display.count(checks.count(), "cell")
            + ". Each may be a typo, or a case that the attributes do not explain."
            + (shown < checks.count() ? " These are the worst " + shown + "." : "")
            + (checks.worst().get(0).value().get().isEmpty()
                ? " A model that was saved without -keep-rows knows them only by number."
                : ""));
    page.append("<table>\n");
    line("th", Stream.of("Row", "Column", "Value", "Expected", "Why"));
    for (int k = 0; k < shown; k++) {
      line(
          "td",
          Stream.concat(
              Stream.of(checks.worst().get(k).name()), table.row().apply(k).stream().skip(1)));
    }
    page.append("</table>\n");
  }

  private void line(String tag, Stream<String> cells) {
    page.append("<tr>");
    cells.forEach(cell -> element(tag, Display.name(cell)));
    page.append("</tr>\n");
  }
}
