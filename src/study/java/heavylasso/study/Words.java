package heavylasso.study;

import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import weka.core.Instances;

/** The part of the accuracy command that checks HeavySplines' words against a known truth. */
public final class Words {
  private static final int FIRST_SEED = 101;
  private static final int SEEDS = 40;
  private static final int REAL = 5;

  private static final Pattern ATTRIBUTE = Pattern.compile("(?m)^  (\\S+) +-?[\\d.e-]+  (.*)$");
  private static final Pattern PAIR = Pattern.compile("(?m)^  (\\S+ and \\S+) +[\\d.e-]+ ");

  private Words() {}

  /**
   * Eight log-normal columns whose logarithms are correlated. The class rises with the first five,
   * x2 and x3 interact, and x6 to x8 have no effect. The noise is Student's, with 5 degrees of
   * freedom.
   */
  public static Instances rising(int rows, double correlation, double noise, long seed) {
    Random random = new Random(seed);
    return Tables.of(
        rows,
        i -> {
          double common = Math.sqrt(correlation) * random.nextGaussian();
          double[] x =
              DoubleStream.generate(
                      () ->
                          Math.exp(
                              0.5 * (common + Math.sqrt(1 - correlation) * random.nextGaussian())))
                  .limit(9)
                  .toArray();
          double student =
              random.nextGaussian()
                  / Math.sqrt(
                      DoubleStream.generate(random::nextGaussian)
                          .limit(5)
                          .map(z -> z * z / 5)
                          .sum());
          x[8] =
              12 * Math.log(x[0])
                  + 5 * x[1] * x[2]
                  + 8 * Math.min(x[3], 1.2)
                  + 3 * x[4]
                  + noise * student;
          return x;
        });
  }

  /** A model's text with each wrapped paragraph on one line. */
  public static String unwrapped(Object model) {
    return model.toString().replaceAll("\n {6,}(?=\\S)", " ");
  }

  /** The words for each attribute whose name has no space. */
  public static Map<String, String> of(Object model) {
    return ATTRIBUTE
        .matcher(unwrapped(model))
        .results()
        .collect(
            Collectors.toMap(
                found -> found.group(1), found -> found.group(2), (first, second) -> first));
  }

  /** What a model of {@link #rising} says that is false. */
  public static List<String> falseStatements(Object model) {
    String text = unwrapped(model);
    List<String> found = new ArrayList<>();
    of(model)
        .forEach(
            (name, words) -> {
              if (name.matches("x[6-8]")
                  ? !words.equals("no clear effect")
                  : words.matches(".*(falls|downs|no simple).*")) {
                found.add(name + " " + words);
              }
            });
    PAIR.matcher(text)
        .results()
        .map(pair -> pair.group(1))
        .filter(pair -> !pair.equals("x2 and x3"))
        .forEach(found::add);
    text.lines()
        .filter(line -> line.matches("What matters most:.*(x[6-8]|lowers).*|  x2 and x3.*falls.*"))
        .forEach(found::add);
    return found;
  }

  public static long risesTold(Object model) {
    return of(model).entrySet().stream()
        .filter(told -> told.getKey().matches("x[1-5]") && told.getValue().contains("rises"))
        .count();
  }

  /** The attributes of which two models say "rises" and "falls" at one of their percentiles. */
  public static List<String> contradictions(List<?> models, Instances data) {
    List<Map<String, String>> told = models.stream().map(Words::of).toList();
    return IntStream.range(0, data.classIndex())
        .filter(
            j -> {
              String name = data.attribute(j).name();
              double[] sorted = Arrays.stream(data.attributeToDoubleArray(j)).sorted().toArray();
              return IntStream.range(1, 100)
                  .mapToDouble(k -> sorted[k * sorted.length / 100])
                  .anyMatch(
                      value ->
                          told.stream()
                              .map(words -> verbAt(words.getOrDefault(name, ""), value))
                              .toList()
                              .containsAll(List.of("rises", "falls")));
            })
        .mapToObj(j -> data.attribute(j).name())
        .toList();
  }

  private static String verbAt(String words, double value) {
    for (String piece : words.split(", then ", -1)) {
      Matcher end = Pattern.compile("up to ([-\\d.e]+)").matcher(piece);
      if (!end.find() || value <= Double.parseDouble(end.group(1))) {
        return piece.split(" ", 2)[0];
      }
    }
    return "";
  }

  static void print() {
    Markdown.table(
        "Words on tables whose effects all rise, over " + SEEDS + " seeds",
        "Rows",
        "Correlation",
        "Noise",
        "Seeds with a false statement",
        "True rises told",
        "The interaction told");
    for (double[] kind :
        new double[][] {
          {1000, 0.5, 1.3}, {300, 0.5, 1.3}, {1000, 0.9, 1.3}, {1000, 0, 5}, {5000, 0.5, 1.3}
        }) {
      List<String> texts =
          IntStream.range(FIRST_SEED, FIRST_SEED + SEEDS)
              .parallel()
              .mapToObj(
                  seed ->
                      Schemes.trained("HeavySplines", rising((int) kind[0], kind[1], kind[2], seed))
                          .toString())
              .toList();
      Markdown.row(
          (int) kind[0],
          kind[1],
          kind[2],
          texts.stream().filter(text -> !falseStatements(text).isEmpty()).count(),
          texts.stream().mapToLong(Words::risesTold).sum() + " of " + REAL * SEEDS,
          texts.stream().filter(text -> text.contains("  x2 and x3 ")).count());
    }
    if (!Accuracy.lacksRealData()) {
      Instances concrete = DataFiles.real("concrete");
      Markdown.table(
          "Attributes of `concrete` that five seeds tell in opposite ways", "Seeds", "Attributes");
      for (int first = FIRST_SEED; first < FIRST_SEED + SEEDS; first += 5) {
        Markdown.row(
            first + " to " + (first + 4),
            contradictions(
                IntStream.range(first, first + 5)
                    .parallel()
                    .mapToObj(
                        seed -> Schemes.trained("HeavySplines -S " + seed, concrete).toString())
                    .toList(),
                concrete));
      }
    }
  }
}
