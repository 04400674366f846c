package heavylasso.cli;

import heavylasso.csv.CsvHints;
import java.util.List;
import weka.core.Option;
import weka.core.Utils;

/** The options that give hints about a CSV file. */
public final class CsvOptions {
  private CsvOptions() {}

  /** As Weka lists them. */
  public static List<Option> options() {
    return List.of(
        option("encoding", "<name>", "The character set of a CSV file, such as windows-1250."),
        option(
            "separator",
            "<character>",
            "What separates the cells of a CSV file; also tab or space."),
        option(
            "decimal-mark", "<point|comma>", "Settles whether 1,234 in a CSV file is above 1000."),
        option("date-order", "<dmy|mdy>", "Settles whether 03/04/2025 in a CSV file is in April."),
        option(
            "nominal",
            "<names or range>",
            "The columns of a CSV file that hold labels, such as zip,3-5."),
        option(
            "numeric",
            "<names or range>",
            "Those that hold numbers; any other cell in them is missing."),
        option(
            "sheet",
            "<name or number>",
            "The sheet of a workbook; otherwise the largest table that has the class."));
  }

  private static Option option(String name, String argument, String help) {
    return new Option("\t" + help + "\n\t(default: auto)", name, 1, "-" + name + " " + argument);
  }

  /** Takes the hints out of a command line. */
  public static CsvHints take(String[] options) throws Exception {
    return CsvHints.of(
            Utils.getOption("encoding", options),
            Utils.getOption("separator", options),
            Utils.getOption("decimal-mark", options),
            Utils.getOption("date-order", options))
        .withTypes(Utils.getOption("nominal", options), Utils.getOption("numeric", options))
        .withSheet(Utils.getOption("sheet", options));
  }
}
