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

  /** The number of failures before the first success, in trials with this probability. */
  int geometric(double probability) {
    return probability == 0
        ? Integer.MAX_VALUE
        : (int) (Math.log(1 - uniform()) / Math.log1p(-probability));
  }

  double normal() {
    return normal.sample();
  }

  /** Gamma(shape, 1). Most rows share one shape, so the last sampler is reused. */
  double gamma(double shape) {
    if (shape != lastShape) {
      lastShape = shape;
      lastGamma = AhrensDieterMarsagliaTsangGammaSampler.of(source, shape, 1);
    }
    return lastGamma.sample();
  }
}
