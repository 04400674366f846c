package heavylasso.explorer;

import heavylasso.cli.PredictionTable;
import heavylasso.cli.RowsToScore;
import heavylasso.cli.Spreadsheet;
import heavylasso.math.Workers;
import heavylasso.report.ReasonChart;
import heavylasso.report.Sheet;
import heavylasso.table.IdColumn;
import heavylasso.table.Observation;
import heavylasso.table.Schema;
import heavylasso.text.Display;
import heavylasso.weka.Headers;
import heavylasso.weka.InstancesTable;
import heavylasso.weka.ModelHolder;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.DefaultComboBoxModel;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JSplitPane;
import javax.swing.JTable;
import javax.swing.ListSelectionModel;
import javax.swing.RowSorter;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;
import weka.core.Instance;
import weka.core.Instances;

/** The predictions for a file of new rows, and why the selected row has its own. */
final class ScoringPanel {
  private static final String ROW_NUMBERS = "(their numbers)";

  /** Progress is told after so many rows. */
  private static final int BATCH = 500;

  final JPanel content = new JPanel(new BorderLayout());

  private final ModelHolder<?> holder;
  private final Jobs jobs;
  private final FileDialogs files;
  private final JComboBox<String> levels =
      new JComboBox<>(new String[] {"50%", "80%", "90%", "95%", "99%"});
  private final JComboBox<String> ids = new JComboBox<>();
  private final JCheckBox withReasons = new JCheckBox("with the reasons");
  private final JTable table = new JTable();
  private final JSplitPane split =
      new JSplitPane(JSplitPane.VERTICAL_SPLIT, true, new JScrollPane(table), new JPanel());

  /** Null until a file has been read. */
  private @Nullable Request request;

  /** A file's rows, what its reader has said of them, and how they are to be shown. */
  private record Request(
      Path file, Instances rows, Schema schema, List<String> notes, String id, double level) {}

  ScoringPanel(ModelHolder<?> holder, Jobs jobs, FileDialogs files) {
    this.holder = holder;
    this.jobs = jobs;
    this.files = files;
    levels.setSelectedItem("95%");
    levels.setEnabled(!holder.model().outcome().hasLabels());
    levels.addActionListener(event -> predictAgain());
    ids.setRenderer(Widgets.plain(new DefaultListCellRenderer()));
    ids.setPrototypeDisplayValue(ROW_NUMBERS);
    ids.addActionListener(event -> predictAgain());
    table.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    table.setAutoCreateRowSorter(true);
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
                      Instances rows = RowsToScore.read(file, holder, notes::add);
                      if (rows.isEmpty()) {
                        throw new IllegalArgumentException(
                            file.getFileName() + " has no rows below its header.");
                      }
                      Schema schema = Headers.schemaOf(rows);
                      // Without -id, a column that training has left out as an identifier names the
                      // rows.
                      String id =
                          Stream.concat(
                                  Stream.of(holder.idName()),
                                  holder.trained().schema().leftOut().stream()
                                      .filter(
                                          name ->
                                              holder.model().inputs().stream()
                                                  .noneMatch(input -> input.name().equals(name))))
                              .map(name -> IdColumn.in(schema, name))
                              .filter(column -> column.attribute() != null)
                              .map(IdColumn::heading)
                              .findFirst()
                              .orElse("");
                      return predicted(new Request(file, rows, schema, notes, id, level), reporter);
                    },
                    this::show));
  }

  private double level() {
    return Double.parseDouble(String.valueOf(levels.getSelectedItem()).replace("%", "")) / 100;
  }

  private void predictAgain() {
    Request last = request;
    if (last != null) {
      Request next =
          new Request(
              last.file,
              last.rows,
              last.schema,
              last.notes,
              ids.getSelectedIndex() == 0 ? "" : String.valueOf(ids.getSelectedItem()),
              level());
      jobs.start("Predicting", reporter -> predicted(next, reporter), this::show);
    }
  }

  private record Predicted(Request request, PredictionRows lines) {}

  private Predicted predicted(Request asked, Jobs.Reporter reporter) {
    List<List<String>> lines = new ArrayList<>();
    write(
        asked,
        false,
        line -> {
          lines.add(line);
          if (lines.size() % BATCH == 0) {
            reporter.at("Predicting", (double) lines.size() / asked.rows.size());
          }
        });
    return new Predicted(asked, new PredictionRows(lines, holder.model().outcome().hasLabels()));
  }

  /** The header and the lines of {@code -predictions-csv}. */
  private void write(Request asked, boolean explains, Consumer<List<String>> lines) {
    PredictionTable predictions =
        new PredictionTable(
            holder,
            asked.schema,
            IdColumn.in(asked.schema, asked.id),
            !asked.rows.stream().allMatch(Instance::classIsMissing),
            asked.level,
            explains);
    lines.accept(predictions.header());
    for (Instance row : asked.rows) {
      Workers.checkInterrupt();
      lines.accept(predictions.line(row));
    }
  }

  private String show(Predicted predicted) {
    Request shown = predicted.request;
    boolean isSameFile = request != null && request.schema.equals(shown.schema);
    // While it is null, setting the lists asks for nothing.
    request = null;
    ids.setModel(
        new DefaultComboBoxModel<>(
            Stream.concat(Stream.of(ROW_NUMBERS), shown.schema.names().stream())
                .toArray(String[]::new)));
    ids.setSelectedItem(shown.id.isEmpty() ? ROW_NUMBERS : shown.id);
    levels.setSelectedItem(Math.round(100 * shown.level) + "%");
    List<? extends RowSorter.SortKey> order =
        isSameFile ? table.getRowSorter().getSortKeys() : List.of();
    int selected = isSameFile ? Math.max(0, table.getSelectedRow()) : 0;
    table.setModel(predicted.lines);
    table.getRowSorter().setSortKeys(order);
    table
        .getColumnModel()
        .getColumn(table.getColumnCount() - 1)
        .setPreferredWidth(Sheet.WIDE.width / 2);
    request = shown;
    if (split.getParent() == null) {
      content.removeAll();
      content.add(
          Widgets.row(
              Widgets.button("Save predictions...", this::save),
              withReasons,
              new JLabel("   Lower to upper holds:"),
              levels,
              new JLabel("   Call the rows by:"),
              ids),
          BorderLayout.NORTH);
      content.add(split, BorderLayout.CENTER);
      split.setDividerLocation(content.getHeight() / 3);
      content.revalidate();
    }
    table.changeSelection(selected, 0, false, false);
    return "Predicted "
        + Display.count(shown.rows.size(), "row")
        + " of "
        + shown.file.getFileName()
        + ". Click a row to see why. "
        + String.join(" ", shown.notes);
  }

  private void explain() {
    Request shown = request;
    if (shown == null || table.getSelectedRow() < 0) {
      return;
    }
    int place = table.convertRowIndexToModel(table.getSelectedRow());
    Instance instance = shown.rows.get(place);
    Observation cells = new InstancesTable.InstanceRow(instance, shown.schema);
    String id = IdColumn.in(shown.schema, shown.id).of(cells);
    JFreeChart chart =
        ReasonChart.of(
            holder.model(),
            holder.row(instance),
            id.isEmpty() ? "row " + (place + 1) : id,
            name -> cell(name, cells));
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

  private void save() {
    Request shown = Objects.requireNonNull(request);
    boolean explains = withReasons.isSelected();
    files.save(
        String.valueOf(shown.file.getFileName()).replaceFirst("\\..*", "") + "-predictions.csv",
        stream -> Spreadsheet.write(stream, lines -> write(shown, explains, lines)));
  }
}
