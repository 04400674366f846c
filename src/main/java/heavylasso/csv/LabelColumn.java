package heavylasso.csv;

import heavylasso.table.Attribute;
import heavylasso.table.Levels;
import heavylasso.text.Cells;
import heavylasso.text.ColumnForm;
import heavylasso.text.Display;
import heavylasso.text.TagList;
import java.text.Normalizer;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A column of labels, which are numbered as they first appear. */
final class LabelColumn implements ColumnReader {
  /** A spelling is common with so many rows, and with this share of its commonest twin's. */
  private static final int COMMON_ROWS = 5;

  private static final double COMMON_SHARE = 0.2;

  /** In a column of these alone, the letter case never means anything. */
  private static final Set<String> ANSWERS = Set.of("yes", "no", "true", "false", "y", "n");

  private static final double NEARLY_ALL = 0.9;
  private static final int MOST_COMPARED = 1000;

  private final String name;
  private final int cell;
  private final Rules rules;
  private Map<String, Integer> labels = new LinkedHashMap<>();
  private long[] counts = new long[4];
  private int mostLabels = Integer.MAX_VALUE;
  private long cells;
  private long cellsBeforeLimit = -1;

  /**
   * How the cells are taken.
   *
   * @param isGap tells the cells that are missing
   * @param bareIsGap whether NA without quotes is missing, although "NA" is not
   * @param merges whether rare spellings of a label are taken for the usual one
   * @param oddCell the cell that keeps a column of mostly numbers or dates from being one, in
   *     words; or empty
   * @param verbatim whether the caller has asked for the cells as they stand, as for ids
   */
  record Rules(
      ColumnForm form,
      Predicate<String> isGap,
      boolean bareIsGap,
      boolean merges,
      String oddCell,
      boolean verbatim) {}

  LabelColumn(String name, int cell, Rules rules) {
    this.name = name;
    this.cell = cell;
    this.rules = rules;
  }

  @Override
  public double read(Rows.Row row) {
    String text = row.cell(cell);
    return rules.bareIsGap && Cells.isMissing(text) && !row.cells().isQuotedCode(cell)
        ? Double.NaN
        : read(text, row.line());
  }

  @Override
  public double read(String text, long line) {
    return readRepeated(text, 1);
  }

  /** The same as reading a cell so many times. */
  double readRepeated(String text, long times) {
    // An accented letter can be stored in two ways, which look the same and are one label.
    return rules.isGap.test(text)
        ? Double.NaN
        : numberOf(Normalizer.normalize(text, Normalizer.Form.NFC), times);
  }

  @Override
  public boolean canReplay(boolean withNumbers) {
    return !withNumbers && !rules.bareIsGap;
  }

  /** Beyond so many labels, only the latest is kept, and its number is 0. */
  void limitLabels(int most) {
    mostLabels = most;
  }

  /** For a column whose labels were too many to count. It is taken for one of identifiers. */
  void assumeOverLimit() {
    cellsBeforeLimit = 0;
  }

  private int numberOf(String label, long times) {
    if (labels.size() >= mostLabels && !labels.containsKey(label) && cellsBeforeLimit < 0) {
      cellsBeforeLimit = cells;
    }
    cells += times;
    if (cellsBeforeLimit >= 0) {
      // Clearing a map takes time in its greatest size.
      labels = new LinkedHashMap<>();
    }
    int number = labels.computeIfAbsent(label, key -> labels.size());
    counts = number < counts.length ? counts : Arrays.copyOf(counts, 2 * number);
    counts[number] += times;
    return number;
  }

  @Override
  public Attribute attribute(int index, ZoneId zone) {
    if (cellsBeforeLimit >= 0 && !rules.verbatim()) {
      requireIdentifiers();
    }
    if (cellsBeforeLimit >= 0 || mostLabels == 0) {
      return new Attribute(index, name, Attribute.Kind.TEXT, List.of());
    }
    // Weka saves the labels of a nominal attribute with a model, and maps new ones to gaps. Text is
    // spared both.
    boolean text =
        rules.form.kind() != ColumnForm.Kind.NOMINAL
            && (Levels.areIdentifiers(Arrays.copyOf(counts, labels.size()))
                || TagList.of(labels()) != null);
    return new Attribute(
            index,
            name,
            text ? Attribute.Kind.TEXT : Attribute.Kind.LABEL,
            text ? labels() : meanings().stream().distinct().sorted().toList())
        .writtenAs(rules.form, null);
  }

  /** A column with more labels than were kept can be left out only if it holds identifiers. */
  private void requireIdentifiers() {
    if (!rules.oddCell.isEmpty()) {
      throw new CsvException(
          Display.quoted(name)
              + " would be numbers or dates, but for "
              + rules.oddCell
              + ". Mend or empty such cells.");
    }
    if (2L * mostLabels < cellsBeforeLimit) {
      throw new CsvException(
          Display.quoted(name)
              + " has more than "
              + mostLabels
              + " labels, which is more than -stream can serve. Remove it, or merge its"
              + " rare labels.");
    }
  }

  /** The level in its attribute of each of the labels; none if they are the same. */
  int[] levels(Attribute attribute) {
    return attribute.kind() == Attribute.Kind.LABEL
        ? meanings().stream().mapToInt(attribute::indexOf).toArray()
        : new int[0];
  }

  /** For each of the labels, the one that it stands for: itself, unless it is a rare spelling. */
  private List<String> meanings() {
    List<String> spellings = labels();
    // Identifiers can differ in case alone.
    if (!rules.merges
        || (cells > Shape.HANDFUL && spellings.size() > NEARLY_ALL * (double) cells)) {
      return spellings;
    }
    Comparator<Integer> commonest =
        Comparator.<Integer>comparingLong(k -> counts[k]).thenComparing(spellings::get);
    Map<String, Integer> usual = new HashMap<>();
    for (int k = 0; k < spellings.size(); k++) {
      usual.merge(key(spellings.get(k)), k, BinaryOperator.maxBy(commonest));
    }
    return IntStream.range(0, spellings.size())
        .mapToObj(
            k -> {
              int twin = usual.getOrDefault(key(spellings.get(k)), k);
              return spellings.get(
                  !ANSWERS.containsAll(usual.keySet())
                          && counts[k] >= COMMON_ROWS
                          && (double) counts[k] >= COMMON_SHARE * (double) counts[twin]
                      ? k
                      : twin);
            })
        .toList();
  }

  private static String key(String label) {
    return Cells.narrow(label).toLowerCase(Locale.ROOT);
  }

  /** Says which spellings were merged, and which labels that look alike were not. */
  void describe(Notes notes) {
    List<String> spellings = rules.merges ? labels() : List.of();
    List<String> meanings = rules.merges ? meanings() : spellings;
    IntStream.range(0, spellings.size())
        .filter(k -> !spellings.get(k).equals(meanings.get(k)))
        .findFirst()
        .ifPresent(
            k ->
                notes.inColumn(
                    "rare spellings merged",
                    name,
                    Display.quoted(spellings.get(k)) + " as " + Display.quoted(meanings.get(k))));
    Map<String, String> byLetters = new HashMap<>();
    for (String label : meanings.size() > MOST_COMPARED ? List.<String>of() : meanings) {
      String letters =
          Normalizer.normalize(label, Normalizer.Form.NFKC)
              .toLowerCase(Locale.ROOT)
              .replaceAll("[.'\u2019\\s]", "");
      String other = byLetters.putIfAbsent(letters, label);
      if (other != null && !other.equals(label) && !Cells.isNumber(label)) {
        notes.inColumn(
            "look-alikes as different labels",
            name,
            Display.quoted(other) + " and " + Display.quoted(label));
        return;
      }
    }
  }

  @Override
  public int cell() {
    return cell;
  }

  /** In the order of their first appearance. */
  List<String> labels() {
    return List.copyOf(labels.keySet());
  }
}
