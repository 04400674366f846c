package heavylasso.math;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells a full heap from a fault of the input, since the two have different cures. */
public final class Memory {
  /** Causes may form a cycle. */
  private static final int DEEPEST_CAUSE = 20;

  private Memory() {}

  /** Libraries wrap the error, and so does Java when closing a resource throws the same one. */
  public static Optional<OutOfMemoryError> shortageIn(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .limit(DEEPEST_CAUSE)
        .filter(OutOfMemoryError.class::isInstance)
        .map(OutOfMemoryError.class::cast)
        .findFirst();
  }

  /** To be called before a library's failure is blamed on a file. */
  public static void rethrowShortage(Throwable failure) {
    Optional<OutOfMemoryError> shortage = shortageIn(failure);
    if (shortage.isPresent()) {
      throw shortage.get();
    }
  }
}
