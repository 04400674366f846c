package heavylasso.explorer;

import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import java.awt.Dimension;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.JTable;
import javax.swing.SwingConstants;
import javax.swing.table.AbstractTableModel;
import javax.swing.table.DefaultTableCellRenderer;

/**
 * Lines of predictions for a table on the screen: a name, numbers that sort as such, and a remark.
 */
final class PredictionRows extends AbstractTableModel {
  private static final long serialVersionUID = 1L;

  /** The header is first. */
  private final transient List<List<String>> lines;

  private final boolean hasLabels;

  /** The flag says that the class is one of labels, and so is text too. */
  PredictionRows(List<List<String>> lines, boolean hasLabels) {
    this.hasLabels = hasLabels;
    this.lines = lines;
  }

  /** Makes a table show round numbers, and all text as it is. */
  static void render(JTable table) {
    DefaultTableCellRenderer numbers =
        new DefaultTableCellRenderer() {
          private static final long serialVersionUID = 1L;

          @Override
          protected void setValue(Object value) {
            setText(
                value instanceof Double number && !number.isNaN() ? Display.number(number) : "");
          }
        };
    numbers.setHorizontalAlignment(SwingConstants.RIGHT);
    table.setDefaultRenderer(Double.class, numbers);
    table.setDefaultRenderer(Object.class, Widgets.plain(new DefaultTableCellRenderer()));
    table.setIntercellSpacing(new Dimension(12, 1));
    if (table.getTableHeader().getDefaultRenderer() instanceof JComponent heading) {
      Widgets.plain(heading);
    }
  }

  @Override
  public int getRowCount() {
    return lines.size() - 1;
  }

  @Override
  public int getColumnCount() {
    return lines.get(0).size();
  }

  @Override
  public String getColumnName(int column) {
    return lines.get(0).get(column);
  }

  @Override
  public Class<?> getColumnClass(int column) {
    return column == 0
            || column == getColumnCount() - 1
            || (hasLabels && !getColumnName(column).startsWith("p("))
        ? Object.class
        : Double.class;
  }

  @Override
  public Object getValueAt(int row, int column) {
    String cell = lines.get(row + 1).get(column);
    return getColumnClass(column) != Double.class
        ? cell
        : DecimalMark.POINT.isPlain(cell) ? Double.parseDouble(cell) : Double.NaN;
  }
}
