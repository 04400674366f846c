package heavylasso.cli;

import heavylasso.text.Display;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** The table of a comparison, with the least absolute error first. */
record Ranking(List<Score> scores, Score.Plan plan) {
  private static final String FORMAT = "%4s  %-17s %14s  %-19s %14s  %-19s %8s";

  Ranking {
    scores = scores.stream().sorted(Comparator.comparingDouble(Score::absoluteError)).toList();
  }

  ComparedScheme winner() {
    return scores.get(0).compared();
  }

  String table() {
    Score first = scores.get(0);
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            Locale.ROOT,
            FORMAT,
            "Rank",
            "Scheme",
            "Absolute error",
            "against the first",
            "Squared error",
            "against the first",
            "Seconds"));
    for (Score score : scores) {
      boolean isFirst = lines.size() == 1;
      lines.add(
          String.format(
              Locale.ROOT,
              FORMAT,
              lines.size(),
              score.compared().name(),
              Display.number(score.absoluteError()),
              isFirst ? "" : Score.verdict(score.absolute(), first.absolute(), plan),
              Display.number(score.squaredError()),
              isFirst ? "" : Score.verdict(score.squared(), first.squared(), plan),
              Display.number(score.seconds(), 2)));
    }
    lines.add("");
    lines.add(
        "Lower is better. The errors are the mean absolute and the root mean squared one; a few"
            + " wild rows");
    lines.add(
        "can decide the second. A tie is a difference that chance could explain, by Weka's"
            + " corrected");
    lines.add(
        "paired t-test at "
            + Display.exact(Score.SIGNIFICANCE)
            + ". The seconds are those of one fold.");
    return String.join("\n", lines);
  }
}
