package heavylasso.table;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.math.Workers;
import heavylasso.text.DecimalMark;
import heavylasso.text.Extent;
import heavylasso.text.Ranges;
import heavylasso.tuning.SplineTuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Learns the {@link Encoding} of a table. These are the only rules for what an attribute becomes:
 *
 * <ul>
 *   <li>A number or date is one column. Its gaps get its mean, or its median where wild cells are
 *       expected.
 *   <li>Each label that occurs gets an indicator, and so do gaps. Of just two, the first gets none.
 *   <li>Under -calendar auto, a date is read by its own clock, and each of its cycles gets a hat
 *       function at each phase.
 *   <li>Labels that are damaged numbers are read as numbers.
 *   <li>A list of tags, or a part of a date, gives way to its {@link DerivedColumns}.
 *   <li>Free text, identifiers and wholly missing attributes are left out.
 * </ul>
 */
public final class Encoder {

  private final Schema schema;
  private final LassoSettings settings;
  private final EncodingStyle style;

  /**
   * The single days of the year that get an indicator. All 786 would add up to the other cycles.
   */
  private final Map<Attribute, Set<Feature.Phase>> singleDays;

  private final RowRoles roles;
  private final long rows;
  private final long withoutClass;
  private final long withoutWeight;

  /**
   * Null for a number without gaps, whose feature is made on demand: a wide table has very many.
   */
  private final List<@Nullable Feature> features = new ArrayList<>();

  private final int[] groups;
  private final Extent[] extents;
  private final Map<Integer, Levels> levelsByAttribute = new HashMap<>();
  private final Map<Integer, Long> gaps = new HashMap<>();

  /** By column, the places of the features that no declared attribute or label stands for. */
  private final Map<Integer, Integer> extraPositions = new HashMap<>();

  private final Set<String> withoutIndicators = new HashSet<>();
  private final EncodingNotes notes = new EncodingNotes();

  /** For each attribute, and one more, its first place in the vector of coefficients. */
  private final int[] firstPositions;

  /** Learns from a table that is not in memory. */
  public Encoder(Schema schema, Tally tally, LassoSettings settings) {
    this(schema, tally, settings, EncodingStyle.LINEAR, Map.of());
  }

  Encoder(
      Schema schema,
      Statistics statistics,
      LassoSettings settings,
      EncodingStyle style,
      Map<Attribute, Set<Feature.Phase>> singleDays) {
    this.singleDays = singleDays;
    this.schema = schema;
    this.settings = settings;
    this.style = style;

    roles = RowRoles.of(schema, settings);
    rows = statistics.rows();
    withoutClass = statistics.withoutClass();
    withoutWeight = statistics.withoutWeight();
    firstPositions = new int[schema.size() + 1];
    for (Attribute attribute : schema.attributes()) {
      int width = attribute.kind() == Attribute.Kind.LABEL ? attribute.labels().size() : 1;
      int j = attribute.index();
      firstPositions[j + 1] = firstPositions[j] + (j == schema.classIndex() ? 0 : width);
    }
    Set<Attribute> sources = notes.derived(schema);
    IntStream.Builder attributeOfColumn = IntStream.builder();
    for (Attribute attribute : schema.attributes()) {
      Workers.checkInterrupt();
      int before = features.size();
      if (roles.excludes(attribute.index())) {
        withoutIndicators.add(attribute.name());
      } else if (sources.contains(attribute)) {
        continue;
      } else if (attribute.isText()) {
        addText(attribute, statistics);
      } else if (attribute.index() != schema.classIndex()) {
        addAmount(attribute, statistics);
      }
      for (int column = before; column < features.size(); column++) {
        attributeOfColumn.add(attribute.index());
      }
    }
    groups = attributeOfColumn.build().toArray();
    extents =
        schema.attributes().stream()
            .map(
                some ->
                    some.index() == schema.classIndex() && !some.isDate()
                        ? Extent.UNKNOWN
                        : statistics.extent(some.index()))
            .toArray(Extent[]::new);
  }

  private void addAmount(Attribute declared, Statistics statistics) {
    boolean local = declared.isDate() && style.readsCalendar(settings);
    Attribute attribute = local ? declared.asLocalTime() : declared;
    Statistics.Numbers numbers = statistics.numbers(declared);
    addNumber(attribute, numbers);
    if (local && !isMonotone(declared)) {
      addCycles(attribute, statistics.coverage(declared));
    } else if (style == EncodingStyle.SPLINES
        && !declared.isDate()
        && numbers.gaps() < rows
        && settings.get(Setting.KNOTS) == Setting.AUTO) {
      double offset = statistics.logOffset(declared);
      if (!Double.isNaN(offset)) {
        Feature log =
            new Feature(features.size(), attribute, Feature.Role.LOG, "", offset, 0, true);
        features.add(log.withMissing(log.of(numbers.fill())));
      }
    }
  }

  /** Such a date gets no cycles, which would rise and fall. */
  private boolean isMonotone(Attribute date) {
    return Stream.of(Setting.INCREASING, Setting.DECREASING)
        .anyMatch(
            range ->
                Ranges.listed(range.toString(), settings.get(range), schema.names())
                    .get(date.index()));
  }

  private void addCycles(Attribute date, CycleCoverage coverage) {
    for (Cycle cycle : coverage.cycles()) {
      if (style == EncodingStyle.SPLINES) {
        features.add(Feature.ofPosition(features.size(), date, cycle));
      }
      int[] all = coverage.knots(cycle).toArray();
      Set<Feature.Phase> days = singleDays.getOrDefault(date, Set.of());
      int[] knots =
          Arrays.stream(all)
              .filter(
                  knot -> !cycle.isOfSingleDays() || days.contains(new Feature.Phase(cycle, knot)))
              .toArray();
      for (int knot : knots) {
        extraPositions.put(features.size(), allPositions());
        features.add(Feature.ofPhase(features.size(), date, cycle, knot, all.length));
      }
    }
  }

  private void addNumber(Attribute attribute, Statistics.Numbers numbers) {
    if (numbers.gaps() == rows) {
      notes.empty.add(attribute.name());
      return;
    }
    numbers.sentinel().ifPresent(found -> notes.sentinel(attribute, found));
    notes.filled(numbers.gaps());
    if (numbers.gaps() > 0) {
      gaps.put(attribute.index(), numbers.gaps());
    }
    features.add(
        Double.isNaN(numbers.fill())
                && attribute.kind() == schema.attribute(attribute.index()).kind()
            ? null
            : number(features.size(), attribute, numbers.fill()));
    if (style == EncodingStyle.SPLINES && numbers.gaps() > 0) {
      features.add(new Feature(features.size(), attribute, Feature.Role.GAP, "", 0, 1, true));
    }
  }

  private static Feature number(int column, Attribute attribute, double fill) {
    return new Feature(column, attribute, Feature.Role.NUMBER, "", 0, fill, true);
  }

  private void addText(Attribute attribute, Statistics statistics) {
    Levels levels = statistics.levels(attribute);
    if (levels == null) {
      notes.identifiers.add(attribute.name());
      return;
    }
    NumericLabels labels = new NumericLabels(attribute, levels);
    boolean codes = attribute.form().holdsCodes();
    if (levels.seen().length == 0) {
      notes.empty.add(attribute.name());
    } else if (!codes && labels.areDamagedNumbers()) {
      Attribute.Kind kind =
          labels.mark() == DecimalMark.COMMA
              ? Attribute.Kind.TEXT_WITH_COMMA
              : Attribute.Kind.TEXT_WITH_POINT;
      Attribute numeric = new Attribute(attribute.index(), attribute.name(), kind, List.of());
      addNumber(
          numeric,
          statistics.numbers(
              attribute, attribute.labels().stream().mapToDouble(numeric::parse).toArray()));
      notes.readAsNumbers(attribute, labels);
    } else if (attribute.kind() == Attribute.Kind.TEXT || levels.isIdentifier()) {
      notes.identifiers.add(attribute.name());
    } else {
      addIndicators(attribute, levels);
      if (!codes && labels.deserveNote()) {
        notes.numericCategories.add(attribute.name());
      }
      return;
    }
    withoutIndicators.add(attribute.name());
  }

  private void addIndicators(Attribute declared, Levels levels) {
    int[] seen = levels.seen();
    Stream<String> labels = Arrays.stream(seen).mapToObj(levels::label);
    // A level is an index into these labels, which a saved model holds in sorted order.
    Attribute attribute =
        new Attribute(
            declared.index(),
            declared.name(),
            Attribute.Kind.LABEL,
            style == EncodingStyle.SPLINES ? labels.sorted().toList() : labels.toList());
    levelsByAttribute.put(attribute.index(), levels);
    gaps.put(attribute.index(), levels.missing());
    boolean centred = !settings.get(Setting.NO_INTERCEPT);
    boolean gapIsLabel = levels.hasGaps() && style == EncodingStyle.LINEAR;
    int fill = gapIsLabel ? -1 : levels.mode();
    // A new label is one more rare one; where none is rare, it is likelier a typing error.
    boolean unseenIsMissing = levels.rare().size() < 2;
    // Of two labels, the first says nothing that the second does not.
    boolean skipsFirst =
        seen.length == (gapIsLabel ? 1 : 2) && centred && !settings.get(Setting.NON_NEGATIVE);
    int[] indicated =
        style == EncodingStyle.SPLINES ? levels.commonest(SplineTuning.MAX_INDICATORS) : seen;
    for (int k = skipsFirst ? 1 : 0; k < indicated.length; k++) {
      int level = indicated[k];
      double offset =
          centred && levels.isMajority(levels.count(level) + (level == fill ? levels.missing() : 0))
              ? -1
              : 0;
      features.add(
          new Feature(
              features.size(),
              attribute,
              Feature.Role.LABEL,
              levels.label(level),
              offset,
              offset + (level == fill ? 1 : 0),
              unseenIsMissing));
    }
    if (levels.hasGaps()) {
      double offset = gapIsLabel && centred && levels.isMajority(levels.missing()) ? -1 : 0;
      features.add(
          new Feature(
              features.size(),
              attribute,
              Feature.Role.GAP,
              "",
              offset,
              offset + 1,
              unseenIsMissing));
    }
    if (style == EncodingStyle.SPLINES && seen.length > 1) {
      double ofGap = levels.hasGaps() ? seen.length : attribute.indexOf(levels.commonest());
      features.add(
          new Feature(
              features.size(), attribute, Feature.Role.LEVEL, "", 0, ofGap, unseenIsMissing));
    }
    if (gapIsLabel) {
      extraPositions.put(features.size() - 1, allPositions());
      notes.gapAsLabel.add(attribute.name());
    } else {
      notes.filled(levels.missing());
    }
  }

  public Schema schema() {
    return schema;
  }

  public RowRoles roles() {
    return roles;
  }

  /** The number of rows that the fit learns from. */
  public long rows() {
    return rows;
  }

  /** How many of them lack a predictor. */
  public long gaps(Attribute attribute) {
    return gaps.getOrDefault(attribute.index(), 0L);
  }

  /**
   * The range of a number or date. The extremes of the class would give two rows away, so only
   * those of dates are known.
   */
  public Extent extent(int attribute) {
    return extents[attribute];
  }

  public Encoding encoding() {
    return new Encoding(features());
  }

  /** The features of some columns, in rising order, as a model keeps them. */
  public Encoding encoding(int[] columns, IntToDoubleFunction columnMean) {
    return new Encoding(
        Arrays.stream(columns).mapToObj(j -> fitted(j, columnMean.applyAsDouble(j))).toList());
  }

  /** A feature whose gaps get the column's mean in the final fit, unless they get its median. */
  public Feature fitted(int column, double mean) {
    Feature feature = feature(column);
    boolean hasMedian = style.fillsMedian(settings) && !Double.isNaN(feature.missing());
    return feature.role() != Feature.Role.NUMBER || hasMedian ? feature : feature.withMissing(mean);
  }

  public Feature feature(int column) {
    Feature stored = features.get(column);
    return stored == null ? number(column, schema.attribute(groups[column]), Double.NaN) : stored;
  }

  /** A new list of them all. */
  public List<Feature> features() {
    return IntStream.range(0, groups.length).mapToObj(this::feature).toList();
  }

  /** For each column, the index of its attribute. The array itself, not a copy. */
  public int[] groups() {
    return groups;
  }

  /**
   * For each column, the set of labels that a linear fit keeps or compares it with: its attribute's
   * index, or a higher number for each cycle and single day.
   */
  public int[] labelSets() {
    if (style == EncodingStyle.SPLINES || !hasCycles()) {
      return groups;
    }
    int[] sets = groups.clone();
    for (int j = 1; j < sets.length; j++) {
      Cycle cycle = feature(j).cycle();
      if (cycle != null) {
        sets[j] =
            cycle == feature(j - 1).cycle() && !cycle.isOfSingleDays()
                ? sets[j - 1]
                : schema.size() + j;
      }
    }
    return sets;
  }

  /** The counts of an attribute that has indicators. */
  public Levels levels(Attribute attribute) {
    return Objects.requireNonNull(levelsByAttribute.get(attribute.index()));
  }

  /** The length of a scheme's coefficients: one for each number, and for each declared label. */
  public int positions() {
    return firstPositions[schema.size()];
  }

  /** The same with the features of gaps and cycles, which follow all others. */
  public int allPositions() {
    return positions() + extraPositions.size();
  }

  public boolean readsCalendar() {
    return style.readsCalendar(settings);
  }

  /** The attributes that have columns, as the table declares them. */
  public Stream<Attribute> predictors() {
    return IntStream.range(0, groups.length)
        .filter(j -> j == 0 || groups[j] != groups[j - 1])
        .mapToObj(j -> schema.attribute(groups[j]));
  }

  public boolean hasCycles() {
    return features.stream().anyMatch(feature -> feature != null && feature.phase() != null);
  }

  /** A feature's place among the coefficients. */
  public int position(Feature feature) {
    int j = feature.attribute().index();
    return feature.role() == Feature.Role.LABEL
        ? position(feature.attribute(), feature.label())
        : extraPositions.getOrDefault(feature.column(), firstPositions[j]);
  }

  public int position(Attribute attribute, String label) {
    return firstPositions[attribute.index()] + schema.attribute(attribute.index()).indexOf(label);
  }

  /** The attributes of text whose labels are no part of any model. */
  public Set<String> leftOut() {
    return Set.copyOf(withoutIndicators);
  }

  /** The attributes that were found to be free text or identifiers. */
  public List<String> identifiers() {
    return List.copyOf(notes.identifiers);
  }

  /** The flag says whether the learner has -resist-leverage to advise. */
  public List<String> notes(boolean canResist) {
    String fill =
        style == EncodingStyle.SPLINES
            ? "median or the commonest label. A gap can also have an effect of its own."
            : style.fillsMedian(settings) ? "median." : "mean.";
    return notes.sentences(
        withoutClass, withoutWeight, fill, canResist ? ", or use -resist-leverage." : ".");
  }
}
