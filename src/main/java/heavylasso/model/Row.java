package heavylasso.model;

import org.jspecify.annotations.Nullable;

/** One row to predict, whatever holds it. */
public interface Row {
  /** Every value is missing. */
  Row EMPTY =
      new Row() {
        @Override
        public double number(Input input) {
          return Double.NaN;
        }

        @Override
        public @Nullable String label(Input input) {
          return null;
        }
      };

  /** NaN if the value is missing. */
  double number(Input input);

  /** Null if the value is missing. */
  @Nullable String label(Input input);
}
