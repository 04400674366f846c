package heavylasso.explorer;

import heavylasso.export.Export;
import heavylasso.report.Sheet;
import heavylasso.scheme.TrainedModel;
import heavylasso.scoring.NewRows;
import heavylasso.scoring.Totals;
import heavylasso.table.Attribute;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.util.List;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JScrollPane;

/** What is asked before the totals or the model are saved. */
final class Questions {
  private static final List<String> EXPORTS =
      List.of(
          "An Excel workbook with live formulas",
          "SQL for PostgreSQL",
          "SQL for SQLite",
          "Python",
          "Java");
  private static final List<String> ENDINGS = List.of(".xlsx", ".sql", ".sql", ".py", ".java");

  private Questions() {}

  static void saveTotals(
      JComponent parent, FileDialogs files, String stem, NewRows rows, double level) {
    List<JCheckBox> boxes =
        rows.shown().stream()
            .map(Attribute::name)
            .filter(name -> !name.equals(rows.trained().model().className()))
            .map(Questions::box)
            .toList();
    JPanel list = new JPanel(new GridLayout(0, 1));
    boxes.forEach(list::add);
    JScrollPane scrolling = new JScrollPane(list);
    scrolling.setPreferredSize(
        new Dimension(0, Math.min(Sheet.WIDE.height / 2, list.getPreferredSize().height + 8)));
    Object[] message = {
      "Tick the columns to give a total for each value of. With none, there is one total.",
      scrolling
    };
    if (JOptionPane.showConfirmDialog(
            parent, message, "Totals", JOptionPane.OK_CANCEL_OPTION, JOptionPane.PLAIN_MESSAGE)
        == JOptionPane.OK_OPTION) {
      files.saveSheet(
          stem + "-totals",
          "Totals",
          Totals.of(
              rows,
              boxes.stream().filter(JCheckBox::isSelected).map(JCheckBox::getText).toList(),
              level));
    }
  }

  /** Its text is set last, so that it is never read as HTML. */
  private static JCheckBox box(String name) {
    JCheckBox box = Widgets.plain(new JCheckBox());
    box.setText(name);
    return box;
  }

  static void export(JComponent parent, FileDialogs files, TrainedModel<?> trained) {
    Object answer =
        JOptionPane.showInputDialog(
            parent,
            "The model will run there without Weka.",
            "Export the model as",
            JOptionPane.PLAIN_MESSAGE,
            null,
            EXPORTS.toArray(),
            EXPORTS.get(0));
    if (answer != null) {
      String ending = ENDINGS.get(EXPORTS.indexOf(answer));
      files.save(
          ending.equals(".java")
              ? "Predictor.java"
              : trained.model().className() + "_model" + ending,
          true,
          name ->
              stream ->
                  new Export(name, answer.toString().endsWith("SQLite") ? "sqlite" : "")
                      .write(trained.model(), trained.schema(), stream));
    }
  }
}
