package heavylasso.cli;

import heavylasso.FamilyKind;
import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.math.Interval;
import heavylasso.model.TrainingTable;
import heavylasso.scheme.ModelKind;
import heavylasso.table.EncodedTable;
import heavylasso.table.Encoder;
import heavylasso.table.MemoryTable;
import heavylasso.table.RowRoles;
import heavylasso.table.Schema;
import heavylasso.text.Display;
import heavylasso.weka.Headers;
import heavylasso.weka.InstancesTable;
import heavylasso.weka.ModelHolder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import weka.core.Attribute;
import weka.core.Instances;
import weka.core.WekaException;

/**
 * Cross-validates schemes on the same folds of one table, and ranks them by the {@link Measure}
 * that suits its class.
 */
public final class Comparison {
  /** From so many columns on, one fit of LinearRegression can take minutes. */
  private static final int WIDE = 300;

  private static final int TEXT_WIDTH = 100;

  /** Every scheme meets the same folds, which in the first run are those of Weka's own -x. */
  public record Plan(int folds, int runs, int seed) {}

  /** Hears of the start of each scheme, and of the end of each of its folds. */
  @FunctionalInterface
  public interface Progress {
    /** The scheme has a place from 0 among so many, and has done a share of its folds. */
    void at(String scheme, int place, int count, double share);
  }

  private final List<ComparedScheme> schemes;
  private final List<Measure> measures;
  private final Interval two;
  private final Splitter splitter;
  private final Plan plan;
  private final int folds;
  private final String title;
  private final List<String> notes = new ArrayList<>();

  /** The best first. */
  private final List<Score> scores = new ArrayList<>();

  /**
   * Checks the table, from which it removes the rows without a class or a weight.
   *
   * @param roles those of {@link RowRoles}
   * @param chosen some of {@link ComparedScheme#ALL}, or none for all that suit the table
   */
  public Comparison(Instances data, LassoSettings roles, Plan asked, List<String> chosen)
      throws WekaException {
    ModelHolder.refuseRelations(data);
    try {
      MemoryTable table = new InstancesTable(data);
      MemoryTable seen =
          data.classIndex() >= 0 && data.classAttribute().isNominal()
              ? ModelKind.SPLINES.columns(table, roles).over(table)
              : table;
      TrainingTable given = TrainingTable.of(seen, roles).withFamily();
      FamilyKind family = given.settings().get(Setting.FAMILY);
      List<Integer> levels = seen.schema().classAttribute().levels();
      measures = Measure.of(family);
      two =
          levels.isEmpty()
              ? TrainingTable.twoValues(given.settings(), given.classValues())
              : new Interval(Collections.min(levels), Collections.max(levels));
      schemes =
          schemes(
              data,
              EncodedTable.of(seen, roles).encoder(),
              roles,
              suited(chosen, family, !levels.isEmpty()),
              chosen.isEmpty());
    } catch (Schema.UnusableClassException e) {
      throw ModelHolder.forWeka(e);
    }
    int weights = RowRoles.of(Headers.schemaOf(data), roles).weightIndex();
    data.removeIf(
        row ->
            row.classIsMissing() || row.weight() == 0 || (weights >= 0 && row.value(weights) == 0));
    if (data.size() < 2) {
      throw new IllegalArgumentException("One row cannot be cross-validated. Add rows.");
    }
    splitter = new Splitter(data, roles);
    plan = new Plan(Math.min(asked.folds, data.size()), asked.runs, asked.seed);
    folds = splitter.folds(plan.folds, plan.seed).size();
    if (splitter.roles().order() != null && plan.runs > 1) {
      throw new IllegalArgumentException(
          "Folds in order are the same in every run. Remove -runs, or -order-by.");
    }
    title =
        String.format(
            Locale.ROOT,
            "%s, from %s by %d-fold cross-validation%s%s",
            Display.name(data.classAttribute().name()),
            Display.count(data.size(), "row"),
            folds,
            splitter.manner(),
            plan.runs == 1 ? "" : ", " + plan.runs + " times");
  }

  /**
   * The linear schemes aim at the typical value of a count or an amount, and so run only if they
   * are chosen.
   */
  private List<String> suited(List<String> chosen, FamilyKind family, boolean hasLabels) {
    List<String> able = ComparedScheme.able(hasLabels);
    if (chosen.isEmpty()) {
      return able.stream()
          .filter(
              name ->
                  family == FamilyKind.STUDENT
                      || name.equals("HeavySplines")
                      || !ComparedScheme.OURS.contains(name))
          .toList();
    }
    List<String> unable = chosen.stream().filter(name -> !able.contains(name)).toList();
    String words =
        String.join(", ", unable)
            + " cannot learn a class of "
            + (hasLabels ? "labels." : "numbers.");
    if (unable.size() == chosen.size()) {
      throw new IllegalArgumentException(words + " Choose among " + String.join(", ", able) + ".");
    }
    notes.addAll(unable.isEmpty() ? List.of() : List.of(words));
    return chosen.stream().filter(able::contains).toList();
  }

  /**
   * Encoding the table has found its faults, once and before any scheme runs. The flag lets slow
   * schemes be left out.
   */
  private List<ComparedScheme> schemes(
      Instances data,
      Encoder encoder,
      LassoSettings roles,
      List<String> suited,
      boolean mayLeaveOut) {
    List<Attribute> unusable =
        IntStream.range(0, data.numAttributes())
            .mapToObj(data::attribute)
            .filter(
                some ->
                    some.isString()
                        || encoder.roles().excludes(some.index())
                        || encoder.identifiers().contains(some.name()))
            .toList();
    List<String> names = new ArrayList<>(suited);
    if (!unusable.isEmpty() && !ComparedScheme.OURS.containsAll(names)) {
      notes.add(
          "Weka's own schemes were not given these columns of text, ids, groups or weights: "
              + Display.some(unusable.stream().map(Attribute::name).toList())
              + ".");
    }
    // Weka's schemes see a label for each value of a column that ours read as numbers.
    int columns =
        IntStream.range(0, data.numAttributes())
            .mapToObj(data::attribute)
            .filter(some -> some.index() != data.classIndex() && !unusable.contains(some))
            .mapToInt(some -> some.numValues() > 2 ? some.numValues() : 1)
            .sum();
    if (mayLeaveOut && columns > WIDE) {
      names.removeAll(ComparedScheme.SLOW_WHEN_WIDE);
      notes.add(
          "With "
              + columns
              + " columns, counting one for each label, "
              + String.join(
                  " and ", suited.stream().filter(ComparedScheme.SLOW_WHEN_WIDE::contains).toList())
              + " could take hours, and did not run. To run them, choose the schemes yourself, as"
              + " with -schemes.");
    }
    List<Integer> numbers = unusable.stream().map(some -> some.index() + 1).toList();
    return names.stream().map(name -> ComparedScheme.of(name, roles, numbers)).toList();
  }

  /** A scheme that fails gets a note, unless all do. */
  public void run(Progress progress) throws InterruptedException {
    for (ComparedScheme compared : schemes) {
      AtomicInteger done = new AtomicInteger();
      Runnable report =
          () ->
              progress.at(
                  compared.name(),
                  schemes.indexOf(compared),
                  schemes.size(),
                  (double) done.getAndIncrement() / folds / plan.runs);
      report.run();
      try {
        scores.add(Score.of(compared, splitter, plan, measures, two, report));
        scores.sort(Comparator.comparingDouble(score -> score.loss(measures.get(0))));
      } catch (InterruptedException stopped) {
        throw stopped;
      } catch (Exception | StackOverflowError failure) {
        notes.add(compared.name() + " failed: " + failure.getMessage());
      } catch (OutOfMemoryError full) {
        notes.add(compared.name() + " ran out of memory. Start Java with a higher -Xmx.");
      }
    }
    if (scores.isEmpty()) {
      throw new IllegalArgumentException(String.join(" ", notes));
    }
  }

  ComparedScheme winner() {
    return scores.get(0).compared();
  }

  /** The ranking of the schemes that have finished, with its notes. */
  public String text() {
    Measure first = measures.get(0);
    Measure second = measures.get(1);
    List<String> lines =
        new ArrayList<>(
            List.of(
                title,
                "",
                line("", "", first.above, "", second.above, "", ""),
                line(
                    "Rank",
                    "Scheme",
                    first.below,
                    "against the first",
                    second.below,
                    "against the first",
                    "Seconds")));
    for (int k = 0; k < scores.size(); k++) {
      Score score = scores.get(k);
      lines.add(
          line(
              k + 1,
              score.compared().name(),
              Display.number(score.loss(first)),
              k == 0 ? "" : Score.verdict(score.folds(first), scores.get(0).folds(first), plan),
              Display.number(score.loss(second)),
              k == 0 ? "" : Score.verdict(score.folds(second), scores.get(0).folds(second), plan),
              Display.number(score.seconds(), 2)));
    }
    lines.add("");
    lines.add(
        Display.wrap(
            "Lower is better. "
                + first.remark()
                + " A tie is a"
                + " difference that chance could explain, by Weka's corrected paired t-test at "
                + Display.exact(Score.SIGNIFICANCE)
                + ". The seconds are those of one fold.",
            TEXT_WIDTH,
            ""));
    notes.forEach(note -> lines.add("Note: " + Display.wrap(note, TEXT_WIDTH - 6, "      ")));
    return String.join("\n", lines) + "\n";
  }

  private static String line(Object... cells) {
    return String.format(Locale.ROOT, "%4s  %-16s %13s  %-18s %13s  %-18s %7s", cells)
        .stripTrailing();
  }
}
