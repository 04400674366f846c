package weka.filters.supervised.instance;

import heavylasso.weka.gui.ToolBeanInfo;
import org.jspecify.annotations.NullMarked;

/** For Weka's editor; no part of the API. */
@NullMarked
public final class HeavyLassoOutliersBeanInfo extends ToolBeanInfo {
  /** Java's introspection creates it. */
  public HeavyLassoOutliersBeanInfo() {
    super(HeavyLassoOutliers.class);
  }
}
