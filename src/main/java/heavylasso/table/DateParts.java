package heavylasso.table;

import heavylasso.text.CalendarNames;
import heavylasso.text.UtcOffsets;
import heavylasso.text.WrittenDate;
import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A date that a table holds in two or three columns. It is a gap if any part is.
 *
 * @param sources the year, the period within it, and perhaps the day of the month
 * @param language that of any names of months
 */
public record DateParts(List<Attribute> sources, Period period, Locale language)
    implements Derivation {
  private static final String YEAR =
      "year yr yyyy y jahr année an año ano anno jaar år vuosi rok év yıl год 年 년";
  private static final String DAY =
      "day dd d tag jour día giorno dag päivä dzień den nap gün день 日 일";

  private static final Pattern SUFFIX =
      Pattern.compile(
          "(?i)(?<=day|week|month)[ _]?(of[ _]?(the[ _]?)?(month|year)|number|no|num|name)$");
  private static final Map<String, Set<String>> KEYS = new ConcurrentHashMap<>();
  private static final Pattern BETWEEN_WORDS =
      Pattern.compile("[^\\p{L}\\p{M}\\d]+|(?<=\\p{Ll})(?=\\p{Lu})");
  public static final Pattern WHOLE_NUMBER = Pattern.compile("\\D{0,9}(\\d{1,4})(\\.0)?\\D{0,9}");

  /** What the second column counts. Saved models hold these names. */
  public enum Period {
    WEEK("week wk woche kw semaine semana settimana vecka uge uke tydzień неделя"),
    MONTH(
        "month mon mo mth mnth mm m monat mois mes mese maand månad måned kuukausi miesiąc měsíc"
            + " hónap ay месяц 月 월"),
    QUARTER("quarter qtr q quartal trimestre kwartaal kvartal kwartał квартал");

    private final String words;

    Period(String words) {
      this.words = words;
    }

    /** At most. */
    public int perYear() {
      return this == WEEK ? 53 : this == MONTH ? 12 : 4;
    }

    /**
     * Its start in milliseconds since 1970, by its own clock. A day past its month's end counts as
     * the last.
     */
    double start(double written, double number, double day) {
      double year =
          written >= 100 || written < 0 ? written : written + (written < 50 ? 2000 : 1900);
      boolean isValid =
          year >= 1600
              && year < 2200
              && number >= 1
              && number <= perYear()
              && day >= 1
              && day <= 31;
      if (!isValid || year % 1 + number % 1 + day % 1 != 0) {
        return Double.NaN;
      }
      LocalDate first =
          this == WEEK
              ? WrittenDate.weekStart((int) year, (int) number)
              : LocalDate.of((int) year, this == MONTH ? (int) number : 3 * (int) number - 2, 1);
      return 86_400_000.0
          * (double) (first.toEpochDay() + Math.min((int) day, first.lengthOfMonth()) - 1);
    }
  }

  /**
   * For each column of years, the dates that it could be a part of by the names, the finest first.
   * The names must agree but for one word, as Year_Sold and Mo_Sold do.
   */
  public static List<List<DateParts>> candidates(List<Attribute> columns) {
    List<List<DateParts>> all = new ArrayList<>();
    Map<List<String>, Attribute> years = named(columns, YEAR);
    years.forEach(
        (stem, year) -> {
          List<DateParts> own = new ArrayList<>();
          for (Period period : Period.values()) {
            Attribute within = named(columns, period.words).get(stem);
            Attribute day = period == Period.MONTH ? named(columns, DAY).get(stem) : null;
            // Beside a word, a lone y is a coordinate.
            if (within != null
                && (!year.name().equalsIgnoreCase("y") || within.name().length() == 1)) {
              Locale language =
                  CalendarNames.languageOf(
                      within.labels().stream()
                          .limit(24)
                          .filter(label -> !WHOLE_NUMBER.matcher(label).matches())
                          .toList(),
                      Locale.ENGLISH);
              own.addAll(
                  0,
                  day == null
                      ? List.of()
                      : List.of(new DateParts(List.of(year, within, day), period, language)));
              own.add(new DateParts(List.of(year, within), period, language));
            }
          }
          all.add(own);
        });
    return all;
  }

  /** Whether a column of numbers is named as one of years is. The flag asks for no other word. */
  public static boolean isYear(Attribute column, boolean alone) {

    return column.kind() == Attribute.Kind.NUMBER
        && column.name().length() > 1
        && named(List.of(column), YEAR).keySet().stream()
            .anyMatch(stem -> !alone || stem.isEmpty());
  }

  /** The columns that have one of some words in their name, by the other words. */
  private static Map<List<String>, Attribute> named(List<Attribute> columns, String words) {
    Set<String> wanted =
        KEYS.computeIfAbsent(
            words, same -> Set.copyOf(List.of(CalendarNames.key(words).split(" "))));
    Map<List<String>, Attribute> found = new LinkedHashMap<>();
    for (Attribute column : columns) {
      String name = SUFFIX.matcher(column.name()).replaceFirst("");
      List<String> stem =
          new ArrayList<>(BETWEEN_WORDS.splitAsStream(name).map(CalendarNames::key).toList());
      if (stem.removeIf(wanted::contains)) {
        found.putIfAbsent(stem, column);
      }
    }
    return found;
  }

  /** The number that a label stands for, such as 3 for March or Q3; NaN if there is none. */
  public double number(String label) {
    Matcher digits = WHOLE_NUMBER.matcher(label);
    int month = CalendarNames.month(label, language);
    return digits.matches() ? Integer.parseInt(digits.group(1)) : month > 0 ? month : Double.NaN;
  }

  /** The date as one more attribute, after some. */
  public Attribute attribute(List<Attribute> before) {
    String name = sources.stream().map(Attribute::name).collect(Collectors.joining("-"));
    return new Attribute(
            before.size(), DerivedColumns.unused(name, before), Attribute.Kind.DATE, List.of())
        .with(UtcOffsets.UTC)
        .derivedBy(this);
  }

  /** The values of its sources for a day. A label that training has lacked is a gap. */
  public double[] cellsOf(LocalDate day) {
    int[] parts = {
      period == Period.WEEK ? day.get(IsoFields.WEEK_BASED_YEAR) : day.getYear(),
      day.get(
          period == Period.WEEK
              ? IsoFields.WEEK_OF_WEEK_BASED_YEAR
              : period == Period.MONTH ? ChronoField.MONTH_OF_YEAR : IsoFields.QUARTER_OF_YEAR),
      day.getDayOfMonth()
    };
    return IntStream.range(0, sources.size())
        .mapToDouble(
            k ->
                !sources.get(k).isText()
                    ? parts[k]
                    : IntStream.range(0, sources.get(k).labels().size())
                        .filter(level -> number(sources.get(k).labels().get(level)) == parts[k])
                        .asDoubleStream()
                        .findFirst()
                        .orElse(Double.NaN))
        .toArray();
  }

  @Override
  public double of(Row row) {
    double[] parts = {1, 1, 1};
    for (int k = 0; k < sources.size(); k++) {
      Attribute source = sources.get(k);
      parts[k] =
          source.isText() ? number(Objects.toString(row.label(source), "")) : row.number(source);
    }
    return period.start(parts[0], parts[1], parts[2]);
  }
}
