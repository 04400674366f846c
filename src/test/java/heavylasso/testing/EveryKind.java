package heavylasso.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs a test once for each scheme, whose name it passes. The plain build takes one scheme for each
 * learner, and {@code -Pslow} the lassos with another loss.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@Tag("schemes")
@ParameterizedTest
@MethodSource("heavylasso.testing.EveryKind$Names#ofThisBuild")
public @interface EveryKind {
  /** The schemes of the running build. */
  final class Names {
    private Names() {}

    public static List<String> ofThisBuild() {
      return Boolean.getBoolean("slow")
          ? List.of("HuberLasso", "QuantileLasso", "RankLasso", "ExponentialLasso")
          : List.of("HeavyLasso", "HeavySplines", "HeavyBayes");
    }
  }
}
