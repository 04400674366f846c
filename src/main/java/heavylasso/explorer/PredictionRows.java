package heavylasso.explorer;

import heavylasso.export.Cell;
import heavylasso.text.Display;
import java.awt.Dimension;
import java.util.Comparator;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.JTable;
import javax.swing.SwingConstants;
import javax.swing.table.AbstractTableModel;
import javax.swing.table.DefaultTableCellRenderer;

/** A scored sheet for a table on the screen, in which numbers and dates sort as such. */
final class PredictionRows extends AbstractTableModel {
  private static final long serialVersionUID = 1L;

  private static final Comparator<Cell> ORDER =
      Comparator.comparingDouble(
              (Cell cell) -> Double.isNaN(cell.number()) ? Double.NEGATIVE_INFINITY : cell.number())
          .thenComparing(Cell::text);

  /** The header is first. */
  private final transient List<List<Cell>> lines;

  /** So many columns are the rows' own, and are shown as they are written. */
  private final int own;

  /** What the table shows of a cell. */
  private record Shown(Cell cell, String text) implements Comparable<Shown> {
    @Override
    public int compareTo(Shown other) {
      return ORDER.compare(cell, other.cell);
    }

    @Override
    public String toString() {
      return text;
    }
  }

  PredictionRows(List<List<Cell>> lines, int own) {
    this.lines = lines;
    this.own = own;
  }

  /** Makes a table show all text as it is, and numbers to the right. */
  static void render(JTable table) {
    DefaultTableCellRenderer cells =
        new DefaultTableCellRenderer() {
          private static final long serialVersionUID = 1L;

          @Override
          protected void setValue(Object value) {
            super.setValue(value);
            setHorizontalAlignment(
                value instanceof Shown shown && shown.cell.isNumber()
                    ? SwingConstants.RIGHT
                    : SwingConstants.LEFT);
          }
        };
    table.setDefaultRenderer(Object.class, Widgets.plain(cells));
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
    return lines.get(0).get(column).text();
  }

  @Override
  public Class<?> getColumnClass(int column) {
    return Shown.class;
  }

  @Override
  public Object getValueAt(int row, int column) {
    Cell cell = lines.get(row + 1).get(column);
    return new Shown(
        cell,
        column < own || !cell.isNumber()
            ? cell.text()
            : cell.format().endsWith("%")
                ? Display.perCent(cell.number())
                : Display.separated(Display.number(cell.number())));
  }
}
