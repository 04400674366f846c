package heavylasso.explorer;

import heavylasso.cli.ComparedScheme;
import heavylasso.export.Spreadsheet;
import heavylasso.model.Checks;
import heavylasso.report.Detail;
import heavylasso.report.Sheet;
import heavylasso.scheme.ModelFile;
import heavylasso.scheme.TrainedModel;
import heavylasso.text.Display;
import heavylasso.text.TextTable;
import heavylasso.weka.ModelHolder;
import java.awt.BorderLayout;
import java.awt.Desktop;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTabbedPane;
import javax.swing.JTable;
import org.jfree.chart.JFreeChart;

/** Every answer of one result: its plots, its files, and its predictions for new rows. */
final class ResultWindow {
  private static final double LEVEL = 0.95;
  private static final String NO_READING =
      "This result does not say how its training file was read.";

  private final String resultName;
  private final String reading;
  private final JPanel content = new JPanel(new BorderLayout());
  private final Jobs jobs = new Jobs();
  private final ResultObjects objects;
  private final FileDialogs files;

  private record Loaded(
      ModelHolder<?> holder, List<JFreeChart> charts, Optional<TextTable> effects, String text) {}

  /** The line on how the training file was read may be empty. */
  ResultWindow(String resultName, String reading, ResultObjects objects) {
    this.objects = objects;
    files = new FileDialogs(content, jobs, objects::wasTrainedOn);
    this.resultName = resultName;
    this.reading = reading;
  }

  void open(Callable<ModelFile> model) {
    content.add(jobs.bar, BorderLayout.SOUTH);
    Widgets.show(
        "HeavyLasso: " + resultName, content, Sheet.WIDE.width + 200, Sheet.WIDE.height + 220);
    jobs.start(
        "Drawing the plots",
        reporter -> {
          ModelHolder<?> holder = ModelHolder.of(ComparedScheme.holding(model.call()));
          return new Loaded(
              holder,
              holder.trained().charts(Sheet.WIDE).all(),
              holder.trained().effects(),
              holder.trained().text(TrainedModel.DIGITS, Detail.WHOLE));
        },
        this::fill);
  }

  private String fill(Loaded loaded) {
    ModelHolder<?> holder = loaded.holder;
    String stem = holder.model().className();
    JTabbedPane tabs = new JTabbedPane();
    ScoringPanel scoring = new ScoringPanel(holder, jobs, files);
    tabs.addTab("Plots", plots(loaded.charts));
    tabs.addTab("New rows", scoring.content);
    tabs.addTab("Whole text", new JScrollPane(Widgets.fixedWidth(loaded.text)));
    tabs.addTab("Rows to check", checks(holder.model().rows().checks(), stem));
    ForecastPanel forecasts = new ForecastPanel(holder, jobs, files);
    tabs.addTab("Forecast", forecasts.content);
    JButton forecast =
        Widgets.button(
            "Forecast...",
            () -> {
              tabs.setSelectedComponent(forecasts.content);
              forecasts.ask();
            });
    JButton predict =
        Widgets.button(
            "Predict new rows...",
            () -> {
              tabs.setSelectedComponent(scoring.content);
              scoring.chooseFile();
            });
    JButton export =
        Widgets.button("Export model...", () -> Questions.export(content, files, holder.trained()));
    JPanel buttons =
        Widgets.row(
            predict,
            forecast,
            export,
            Widgets.button(
                "Open report",
                () ->
                    jobs.start(
                        "Writing the report",
                        reporter -> browse(holder, scoring),
                        sentence -> sentence)),
            Widgets.button(
                "Save report...",
                () ->
                    files.save(
                        stem + "-report.html",
                        stream ->
                            stream.write(page(holder, scoring).getBytes(StandardCharsets.UTF_8)))),
            Widgets.button(
                "Save coefficients...",
                () ->
                    files.save(
                        stem + "-coefficients.csv",
                        stream ->
                            Spreadsheet.write(
                                stream, holder.trained().coefficients(LEVEL)::writeTo))));
    loaded.effects.ifPresent(
        table ->
            buttons.add(
                Widgets.button(
                    "Save effects...",
                    () ->
                        files.save(
                            stem + "-effects.csv",
                            stream -> Spreadsheet.write(stream, table::writeTo)))));
    boolean isWrapped = !objects.isOursAlone();
    Stream.of(predict, forecast, export).forEach(button -> button.setEnabled(!isWrapped));
    Stream.of(scoring.content, forecasts.content)
        .forEach(tab -> tabs.setEnabledAt(tabs.indexOfComponent(tab), !isWrapped));
    content.add(buttons, BorderLayout.NORTH);
    content.add(tabs, BorderLayout.CENTER);
    content.revalidate();
    return isWrapped
        ? "This model lies inside another scheme, which may change the rows first. To predict new"
            + " rows, train it by itself."
        : reading;
  }

  private String page(ModelHolder<?> holder, ScoringPanel scoring) throws IOException {
    return holder.page(List.of(reading.isEmpty() ? NO_READING : reading), scoring.findings());
  }

  private JTabbedPane plots(List<JFreeChart> charts) {
    JTabbedPane tabs = Widgets.plain(new JTabbedPane());
    for (JFreeChart chart : charts) {
      tabs.addTab(chart.getTitle().getText(), new PlotPanel(chart).withControls(files));
    }
    return tabs;
  }

  private JPanel checks(Checks checks, String stem) {
    TextTable lines = checks.table();
    JTable table =
        new JTable(
            IntStream.range(0, lines.rows())
                .mapToObj(k -> lines.row().apply(k).toArray())
                .toArray(Object[][]::new),
            lines.header().toArray());
    PredictionRows.render(table);
    table.setDefaultEditor(Object.class, null);
    table
        .getColumnModel()
        .getColumn(table.getColumnCount() - 1)
        .setPreferredWidth(Sheet.WIDE.width / 2);
    JPanel panel = new JPanel(new BorderLayout());
    panel.add(
        Widgets.row(
            Widgets.button(
                "Save checks...",
                () ->
                    files.save(
                        stem + "-checks.csv", stream -> Spreadsheet.write(stream, lines::writeTo))),
            new JLabel(
                "The fit did not trust "
                    + Display.count(checks.count(), "cell")
                    + (lines.rows() < checks.count()
                        ? ". These are the worst " + lines.rows() + "."
                        : "."))),
        BorderLayout.NORTH);
    panel.add(new JScrollPane(table), BorderLayout.CENTER);
    return panel;
  }

  /** The page names training rows, so it goes to a file that only this user can read. */
  private String browse(ModelHolder<?> holder, ScoringPanel scoring) throws IOException {
    String page = page(holder, scoring);
    Path file = Files.createTempFile("heavylasso-report", ".html");
    file.toFile().deleteOnExit();
    Files.writeString(file, page);
    try {
      Desktop.getDesktop().browse(file.toUri());
      return "The report is open in your browser. Save it to keep it.";
    } catch (IOException | UnsupportedOperationException noBrowser) {
      return "Java found no browser to start. Open " + file + " in yours, or save the report.";
    }
  }
}
