package weka.classifiers.functions;

import heavylasso.weka.gui.SchemeBeanInfo;
import org.jspecify.annotations.NullMarked;

/** For Weka's editor; no part of the API. */
@NullMarked
public final class HeavyBayesBeanInfo extends SchemeBeanInfo {
  /** Java's introspection creates it. */
  public HeavyBayesBeanInfo() {
    super(HeavyBayes.class);
  }
}
