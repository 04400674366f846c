package heavylasso.report;

import heavylasso.table.Attribute;
import heavylasso.table.Cycle;
import heavylasso.table.Feature;
import heavylasso.text.WallClock;
import java.util.List;
import java.util.stream.Collectors;

/** Java source that reads a date as {@link WallClock} and {@link Cycle} do. */
final class CalendarSource {
  private static final String HELPERS =
      """

        // Milliseconds since 1970 on the date's own clock. A number is an instant. It is read in this
        // machine's zone, or with the offsets of training: pairs of a start and the seconds from then on.
        private static Object localTime(Object value, long[] offsets) {
          if (value instanceof java.time.LocalDateTime) {
            return (double) ((java.time.LocalDateTime) value).toInstant(java.time.ZoneOffset.UTC).toEpochMilli();
          }
          double instant = number(value, 1, Double.NaN);
          if (Double.isNaN(instant)) {
            return null;
          }
          if (offsets.length > 0) {
            int k = offsets.length - 2;
            while (k > 0 && offsets[k] > instant) {
              k -= 2;
            }
            return instant + 1000.0 * offsets[k + 1];
          }
          // Half a millisecond marks a time that the start of summer time has skipped.
          long whole = (long) Math.floor(instant);
          java.time.Instant inForce = java.time.Instant.ofEpochMilli(whole - (instant - whole == 0.5 ? 86400000 : 0));
          return whole + 1000.0 * java.time.ZoneId.systemDefault().getRules().getOffset(inForce).getTotalSeconds();
        }

        private static double position(Object localTime, String cycle) {
          if (localTime == null) {
            return -1;
          }
          long millis = Math.round((Double) localTime);
          java.time.LocalDate date = java.time.LocalDate.ofEpochDay(Math.floorDiv(millis, 86400000L));
          double ofDay = Math.floorMod(millis, 86400000L);
          int weekday = date.getDayOfWeek().ordinal();
          switch (cycle) {
            case "TIME_OF_DAY": return ofDay / 3600000;
            case "HOUR": return Math.floor(ofDay / 3600000);
            case "MONTH": return date.getMonth().ordinal();
            case "WEEKDAY": return weekday;
            case "DAY_OF_MONTH": return date.getDayOfMonth() - 1;
            case "SEASON": return (12 * (date.getDayOfYear() - 1 + ofDay / 86400000) / date.lengthOfYear() + 11.5) % 12;
            case "YEARLY_DATE": return date.withYear(2000).getDayOfYear() - 1;
            default: return 35 * date.getMonth().ordinal() + 7 * ((date.getDayOfMonth() - 1) / 7) + weekday;
          }
        }

        // 1 at the knot, and 0 from the whole positions beside it on.
        private static double phase(double position, int knot, int size, double missing) {
          double distance = Math.abs(position - knot);
          return position < 0 ? missing : Math.max(0, 1 - Math.min(distance, size - distance));
        }
      """;

  private CalendarSource() {}

  /** The methods and fields for those of some inputs that are local times. */
  static String readers(List<Attribute> inputs) {
    String fields =
        inputs.stream()
            .filter(input -> input.kind() == Attribute.Kind.LOCAL_TIME)
            .distinct()
            .map(
                date ->
                    date.offsets().changes().entrySet().stream()
                        .map(change -> change.getKey() + "L, " + change.getValue())
                        .collect(
                            Collectors.joining(
                                ", ",
                                "\n  private static final long[] OFFSETS" + date.index() + " = {",
                                "};\n")))
            .collect(Collectors.joining());
    return fields.isEmpty() ? "" : fields + HELPERS;
  }

  /** From the source of a local time. */
  static String position(String localTime, Cycle cycle) {
    return "position(" + localTime + ", \"" + cycle.name() + "\")";
  }

  static String phase(String localTime, Feature.Phase phase, double missing) {
    return "phase("
        + position(localTime, phase.cycle())
        + ", "
        + phase.knot()
        + ", "
        + phase.cycle().size()
        + ", "
        + missing
        + ")";
  }
}
