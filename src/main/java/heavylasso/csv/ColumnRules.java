package heavylasso.csv;

import heavylasso.table.Attribute;
import heavylasso.text.Cells;
import heavylasso.text.Clock;
import heavylasso.text.ColumnForm;
import heavylasso.text.DateOrder;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import heavylasso.text.Extent;
import heavylasso.text.Quantity;
import heavylasso.text.Ranges;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The type rules: what one column of text holds, for every source of text. The first that applies
 * wins, and each leaves a note.
 */
final class ColumnRules {
  private static final int MOST_NOTES = 12;

  /** Beside bare numbers, these are no units but factors, as in 950 and 45k. */
  private static final Set<String> FACTORS = Set.of("k", "m", "Mm", "mn", "mio", "bn");

  private final String name;
  private final int cell;
  private final ColumnProfile profile;
  private final File file;
  private final @Nullable Attribute known;
  private final ColumnForm trained;

  /** What the columns of a file share. */
  record File(Shape shape, Conventions conventions, Expectations expected, Notes notes) {}

  private ColumnRules(String name, int cell, ColumnProfile profile, File file) {
    this.name = name;
    this.cell = cell;
    this.profile = profile;
    this.file = file;
    known = file.expected.known().apply(name);
    trained = known == null ? ColumnForm.UNKNOWN : known.form();
  }

  /**
   * A reader for each column.
   *
   * @param cells the name of each column, with its place among a row's cells and among the profiles
   */
  static List<ColumnReader> readers(
      Map<String, Integer> cells, List<ColumnProfile> profiles, CsvHints hints, File file) {
    List<String> names = List.copyOf(cells.keySet());
    BitSet nominal = listed("-nominal", hints.nominal(), names);
    BitSet numeric = listed("-numeric", hints.numeric(), names);
    List<ColumnReader> readers = new ArrayList<>();
    cells.forEach(
        (name, cell) -> {
          int place = readers.size();
          if (nominal.get(place) && numeric.get(place)) {
            throw new CsvException(
                "-nominal and -numeric both name "
                    + Display.quoted(name)
                    + ". Take it out of one.");
          }
          readers.add(
              new ColumnRules(name, cell, profiles.get(cell), file)
                  .reader(nominal.get(place), numeric.get(place)));
        });
    return readers;
  }

  private static BitSet listed(String option, String list, List<String> names) {
    try {
      return list.isEmpty() ? new BitSet() : Ranges.named(option, list, names);
    } catch (IllegalArgumentException e) {
      throw new CsvException(String.valueOf(e.getMessage()));
    }
  }

  /** The flags say that the user has called the column nominal, or numeric. */
  private ColumnReader reader(boolean nominal, boolean numeric) {
    if (file.expected.verbatim().test(name)) {
      return new LabelColumn(
          name,
          cell,
          new LabelColumn.Rules(ColumnForm.UNKNOWN, String::isEmpty, false, false, "", true));
    }
    if (known != null ? known.isText() : nominal) {
      return labels(ColumnForm.Kind.CODES, null);
    }
    if (known != null
        && known.isDate()
        && known.extent().isKnown()
        && profile.hasOnlyDatesAndNumbers()) {
      return dates();
    }
    if (numeric && !profile.isAllGaps() && profile.amounts() == 0) {
      throw new CsvException(
          "-numeric names "
              + Display.quoted(name)
              + ", which holds no number. Take it out of the list.");
    }
    if (numeric || trained.wordsAreGaps()) {
      return numbers(true, numeric);
    }
    if (profile.areCodes() && known == null) {
      file.notes.inColumn("codes as labels", name, "-numeric overrules");
      return labels(ColumnForm.Kind.CODES, null);
    }
    if (profile.isNumeric() || (known != null && profile.isAllGaps()) || areAmounts()) {
      return numbers(profile.firstText() != null, false);
    }
    return profile.isDate() ? dates() : labels(ColumnForm.Kind.UNKNOWN, profile.stray());
  }

  /** Whether durations, units, limits or words for gaps are all that keep it from being numbers. */
  private boolean areAmounts() {
    if (!profile.areAmounts() || profile.amounts() == 0) {
      return false;
    }
    MeasureEvidence measures = profile.measures();
    boolean few = known == null && file.shape.hasFewValues(cell);
    if (profile.firstText() != null && (few || profile.amounts() < Shape.HANDFUL)) {
      return false;
    }
    if (measures.hasClocks() || isTimed()) {
      return measures.areDurations(isTimed());
    }
    // Limits alone, as in <50K and >50K, are bands.
    if (known == null && profile.bareNumbers() == 0 && !measures.hasExact()) {
      return false;
    }
    if (measures.withUnit() == 0) {
      return true;
    }
    // A few letters among numbers are slips, as in 5O.
    boolean slips = measures.withUnit() < profile.bareNumbers() && measures.areLikeCodes();
    return !measures.hasTooManyUnits() && (!trained.unit().isEmpty() || !slips) && hasOneUnit(few);
  }

  private boolean isTimed() {
    return trained.kind() == ColumnForm.Kind.HOURS || trained.kind() == ColumnForm.Kind.MINUTES;
  }

  private boolean hasOneUnit(boolean few) {
    MeasureEvidence measures = profile.measures();
    List<ColumnProfile.Sighting> units = measures.units();
    boolean factor =
        profile.bareNumbers() > 0
            && FACTORS.contains(Quantity.key(measures.unit()))
            && known == null;
    if (units.size() == 1 && !factor) {
      // 4G and 2WD name kinds.
      return !(few && measures.areLikeCodes());
    }
    boolean scaled = FACTORS.containsAll(measures.unitKeys());
    if (known == null
        && ((measures.areLikeCodes() && !scaled) || measures.withUnit() < profile.bareNumbers())) {
      return false;
    }
    if (few) {
      file.notes.inColumn("mixed units as labels", name, "");
      return false;
    }
    throw mixed(units.get(units.size() - 1), factor ? "bare numbers" : units.get(0).toString());
  }

  private CsvException mixed(ColumnProfile.Sighting odd, String others) {
    return CsvException.at(
        odd.line(),
        name,
        Display.quoted(odd.cell())
            + " has another unit than "
            + others
            + ". Write the column in one unit, or name it after -nominal to read its cells as"
            + " labels.");
  }

  private ColumnReader numbers(boolean wordsAreGaps, boolean declared) {
    DecimalMark settled = file.conventions.mark(profile, name, trained);
    // Whole numbers read alike under both marks, and the point is the quicker.
    DecimalMark mark =
        settled == null || !(profile.numbers().needs(settled) || profile.doubtfulNumber() != null)
            ? DecimalMark.POINT
            : settled;
    boolean bare = profile.isNumeric();
    boolean durations = !bare && profile.measures().areDurations(isTimed());
    boolean minutesFirst =
        trained.kind() == ColumnForm.Kind.MINUTES
            || (durations
                && trained.kind() != ColumnForm.Kind.HOURS
                && profile.measures().hasMinutesFirst());
    String unit =
        durations
            ? ""
            : bare || profile.measures().unit().isEmpty()
                ? profile.currency()
                : profile.measures().unit();
    if (!declared) {
      requireSameUnit(unit);
    }
    describeNumbers(mark, unit, durations ? minutesFirst ? "minutes first" : "hours first" : "");
    ColumnForm.Kind kind =
        !durations
            ? ColumnForm.Kind.NUMBERS
            : minutesFirst ? ColumnForm.Kind.MINUTES : ColumnForm.Kind.HOURS;
    return new ValueColumn(
        name,
        cell,
        new ColumnForm(kind, settled, null, unit, wordsAreGaps, file.conventions.isAmongCommas()),
        mark,
        text ->
            durations && Clock.of(text) != null
                ? ValueColumn.seconds(text, minutesFirst)
                : ValueColumn.number(text, mark, minutesFirst),
        text ->
            wordsAreGaps && !Cells.isNumber(text) && Quantity.of(text) == null
                ? null
                : Display.quoted(text)
                    + " has another decimal mark than the rest of the column. Write them all in one"
                    + " way.");
  }

  private void requireSameUnit(String unit) {
    ColumnProfile.Sighting other = profile.otherCurrency();
    if (other != null) {
      throw mixed(other, Display.quoted(profile.currency()));
    }

    List<ColumnProfile.Sighting> units =
        profile.isNumeric() ? List.of() : profile.measures().units();
    if (units.size() > 1 && !unit.isEmpty()) {
      throw mixed(units.get(1), units.get(0).toString());
    }
    if (!unit.isEmpty()
        && !trained.unit().isEmpty()
        && !Quantity.key(unit).equals(Quantity.key(trained.unit()))) {
      throw new CsvException(
          "column "
              + Display.quoted(name)
              + " is in "
              + Display.quoted(unit)
              + ", but the model was trained on "
              + Display.quoted(trained.unit())
              + ". Convert the column.");
    }
  }

  private void describeNumbers(DecimalMark mark, String unit, String clock) {
    Notes notes = file.notes;
    describeGaps();
    if (mark == DecimalMark.COMMA) {
      notes.add("decimal commas");
    }
    if (profile.hasWideDigits()) {
      notes.inColumn("full-width digits", name, "");
    } else if (profile.numbers().isDressed()) {
      notes.once(
          "grouped digits, currency or percent signs in numbers",
          " (as in " + Display.quoted(name) + ")");
    }
    if (!clock.isEmpty()) {
      notes.inColumn("times as seconds", name, clock);
    } else if (!profile.isNumeric()) {
      if (profile.measures().withUnit() > 0) {
        notes.inColumn(
            "numbers with a unit",
            name,
            profile.measures().units().size() > 1 ? "several, not converted" : Display.name(unit));
      }
      if (profile.measures().limits() > 0) {
        notes.inColumn("<x as half of x and >x as x", name, "");
      }
    }
    if (profile.firstText() != null) {
      notes.inColumn("words among numbers as missing", name, "first " + profile.firstText());
    }
  }

  private void describeGaps() {
    ColumnProfile.Sighting gap = profile.placeholder();
    if (gap != null) {
      file.notes.onLine(Display.quoted(gap.cell()) + " as missing", gap.line());
    }
  }

  private ColumnReader dates() {
    DateEvidence dates = profile.dates();
    DateOrder settled = file.conventions.order(dates, name, trained);
    DateOrder order = settled == null ? DateOrder.DMY : settled;
    int firstYear = known == null ? dates.firstYear() : known.extent().firstYear();
    ZoneId zone = file.expected.zone();
    Extent extent = known == null ? Extent.UNKNOWN : known.extent();
    DecimalMark mark =
        profile.numbers().needs(DecimalMark.COMMA) ? DecimalMark.COMMA : DecimalMark.POINT;
    describeGaps();
    if (profile.bareNumbers() > 0) {
      file.notes.inColumn("numbers as dates", name, "");
    } else {
      file.notes.inColumn(
          (settled == null ? "" : order == DateOrder.DMY ? "day-first " : "month-first ") + "dates",
          name,
          "");
    }
    if (dates.hasShortYears()) {
      file.notes.inColumn("two-digit years", name, dates.years(firstYear));
    }
    boolean withNumbers = profile.bareNumbers() > 0;
    return new ValueColumn(
        name,
        cell,
        new ColumnForm(
            dates.nameTheirZone() ? ColumnForm.Kind.MOMENTS : ColumnForm.Kind.DATES,
            null,
            settled,
            "",
            false,
            false),
        null,
        text ->
            withNumbers && Cells.isNumber(text)
                ? extent.dateOf(mark.parse(text), zone)
                : order.parse(text, firstYear, zone),
        text ->
            Cells.isNumber(text)
                ? extent.noDate(mark.parse(text), zone)
                : Display.quoted(text)
                    + " has its day and month in another order than the rest of the column. Write"
                    + " them all in one way.",
        dates.offsets());
  }

  private ColumnReader labels(ColumnForm.Kind kind, ColumnProfile.@Nullable Sighting stray) {
    if (stray != null && file.notes.count() < MOST_NOTES) {
      file.notes.add(Display.quoted(name) + " as text because of " + stray);
    }
    // Among numbers, NA is a gap in any case.
    Set<String> kept =
        known != null
            ? Set.copyOf(known.labels())
            : stray != null ? Set.of() : profile.words().labelsLikeGaps();
    if (known == null && !kept.isEmpty()) {
      file.notes.inColumn(Display.some(List.copyOf(kept)) + " as a label", name, "");
    }
    boolean placeholdersAreGaps =
        known == null ? profile.isNumeric() : trained.kind() == ColumnForm.Kind.CODES;
    return new LabelColumn(
        name,
        cell,
        new LabelColumn.Rules(
            ColumnForm.of(kind),
            text ->
                (Cells.isMissing(text) || (placeholdersAreGaps && Cells.isPlaceholder(text)))
                    && !kept.contains(text),
            profile.words().dependsOnQuotes(),
            known == null,
            stray == null ? "" : stray.toString(),
            false));
  }
}
