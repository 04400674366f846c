package heavylasso.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import heavylasso.study.support.DataFiles;
import weka.core.Instances;

/** The real data sets, for tests that skip themselves without them. */
public final class RealData {
  private RealData() {}

  /** Skips the calling test, and says so, if the real data is not at hand. */
  public static void require() {
    assumeTrue(DataFiles.hasReal(), "skipped: the real data sets are not in " + DataFiles.REAL);
  }

  public static Instances named(String name) {
    require();
    return DataFiles.real(name);
  }
}
