package heavylasso.csv;

import heavylasso.table.Attribute;
import heavylasso.text.Cells;
import heavylasso.text.ColumnForm;
import heavylasso.text.DateOrder;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import heavylasso.text.Elapsed;
import heavylasso.text.Extent;
import heavylasso.text.Quantity;
import heavylasso.text.Ranges;
import heavylasso.text.WrittenDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The type rules: what one column of text holds, for every source of text. The first that applies
 * wins, and each leaves a note.
 */
final class ColumnRules {
  private static final int MOST_NOTES = 12;

  /** Numbers that reach beyond this are no shares, so 42% would not be 0.42 among them. */
  private static final double MOST_SHARE = 10;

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
      return labels(nominal ? ColumnForm.Kind.NOMINAL : ColumnForm.Kind.CODES, null);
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
    if (profile.isDate() && (known == null || known.isDate() || !profile.isNumeric())) {
      return dates();
    }
    if (profile.areCodes() && known == null) {
      file.notes.inColumn("codes as labels", name, "-numeric overrules");
      return labels(ColumnForm.Kind.CODES, null);
    }
    if (profile.isNumeric() || (known != null && profile.isAllGaps()) || areAmounts()) {
      return numbers(profile.firstText != null, false);
    }
    return labels(ColumnForm.Kind.UNKNOWN, profile.stray());
  }

  /** Whether durations, units, limits or words for gaps are all that keep it from being numbers. */
  private boolean areAmounts() {
    if (!profile.areAmounts() || profile.amounts() == 0) {
      return false;
    }
    MeasureEvidence measures = profile.measures();
    boolean few = known == null && file.shape.hasFewValues(cell);
    if (profile.firstText != null && (few || profile.amounts() < Shape.HANDFUL)) {
      return false;
    }
    if (measures.hasClocks() || isTimed()) {
      return measures.areDurations(isTimed());
    }
    // Limits alone, as in <50K and >50K, are bands.
    if (known == null && profile.bareNumbers() == 0 && !measures.hasExact()) {
      return false;
    }
    if (measures.withUnit == 0) {
      return true;
    }
    // A few letters among numbers are slips, as in 5O.
    boolean slips = measures.withUnit < profile.bareNumbers() && measures.likeCodes;
    return !measures.hasTooManyUnits() && (!trained.unit().isEmpty() || !slips) && hasOneUnit(few);
  }

  private boolean isTimed() {
    return trained.kind() == ColumnForm.Kind.HOURS || trained.kind() == ColumnForm.Kind.MINUTES;
  }

  private boolean hasOneUnit(boolean few) {
    MeasureEvidence measures = profile.measures();
    List<ColumnProfile.Sighting> units = measures.units();
    boolean factor =
        profile.bareNumbers() > 0 && FACTORS.contains(Quantity.key(measures.unit)) && known == null;
    if (units.size() == 1 && !factor) {
      // 4G and 2WD name kinds.
      return !(few && measures.likeCodes);
    }
    boolean scaled = FACTORS.containsAll(measures.unitKeys());
    if (known == null
        && ((measures.likeCodes && !scaled) || measures.withUnit < profile.bareNumbers())) {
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
        settled == null || !(profile.numbers().needs(settled) || profile.doubtfulNumber != null)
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
            : bare || profile.measures().unit.isEmpty() ? profile.sign : profile.measures().unit;
    if (!declared) {
      requireSameUnit(unit);
    }
    describeNumbers(mark, unit, durations ? minutesFirst ? "minutes first" : "hours first" : "");
    // 42 among 22% could be 42% or 4200%. Where only training had the sign, its range tells.
    boolean hasPerCent = unit.equals("%");
    boolean mayLackPerCent = hasPerCent || (unit.isEmpty() && trained.unit().equals("%"));
    double mostBare = hasPerCent || known == null ? 0 : Math.max(1, known.extent().high());
    Predicate<String> lacksPerCent =
        text ->
            mayLackPerCent
                && !Cells.narrow(text).contains("%")
                && Math.abs(mark.parse(text)) > mostBare;
    ColumnForm.Kind kind =
        !durations
            ? ColumnForm.Kind.NUMBERS
            : minutesFirst ? ColumnForm.Kind.MINUTES : ColumnForm.Kind.HOURS;
    return new ValueColumn(
        name,
        cell,
        new ColumnForm(
            kind,
            settled,
            null,
            unit,
            wordsAreGaps,
            file.conventions.isAmongCommas(),
            null,
            ColumnForm.Blanks.UNSEEN),
        mayLackPerCent ? null : mark,
        text ->
            lacksPerCent.test(text)
                ? Double.NaN
                : durations && Elapsed.of(text) != null
                    ? ValueColumn.seconds(text, minutesFirst)
                    : ValueColumn.number(text, mark, minutesFirst),
        text ->
            lacksPerCent.test(text)
                ? Display.quoted(text)
                    + " has no per cent sign, which "
                    + (hasPerCent ? "other cells have" : "the training file had")
                    + ". Write the column with the sign in every cell."
                : wordsAreGaps && !Cells.isNumber(text) && Quantity.of(text) == null
                    ? null
                    : Display.quoted(text)
                        + " has another decimal mark than the rest of the column. Write them all in"
                        + " one way.");
  }

  private void requireSameUnit(String unit) {
    ColumnProfile.Sighting other = profile.otherSign;
    if (other != null) {
      throw mixed(other, Display.quoted(profile.sign));
    }

    List<ColumnProfile.Sighting> units =
        profile.isNumeric() ? List.of() : profile.measures().units();
    if (units.size() > 1 && !unit.isEmpty()) {
      throw mixed(units.get(1), units.get(0).toString());
    }
    boolean trainedOnBarePerCent =
        unit.equals("%") && known != null && known.extent().high() > MOST_SHARE;
    if (!unit.isEmpty()
        && (!trained.unit().isEmpty() || trainedOnBarePerCent)
        && !Quantity.key(unit).equals(Quantity.key(trained.unit()))) {
      throw new CsvException(
          "column "
              + Display.quoted(name)
              + " is in "
              + Display.quoted(unit)
              + ", but the model was trained on "
              + (trained.unit().isEmpty() ? "bare numbers" : Display.quoted(trained.unit()))
              + ". Convert the column.");
    }
  }

  private void describeNumbers(DecimalMark mark, String unit, String clock) {
    Notes notes = file.notes;
    describeGaps();
    if (mark == DecimalMark.COMMA) {
      notes.add("decimal commas");
    }
    if (profile.wideDigits) {
      notes.inColumn("full-width digits", name, "");
    } else if (profile.numbers().isDressed()) {
      notes.once(
          "grouped digits, currency or percent signs in numbers",
          " (as in " + Display.quoted(name) + ")");
    }
    if (!clock.isEmpty()) {
      notes.inColumn("times as seconds", name, clock);
    } else if (!profile.isNumeric()) {
      if (profile.measures().withUnit > 0) {
        notes.inColumn(
            "numbers with a unit",
            name,
            profile.measures().units().size() > 1 ? "several, not converted" : Display.name(unit));
      }
      if (profile.measures().hasAngles()) {
        notes.inColumn("angles as decimal degrees", name, "");
      }
      if (profile.measures().limits > 0) {
        notes.inColumn("<x as half of x and >x as x", name, "");
      }
    }
    if (known == null && profile.strayAmongDates() != null) {
      notes.add(
          Display.quoted(name)
              + " as numbers and not dates because of "
              + profile.strayAmongDates());
    }
    if (profile.firstText != null) {
      notes.inColumn("words among numbers as missing", name, "first " + profile.firstText);
    }
  }

  private void describeGaps() {
    ColumnProfile.Sighting gap = profile.placeholder;
    if (gap != null) {
      file.notes.onLine(Display.quoted(gap.cell()) + " as missing", gap.line());
    }
  }

  private ColumnReader dates() {
    DateEvidence dates = profile.dates();
    DateOrder settled = file.conventions.order(dates, name, trained);
    DateOrder order = settled == null ? DateOrder.DMY : settled;
    Extent extent = known == null ? Extent.UNKNOWN : known.extent();
    int firstYear = known == null ? dates.firstYear() : extent.firstYear();
    Locale language =
        dates.language(trained.spelling() == null ? Locale.ENGLISH : trained.spelling().language());
    ZoneId zone = file.expected.zone();
    DecimalMark mark =
        profile.numbers().needs(DecimalMark.COMMA) ? DecimalMark.COMMA : DecimalMark.POINT;
    describeGaps();
    file.notes.inColumn(
        profile.bareNumbers() > 0
            ? "numbers as dates"
            : (settled == null ? "" : order == DateOrder.DMY ? "day-first " : "month-first ")
                + "dates",
        name,
        language.equals(Locale.ENGLISH) || language.equals(Locale.UK)
            ? ""
            : language.getDisplayLanguage(Locale.ENGLISH));
    if (dates.hasShortYears()) {
      file.notes.inColumn(
          "two-digit years",
          name,
          dates.years(firstYear).getMin() + " to " + dates.years(firstYear).getMax());
    }
    ColumnForm.Kind kind =
        dates.offsets().isEmpty() ? ColumnForm.Kind.DATES : ColumnForm.Kind.MOMENTS;
    return new ValueColumn(
        name,
        cell,
        new ColumnForm(
            kind,
            null,
            settled,
            "",
            false,
            false,
            dates.spelling(order, language),
            ColumnForm.Blanks.UNSEEN),
        null,
        text -> {
          WrittenDate date = WrittenDate.of(text, order, language, firstYear);
          return date != null ? date.instant(zone) : extent.dateOf(mark.parse(text), zone);
        },
        text ->
            Cells.isNumber(text) && extent.isKnown()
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
    boolean placeholdersAreGaps = known == null ? profile.isNumeric() : trained.holdsCodes();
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
