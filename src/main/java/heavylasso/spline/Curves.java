package heavylasso.spline;

import heavylasso.form.Link;
import heavylasso.mixed.Columns;
import java.io.Serializable;
import java.util.Arrays;

/**
 * A fit as the learner holds it, for whole columns of rows at a time.
 *
 * @param surface on the transformed scale; it is flat beyond the range of each column
 * @param beyond hinges that continue straight effects past that range
 */
record Curves(Surface surface, Surface beyond, Link link) implements Serializable {
  double[] predict(Columns rows) {
    double[] values = surface.at(rows);
    double[] further = beyond.at(rows);
    Arrays.setAll(values, i -> link.predict(values[i], further[i]));
    return values;
  }
}
