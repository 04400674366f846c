package heavylasso.bayes;

import java.util.SplittableRandom;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The random numbers of one chain. */
final class Variates {

  private final UniformRandomProvider source;
  private final ContinuousSampler normal;
  private double lastShape = Double.NaN;
  private ContinuousSampler lastGamma;

  Variates(SplittableRandom random) {
    source = random::nextLong;
    normal = ZigguratSampler.NormalizedGaussian.of(source);
    lastGamma = normal;
  }

  double uniform() {
    return source.nextDouble();
  }

  /** The trials before the first success. */
  int failures(double chance) {
    return chance == 0 ? Integer.MAX_VALUE : (int) (Math.log(1 - uniform()) / Math.log1p(-chance));
  }

  double normal() {
    return normal.sample();
  }

  /** With the rate 1. Rows mostly have one shape, so its sampler is kept. */
  double gamma(double shape) {
    if (shape != lastShape) {
      lastShape = shape;
      lastGamma = AhrensDieterMarsagliaTsangGammaSampler.of(source, shape, 1);
    }
    return lastGamma.sample();
  }
}
