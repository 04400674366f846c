package heavylasso.weka.gui;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Container;
import java.awt.Insets;
import java.awt.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JCheckBoxMenuItem;
import javax.swing.JComponent;
import javax.swing.JMenu;
import javax.swing.JPanel;
import javax.swing.JPopupMenu;
import javax.swing.JTextField;
import weka.gui.explorer.Explorer;

/** A field for the names of columns, with a button that lists those of the Explorer's table. */
final class ColumnPicker {
  private static final Set<String> OF_ONE =
      Set.of("id", "group-by", "order-by", "weight-by", "exposure");
  private static final Set<String> OF_SEVERAL =
      Set.of("unpenalized", "increasing", "decreasing", "linear", "no-interactions");

  /** A menu has so many lines, and then one that leads to the next. */
  private static final int LINES = 24;

  /** In a wider table it is quicker to type. */
  private static final int MOST_COLUMNS = 600;

  private ColumnPicker() {}

  /** The field alone if its option names no columns, or if no table is open. */
  static JComponent around(JTextField field, String option) {
    if (!(OF_ONE.contains(option) || OF_SEVERAL.contains(option))
        || explorers().findAny().isEmpty()) {
      return field;
    }
    JButton button = new JButton("Pick...");
    button.setName("pick " + option);
    button.setMargin(new Insets(0, 4, 0, 4));
    button.addActionListener(
        event -> menu(field, OF_SEVERAL.contains(option)).show(button, 0, button.getHeight()));
    JPanel both = new JPanel(new BorderLayout(2, 0));
    both.add(field, BorderLayout.CENTER);
    both.add(button, BorderLayout.EAST);
    return both;
  }

  private static Stream<Explorer> explorers() {
    return Stream.of(Window.getWindows())
        .filter(Window::isShowing)
        .flatMap(ColumnPicker::explorers);
  }

  private static Stream<Explorer> explorers(Component part) {
    return part instanceof Explorer explorer
        ? Stream.of(explorer)
        : part instanceof Container whole
            ? Stream.of(whole.getComponents()).flatMap(ColumnPicker::explorers)
            : Stream.of();
  }

  /** The table is looked up anew, since the editor outlives it. */
  private static JPopupMenu menu(JTextField field, boolean takesSeveral) {
    List<String> names =
        explorers()
            .flatMap(explorer -> Stream.ofNullable(explorer.getPreprocessPanel().getInstances()))
            .flatMap(
                data ->
                    IntStream.range(0, data.numAttributes())
                        .mapToObj(j -> data.attribute(j).name()))
            .distinct()
            .limit(MOST_COLUMNS)
            .toList();
    List<String> chosen =
        new ArrayList<>(
            takesSeveral
                ? Pattern.compile("\\s*,\\s*")
                    .splitAsStream(field.getText().strip())
                    .filter(name -> !name.isEmpty())
                    .toList()
                : List.of(field.getText()));
    JPopupMenu menu = new JPopupMenu();
    JPopupMenu page = menu;
    for (String name : names) {
      if (page.getComponentCount() == LINES) {
        JMenu more = new JMenu("More");
        page.add(more);
        page = more.getPopupMenu();
      }
      JCheckBoxMenuItem item = new JCheckBoxMenuItem();
      // Swing would render a name that starts with <html>.
      item.putClientProperty("html.disable", true);
      item.setText(name);
      item.setSelected(chosen.contains(name));
      item.addActionListener(
          event -> {
            chosen.removeIf(other -> !takesSeveral || other.equals(name));
            chosen.addAll(item.isSelected() ? List.of(name) : List.of());
            field.setText(String.join(",", chosen));
          });
      page.add(item);
    }
    if (names.isEmpty()) {
      menu.add("Open a table first.").setEnabled(false);
    }
    return menu;
  }
}
