package heavylasso.time;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * Where a level stands and is heading, and how well it has been forecast. All is in the class's own
 * units, and of the series that have not ended.
 *
 * @param size the standard deviation of what it has added to the predictions
 * @param now the mean over the series, with their cycles and other columns at their average
 * @param then the same at the last of the scores' horizons
 * @param jumps the number of series that have jumped lately
 * @param ofMeans whether a step has several rows, whose mean the scores are of
 * @param largest the series with the largest such jump
 */
public record Outlook(
    double size,
    double now,
    double then,
    int series,
    int rising,
    int falling,
    int jumps,
    Course largest,
    List<Score> scores,
    boolean ofMeans) {
  /** A level is heading somewhere if it moves by this share of the error at that horizon. */
  private static final double CLEAR_MOVE = 0.3;

  /** One series. Its latest jump is 0 if it has had none lately. */
  public record Course(int series, double now, double then, int jumpStep, double jump) {}

  /**
   * The mean absolute error so many steps ahead, and that of repeating the last season; NaN if it
   * is not known.
   */
  public record Score(int steps, double error, double naive) {}

  static Outlook of(double size, List<Course> courses, List<Score> scores, boolean ofMeans) {
    double now = courses.stream().mapToDouble(Course::now).average().orElseThrow();
    double usual =
        courses.stream().mapToDouble(course -> Math.abs(course.now)).average().orElseThrow();
    double least = CLEAR_MOVE * scores.get(scores.size() - 1).error;
    ToIntFunction<Integer> moving =
        side ->
            (int)
                courses.stream()
                    .filter(
                        course ->
                            side * (course.then - course.now)
                                > least * (courses.size() == 1 ? 1 : Math.abs(course.now) / usual))
                    .count();
    return new Outlook(
        size,
        now,
        courses.stream().mapToDouble(Course::then).average().orElseThrow(),
        courses.size(),
        moving.applyAsInt(1),
        moving.applyAsInt(-1),
        (int) courses.stream().filter(course -> course.jump != 0).count(),
        Collections.max(courses, Comparator.comparingDouble(course -> Math.abs(course.jump))),
        scores,
        ofMeans);
  }
}
