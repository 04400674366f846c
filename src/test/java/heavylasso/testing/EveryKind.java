package heavylasso.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs a test once for each scheme, a lasso or not, whose name it passes. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest
@ValueSource(
    strings = {
      "HeavyLasso",
      "HuberLasso",
      "QuantileLasso",
      "RankLasso",
      "ExponentialLasso",
      "HeavySplines",
      "HeavyBayes"
    })
public @interface EveryKind {}
