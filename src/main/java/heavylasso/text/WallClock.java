package heavylasso.text;

import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;

/**
 * Converts between instants and local times, both in milliseconds since 1970. A local time counts
 * as if its clock were that of UTC, and so is the same number on every machine.
 *
 * @param zone the one in which the instants were read
 * @param offsets unless empty, they replace the zone
 */
public record WallClock(ZoneId zone, UtcOffsets offsets) implements Serializable {
  /**
   * A time that the start of summer time skips has the same instant as the one an hour later. This
   * fraction of a millisecond tells them apart.
   */
  private static final double SKIPPED = 0.5;

  public static double instant(LocalDateTime time, ZoneId zone) {
    ZonedDateTime zoned = time.atZone(zone);
    return (double) zoned.toInstant().toEpochMilli()
        + (zoned.toLocalDateTime().equals(time) ? 0 : SKIPPED);
  }

  /** The clock and the offset that an instant was written with. A local time has the offset 0. */
  public OffsetDateTime written(double instant) {
    return LocalDateTime.ofInstant(Instant.ofEpochMilli((long) localTime(instant)), ZoneOffset.UTC)
        .atOffset(
            ZoneOffset.ofTotalSeconds(offsets.isEmpty() ? 0 : (int) (offsets.at(instant) / 1000)));
  }

  /** NaN and infinities stay as they are. */
  public double localTime(double instant) {
    if (!Double.isFinite(instant)) {
      return instant;
    }
    if (!offsets.isEmpty()) {
      return instant + offsets.at(instant);
    }
    double whole = Math.floor(instant);
    Instant moment = Instant.ofEpochMilli((long) whole);
    Instant inForce = instant - whole == SKIPPED ? moment.minus(Duration.ofDays(1)) : moment;
    return whole + 1000.0 * zone.getRules().getOffset(inForce).getTotalSeconds();
  }
}
