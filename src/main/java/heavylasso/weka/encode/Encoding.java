package heavylasso.weka.encode;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.data.Workers;
import heavylasso.model.Input;
import heavylasso.model.Variable;
import heavylasso.model.Variables;
import heavylasso.robust.Sentinel;
import heavylasso.text.ColumnForm;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import weka.core.Attribute;
import weka.core.Instances;
import weka.core.UnsupportedAttributeTypeException;
import weka.core.WekaException;

/** Which columns the attributes become, one attribute after the other, and the notes on that. */
public final class Encoding {
  private static final int MOST_DAMAGE_NOTES = 5;

  private final LassoSettings settings;
  private final List<Feature> features = new ArrayList<>();
  private final List<String> leftOut = new ArrayList<>();
  private final List<String> empty = new ArrayList<>();
  private final List<String> numericCategories = new ArrayList<>();
  private final List<String> damaged = new ArrayList<>();
  private final SentinelNote sentinels = new SentinelNote();
  private final List<String> notes = new ArrayList<>();
  private long filledCells;
  private int filledAttributes;
  private final List<String> gapped = new ArrayList<>();
  private final Set<String> withoutIndicators = new HashSet<>();
  private final boolean marksGaps;
  private int position;
  private int positions;

  /** The flag fills every gap, and leaves marking them to the caller. */
  Encoding(LassoSettings settings, boolean marksGaps) {
    this.settings = settings;
    this.marksGaps = marksGaps;
  }

  public List<Feature> features() {
    return features;
  }

  /** For each column, the index of its attribute. */
  public int[] groups() {
    return features.stream().mapToInt(feature -> feature.source().attribute().index()).toArray();
  }

  /** How some columns are read from a new row. A gap in a number that has no fill gets its mean. */
  public Variables variables(int[] some, IntToDoubleFunction mean) {
    Map<Integer, Input> inputs = new HashMap<>();
    List<Variable> variables = new ArrayList<>();
    for (int column : some) {
      Feature.Source source = features.get(column).source();
      Input input = inputs.computeIfAbsent(source.attribute().index(), index -> source.input());
      variables.add(features.get(column).variable(column, input, mean.applyAsDouble(column)));
    }
    return new Variables(variables);
  }

  /** The length of the scheme's {@code coefficients()}. */
  public int positions() {
    return positions;
  }

  /** The same with the columns of gaps. */
  public int positionsWithGaps() {
    return positions + gapped.size();
  }

  /** The attributes of text whose labels are no part of any model. */
  public Set<String> leftOut() {
    return Set.copyOf(withoutIndicators);
  }

  /** The attributes that were found to be free text or identifiers. */
  public List<String> identifiers() {
    return List.copyOf(leftOut);
  }

  /** The flag says whether the scheme has -resist-leverage to advise. */
  public List<String> notes(boolean canResist) {
    List<String> all = new ArrayList<>();
    sentinels.addTo(all, canResist ? ", or use -resist-leverage." : ".");
    all.addAll(notes);
    return all;
  }

  /** Has the work done for each attribute but the class and the ids. */
  void addEach(Instances header, IdColumn ids, Consumer<Attribute> work) throws WekaException {
    positions =
        IntStream.range(0, header.numAttributes())
            .filter(j -> j != header.classIndex())
            .map(j -> width(header.attribute(j)))
            .sum();
    for (int j = 0; j < header.numAttributes(); j++) {
      Workers.checkInterrupt();
      Attribute attribute = header.attribute(j);
      if (attribute.isRelationValued()) {
        throw new UnsupportedAttributeTypeException(
            "Cannot handle the relational attribute "
                + Display.quoted(attribute.name())
                + ". Remove it.");
      }
      if (j != header.classIndex()) {
        if (ids.is(j)) {
          withoutIndicators.add(attribute.name());
        } else {
          work.accept(attribute);
        }
        position += width(attribute);
      }
    }
  }

  private static int width(Attribute attribute) {
    return attribute.isNominal() ? attribute.numValues() : 1;
  }

  /**
   * Decides what a nominal or string attribute is.
   *
   * @param asNumbers takes it over if its labels are numbers that were misread
   * @param asLabels hears of its indicators, once they are added
   */
  void addText(
      Attribute attribute,
      Levels levels,
      Consumer<DecimalMark> asNumbers,
      Consumer<List<Feature>> asLabels) {
    NumericLabels labels = new NumericLabels(attribute, levels);
    boolean codes = ColumnForms.of(attribute).kind() == ColumnForm.Kind.CODES;
    withoutIndicators.add(attribute.name());
    if (levels.seen().length == 0) {
      addEmpty(attribute);
    } else if (!codes && labels.areDamagedNumbers()) {
      asNumbers.accept(labels.mark());
      damaged.add(attribute.name());
      if (damaged.size() <= MOST_DAMAGE_NOTES) {
        notes.add(labels.note());
      }
    } else if (attribute.isString() || levels.isIdentifier()) {
      leaveOut(attribute);
    } else {
      asLabels.accept(addIndicators(attribute, levels));
      withoutIndicators.remove(attribute.name());
      if (!codes && labels.deserveNote()) {
        numericCategories.add(attribute.name());
      }
    }
  }

  /** The level that a missing label becomes. */
  int fill(Levels levels) {
    return marksGaps || levels.missing() == 0 ? levels.mode() : levels.gapLevel();
  }

  private List<Feature> addIndicators(Attribute attribute, Levels levels) {
    int[] seen = levels.seen();
    int fill = fill(levels);
    boolean gapIsLabel = fill == levels.gapLevel();
    boolean centred = !settings.get(Setting.NO_INTERCEPT);
    Feature.Source source =
        new Feature.Source(
            attribute,
            levels.mode(),
            DecimalMark.POINT,
            Arrays.stream(seen).boxed().toList(),
            levels.rare(),
            gapIsLabel);
    IntToDoubleFunction offset = level -> centred && levels.isMajority(level, fill) ? -1 : 0;
    // Of two labels, the first says nothing that the second does not.
    boolean skipFirst =
        seen.length == (gapIsLabel ? 1 : 2) && centred && !settings.get(Setting.NON_NEGATIVE);
    List<Feature> added = new ArrayList<>();
    Arrays.stream(seen)
        .skip(skipFirst ? 1 : 0)
        .forEach(
            level ->
                added.add(
                    new Feature(source, level, position + level, offset.applyAsDouble(level))));
    if (gapIsLabel) {
      added.add(new Feature(source, Feature.GAP, positionsWithGaps(), offset.applyAsDouble(fill)));
      gapped.add(attribute.name());
    } else {
      countFilled(levels.missing());
    }
    features.addAll(added);
    return added;
  }

  /** A fill of NaN stands for the mean. */
  void addNumber(Attribute attribute, double fill, DecimalMark mark, long gaps) {
    features.add(
        new Feature(
            new Feature.Source(attribute, fill, mark, List.of(), List.of(), false),
            Feature.NUMBER,
            position,
            0));
    countFilled(gaps);
  }

  /** Adds the indicator of the last attribute's gaps. */
  void addGapMark() {
    features.add(new Feature(features.get(features.size() - 1).source(), Feature.GAP, position, 0));
  }

  void addEmpty(Attribute attribute) {
    empty.add(attribute.name());
  }

  void leaveOut(Attribute attribute) {
    leftOut.add(attribute.name());
  }

  void noteSentinel(Attribute attribute, Sentinel sentinel) {
    sentinels.add(attribute.name(), sentinel);
  }

  private void countFilled(long gaps) {
    filledCells += gaps;
    filledAttributes += gaps > 0 ? 1 : 0;
  }

  /** Writes the notes, once every attribute is in. */
  void summarize(long withoutClass, long withoutWeight) {
    if (damaged.size() > MOST_DAMAGE_NOTES) {
      noteOn(damaged.subList(MOST_DAMAGE_NOTES, damaged.size()), "Also read as numbers: ", ".");
    }
    if (filledCells > 0) {
      notes.add(
          "Filled "
              + Display.count(filledCells, "missing value")
              + " in "
              + Display.count(filledAttributes, "attribute")
              + " with the "
              + (marksGaps || settings.get(Setting.RESIST_LEVERAGE) ? "median" : "mean")
              + (marksGaps
                  ? " or the commonest label. A gap can also have an effect of its own."
                  : "."));
    }
    noteOn(gapped, "A missing value counts as a label of its own in ", ".");
    if (withoutClass > 0) {
      notes.add("Left out " + Display.count(withoutClass, "row") + " with a missing class value.");
    }
    if (withoutWeight > 0) {
      notes.add("Left out " + Display.count(withoutWeight, "row") + " of weight 0.");
    }
    noteOn(empty, "Left out as wholly missing: ", ".");
    noteOn(
        leftOut, "Left out as text or identifiers: ", ". To use repeated text, make it nominal.");
    noteOn(
        numericCategories,
        "Treated as categories, although their labels are numbers: ",
        ". If they are amounts, make them numeric.");
  }

  private void noteOn(List<String> names, String before, String after) {
    if (!names.isEmpty()) {
      notes.add(before + Display.some(names) + after);
    }
  }

  /** The fault of an infinite value, in a row that is numbered from 1. */
  public static IllegalArgumentException infinite(Attribute attribute, long row) {
    return new IllegalArgumentException(
        "Attribute "
            + Display.quoted(attribute.name())
            + " is infinite in row "
            + row
            + ". Replace the value with a number, or mark it as missing.");
  }
}
