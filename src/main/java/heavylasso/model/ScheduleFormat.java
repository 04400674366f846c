package heavylasso.model;

import heavylasso.text.ColumnForm;
import heavylasso.time.Schedule;
import java.util.Set;
import java.util.TreeSet;

/** The saved fields of a {@link Schedule}. The two methods must keep the same order. */
final class ScheduleFormat {
  private ScheduleFormat() {}

  static void write(Schedule schedule, FieldWriter out) {
    out.attribute(schedule.time());
    out.text(schedule.time().form().encoded())
        .number(schedule.last())
        .number(schedule.step())
        .whole(schedule.period());
    out.list(new TreeSet<>(schedule.closed()), out::whole);
    out.whole(schedule.length()).flag(schedule.isSpaced()).list(schedule.known(), out::source);
    out.whole(schedule.labels());
    out.list(
        schedule.tracks(),
        track ->
            out.numbers(track.values()).numbers(out.keepsRows() ? track.recent() : new double[0]));
  }

  static Schedule read(FieldReader in) {
    return new Schedule(
        in.attribute().writtenAs(ColumnForm.decoded(in.text()), null),
        in.number(),
        in.number(),
        in.whole(),
        Set.copyOf(in.list(in::whole)),
        in.whole(),
        in.flag(),
        in.list(in::source),
        in.whole(),
        in.list(() -> new Schedule.Track(in.numbers(), in.numbers())));
  }
}
