package heavylasso.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One layout of a date or time, in the letters of {@link java.time.format.DateTimeFormatter}. What
 * stands between the fields is read loosely, so that a short table serves every spelling.
 *
 * @param order the only one under which it applies; null if it applies under both
 * @param isDoubtful whether codes and amounts look the same, so that only a whole column can tell
 * @param fields the letters of each group of the expression
 * @param groups the number of each field's group
 */
record DatePattern(
    String letters,
    @Nullable DateOrder order,
    boolean isDoubtful,
    Pattern expression,
    List<String> fields,
    Map<String, Integer> groups) {
  private static final String TIME = "H:mm[:ss[,S]][ a][ X]";
  private static final String DAY = "[EEE ]%s[ EEE]['T'" + TIME + "]";

  /** What each field or sign of a pattern stands for. */
  private static final Map<String, String> MEANINGS =
      Map.ofEntries(
          Map.entry("uuuu", "(\\d{4})"),
          Map.entry("yyyy", "((?:1[6-9]|2[01])\\d\\d)"),
          Map.entry("YYYY", "((?:19|20)\\d\\d)"),
          Map.entry("uu", "(\\d\\d)"),
          Map.entry("Q", "([1-4])(?:st|nd|rd|th|er|e|\u00ba|\u00b0)?"),
          Map.entry("M", "(1[0-2]|0?[1-9])"),
          Map.entry("MM", "(1[0-2]|0[1-9])"),
          Map.entry("MMM", "([\\p{L}\\p{M}]{3,12}+)"),
          Map.entry("w", "(5[0-3]|[0-4]?\\d)"),
          Map.entry("e", "([1-7])"),
          Map.entry("EEE", "([\\p{L}\\p{M}]{2,14}+)(?:-feira)?"),
          Map.entry("d", "(3[01]|[12]\\d|0?[1-9])(?:st|nd|rd|th|er|\u00ba|\u00b0)?"),
          Map.entry("dd", "(3[01]|[12]\\d|0[1-9])"),
          Map.entry("H", "(2[0-3]|[01]?\\d)"),
          Map.entry("HH", "(2[0-3]|[01]\\d)"),
          Map.entry("mm", "([0-5]\\d)"),
          Map.entry("ss", "([0-5]\\d)"),
          Map.entry("S", "(\\d{1,9})"),
          Map.entry("a", "([ap]\\.? ?m\\.?)"),
          Map.entry("X", "(Z|UTC|GMT|(?:UTC|GMT)?[+-]\\d\\d(?::?\\d\\d)?)"),
          Map.entry(
              "'Q'",
              "(?:q|qtr|quarter|quartal|kwartaal|kwarta\u0142|kvartal|kvt|kv|k|\u043a\u0432|t|trim|trimestre)"),
          Map.entry("'W'", "(?:w|wk|week|cw|kw|woche|sem|semaine|semana|settimana|vecka|uge|uke)"),
          Map.entry("'M'", "m"),
          Map.entry("'_'", "\\h"),
          Map.entry("'0'", "\\.0"),
          Map.entry("'FY'", "fy"),
          Map.entry("'T'", "(?:T|_|,?\\h+(?:(?:at|um|\u00e0|-)\\h+)?)"),
          Map.entry("'r'", "(?:\\.|\\h?(?:r|\u0433|\u0433\u043e\u0434\u0430|\u0440)\\.?)"),
          Map.entry("\u5e74", "[\u5e74\ub144]\\h?"),
          Map.entry("\u6708", "[\u6708\uc6d4]\\h?"),
          Map.entry("\u5b63", "(?:\u5b63\u5ea6|\u56db\u534a\u671f|\ubd84\uae30)"),
          Map.entry("\u65e5", "[\u65e5\uc77c]"),
          // Any punctuation or none, but two numbers must not touch.
          Map.entry(
              " ", "[-_/.,:'\u2019\\h]{0,3}?(?:(?:de|del|den|of)\\h|d['\u2019])?(?!(?<=\\d)\\d)"),
          Map.entry("-", "[-/_]"),
          Map.entry(".", "\\.\\h?"),
          Map.entry(",", "[.,]"),
          Map.entry("[", "(?:"),
          Map.entry("]", ")?"));

  static final DatePattern TIME_OF_DAY = of("H:mm[:ss[,S]] a", null, false);

  /**
   * The first that fits a cell is its pattern. Where a year could be any number, yyyy keeps it near
   * ours.
   */
  static final List<DatePattern> TABLE =
      List.of(
          day("uuuu-M-d", null),
          day("d-M-uuuu", DateOrder.DMY),
          day("M-d-uuuu", DateOrder.MDY),
          day("d-M-uu", DateOrder.DMY),
          day("M-d-uu", DateOrder.MDY),
          day("d.M.uuuu['r']", DateOrder.DMY),
          day("M.d.uuuu", DateOrder.MDY),
          // With dots, 1.2.10 and 10.15.12 are likelier to be versions.
          day("dd.MM.uu", null),
          day("uuuu.M.d['r']", null),
          day("yyyy'_'MM'_'dd", null),
          day("d MMM uuuu['r']", null),
          day("d MMM uu", null),
          day("MMM d uuuu", null),
          day("MMM d uu", null),
          day("uuuu MMM d['r']", null),
          day("uuuu\u5e74M\u6708d\u65e5", null),
          certain("EEE MMM d " + TIME + " uuuu"),
          certain("yyyyMMdd['0']['T'HH[:]mm[[:]ss][X]]"),
          certain("yyyyMMddHH[mm[ss]]"),
          // A spreadsheet drops the leading zero.
          of("dMMyyyy", DateOrder.DMY, false),
          of("Mddyyyy", DateOrder.MDY, false),
          certain("yyyy-MM"),
          certain("MM-yyyy"),
          certain("yyyy MMM['r']"),
          certain("MMM yyyy['r']"),
          certain("yyyy 'M'M"),
          certain("uuuu\u5e74M\u6708"),
          certain("['FY' ]yyyy 'Q' Q"),
          certain("'Q' Q ['FY' ]yyyy"),
          certain("Q 'Q' yyyy['r']"),
          certain("uuuu\u5e74[\u7b2c]Q\u5b63"),
          certain("YYYY 'W' w[ e]"),
          certain("'W' w YYYY"),
          doubtful("yyyy[.]MM"),
          doubtful("MM.yyyy"),
          doubtful("yyyy-M"),
          doubtful("M-yyyy"),
          doubtful("MMM uu"),
          doubtful("M/uu"),
          doubtful("'Q'Q ['FY']uu"),
          doubtful("Q'Q' uu"),
          doubtful("['FY']uu 'Q'Q"));

  private static DatePattern day(String letters, @Nullable DateOrder order) {
    return of(DAY.replace("%s", letters), order, false);
  }

  private static DatePattern certain(String letters) {
    return of(letters, null, false);
  }

  private static DatePattern doubtful(String letters) {
    return of(letters, null, true);
  }

  private static DatePattern of(String letters, @Nullable DateOrder order, boolean isDoubtful) {
    StringBuilder expression = new StringBuilder();
    List<String> fields = new ArrayList<>();
    Map<String, Integer> groups = new HashMap<>();
    for (Matcher part = Pattern.compile("([a-zA-Z])\\1*|'\\w+'|.").matcher(letters);
        part.find(); ) {
      expression.append(MEANINGS.getOrDefault(part.group(), part.group()));
      if (part.group(1) != null) {
        fields.add(part.group());
        groups.put(part.group(), fields.size());
      }
    }
    return new DatePattern(
        letters,
        order,
        isDoubtful,
        Pattern.compile(expression.toString(), Pattern.CASE_INSENSITIVE),
        fields,
        groups);
  }
}
