package heavylasso.cli;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.csv.CsvHints;
import heavylasso.csv.Expectations;
import heavylasso.scheme.SchemeOption;
import heavylasso.table.EncodedTable;
import heavylasso.table.Encoder;
import heavylasso.table.RowRoles;
import heavylasso.table.Schema;
import heavylasso.text.Display;
import heavylasso.text.Nearest;
import heavylasso.weka.Headers;
import heavylasso.weka.InstancesTable;
import heavylasso.weka.ModelHolder;
import heavylasso.weka.ToolOptions;
import java.io.File;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weka.core.Attribute;
import weka.core.Instances;
import weka.core.Option;
import weka.core.Utils;
import weka.core.WekaException;

/** Cross-validates our schemes and three of Weka's on one file, and ranks them. */
public final class CompareCommand {
  private static final int USUAL_FOLDS = 10;

  /** From so many columns on, one fit of LinearRegression can take minutes. */
  private static final int WIDE = 300;

  private final TableFile file;
  private final List<String> hints;
  private final String classChoice;

  /** Those of {@link RowRoles}. */
  private LassoSettings roles = LassoSettings.defaults();

  private final Score.Plan asked;
  private final List<String> chosen;
  private final List<String> notes = new ArrayList<>();

  private CompareCommand(String[] arguments) throws Exception {
    String[] before = arguments.clone();
    CsvHints csv = CsvOptions.take(arguments);
    hints =
        IntStream.range(0, before.length)
            .filter(k -> !before[k].equals(arguments[k]))
            .mapToObj(k -> before[k])
            .toList();
    classChoice = Utils.getOption('c', arguments);
    for (Setting<String> role : RowRoles.SETTINGS) {
      roles = roles.with(role, Utils.getOption(role.name(), arguments));
    }
    asked =
        new Score.Plan(
            ToolOptions.whole("x", arguments, USUAL_FOLDS),
            ToolOptions.whole("runs", arguments, 1),
            ToolOptions.whole("s", arguments, 1));
    ToolOptions.require(asked.folds() >= 2, "x", "2 or more", asked.folds());
    ToolOptions.require(asked.runs() >= 1, "runs", "1 or more", asked.runs());
    chosen =
        Pattern.compile(",")
            .splitAsStream(Utils.getOption("schemes", arguments))
            .map(String::strip)
            .filter(name -> !name.isEmpty())
            .map(CompareCommand::known)
            .distinct()
            .toList();
    String name = Utils.getOption('t', arguments);
    for (int k = 0; k < arguments.length && name.isEmpty() && !arguments[k].startsWith("-"); k++) {
      name = arguments[k];
      arguments[k] = "";
    }
    Utils.checkForRemainingOptions(arguments);
    if (name.isEmpty()) {
      throw new IllegalArgumentException(
          "Name the table to compare the schemes on. (-h lists the options.)");
    }
    file = new TableFile(name, csv);
  }

  private static String known(String name) {
    return ComparedScheme.ALL.stream()
        .filter(name::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "-schemes has no "
                        + Display.quoted(name)
                        + "."
                        + Nearest.hint(name, ComparedScheme.ALL)
                        + " Choose among "
                        + String.join(", ", ComparedScheme.ALL)
                        + "."));
  }

  public static List<Option> options() {
    return Stream.concat(
            Stream.of(
                ToolOptions.describe("t", "<file>", "The table. The -t may be left out.", "none"),
                ToolOptions.describe("c", "<name or number>", "The column to predict.", "last"),
                ToolOptions.describe(SchemeOption.of(Setting.ID)),
                ToolOptions.describe(SchemeOption.of(Setting.GROUP_BY)),
                ToolOptions.describe(SchemeOption.of(Setting.ORDER_BY)),
                ToolOptions.describe(SchemeOption.of(Setting.WEIGHT_BY)),
                ToolOptions.describe(
                    "x",
                    "<integer>",
                    "The folds of cross-validation.",
                    String.valueOf(USUAL_FOLDS)),
                ToolOptions.describe(
                    "runs",
                    "<integer>",
                    "How often it is repeated. More runs tell smaller differences from chance.",
                    "1"),
                ToolOptions.describe("s", "<integer>", "The random seed of the folds.", "1"),
                ToolOptions.describe(
                    "schemes",
                    "<names>",
                    "Compare only these, with commas between them: "
                        + String.join(", ", ComparedScheme.ALL)
                        + ".",
                    "all")),
            CsvOptions.options().stream())
        .toList();
  }

  public static void run(String[] given) throws Exception {
    if (given.length == 0
        || Stream.of("-h", "-help", "--help", "-help-all").anyMatch(List.of(given)::contains)) {
      System.out.println(
          "Example:\n  " + Shell.compare() + " my.csv -c price\n\n" + Help.listed(options()));
    } else {
      new CompareCommand(given.clone()).run();
    }
  }

  private void run() throws Exception {
    TableFile.Content content = file.read(Expectations.verbatim(RowRoles.verbatim(roles)));
    Instances data = file.withClass(content.data(), classChoice);
    List<ComparedScheme> schemes = schemes(data);
    int weights = RowRoles.of(Headers.schemaOf(data), roles).weightIndex();
    data.removeIf(
        row ->
            row.classIsMissing() || row.weight() == 0 || (weights >= 0 && row.value(weights) == 0));
    if (data.size() < 2) {
      throw new IllegalArgumentException("One row cannot be cross-validated. Add rows.");
    }
    Splitter splitter = new Splitter(data, roles);
    Score.Plan plan =
        new Score.Plan(Math.min(asked.folds(), data.size()), asked.runs(), asked.seed());
    int folds = splitter.folds(plan.folds(), plan.seed()).size();
    if (splitter.roles().order() != null && plan.runs() > 1) {
      throw new IllegalArgumentException(
          "Folds in order are the same in every run. Remove -runs, or -order-by.");
    }
    List<Score> scores = new ArrayList<>();
    for (ComparedScheme compared : schemes) {
      System.err.printf(
          Locale.ROOT,
          "%2d of %d: %-17s",
          schemes.indexOf(compared) + 1,
          schemes.size(),
          compared.name());
      score(compared, splitter, plan).ifPresent(scores::add);
      System.err.println();
    }
    if (scores.isEmpty()) {
      throw new IllegalArgumentException(String.join(" ", notes));
    }
    Ranking ranking = new Ranking(scores, plan);
    System.out.printf(
        Locale.ROOT,
        "%n%s, from %s by %d-fold cross-validation%s%s%n%n%s%n",
        Display.name(data.classAttribute().name()),
        Display.count(data.size(), "row"),
        folds,
        splitter.manner(),
        plan.runs() == 1 ? "" : ", " + plan.runs() + " times",
        ranking.table());
    notes.forEach(note -> System.out.println("Note: " + note));
    System.out.println("\nTo train " + ranking.winner().name() + " on all rows, and save it:\n");
    commands(ranking.winner(), data, content.csv() != null)
        .forEach(command -> System.out.println("  " + command));
    if (!ranking.winner().isOurs()) {
      System.out.println(
          "\nThat model is Weka's own, and scores only an ARFF file with the very same header."
              + (weights < 0 ? "" : " It is trained without the weights."));
    }
  }

  private Optional<Score> score(ComparedScheme compared, Splitter splitter, Score.Plan plan)
      throws InterruptedException {
    try {
      return Optional.of(Score.of(compared, splitter, plan, () -> System.err.print('.')));
    } catch (InterruptedException stopped) {
      throw stopped;
    } catch (Exception | StackOverflowError failure) {
      notes.add(compared.name() + " failed: " + failure.getMessage());
    } catch (OutOfMemoryError full) {
      notes.add(compared.name() + " ran out of memory. Start Java with a higher -Xmx.");
    }
    return Optional.empty();
  }

  /** Encoding the table also finds its faults, once and before any scheme runs. */
  private List<ComparedScheme> schemes(Instances data) throws WekaException {
    ModelHolder.refuseRelations(data);
    Encoder encoder;
    try {
      encoder = EncodedTable.of(new InstancesTable(data), roles).encoder();
    } catch (Schema.UnusableClassException e) {
      throw ModelHolder.forWeka(e);
    }
    List<Attribute> unusable =
        IntStream.range(0, data.numAttributes())
            .mapToObj(data::attribute)
            .filter(
                some ->
                    some.isString()
                        || encoder.roles().excludes(some.index())
                        || encoder.identifiers().contains(some.name()))
            .toList();
    List<String> names = new ArrayList<>(chosen.isEmpty() ? ComparedScheme.ALL : chosen);
    if (!unusable.isEmpty() && !ComparedScheme.OURS.containsAll(names)) {
      notes.add(
          "Weka's own schemes were not given these columns of text, ids, groups or weights:  "
              + Display.some(unusable.stream().map(Attribute::name).toList())
              + ".");
    }
    if (chosen.isEmpty() && encoder.features().size() > WIDE) {
      names.removeAll(ComparedScheme.SLOW_WHEN_WIDE);
      notes.add(
          "With "
              + encoder.features().size()
              + " columns, counting one for each label, "
              + String.join(" and ", ComparedScheme.SLOW_WHEN_WIDE)
              + " could take hours, and were left out. Name them in -schemes to run them.");
    }
    List<Integer> numbers = unusable.stream().map(some -> some.index() + 1).toList();
    return names.stream().map(name -> ComparedScheme.of(name, roles, numbers)).toList();
  }

  /** Weka's own schemes would read a CSV file in another way, and take the class only by number. */
  private List<String> commands(ComparedScheme winner, Instances data, boolean csv) {
    String stem =
        file.name().replaceFirst("(?s).*[/\\\\]", "").replaceFirst("(?i)\\.\\w+(\\.gz)?$", "");
    boolean converts = csv && !winner.isOurs();
    String table = converts ? unused(stem, ".arff") : file.name();
    String className = data.classAttribute().name();
    boolean byName = winner.isOurs() && !className.matches("\\d+|-.*");
    List<String> training =
        new ArrayList<>(
            List.of(
                "-t",
                table,
                "-c",
                byName ? className : String.valueOf(data.classIndex() + 1),
                "-d",
                unused(stem, ".model")));
    training.addAll(winner.isOurs() ? hints : List.of());
    training.addAll(winner.options());
    String train =
        Shell.weka(winner.isOurs() ? "." + winner.name() : winner.specification().get(0))
            + " "
            + Shell.line(training);
    List<String> conversion =
        Stream.of(List.of(file.name()), hints, List.of("-o", table)).flatMap(List::stream).toList();
    return converts
        ? List.of(Shell.weka(".HeavyLassoCSVLoader") + " " + Shell.line(conversion), train)
        : List.of(train);
  }

  /** A command that is pasted must overwrite nothing. */
  private static String unused(String stem, String ending) {
    return IntStream.iterate(1, k -> k + 1)
        .mapToObj(k -> stem + (k == 1 ? "" : "-" + k) + ending)
        .filter(name -> !new File(name).exists())
        .findFirst()
        .orElseThrow();
  }

  /** The table of a comparison, with the least absolute error first. */
  private record Ranking(List<Score> scores, Score.Plan plan) {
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
}
