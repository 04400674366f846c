package heavylasso.csv;

import heavylasso.text.Display;
import heavylasso.text.Nearest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Picks the sheet of a workbook that is to be read. */
final class SheetChoice {
  private SheetChoice() {}

  /**
   * The sheet that the user names, or else the first of the likeliest. A name may be meant for the
   * training file, so it does not bind a workbook in which just one sheet suits the model.
   */
  static Worksheet of(ByteSource bytes, String wanted, Expectations expected, Notes notes)
      throws IOException {
    WorkbookArchive archive = new WorkbookArchive(bytes);
    try (ReadableWorkbook workbook = archive.open()) {
      List<Sheet> all = workbook.getSheets().toList();
      Optional<Sheet> named = named(all, wanted);
      List<Worksheet> filled = new ArrayList<>();
      for (Sheet sheet : named.map(List::of).orElse(all)) {
        if (named.isPresent() || sheet.getVisibility() == SheetVisibility.VISIBLE) {
          filled.add(new Worksheet(archive, sheet, workbook.isDate1904()));
        }
      }
      filled.removeIf(Worksheet::isEmpty);
      List<Worksheet> choices = likeliest(filled, expected);
      if (named.isEmpty()
          && !wanted.isEmpty()
          && (choices.size() != 1 || knownColumns(choices.get(0), expected) == 0)) {
        throw noSuchSheet(wanted, all);
      }
      if (choices.isEmpty()) {
        throw new CsvException(
            (named.isPresent() ? "that sheet has no cells" : "no visible sheet has any cells")
                + ". Name another with -sheet, or choose another file.");
      }
      List<String> others =
          filled.stream()
              .filter(sheet -> sheet.holdsTable() || choices.contains(sheet))
              .filter(sheet -> !sheet.equals(choices.get(0)))
              .map(Worksheet::name)
              .toList();
      if (!others.isEmpty()) {
        notes.add(
            "the sheet "
                + Display.quoted(choices.get(0).name())
                + ", and not "
                + Display.some(others)
                + " (-sheet picks another)");
      }
      return choices.get(0);
    }
  }

  /**
   * Those that hold a table; or for a model, those with at least half as many of its columns as the
   * best. Rows to predict may lack some, and must not lose to the training rows for that.
   */
  private static List<Worksheet> likeliest(List<Worksheet> sheets, Expectations expected) {
    long most = sheets.stream().mapToLong(sheet -> knownColumns(sheet, expected)).max().orElse(0);
    List<Worksheet> some =
        sheets.stream()
            .filter(
                sheet -> most > 0 ? 2 * knownColumns(sheet, expected) >= most : sheet.holdsTable())
            .toList();
    return some.isEmpty() ? sheets : some;
  }

  private static long knownColumns(Worksheet sheet, Expectations expected) {
    return sheet.header().stream().filter(name -> expected.known().apply(name) != null).count();
  }

  private static Optional<Sheet> named(List<Sheet> all, String wanted) {
    return all.stream()
        .filter(sheet -> sheet.getName().equalsIgnoreCase(wanted))
        .findFirst()
        .or(
            () ->
                all.stream()
                    .filter(sheet -> wanted.equals(Integer.toString(sheet.getIndex() + 1)))
                    .findFirst());
  }

  private static CsvException noSuchSheet(String wanted, List<Sheet> all) {
    List<String> names = all.stream().map(Sheet::getName).toList();
    return new CsvException(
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
}
