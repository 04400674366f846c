package heavylasso.weka.gui;

import java.beans.BeanDescriptor;
import java.beans.SimpleBeanInfo;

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
      public Class<?> getCustomizerClass() {
        return OptionSheet.class;
      }
    };
  }
}
