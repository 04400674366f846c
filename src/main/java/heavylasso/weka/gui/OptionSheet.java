package heavylasso.weka.gui;

import heavylasso.weka.ConfiguredScheme;
import heavylasso.weka.ModelHolder;
import heavylasso.weka.OptionGroup;
import heavylasso.weka.OptionValues;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dialog;
import java.awt.Dimension;
import java.awt.GraphicsEnvironment;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import javax.swing.BorderFactory;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JLabel;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTabbedPane;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;
import weka.gui.beans.GOECustomizer;

/** The editor of every scheme: a tab for each group of options, and help for the one in hand. */
public final class OptionSheet extends JPanel implements GOECustomizer {
  private static final long serialVersionUID = 1L;
  private static final String GREETING =
      "The scheme tunes itself, so every option may stay as it is. Point at one to read what it"
          + " does.";

  private static final int HELP_LINES = 6;
  private static final int HELP_COLUMNS = 46;
  private static final int FIELD_COLUMNS = 12;

  private final JTabbedPane tabs = new JTabbedPane();
  private final JTextArea help = new JTextArea(GREETING, HELP_LINES, HELP_COLUMNS);

  /** Why the text in a field was not taken, by the name of its option. */
  private final TreeMap<String, String> refusals = new TreeMap<>();

  private transient Runnable onChange = () -> {};

  /** Weka creates the sheet by its class. */
  public OptionSheet() {
    super(new BorderLayout(0, 4));
    help.setEditable(false);
    help.setFocusable(false);
    help.setLineWrap(true);
    help.setWrapStyleWord(true);
    help.setOpaque(false);
    JScrollPane framed = new JScrollPane(help);
    framed.setBorder(BorderFactory.createEmptyBorder(0, 6, 0, 6));
    add(tabs, BorderLayout.CENTER);
    add(framed, BorderLayout.SOUTH);
  }

  /** Weka's layout falls back to this size when the window is a pixel short. */
  @Override
  public Dimension getMinimumSize() {
    return getPreferredSize();
  }

  @Override
  public void setObject(Object bean) {
    ConfiguredScheme<?> scheme = (ConfiguredScheme<?>) bean;
    OptionValues values = ModelHolder.of(scheme).options();
    tabs.removeAll();
    for (OptionGroup group : OptionGroup.values()) {
      List<Entry> entries = new ArrayList<>();
      group
          .labels(values.table())
          .forEach((option, label) -> entries.add(Entry.of(option, label, values)));
      entries.addAll(group == OptionGroup.OTHER ? Entry.ofWeka(scheme) : List.of());
      if (!entries.isEmpty()) {
        tabs.addTab(group.title(), tab(entries));
      }
    }
  }

  private JPanel tab(List<Entry> entries) {
    JPanel lines = new JPanel(new GridBagLayout());
    GridBagConstraints place = new GridBagConstraints();
    place.insets = new Insets(2, 6, 2, 6);
    place.fill = GridBagConstraints.HORIZONTAL;
    for (Entry entry : entries) {
      JComponent field =
          entry.isFlag() ? box(entry) : entry.words().isEmpty() ? textField(entry) : choice(entry);
      field.setName(entry.option());
      JLabel label = new JLabel(entry.label());
      label.setLabelFor(field);
      JLabel option = new JLabel("-" + entry.option());
      option.setEnabled(false);
      place.gridy = lines.getComponentCount();
      for (JComponent part : List.of(label, field, option)) {
        place.weightx = part.equals(field) ? 1 : 0;
        lines.add(
            part instanceof JTextField text ? ColumnPicker.around(text, entry.option()) : part,
            place);
        explainWhenInHand(part, entry);
      }
    }
    JPanel tab = new JPanel(new BorderLayout());
    tab.setBorder(BorderFactory.createEmptyBorder(4, 0, 4, 0));
    tab.add(lines, BorderLayout.NORTH);
    return tab;
  }

  private void explainWhenInHand(JComponent part, Entry entry) {
    part.addFocusListener(
        new FocusAdapter() {
          @Override
          public void focusGained(FocusEvent event) {
            explain(entry);
          }
        });
    part.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mouseEntered(MouseEvent event) {
            explain(entry);
          }
        });
  }

  private void explain(Entry entry) {
    String refusal = refusals.get(entry.option());
    help.setForeground(refusal == null ? getForeground() : ErrorColour.on(getBackground()));
    help.setText(refusal == null ? entry.help() : refusal);
    help.setCaretPosition(0);
  }

  private JCheckBox box(Entry entry) {
    JCheckBox box = new JCheckBox("", Boolean.parseBoolean(entry.reader().get()));
    box.addItemListener(event -> write(entry, String.valueOf(box.isSelected())));
    return box;
  }

  private JComboBox<String> choice(Entry entry) {
    JComboBox<String> choice = new JComboBox<>(entry.words().toArray(String[]::new));
    choice.setSelectedItem(entry.reader().get());
    choice.addActionListener(event -> write(entry, String.valueOf(choice.getSelectedItem())));
    return choice;
  }

  private JTextField textField(Entry entry) {
    String opened = entry.reader().get();
    JTextField field = new JTextField(opened, FIELD_COLUMNS);
    Color ordinary = field.getForeground();
    field
        .getDocument()
        .addDocumentListener(
            new DocumentListener() {
              @Override
              public void changedUpdate(DocumentEvent event) {
                field.setForeground(
                    take(entry, field.getText(), opened)
                        ? ordinary
                        : ErrorColour.on(field.getBackground()));
              }

              @Override
              public void insertUpdate(DocumentEvent event) {
                changedUpdate(event);
              }

              @Override
              public void removeUpdate(DocumentEvent event) {
                changedUpdate(event);
              }
            });
    return field;
  }

  /** A refused text restores the first value, or the 0 on the way to "0x" would stay. */
  private boolean take(Entry entry, String text, String opened) {
    try {
      write(entry, text);
      refusals.remove(entry.option());
    } catch (IllegalArgumentException refused) {
      refusals.put(
          entry.option(),
          refused.getMessage() + " It stays " + (opened.isEmpty() ? "empty" : opened) + ".");
      entry.restorer().run();
      onChange.run();
    }
    explain(entry);
    return !refusals.containsKey(entry.option());
  }

  private void write(Entry entry, String text) {
    entry.writer().accept(text);
    onChange.run();
  }

  @Override
  public void setModifiedListener(ModifyListener listener) {
    onChange = () -> listener.setModifiedStatus(this, true);
  }

  @Override
  public void dontShowOKCancelButtons() {}

  /** The editor closes whatever its fields hold, so the user must hear of what was not taken. */
  @Override
  public void closingOK() {
    if (!refusals.isEmpty() && !GraphicsEnvironment.isHeadless()) {
      JDialog warning =
          new JOptionPane(" " + String.join("\n ", refusals.values()), JOptionPane.WARNING_MESSAGE)
              .createDialog("Not every value was taken");
      warning.setModal(false);
      warning.setModalExclusionType(Dialog.ModalExclusionType.APPLICATION_EXCLUDE);
      warning.setVisible(true);
    }
  }

  /** Weka's editor restores its own copy. */
  @Override
  public void closingCancel() {}
}
