package heavylasso.model;

import org.jspecify.annotations.Nullable;

/** One row to predict, whatever holds it. */
public interface Row {
  /** NaN if the value is missing. */
  double number(Input input);

  /** Null if the value is missing. */
  @Nullable String label(Input input);
}
