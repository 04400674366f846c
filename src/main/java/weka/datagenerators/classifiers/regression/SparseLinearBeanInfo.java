package weka.datagenerators.classifiers.regression;

import heavylasso.weka.gui.ToolBeanInfo;
import org.jspecify.annotations.NullMarked;

/** For Weka's editor; no part of the API. */
@NullMarked
public final class SparseLinearBeanInfo extends ToolBeanInfo {
  /** Java's introspection creates it. */
  public SparseLinearBeanInfo() {
    super(SparseLinear.class);
  }
}
