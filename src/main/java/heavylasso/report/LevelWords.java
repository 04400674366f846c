package heavylasso.report;

import heavylasso.form.LevelTerm;
import heavylasso.form.Regression;
import heavylasso.form.Timeline;
import heavylasso.mixed.CellGrid;
import heavylasso.model.FittedModel;
import heavylasso.spline.SplineModel;
import heavylasso.table.Attribute;
import heavylasso.text.Display;
import heavylasso.time.Outlook;
import heavylasso.time.Steps;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The level of a model's series in plain words. */
record LevelWords(Regression form, Timeline timeline, Outlook outlook) {
  /** Empty unless the model follows a level. */
  static Optional<LevelWords> of(FittedModel any) {
    return any instanceof SplineModel model
        ? Optional.ofNullable(model.outlook())
            .map(
                outlook ->
                    new LevelWords(
                        model.form(), model.form().level().orElseThrow().timeline(), outlook))
        : Optional.empty();
  }

  private Attribute time() {
    return form.encoding().of(timeline.clock().column()).attribute();
  }

  String name() {
    return LevelTerm.name(time());
  }

  private String span(int steps) {
    return Steps.words(steps, timeline.clock().step(), time());
  }

  /** The errors of later rows. */
  String errors() {
    List<Outlook.Score> scores =
        outlook.scores().stream().filter(score -> !Double.isNaN(score.error())).toList();
    if (scores.isEmpty()) {
      return "their error is not known, for the series are too short.";
    }
    Function<Function<Outlook.Score, String>, String> each =
        words -> scores.stream().map(words).collect(Collectors.joining(" and "));
    return "forecasts from earlier times were off by "
        + each.apply(
            score -> Display.number(score.error(), 3) + " at " + span(score.steps()) + " ahead")
        + " on average, against "
        + each.apply(score -> Display.number(score.naive(), 3))
        + " for repeating the last "
        + Steps.season(timeline.clock())
        + "."
        + (outlook.ofMeans() ? " These are errors of the mean over " + span(1) + "." : "");
  }

  /** Where it stands and is heading, and any recent jump. */
  String course() {
    String later = span(outlook.scores().get(outlook.scores().size() - 1).steps());
    String words =
        outlook.series() == 1
            ? "stands at "
                + number(outlook.now())
                + (outlook.rising() + outlook.falling() == 0
                    ? ", and is expected to stay there"
                    : ", and is heading "
                        + (outlook.rising() > 0 ? "up" : "down")
                        + " to "
                        + number(outlook.then())
                        + " in "
                        + later)
            : "each of the "
                + outlook.series()
                + " series has its own. On average it stands at "
                + number(outlook.now())
                + ", and is heading for "
                + number(outlook.then())
                + " in "
                + later
                + "; "
                + outlook.rising()
                + " rise and "
                + outlook.falling()
                + " fall";
    Outlook.Course largest = outlook.largest();
    return outlook.jumps() == 0
        ? words
        : words
            + "; "
            + (outlook.series() == 1 ? "it" : series(largest.series()))
            + " jumped "
            + (largest.jump() > 0 ? "up" : "down")
            + " by "
            + Display.number(Math.abs(largest.jump()), 2)
            + " "
            + Steps.when(timeline.clock(), largest.jumpStep(), time())
            + (outlook.jumps() > 1 ? ", and " + (outlook.jumps() - 1) + " more jumped lately" : "");
  }

  private static String number(double value) {
    return Display.number(value, 3);
  }

  private String series(int series) {
    CellGrid labels = timeline.clock().labels();
    int[] levels = labels.digits(timeline.keys()[series]);
    return IntStream.range(0, levels.length)
        .mapToObj(
            k -> {
              Attribute own = form.encoding().of(labels.axes().get(k).column()).attribute();
              return own.labels().isEmpty()
                  ? Page.name(own.name()) + " " + levels[k]
                  : levels[k] < own.labels().size()
                      ? Page.name(own.labels().get(levels[k]))
                      : "(missing)";
            })
        .collect(Collectors.joining(", ", "'", "'"));
  }
}
