package heavylasso.csv;

import heavylasso.text.Display;
import heavylasso.text.Nearest;
import heavylasso.workbook.StoredSheet;
import heavylasso.workbook.Workbooks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** Opens a workbook, and picks the sheet that is to be read. */
final class SheetChoice {

  private SheetChoice() {}

  static boolean isWorkbook(ByteSource bytes) throws IOException {
    return Workbooks.isSignature(bytes.start(Workbooks.SIGNATURE_BYTES));
  }

  /**
   * The sheet that the user names, or else the likeliest. A name may be meant for the training
   * file, so it does not bind a workbook in which just one sheet suits the model.
   */
  static Worksheet of(ByteSource bytes, String wanted, Expectations expected, Notes notes) {
    List<Worksheet> filled = new ArrayList<>();
    List<StoredSheet> all;
    int named;
    try {
      all = Workbooks.sheets(bytes.start(Workbooks.SIGNATURE_BYTES), bytes::channel);
      named = placeOf(wanted, all);
      for (StoredSheet sheet :
          named >= 0
              ? List.of(all.get(named))
              : all.stream().filter(StoredSheet::isVisible).toList()) {
        filled.add(new Worksheet(sheet));
      }
    } catch (Exception unreadable) {
      throw CsvException.ofWorkbook(unreadable);
    }
    filled.removeIf(sheet -> sheet.filledRows() == 0);
    ToLongFunction<Worksheet> predictors =
        sheet -> expected.predictorsAmong(sheet.header(expected));
    if (named < 0
        && !wanted.isEmpty()
        && filled.stream().filter(sheet -> predictors.applyAsLong(sheet) > 0).count() != 1) {
      List<String> names = all.stream().map(StoredSheet::name).toList();
      throw new CsvException(
          "-sheet "
              + Display.quoted(wanted)
              + " is no sheet of this workbook."
              + Nearest.hint(wanted, names)
              + " Give a number from 1 to "
              + names.size()
              + ", or one of the names "
              + Display.some(names)
              + ".");
    }
    // Rows to learn from have their class. Rows to predict lack it, and so do not lose to the
    // former.
    Worksheet chosen =
        filled.stream()
            .max(
                Comparator.comparingLong(predictors)
                    .thenComparing(
                        sheet -> sheet.holdsClass(expected) == (predictors.applyAsLong(sheet) == 0))
                    .thenComparing(Worksheet::holdsTable)
                    .thenComparing(
                        sheet ->
                            predictors.applyAsLong(sheet) > 0
                                || filled.stream().noneMatch(other -> other.hasMoreThan(sheet)))
                    .thenComparingLong(Worksheet::filledRows))
            .orElseThrow(
                () ->
                    new CsvException(
                        (named >= 0 ? "that sheet has no cells" : "no visible sheet has any cells")
                            + ". Name another with -sheet, or choose another file."));
    List<String> others =
        filled.stream()
            .filter(
                sheet ->
                    !sheet.equals(chosen)
                        && (sheet.holdsTable() || predictors.applyAsLong(sheet) > 0))
            .map(Worksheet::sheet)
            .toList();
    if (!others.isEmpty()) {
      notes.add(
          "the sheet "
              + Display.quoted(chosen.sheet())
              + ", and not "
              + Display.some(others)
              + " (-sheet picks another)");
    }
    return chosen;
  }

  /** By name, or else by number; -1 if there is none. */
  private static int placeOf(String wanted, List<StoredSheet> all) {
    return IntStream.concat(
            IntStream.range(0, all.size()).filter(k -> all.get(k).name().equalsIgnoreCase(wanted)),
            IntStream.range(0, all.size()).filter(k -> wanted.equals(Integer.toString(k + 1))))
        .findFirst()
        .orElse(-1);
  }
}
