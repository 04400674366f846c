package heavylasso.cli;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.csv.CsvHints;
import heavylasso.csv.Expectations;
import heavylasso.scheme.SchemeOption;
import heavylasso.table.RowRoles;
import heavylasso.text.Display;
import heavylasso.text.Nearest;
import heavylasso.weka.ToolOptions;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weka.core.Instances;
import weka.core.Option;
import weka.core.Utils;

/** Cross-validates our schemes and three of Weka's on one file, and ranks them. */
public final class CompareCommand {
  private static final int USUAL_FOLDS = 10;

  private final TableFile file;
  private final List<String> hints;
  private final String classChoice;

  /** Those of {@link RowRoles}. */
  private LassoSettings roles = LassoSettings.defaults();

  private final Comparison.Plan asked;
  private final List<String> chosen;

  private CompareCommand(String[] arguments) throws Exception {
    String[] before = arguments.clone();
    CsvHints csv = CsvOptions.take(arguments);
    hints =
        IntStream.range(0, before.length)
            .filter(k -> !before[k].equals(arguments[k]))
            .mapToObj(k -> before[k])
            .toList();
    classChoice = Utils.getOption('c', arguments);
    roles = roles.with(Setting.EXPOSURE, Utils.getOption(Setting.EXPOSURE.name(), arguments));
    for (Setting<String> role : RowRoles.SETTINGS) {
      roles = roles.with(role, Utils.getOption(role.name(), arguments));
    }
    asked =
        new Comparison.Plan(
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
                ToolOptions.describe(SchemeOption.of(Setting.EXPOSURE)),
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
                    "all that suit the class")),
            CsvOptions.options().stream())
        .toList();
  }

  public static void run(String[] given) throws Exception {
    if (given.length == 0
        || Stream.of("-h", "-help", "--help", "-help-all").anyMatch(List.of(given)::contains)) {
      System.out.println(
          "Example:\n  " + Shell.compare() + " my.csv -c price\n\n" + Help.listed(options()));
    } else {
      new CompareCommand(Commands.withStreams(given)).run();
    }
  }

  private void run() throws Exception {
    TableFile.Content content =
        file.read(Expectations.training(classChoice, RowRoles.verbatim(roles)));
    Instances data = file.withClass(content.data(), classChoice);
    Comparison comparison = new Comparison(data, roles, asked, chosen);
    comparison.run(
        (name, place, count, share) ->
            System.err.print(
                share == 0
                    ? String.format(
                        Locale.ROOT,
                        "%s%2d of %d: %-17s",
                        place == 0 ? "" : System.lineSeparator(),
                        place + 1,
                        count,
                        name)
                    : "."));
    System.err.println();
    System.out.println("\n" + comparison.text());
    ComparedScheme winner = comparison.winner();
    System.out.println("To train " + winner.name() + " on all rows, and save it:\n");
    commands(winner, data, content.csv() != null)
        .forEach(command -> System.out.println("  " + command));
    if (!winner.isOurs()) {
      System.out.println(
          "\nThat model is Weka's own, and scores only an ARFF file with the very same header."
              + (roles.get(Setting.WEIGHT_BY).isEmpty()
                  ? ""
                  : " It is trained without the weights."));
    }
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
}
