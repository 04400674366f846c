package heavylasso.weka.encode;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.data.Column;
import heavylasso.data.Dataset;
import heavylasso.data.Kernels;
import heavylasso.data.RowSource;
import heavylasso.data.SparseColumn;
import heavylasso.data.Workers;
import heavylasso.robust.Sentinel;
import heavylasso.text.DecimalMark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import weka.core.Attribute;
import weka.core.Instances;
import weka.core.WekaException;

/** Turns instances into a {@link Dataset}, without changing them, and notes what that took. */
public final class Encoder {

  private final Instances data;
  private final LassoSettings settings;
  private final IdColumn ids;
  private final boolean marksGaps;
  private final boolean fillsMedian;
  private final double[] trustedWeights;
  private final TrainingRows rows;
  private final double totalWeight;
  private final List<Column> columns = new ArrayList<>();
  private final Encoding encoding;

  public Encoder(Instances data, LassoSettings settings) throws WekaException {
    this(data, settings, IdColumn.NONE);
  }

  public Encoder(Instances data, IdColumn ids) throws WekaException {
    this(data, LassoSettings.defaults(), ids);
  }

  public Encoder(Instances data, LassoSettings settings, IdColumn ids) throws WekaException {
    this(data, settings, ids, false, new BitSet());
  }

  /** Also gives each attribute that has missing values a column that marks them. */
  public static Encoder markingGaps(Instances data, IdColumn ids) throws WekaException {
    return new Encoder(data, LassoSettings.defaults(), ids, true, new BitSet());
  }

  private Encoder(
      Instances data, LassoSettings settings, IdColumn ids, boolean marksGaps, BitSet distrusted)
      throws WekaException {
    this.ids = ids;
    this.marksGaps = marksGaps;
    fillsMedian = marksGaps || settings.get(Setting.RESIST_LEVERAGE);
    this.data = data;
    this.settings = settings;
    encoding = new Encoding(settings, marksGaps);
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

    encoding.addEach(
        data, ids, attribute -> add(attribute, raw[attribute.index()], scans[attribute.index()]));
    encoding.summarize(rows.withoutClass, rows.withoutWeight);
  }

  /** The encoded rows. Each reading after the first goes back to the instances. */
  public RowSource source() {
    return new RowSource(
        untrusted -> {
          if (untrusted.isEmpty() && columns.size() == features().size()) {
            return dataset();
          }
          columns.clear();
          return readAgain(untrusted);
        },
        rows.origins);
  }

  private Dataset readAgain(BitSet untrusted) {
    try {
      return new Encoder(data, settings, ids, marksGaps, untrusted).dataset();
    } catch (WekaException e) {
      throw new IllegalStateException("The instances changed during the fit.", e);
    }
  }

  private Dataset dataset() {
    Dataset dataset =
        new Dataset(columns.toArray(Column[]::new), rows.response, rows.weights, encoding.groups());
    columns.clear();
    return dataset;
  }

  public Encoding encoding() {
    return encoding;
  }

  public List<Feature> features() {
    return encoding.features();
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
    encoding.addText(
        attribute,
        levels,
        mark -> {
          Column numbers = Levels.asNumbers(raw, rows.count(), levels.numbers(mark));
          addNumbers(attribute, numbers, scan(numbers), mark);
        },
        indicators -> {
          addIndicators(raw, levels, indicators);
          mark(gapsToMark(raw));
        });
  }

  private void addNumbers(Attribute attribute, Column column, Scan scan, DecimalMark mark) {
    double[] values = column.values();
    double fill = Double.NaN;
    int[] gaps = gapsToMark(column);
    scan.sentinel.ifPresent(found -> encoding.noteSentinel(attribute, found));
    int missing = 0;
    if (!scan.finite) {
      for (int k = 0; k < values.length; k++) {
        rows.requireNotInfinite(values[k], attribute, column.row(k));
        missing += Double.isNaN(values[k]) ? 1 : 0;
      }
      if (missing == rows.count()) {
        encoding.addEmpty(attribute);
        return;
      }
      double typical = Gaps.fill(column, fillsMedian ? rows.weights : trustedWeights, fillsMedian);
      Arrays.setAll(values, k -> Double.isNaN(values[k]) ? typical : values[k]);
      fill = fillsMedian ? typical : Double.NaN;
    } else if (marksGaps) {
      fill = Gaps.fill(column, rows.weights, true);
    }
    columns.add(column);
    encoding.addNumber(attribute, fill, mark, missing);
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
      encoding.addGapMark();
    }
  }

  private void addIndicators(Column codes, Levels levels, List<Feature> indicators) {
    int fill = encoding.fill(levels);
    boolean firstIsInverted = !settings.get(Setting.NO_INTERCEPT) && levels.isMajority(0, fill);
    int[][] rowsOf = levels.rowsByLevel(codes, fill, !firstIsInverted);
    for (Feature indicator : indicators) {
      boolean inverted = indicator.offset() < 0;
      int level = indicator.level() == Feature.GAP ? fill : indicator.level();
      int[] entries = inverted ? allBut(rowsOf, level) : rowsOf[level];
      double[] values = new double[entries.length];
      Arrays.fill(values, inverted ? -1 : 1);
      columns.add(SparseColumn.of(entries, values, rows.count()));
    }
  }

  private static int[] allBut(int[][] rowsOf, int level) {
    return IntStream.range(0, rowsOf.length)
        .filter(other -> other != level)
        .flatMap(other -> Arrays.stream(rowsOf[other]))
        .sorted()
        .toArray();
  }
}
