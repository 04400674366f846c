package heavylasso.weka.encode;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.data.Column;
import heavylasso.data.Dataset;
import heavylasso.data.Kernels;
import heavylasso.data.RowSource;
import heavylasso.data.SparseColumn;
import heavylasso.data.Workers;
import heavylasso.model.Input;
import heavylasso.model.Variable;
import heavylasso.model.Variables;
import heavylasso.robust.Sentinel;
import heavylasso.text.Cells;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import weka.core.Attribute;
import weka.core.Instances;
import weka.core.UnsupportedAttributeTypeException;
import weka.core.WekaException;

/** Turns instances into a {@link Dataset}, without changing them, and notes what that took. */
public final class Encoder {
  private static final int MOST_DAMAGE_NOTES = 5;

  private final Instances data;
  private final LassoSettings settings;
  private final boolean marksGaps;
  private final boolean fillsMedian;
  private final double[] trustedWeights;
  private final TrainingRows rows;
  private final double totalWeight;
  private final List<Column> columns = new ArrayList<>();
  private final List<Feature> features = new ArrayList<>();
  private final List<String> leftOut = new ArrayList<>();
  private final List<String> empty = new ArrayList<>();
  private final List<String> numericCategories = new ArrayList<>();
  private final List<String> damaged = new ArrayList<>();
  private final SentinelNote sentinels = new SentinelNote();
  private final List<String> notes = new ArrayList<>();
  private long filledCells;
  private int filledAttributes;
  private int position;

  public Encoder(Instances data, LassoSettings settings) throws WekaException {
    this(data, settings, false, new BitSet());
  }

  /** Also gives each attribute that has missing values a column that marks them. */
  public static Encoder markingGaps(Instances data) throws WekaException {
    return new Encoder(data, LassoSettings.defaults(), true, new BitSet());
  }

  private Encoder(Instances data, LassoSettings settings, boolean marksGaps, BitSet distrusted)
      throws WekaException {
    this.marksGaps = marksGaps;
    fillsMedian = marksGaps || settings.get(Setting.RESIST_LEVERAGE);
    this.data = data;
    this.settings = settings;
    Column[] raw;
    Scan[] scans = new Scan[data.numAttributes()];
    try (Workers workers = new Workers(settings.get(Setting.NUM_SLOTS))) {
      rows = new TrainingRows(data, workers);
      raw = Transposer.columns(rows, data, workers);
      workers.forEach(raw.length, rows.entries, j -> scans[j] = scan(raw[j]));
    }
    totalWeight = Kernels.sum(rows.weights);
    // A mean that counted rows which the fit never sees would make the gaps a signal of their own.
    trustedWeights = distrusted.isEmpty() ? rows.weights : rows.weights.clone();
    distrusted.stream().forEach(row -> trustedWeights[row] = 0);

    for (int j = 0; j < raw.length; j++) {
      Workers.checkInterrupt();
      Attribute attribute = data.attribute(j);
      if (attribute.isRelationValued()) {
        throw new UnsupportedAttributeTypeException(
            "Cannot handle the relational attribute "
                + Display.quoted(attribute.name())
                + ". Remove it.");
      }
      if (j != data.classIndex()) {
        add(attribute, raw[j], scans[j]);
        position += attribute.isNominal() ? attribute.numValues() : 1;
      }
    }
    summarize();
  }

  /** The encoded rows. Each reading after the first goes back to the instances. */
  public RowSource source() {
    return new RowSource(
        untrusted -> {
          if (untrusted.isEmpty() && columns.size() == features.size()) {
            return dataset();
          }
          columns.clear();
          return readAgain(untrusted);
        },
        rows.origins);
  }

  private Dataset readAgain(BitSet untrusted) {
    try {
      return new Encoder(data, settings, marksGaps, untrusted).dataset();
    } catch (WekaException e) {
      throw new IllegalStateException("The instances changed during the fit.", e);
    }
  }

  private Dataset dataset() {
    int[] attributes = features.stream().mapToInt(f -> f.source().attribute().index()).toArray();
    Dataset dataset =
        new Dataset(columns.toArray(Column[]::new), rows.response, rows.weights, attributes);
    columns.clear();
    return dataset;
  }

  public List<Feature> features() {
    return features;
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
    return position;
  }

  /** The flag says whether the scheme has -resist-leverage to advise. */
  public List<String> notes(boolean canResist) {
    List<String> all = new ArrayList<>();
    sentinels.addTo(all, canResist ? ", or use -resist-leverage." : ".");
    all.addAll(notes);
    return all;
  }

  /** What a first look at a column of numbers finds. */
  private record Scan(boolean finite, Optional<Sentinel> sentinel) {}

  private Scan scan(Column column) {
    // One sum finds out whether any cell needs a closer look.
    return new Scan(
        Double.isFinite(Kernels.sum(column.values())),
        settings.get(Setting.RESIST_LEVERAGE)
            ? Optional.empty()
            : Sentinel.in(column, rows.count()));
  }

  private void add(Attribute attribute, Column raw, Scan scan) {
    if (attribute.isNumeric()) {
      addNumbers(attribute, raw, scan, DecimalMark.POINT);
      return;
    }
    Levels levels = new Levels(attribute, raw, rows.weights, totalWeight);
    NumericLabels labels = new NumericLabels(attribute, levels);
    if (levels.seen().length == 0) {
      empty.add(attribute.name());
    } else if (labels.areDamagedNumbers()) {
      DecimalMark mark = labels.mark();
      Column numbers = levels.asNumbers(level -> mark.parse(Cells.trim(levels.label(level))));
      addNumbers(attribute, numbers, scan(numbers), mark);
      damaged.add(attribute.name());
      if (damaged.size() <= MOST_DAMAGE_NOTES) {
        notes.add(labels.note());
      }
    } else if (attribute.isString() || levels.isIdentifier()) {
      leftOut.add(attribute.name());
    } else {
      addIndicators(attribute, levels);
      mark(gapsToMark(raw));
      if (labels.deserveNote()) {
        numericCategories.add(attribute.name());
      }
    }
  }

  private void addNumbers(Attribute attribute, Column column, Scan scan, DecimalMark mark) {
    double[] values = column.values();
    double fill = Double.NaN;
    int[] gaps = gapsToMark(column);
    scan.sentinel.ifPresent(found -> sentinels.add(attribute.name(), found));
    if (!scan.finite) {
      int missing = 0;
      for (int k = 0; k < values.length; k++) {
        rows.requireNotInfinite(values[k], attribute, column.row(k));
        missing += Double.isNaN(values[k]) ? 1 : 0;
      }
      if (missing == rows.count()) {
        empty.add(attribute.name());
        return;
      }
      double typical = Gaps.fill(column, fillsMedian ? rows.weights : trustedWeights, fillsMedian);
      Arrays.setAll(values, k -> Double.isNaN(values[k]) ? typical : values[k]);
      countFilled(missing);
      fill = fillsMedian ? typical : Double.NaN;
    } else if (marksGaps) {
      fill = Gaps.fill(column, rows.weights, true);
    }
    columns.add(column);
    features.add(
        new Feature(
            new Feature.Source(attribute, fill, mark, List.of(), List.of()),
            Feature.NUMBER,
            position,
            0));
    mark(gaps);
  }

  private int[] gapsToMark(Column column) {
    return marksGaps ? Gaps.rowsOf(column) : new int[0];
  }

  /** Adds the indicator of the last attribute's gaps, if it has any. */
  private void mark(int[] gaps) {
    if (gaps.length > 0) {
      double[] ones = new double[gaps.length];
      Arrays.fill(ones, 1);
      columns.add(SparseColumn.of(gaps, ones, rows.count()));
      features.add(
          new Feature(features.get(features.size() - 1).source(), Feature.GAP, position, 0));
    }
  }

  private void addIndicators(Attribute attribute, Levels levels) {
    int[] seen = levels.seen();
    int mode = levels.mode();
    boolean centred = !settings.get(Setting.NO_INTERCEPT);
    Feature.Source source =
        new Feature.Source(
            attribute,
            mode,
            DecimalMark.POINT,
            Arrays.stream(seen).boxed().toList(),
            levels.rare());
    int[][] rowsOf = levels.rowsByLevel(mode, !(centred && levels.isMajority(0, mode)));
    // Of two labels, the first says nothing that the second does not.
    boolean skipFirst = seen.length == 2 && centred && !settings.get(Setting.NON_NEGATIVE);
    for (int k = skipFirst ? 1 : 0; k < seen.length; k++) {
      int level = seen[k];
      boolean inverted = centred && levels.isMajority(level, mode);
      int[] entries = inverted ? allBut(rowsOf, level) : rowsOf[level];
      double[] values = new double[entries.length];
      Arrays.fill(values, inverted ? -1 : 1);
      columns.add(SparseColumn.of(entries, values, rows.count()));
      features.add(new Feature(source, level, position + level, inverted ? -1 : 0));
    }
    countFilled(levels.missing());
  }

  private static int[] allBut(int[][] rowsOf, int level) {
    return IntStream.range(0, rowsOf.length)
        .filter(other -> other != level)
        .flatMap(other -> Arrays.stream(rowsOf[other]))
        .sorted()
        .toArray();
  }

  private void countFilled(int missing) {
    filledCells += missing;
    filledAttributes += missing > 0 ? 1 : 0;
  }

  private void summarize() {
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
              + (fillsMedian ? "median" : "mean")
              + " or the commonest label"
              + (marksGaps ? ". A gap can also have an effect of its own." : "."));
    }
    if (rows.withoutClass > 0) {
      notes.add(
          "Left out " + Display.count(rows.withoutClass, "row") + " with a missing class value.");
    }
    if (rows.withoutWeight > 0) {
      notes.add("Left out " + Display.count(rows.withoutWeight, "row") + " of weight 0.");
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
}
