package heavylasso.study;

import heavylasso.Model;
import heavylasso.Table;
import heavylasso.math.Order;
import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Schemes;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import weka.core.Instances;

/**
 * The part of the accuracy command that measures intervals and remarks on the everyday tables, and
 * lists the notes on traps.
 */
public final class Coverage {
  private static final List<String> SCHEMES = List.of("HeavyLasso", "HeavyBayes", "HeavySplines");
  private static final int PARTS = 5;
  private static final int LABEL_ROWS = 200;
  private static final Pattern TRAPS =
      Pattern.compile("streaks|computed from|are copies|cap on|two values");

  private Coverage() {}

  /**
   * The share of test rows inside their 95% intervals.
   *
   * @param inFifth the least in a fifth of the predictions
   * @param inLabel the least in a label that has 200 test rows; NaN if none has
   * @param remarked the share of rows with a remark
   */
  public record Shares(
      double overall, double inFifth, double inLabel, double remarked, List<String> traps) {}

  public static Shares of(String scheme, String name) {
    Instances training = DataFiles.csv(Everyday.TABLES.resolve(name + ".train.csv"));
    Model model = Schemes.trained(scheme, training).model();
    Table test = Schemes.unchecked(() -> Table.read(Everyday.TABLES.resolve(name + ".test.csv")));
    double[] actual = test.numbers(model.target());
    double[][] bounds = model.intervals(test, 0.95);
    ToDoubleFunction<IntStream> covered =
        rows ->
            rows.mapToDouble(i -> bounds[i][0] <= actual[i] && actual[i] <= bounds[i][1] ? 1 : 0)
                .average()
                .orElseThrow();
    int[] order = Order.ascending(model.predict(test));
    return new Shares(
        covered.applyAsDouble(Arrays.stream(order)),
        IntStream.range(0, PARTS)
            .mapToDouble(
                k ->
                    covered.applyAsDouble(
                        Arrays.stream(
                            order, k * order.length / PARTS, (k + 1) * order.length / PARTS)))
            .min()
            .orElseThrow(),
        Collections.list(training.enumerateAttributes()).stream()
            .filter(some -> some.isNominal())
            .map(some -> test.texts(some.name()))
            .flatMap(
                labels ->
                    IntStream.range(0, labels.size())
                        .boxed()
                        .collect(Collectors.groupingBy(labels::get))
                        .values()
                        .stream())
            .filter(rows -> rows.size() >= LABEL_ROWS)
            .mapToDouble(rows -> covered.applyAsDouble(rows.stream().mapToInt(i -> i)))
            .min()
            .orElse(Double.NaN),
        model.remarks(test).stream().filter(remark -> !remark.isEmpty()).count()
            / (double) actual.length,
        model.notes().stream().filter(TRAPS.asPredicate()).toList());
  }

  static void print() {
    if (Accuracy.lacksRealData()) {
      return;
    }
    Markdown.table(
        "Test rows inside their 95% intervals",
        "Table", "Scheme", "All", "Worst fifth", "Worst label", "With a remark", "Notes on traps");
    for (String name : new Everyday(Everyday.TABLES).names()) {
      Iterator<String> scheme = SCHEMES.iterator();
      SCHEMES.parallelStream()
          .map(some -> of(some, name))
          .forEachOrdered(
              shares ->
                  Markdown.row(
                      "`" + name + "`",
                      scheme.next(),
                      shares.overall,
                      shares.inFifth,
                      shares.inLabel,
                      shares.remarked,
                      String.join(" ", shares.traps)));
    }
  }
}
