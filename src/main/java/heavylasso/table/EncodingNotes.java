package heavylasso.table;

import heavylasso.text.Display;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What the user is told of how the attributes were encoded. */
final class EncodingNotes {
  /** Of the attributes that share a fault, so many get a sentence of their own. */
  private static final int MOST_NAMED = 5;

  final List<String> empty = new ArrayList<>();
  final List<String> identifiers = new ArrayList<>();
  final List<String> numericCategories = new ArrayList<>();
  final List<String> gapAsLabel = new ArrayList<>();
  private final List<String> derivations = new ArrayList<>();

  private final List<String> readAsNumbers = new ArrayList<>();
  private final List<String> alsoReadAsNumbers = new ArrayList<>();
  private long filledCells;
  private int filledAttributes;

  /** Returns the columns that others are derived from. */
  Set<Attribute> derived(Schema schema) {
    Set<Attribute> sources = new HashSet<>();
    for (Attribute attribute : schema.attributes()) {
      if (attribute.derivation() != null && sources.addAll(attribute.sources())) {
        String names = Display.some(attribute.sources().stream().map(Attribute::name).toList());
        derivations.add(
            attribute.isDate()
                ? names + " were read as one date. -calendar none keeps them apart."
                : names
                    + " lists tags, and each of "
                    + attribute.whole().labels().size()
                    + " can have an effect of its own.");
      }
    }
    return sources;
  }

  void readAsNumbers(Attribute attribute, NumericLabels labels) {
    if (readAsNumbers.size() < MOST_NAMED) {
      readAsNumbers.add(labels.note());
    } else {
      alsoReadAsNumbers.add(attribute.name());
    }
  }

  void filled(long gaps) {
    filledCells += gaps;
    filledAttributes += gaps > 0 ? 1 : 0;
  }

  /**
   * The notes as sentences.
   *
   * @param fill what gaps were filled with, up to the end of the sentence
   */
  List<String> sentences(long withoutClass, long withoutWeight, String fill) {
    List<String> notes = new ArrayList<>(derivations);
    notes.addAll(readAsNumbers);
    list(notes, "Also read as numbers: ", alsoReadAsNumbers, ".");
    if (filledCells > 0) {
      notes.add(
          "Filled "
              + Display.count(filledCells, "missing value")
              + " in "
              + Display.count(filledAttributes, "attribute")
              + " with the "
              + fill);
    }
    list(notes, "A missing value counts as a label of its own in ", gapAsLabel, ".");
    if (withoutClass > 0) {
      notes.add("Left out " + Display.count(withoutClass, "row") + " with a missing class value.");
    }
    if (withoutWeight > 0) {
      notes.add("Left out " + Display.count(withoutWeight, "row") + " of weight 0.");
    }
    list(notes, "Left out as wholly missing: ", empty, ".");
    list(
        notes,
        "Left out as text or identifiers: ",
        identifiers,
        ". To use such a column, name it after -nominal when the CSV file is read.");
    list(
        notes,
        "Treated as categories, although their labels are numbers: ",
        numericCategories,
        ". If they are amounts, make them numeric.");
    return notes;
  }

  private static void list(List<String> notes, String before, List<String> names, String after) {
    if (!names.isEmpty()) {
      notes.add(before + Display.some(names) + after);
    }
  }
}
