package heavylasso.study;

import heavylasso.Bayes;
import heavylasso.Lasso;
import heavylasso.LassoSettings;
import heavylasso.Model;
import heavylasso.Setting;
import heavylasso.Splines;
import heavylasso.Table;
import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tsv;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parts of the accuracy command for totals and for the verdict on new rows. */
public final class NewRowsAccuracy {
  private static final int SHOPS = 8;

  private NewRowsAccuracy() {}

  /**
   * What the rows of a generated table have in common. Each has a shop, a customer, a day and a
   * price.
   */
  public enum Kind {
    INDEPENDENT,
    SKEWED,
    COUNTS,
    AMOUNTS,
    LABELS,
    /** Each of 60 customers has an effect, and the new rows are of the same customers. */
    KNOWN_GROUPS,
    /** Half of the new rows are of new customers. */
    NEW_GROUPS,
    /** The customer is given to -group-by, and all new ones are new. */
    GROUP_BY,
    /** Each shop's level is a random walk, and the new rows come later. */
    DRIFT,
    /** The shops' levels also move together. */
    COMMON_DRIFT;

    boolean drifts() {
      return compareTo(DRIFT) >= 0;
    }

    public boolean suits(String scheme) {
      return scheme.equals("HeavySplines") || this != LABELS;
    }
  }

  /** The first 1,200 rows are those of training, and 240 more are new. */
  private static List<Table> tables(Kind kind, Random random) {
    int[] ends = {0, 1200, 1440};
    double[] levels = DoubleStream.generate(random::nextGaussian).limit(SHOPS).toArray();
    double[] effects = DoubleStream.generate(random::nextGaussian).limit(120).toArray();
    List<Table> tables = new ArrayList<>();
    for (int part = 0; part < 2; part++) {
      int size = ends[part + 1] - ends[part];
      String[] shops = new String[size];
      String[] customers = new String[size];
      LocalDate[] days = new LocalDate[size];
      double[] prices = random.doubles(size, 8, 12).toArray();
      double[] y = new double[size];
      for (int k = 0; k < size; k++) {
        int i = ends[part] + k;
        int customer =
            part == 0 || kind == Kind.KNOWN_GROUPS
                ? random.nextInt(60)
                : (kind == Kind.NEW_GROUPS ? 48 : 60) + random.nextInt(24);
        double common =
            kind == Kind.COMMON_DRIFT && i % SHOPS == 0 ? 0.2 * random.nextGaussian() : 0;
        Arrays.setAll(levels, s -> levels[s] + common);
        levels[i % SHOPS] += kind.drifts() ? 0.15 * random.nextGaussian() : 0;
        shops[k] = "shop " + i % SHOPS;
        customers[k] = "customer " + customer;
        days[k] = LocalDate.of(2024, 1, 1).plusDays(i / SHOPS);
        y[k] = value(kind, levels[i % SHOPS] - 0.5 * (prices[k] - 10), effects[customer], random);
      }
      Table.Builder table =
          Table.builder()
              .labels("shop", shops)
              .labels("customer", customers)
              .numbers("price", prices);
      tables.add((kind.drifts() ? table.dates("day", days) : table).numbers("y", y).build());
    }
    return tables;
  }

  private static double value(Kind kind, double sum, double customer, Random random) {
    double mean = Math.exp(sum / 2);
    return switch (kind) {
      case SKEWED -> 100 * mean * Math.exp(0.6 * random.nextGaussian());
      case COUNTS -> Math.floor(random.nextExponential() / Math.log1p(1 / mean));
      case AMOUNTS -> random.nextDouble() < 0.7 ? 0 : 100 * mean * random.nextExponential();
      case LABELS -> random.nextDouble() < mean / (1 + mean) ? 1 : 0;
      case KNOWN_GROUPS, NEW_GROUPS, GROUP_BY ->
          200 + 10 * (sum + customer + random.nextGaussian());
      default ->
          200 + 10 * (sum + random.nextGaussian() / Math.sqrt(random.nextExponential() / 2 + 0.5));
    };
  }

  private static Model fit(String scheme, Table table, String target, LassoSettings settings) {
    return scheme.equals("HeavySplines")
        ? Splines.fit(table, target, settings)
        : scheme.equals("HeavyBayes")
            ? Bayes.fit(table, target, settings)
            : Lasso.fit(table, target, settings);
  }

  /**
   * The shares of the totals that their 95% intervals hold: of all rows, by shop, and by customer.
   */
  public static double[] coverage(String scheme, Kind kind, int runs) {
    List<List<String>> groupings = List.of(List.of(), List.of("shop"), List.of("customer"));
    List<double[]> shares =
        IntStream.range(0, runs)
            .parallel()
            .mapToObj(
                run -> {
                  List<Table> tables =
                      tables(kind, new Random(new Random(run).nextLong() + kind.ordinal()));
                  Model model =
                      fit(
                          scheme,
                          tables.get(0),
                          "y",
                          LassoSettings.defaults()
                              .with(Setting.NUM_SLOTS, 1)
                              .with(Setting.GROUP_BY, kind == Kind.GROUP_BY ? "customer" : ""));
                  return groupings.stream()
                      .mapToDouble(
                          by ->
                              held(
                                  Schemes.unchecked(
                                      () ->
                                          model.totals(
                                              tables.get(1), 0.95, by.toArray(String[]::new)))))
                      .toArray();
                })
            .toList();
    return IntStream.range(0, groupings.size())
        .mapToDouble(k -> shares.stream().mapToDouble(own -> own[k]).average().orElseThrow())
        .toArray();
  }

  private static double held(Table totals) {
    double[] actual = totals.numbers("actual");
    double[] lower = totals.numbers("lower");
    double[] upper = totals.numbers("upper");
    return IntStream.range(0, actual.length)
        .map(k -> lower[k] <= actual[k] && actual[k] <= upper[k] ? 1 : 0)
        .average()
        .orElseThrow();
  }

  static void totals() {
    Markdown.table(
        "Totals that their 95% intervals hold, over 100 tables",
        "Rows", "Scheme", "Of all rows", "By shop", "By customer");
    for (Kind kind : Kind.values()) {
      Stream.of("HeavySplines", "HeavyLasso")
          .filter(kind::suits)
          .forEach(
              scheme ->
                  Markdown.row(
                      Stream.<Object>concat(
                              Stream.of(Display.word(kind), scheme),
                              Arrays.stream(coverage(scheme, kind, 100)).boxed())
                          .toArray()));
    }
  }

  /**
   * The findings on a random quarter of a table's rows, of which at most 4,000 are used. The change
   * applies to the class of that quarter.
   */
  public static Map<String, String> onSplit(
      String scheme, Path file, String exposure, int seed, DoubleUnaryOperator change) {
    return Schemes.unchecked(
        () -> {
          List<String> lines = new ArrayList<>(Files.readAllLines(file));
          String header = lines.remove(0);
          Collections.shuffle(lines, new Random(seed));
          int count = Math.min(4000, lines.size());
          Function<Stream<String>, Table> read =
              some ->
                  Schemes.unchecked(
                      () -> {
                        Path part =
                            Files.write(
                                Files.createTempFile("split", ".csv"),
                                Stream.concat(Stream.of(header), some).toList());
                        Table table = Table.read(part);
                        Files.delete(part);
                        return table;
                      });
          Table training = read.apply(lines.subList(count / 4, count).stream());
          Table test =
              read.apply(
                  lines.subList(0, count / 4).stream()
                      .map(
                          line -> {
                            int cut = line.lastIndexOf(',') + 1;
                            return DecimalMark.POINT.isPlain(line.substring(cut))
                                ? line.substring(0, cut)
                                    + Display.exact(
                                        change.applyAsDouble(
                                            Double.parseDouble(line.substring(cut))))
                                : line;
                          }));
          return fit(
                  scheme,
                  training,
                  training.columnNames().get(training.columnNames().size() - 1),
                  LassoSettings.defaults()
                      .with(Setting.NUM_SLOTS, 1)
                      .with(Setting.EXPOSURE, exposure))
              .verdict(test);
        });
  }

  /** For each random split of each table of a folder, its findings. */
  public static List<Map<String, String>> onSplits(
      String scheme, String folder, int seeds, DoubleUnaryOperator change) {
    Path tables = DataFiles.REAL.resolve(folder);
    return Tsv.read(tables.resolve("sources.tsv")).parallelStream()
        .flatMap(
            source ->
                IntStream.range(0, seeds)
                    .mapToObj(
                        seed ->
                            onSplit(
                                scheme,
                                tables.resolve(source.get("name") + ".train.csv"),
                                source.getOrDefault("exposure", ""),
                                seed,
                                change)))
        .toList();
  }

  public static long changed(List<Map<String, String>> findings) {
    return findings.stream().filter(own -> own.get("Verdict").contains("has changed")).count();
  }

  public static long moved(List<Map<String, String>> findings) {
    return findings.stream().filter(own -> !own.get("Moved").startsWith("no")).count();
  }

  static void verdicts() {
    if (Accuracy.lacksRealData()) {
      return;
    }
    Markdown.table(
        "Verdicts on random splits",
        "Scheme and tables",
        "Splits",
        "Has changed",
        "A column has moved",
        "Has changed, with the class up by a fifth");
    for (String own :
        List.of("HeavySplines everyday", "HeavyLasso everyday", "HeavySplines outcomes")) {
      String[] words = own.split(" ");
      List<Map<String, String>> plain = onSplits(words[0], words[1], 6, value -> value);
      Markdown.row(
          own,
          "" + plain.size(),
          "" + changed(plain),
          "" + moved(plain),
          words[1].equals("outcomes")
              ? ""
              : "" + changed(onSplits(words[0], words[1], 6, value -> 1.2 * value)));
    }
  }
}
