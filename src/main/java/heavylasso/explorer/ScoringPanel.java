package heavylasso.explorer;

import heavylasso.cli.RowsToScore;
import heavylasso.export.Cell;
import heavylasso.report.Page;
import heavylasso.report.ReasonChart;
import heavylasso.report.Sheet;
import heavylasso.scoring.NewRow;
import heavylasso.scoring.NewRows;
import heavylasso.scoring.ScoredSheet;
import heavylasso.scoring.Verdict;
import heavylasso.table.IdColumn;
import heavylasso.table.Observation;
import heavylasso.text.Display;
import heavylasso.weka.ModelHolder;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JSplitPane;
import javax.swing.JTable;
import javax.swing.JTextArea;
import javax.swing.ListSelectionModel;
import javax.swing.RowSorter;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;

/**
 * The predictions for a file of new rows, whether the model still holds on them, and why the
 * selected row has its own.
 */
final class ScoringPanel {
  /** Progress is told after so many rows. */
  private static final int BATCH = 500;

  private static final int COLUMN_WIDTH = 90;

  final JPanel content = new JPanel(new BorderLayout());

  private final ModelHolder<?> holder;
  private final Jobs jobs;
  private final FileDialogs files;
  private final JComboBox<String> levels =
      new JComboBox<>(new String[] {"50%", "80%", "90%", "95%", "99%"});
  private final JCheckBox withReasons = new JCheckBox("with the reasons");
  private final JTextArea verdict = Widgets.fixedWidth("");
  private final JTable table = new JTable();
  private final JSplitPane split =
      new JSplitPane(JSplitPane.VERTICAL_SPLIT, true, new JScrollPane(table), new JPanel());

  /** Null until a file has been read. */
  private volatile @Nullable Opened opened;

  /** A file's rows, what its reader has said of them, and the findings on them. */
  private record Opened(
      Path file,
      NewRows source,
      List<NewRow> rows,
      List<String> notes,
      Map<String, String> findings) {}

  private record Predicted(Opened opened, PredictionRows lines) {}

  ScoringPanel(ModelHolder<?> holder, Jobs jobs, FileDialogs files) {
    this.holder = holder;
    this.jobs = jobs;
    this.files = files;
    levels.setSelectedItem("95%");
    levels.addActionListener(event -> predictAgain());
    table.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    table.setAutoCreateRowSorter(true);
    table.setAutoResizeMode(JTable.AUTO_RESIZE_OFF);
    table.getSelectionModel().addListSelectionListener(event -> explain());
    PredictionRows.render(table);
    split.setResizeWeight(0.4);
    content.add(
        Widgets.sentences(
            "Press \"Predict new rows...\" and choose an Excel, CSV or ARFF file. Its columns are"
                + " matched by name, in any order, and it need not have "
                + Display.quoted(holder.model().className())
                + "."));
  }

  /** None until a file has been read. */
  Map<String, String> findings() {
    return opened == null ? Map.of() : opened.findings;
  }

  void chooseFile() {
    double level = level();
    files
        .openTable()
        .ifPresent(
            file ->
                jobs.start(
                    "Reading " + file.getFileName(),
                    reporter -> {
                      List<String> notes = new ArrayList<>();
                      NewRows source = RowsToScore.read(file, holder, notes::add);
                      List<NewRow> rows = new ArrayList<>();
                      source.forEach(rows::add);
                      return predicted(
                          new Opened(file, source, rows, notes, Verdict.on(source)),
                          level,
                          reporter);
                    },
                    this::show));
  }

  private double level() {
    return Double.parseDouble(String.valueOf(levels.getSelectedItem()).replace("%", "")) / 100;
  }

  private void predictAgain() {
    Opened last = opened;
    double level = level();
    if (last != null) {
      jobs.start("Predicting", reporter -> predicted(last, level, reporter), this::show);
    }
  }

  private static Predicted predicted(Opened asked, double level, Jobs.Reporter reporter)
      throws IOException {
    List<List<Cell>> lines = new ArrayList<>();
    new ScoredSheet(asked.source, level, false)
        .writeTo(
            line -> {
              lines.add(line);
              if (lines.size() % BATCH == 0) {
                reporter.at("Predicting", (double) lines.size() / asked.rows.size());
              }
            });
    return new Predicted(asked, new PredictionRows(lines, asked.source.shown().size()));
  }

  private String show(Predicted predicted) {
    Opened shown = predicted.opened;
    boolean isSameFile = opened != null && opened.source.equals(shown.source);
    List<? extends RowSorter.SortKey> order =
        isSameFile ? table.getRowSorter().getSortKeys() : List.of();
    int selected = isSameFile ? Math.max(0, table.getSelectedRow()) : 0;
    opened = shown;
    table.setModel(predicted.lines);
    table.getRowSorter().setSortKeys(order);
    int last = table.getColumnCount() - 1;
    IntStream.rangeClosed(0, last)
        .forEach(
            j ->
                table
                    .getColumnModel()
                    .getColumn(j)
                    .setPreferredWidth(j < last ? COLUMN_WIDTH : Sheet.WIDE.width / 3));
    verdict.setText(Page.of(shown.findings).stripTrailing());
    if (split.getParent() == null) {
      JPanel top = new JPanel(new BorderLayout());
      top.add(
          Widgets.row(
              Widgets.button("Save predictions...", this::save),
              withReasons,
              Widgets.button(
                  "Save totals...",
                  () ->
                      Questions.saveTotals(
                          content, files, stem(), Objects.requireNonNull(opened).source, level())),
              new JLabel("   Lower to upper holds:"),
              levels),
          BorderLayout.NORTH);
      top.add(verdict, BorderLayout.CENTER);
      content.removeAll();
      content.add(top, BorderLayout.NORTH);
      content.add(split, BorderLayout.CENTER);
      split.setDividerLocation(content.getHeight() / 4);
      content.validate();
    }
    // The predictions come into view, however many columns stand before them.
    table.changeSelection(selected, last - 1, false, false);
    return "Predicted "
        + Display.count(shown.rows.size(), "row")
        + " of "
        + shown.file.getFileName()
        + ". Click a row to see why, or a heading to sort. "
        + String.join(" ", shown.notes);
  }

  private void explain() {
    if (opened == null || table.getSelectedRow() < 0) {
      return;
    }
    int place = table.convertRowIndexToModel(table.getSelectedRow());
    NewRow row = opened.rows.get(place);
    // Without -id, a column that training has left out as an identifier names the row.
    String id =
        Stream.concat(
                Stream.of(holder.idName()),
                holder.trained().schema().leftOut().stream()
                    .filter(name -> holder.trained().schema().used().find(name) == null))
            .map(name -> IdColumn.in(row.own().schema(), name).of(row.own()))
            .filter(name -> !name.isEmpty())
            .findFirst()
            .orElse("row " + (place + 1));
    JFreeChart chart = ReasonChart.of(holder.model(), row.row(), id, name -> cell(name, row.own()));
    int divider = split.getDividerLocation();
    JPanel reasons = new PlotPanel(chart).withControls(files);
    reasons.setMinimumSize(new Dimension());
    split.setBottomComponent(reasons);
    split.setDividerLocation(divider);
    split.validate();
  }

  /** What a row holds for one of the model's attributes, which may be a date in several columns. */
  private String cell(String name, Observation row) {
    String cell =
        holder.model().importances().stream()
            .filter(some -> some.input().name().equals(name))
            .flatMap(some -> some.input().sources().stream())
            .map(source -> IdColumn.in(row.schema(), source.name()).of(row))
            .collect(Collectors.joining("-"));
    return cell.isEmpty()
        ? "(missing)"
        : cell.replaceFirst("(?<=^\\d{4}-\\d\\d-\\d\\d)T00:00:00$", "");
  }

  private String stem() {
    return String.valueOf(Objects.requireNonNull(opened).file.getFileName())
        .replaceFirst("\\..*", "");
  }

  /** In the order in which the table shows them. */
  private void save() {
    Opened shown = Objects.requireNonNull(opened);
    List<Observation> sorted =
        IntStream.range(0, table.getRowCount())
            .mapToObj(k -> shown.rows.get(table.convertRowIndexToModel(k)).own())
            .toList();
    files.saveSheet(
        stem() + "-predictions",
        "Scored",
        new ScoredSheet(shown.source.with(sorted), level(), withReasons.isSelected()));
  }
}
