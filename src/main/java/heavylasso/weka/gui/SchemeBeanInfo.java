package heavylasso.weka.gui;

import java.awt.Component;
import java.awt.Container;
import java.beans.BeanDescriptor;
import java.beans.PropertyChangeSupport;
import java.beans.SimpleBeanInfo;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Optional;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import weka.gui.PropertySheetPanel;

/**
 * Gives a scheme our {@link OptionSheet} in Weka's editor. Its bean properties stay as they are.
 * Java finds this only by a class's name, so each scheme has a subclass beside it.
 */
public abstract class SchemeBeanInfo extends SimpleBeanInfo {
  private final Class<?> scheme;

  protected SchemeBeanInfo(Class<?> scheme) {
    this.scheme = scheme;
  }

  /** The command line asks for it too, and so Swing is loaded only when the sheet is wanted. */
  @Override
  public BeanDescriptor getBeanDescriptor() {
    return new BeanDescriptor(scheme) {
      @Override
      public @Nullable Class<?> getCustomizerClass() {
        return listeners().isPresent() ? OptionSheet.class : null;
      }
    };
  }

  /**
   * Weka does not listen to a customizer, so a scheme inside FilteredClassifier would lose its
   * edits, and it offers no public way to tell it. A Weka without this field gets its own sheet.
   */
  private static Optional<Field> listeners() {
    return Arrays.stream(PropertySheetPanel.class.getDeclaredFields())
        .filter(field -> field.getType() == PropertyChangeSupport.class && field.trySetAccessible())
        .findFirst();
  }

  static void announceChange(Component sheet) {
    Container panel = SwingUtilities.getAncestorOfClass(PropertySheetPanel.class, sheet);
    try {
      if (panel != null) {
        ((PropertyChangeSupport) listeners().orElseThrow().get(panel))
            .firePropertyChange("", null, null);
      }
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
