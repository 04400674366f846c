package heavylasso.weka;

import heavylasso.weka.scheme.Learner;
import weka.classifiers.Classifier;

/** Lets a command outside this package reach a scheme's learner, which is no public API. */
public final class Learners {
  private Learners() {}

  public static Learner<?> of(Classifier scheme) {
    return ((ConfiguredScheme<?>) scheme).learner();
  }
}
