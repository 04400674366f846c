package heavylasso.cli;

import heavylasso.export.Export;
import heavylasso.export.SheetFile;
import heavylasso.scheme.TrainedModel;
import heavylasso.scoring.NewRows;
import heavylasso.scoring.ScoredSheet;
import heavylasso.scoring.Totals;
import heavylasso.text.Display;
import heavylasso.weka.ToolOptions;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weka.core.Option;
import weka.core.Utils;

/**
 * The files that are made to be handed on: the scored sheet, the totals, and the model for another
 * program.
 */
final class Handover {
  private final OutputFile scored;
  private final OutputFile totals;
  private final OutputFile exported;
  private final String by;
  private final @Nullable Export export;

  /** Takes its options out of the command line. */
  Handover(String[] arguments, List<String> read, boolean hasRows) throws Exception {
    scored = new OutputFile("scored", Utils.getOption("scored", arguments), read, true);
    totals = new OutputFile("totals", Utils.getOption("totals", arguments), read, true);
    exported = new OutputFile("export", Utils.getOption("export", arguments), read, true);
    by = Utils.getOption("by", arguments);
    String dialect = Utils.getOption("sql-dialect", arguments);
    export = exported.isWanted() ? new Export(exported.name(), dialect) : null;
    require(
        export != null || dialect.isEmpty(),
        "-sql-dialect shapes the file of -export. Add that option, or remove it.");
    require(
        totals.isWanted() || by.isEmpty(),
        "-by shapes the file of -totals. Add that option, or remove it.");
    require(
        hasRows || !wantsRows(),
        (scored.isWanted() ? "-scored" : "-totals")
            + " needs rows to predict. Name their file with -T, or use -forecast.");
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new IllegalArgumentException(message);
    }
  }

  static List<Option> options() {
    return List.of(
        ToolOptions.describe(
            "scored",
            "<file.csv or .xlsx>",
            "Write each row of -T or -forecast with its own columns, and then ours.",
            "none"),
        ToolOptions.describe(
            "totals",
            "<file.csv or .xlsx>",
            "Write the total of those rows, with its interval.",
            "none"),
        ToolOptions.describe(
            "by", "<names>", "Give a total for each value of these columns.", "one total"),
        ToolOptions.describe(
            "export",
            "<file.xlsx, .sql, .py or .java>",
            "Write the model so that it runs without Weka.",
            "none"),
        ToolOptions.describe(
            "sql-dialect",
            "<postgresql or sqlite>",
            "The database that an export is for.",
            Export.DIALECTS.get(0)));
  }

  List<OutputFile> files() {
    return List.of(scored, totals, exported);
  }

  boolean wantsScored() {
    return scored.isWanted();
  }

  boolean wantsRows() {
    return scored.isWanted() || totals.isWanted();
  }

  void export(TrainedModel<?> trained) throws Exception {
    Export wanted = export;
    if (wanted != null) {
      exported.write(stream -> wanted.write(trained.model(), trained.schema(), stream));
      System.err.println("Wrote the model to " + exported.name() + ".");
    }
  }

  void write(NewRows rows, double level, boolean explains) throws Exception {
    Totals sums = Totals.of(rows, Totals.names(by, rows), level);
    write(scored, "Scored", "scored row", new ScoredSheet(rows, level, explains));
    write(totals, "Totals", "total", sums);
  }

  static void write(OutputFile file, String title, String noun, SheetFile.Lines lines)
      throws Exception {
    if (file.isWanted()) {
      long[] count = {-1};
      file.write(
          stream ->
              SheetFile.write(
                  file.name(),
                  title,
                  each -> lines.writeTo(each.andThen(line -> count[0]++)),
                  stream));
      System.err.println("Wrote " + Display.count(count[0], noun) + " to " + file.name() + ".");
    }
  }
}
