package heavylasso.table;

import heavylasso.text.Display;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values of a model's attributes in one row, whatever holds them. */
public interface Row {
  /** Every value is missing. */
  Row EMPTY =
      new Row() {
        @Override
        public double number(Attribute input) {
          return Double.NaN;
        }

        @Override
        public @Nullable String label(Attribute input) {
          return null;
        }
      };

  /** A row of plain arrays, which has a number for each attribute's index. */
  static Row of(double[] values) {
    return new Row() {
      @Override
      public double number(Attribute input) {
        return values[input.index()];
      }

      @Override
      public @Nullable String label(Attribute input) {
        return null;
      }
    };
  }

  /** NaN if the value is missing. */
  double number(Attribute input);

  /** Null if the value is missing. */
  @Nullable String label(Attribute input);

  /** The number, unless it is infinite. */
  static double finite(Attribute input, double number) {
    if (Double.isInfinite(number)) {
      throw new IllegalArgumentException(
          "Attribute "
              + Display.quoted(input.name())
              + " is infinite. Replace the value with a number, or mark it as missing.");
    }
    return number;
  }

  /** The same row, in which some attributes are missing and are not looked for. */
  default Row without(List<Attribute> absent) {
    Row all = this;
    return absent.isEmpty()
        ? all
        : new Row() {
          @Override
          public double number(Attribute input) {
            return absent.contains(input) ? Double.NaN : all.number(input);
          }

          @Override
          public @Nullable String label(Attribute input) {
            return absent.contains(input) ? null : all.label(input);
          }
        };
  }
}
