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
import java.util.function.Function;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;

/** One web page that answers a reader's questions in turn. It has no scripts, and loads nothing. */
public final class HtmlReport {
  private static final int MOST_ROWS = 20;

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
      .narrow { display: none; }
      @media screen and (max-width: 600px) {
        h1 { font-size: 1.5rem; }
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

  private HtmlReport() {}

  /**
   * The page.
   *
   * @param reading how the training file was read, in sentences
   * @param statements what each attribute does
   */
  public static String of(
      String scheme,
      FittedModel model,
      List<String> reading,
      List<String> statements,
      Function<Sheet, Gallery> charts,
      String text)
      throws IOException {

    HtmlReport report = new HtmlReport();
    try {
      Arrays.stream(Sheet.values())
          .forEach(sheet -> report.galleries.put(sheet, charts.apply(sheet)));
      report.write(
          scheme + " model of " + Display.name(model.className()),
          model,
          reading,
          statements,
          text);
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

  private void write(
      String title, FittedModel model, List<String> reading, List<String> statements, String text)
      throws IOException {
    Overview overview = new Overview(model);
    element("title", title);
    element("h1", title);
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
    if (!statements.isEmpty()) {
      list(statements);
    }
    figures(Gallery::effects);
    element("h2", "Which rows to check");
    rows(model.rows().checks(), model.outcome().isChance());
    figures(Gallery::rows);
    element("h2", "What was assumed about the file");
    list(Stream.concat(reading.stream(), model.notes().stream()).toList());
    element("h2", "The model");
    element("pre", text);
    if (galleries.values().stream().anyMatch(gallery -> !gallery.tuning().isEmpty())) {
      element("h2", "How the fit went");
      figures(Gallery::tuning);
    }
  }

  private void element(String tag, String text) {
    page.append('<')
        .append(tag)
        .append('>')
        .append(Escape.html(text))
        .append("</")
        .append(tag)
        .append(">\n");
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
            + (checks.worst().get(0).value().isEmpty()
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
