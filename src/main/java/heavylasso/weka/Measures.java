package heavylasso.weka;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The columns that a scheme adds to the Experimenter's results.
 *
 * @param <M> the trained model
 */
public final class Measures<M> {

  /** Weka can write infinity neither into a file of results nor into a database. */
  private static final double FOR_INFINITY = 1e9;

  private final Map<String, ToDoubleFunction<M>> all = new LinkedHashMap<>();

  /** A copy with one more measure. */
  public Measures<M> with(String name, ToDoubleFunction<M> measure) {
    Measures<M> more = new Measures<>();
    more.all.putAll(all);
    more.all.put(name, measure);
    return more;
  }

  public List<String> names() {
    return List.copyOf(all.keySet());
  }

  /** The measure, or NaN while there is no model. */
  public double value(String name, @Nullable M model) {
    for (Map.Entry<String, ToDoubleFunction<M>> measure : all.entrySet()) {
      if (measure.getKey().equalsIgnoreCase(name)) {
        double value = model == null ? Double.NaN : measure.getValue().applyAsDouble(model);
        return value == Double.POSITIVE_INFINITY ? FOR_INFINITY : value;
      }
    }
    throw new IllegalArgumentException(name + " is not a measure. Use one of " + names() + ".");
  }
}
