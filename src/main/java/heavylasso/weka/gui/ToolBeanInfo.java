package heavylasso.weka.gui;

import java.beans.IntrospectionException;
import java.beans.Introspector;
import java.beans.PropertyDescriptor;
import java.beans.SimpleBeanInfo;
import java.util.Arrays;

/** Gives each of a tool's fractional properties a {@link NumberEditor}. */
public abstract class ToolBeanInfo extends SimpleBeanInfo {
  private final Class<?> tool;

  protected ToolBeanInfo(Class<?> tool) {
    this.tool = tool;
  }

  @Override
  public PropertyDescriptor[] getPropertyDescriptors() {
    try {
      PropertyDescriptor[] all =
          Introspector.getBeanInfo(tool, Introspector.IGNORE_IMMEDIATE_BEANINFO)
              .getPropertyDescriptors();
      Arrays.stream(all)
          .filter(some -> some.getPropertyType() == double.class)
          .forEach(some -> some.setPropertyEditorClass(NumberEditor.class));
      return all;
    } catch (IntrospectionException e) {
      throw new IllegalStateException(e);
    }
  }
}
