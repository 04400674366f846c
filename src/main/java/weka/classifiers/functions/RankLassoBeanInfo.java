package weka.classifiers.functions;

import heavylasso.weka.gui.SchemeBeanInfo;
import org.jspecify.annotations.NullMarked;

/** For Weka's editor; no part of the API. */
@NullMarked
public final class RankLassoBeanInfo extends SchemeBeanInfo {
  /** Java's introspection creates it. */
  public RankLassoBeanInfo() {
    super(RankLasso.class);
  }
}
