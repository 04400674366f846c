package heavylasso.text;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The offsets from UTC that a column of dates was written with, such as the +02:00 of 08:00+02:00.
 * The column's values are instants, and these bring back its clock. Each holds until the next.
 */
public final class UtcOffsets implements Serializable {
  private static final long serialVersionUID = 1;

  /** Of a column that names no zone. */
  public static final UtcOffsets NONE = new UtcOffsets(Map.of());

  public static final UtcOffsets UTC = new UtcOffsets(Map.of(0L, 0));

  /** In seconds, by the instant from which each holds. */
  private final TreeMap<Long, Integer> changes = new TreeMap<>();

  /** From the offset in seconds at some instants. */
  public UtcOffsets(Map<Long, Integer> written) {
    new TreeMap<>(written)
        .forEach(
            (instant, seconds) -> {
              if (changes.isEmpty() || !changes.lastEntry().getValue().equals(seconds)) {
                changes.put(instant, seconds);
              }
            });
  }

  public Map<Long, Integer> changes() {
    return Collections.unmodifiableMap(changes);
  }

  public boolean isEmpty() {
    return changes.isEmpty();
  }

  /** The offset at an instant, in milliseconds. The first one also holds before its start. */
  public double at(double instant) {
    return 1000.0
        * Objects.requireNonNullElseGet(changes.floorEntry((long) instant), changes::firstEntry)
            .getValue();
  }

  /** As one text, which {@link #decoded} reads. */
  public String encoded() {
    return changes.entrySet().stream()
        .map(change -> change.getKey() + " " + change.getValue())
        .collect(Collectors.joining(" "));
  }

  public static UtcOffsets decoded(String text) {
    String[] numbers = text.split(" ", -1);
    Map<Long, Integer> changes = new HashMap<>();
    for (int k = 0; k + 1 < numbers.length; k += 2) {
      changes.put(Long.valueOf(numbers[k]), Integer.valueOf(numbers[k + 1]));
    }
    return new UtcOffsets(changes);
  }
}
