package heavylasso.table;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.math.Workers;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import heavylasso.text.Extent;
import heavylasso.text.Ranges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Learns the {@link Encoding} of a table. These are the only rules for what an attribute becomes:
 *
 * <ul>
 *   <li>A number or date is one column. Its gaps get its mean, or its median where wild cells are
 *       expected. They get an indicator in HeavySplines, and as one of the {@link Extras}.
 *   <li>Each label that occurs gets an indicator, and so do gaps. Of just two, the first gets none.
 *   <li>Under -calendar auto, a date is read by its own clock, and each of its cycles gets a hat
 *       function at each phase.
 *   <li>Labels that are damaged numbers are read as numbers.
 *   <li>A list of tags, or a part of a date, gives way to its {@link DerivedColumns}.
 *   <li>The exposure is one plain number.
 *   <li>Free text, identifiers and wholly missing attributes are left out.
 * </ul>
 */
public final class Encoder {

  private final Schema schema;
  private final LassoSettings settings;
  private final EncodingStyle style;

  private final Extras extras;

  private final RowRoles roles;
  private final WrongValues wrong;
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

  private final Set<String> withoutIndicators = new HashSet<>();
  private final EncodingNotes notes = new EncodingNotes();

  private final Positions positions;

  /** Learns from a table that is not in memory. */
  public Encoder(WrongValues.ByPasses whole, LassoSettings settings, Extras extras) {
    this(
        whole.table().schema(),
        whole.sample().tally(),
        settings,
        EncodingStyle.LINEAR,
        extras,
        whole.wrong());
  }

  Encoder(
      Schema schema,
      Statistics statistics,
      LassoSettings settings,
      EncodingStyle style,
      Extras extras,
      WrongValues wrong) {
    this.wrong = wrong;
    this.extras = extras;
    this.schema = schema;
    this.settings = settings;
    this.style = style;

    roles = RowRoles.of(schema, settings);
    rows = statistics.rows();
    withoutClass = statistics.withoutClass();
    withoutWeight = statistics.withoutWeight();
    Set<Attribute> sources = notes.derived(schema);
    IntStream.Builder attributeOfColumn = IntStream.builder();
    for (Attribute attribute : schema.attributes()) {
      Workers.checkInterrupt();
      int before = features.size();
      if (roles.excludes(attribute.index())) {
        withoutIndicators.add(attribute.name());
      } else if (sources.contains(attribute)) {
        continue;
      } else if (roles.isExposure(attribute.index())) {
        Statistics.Numbers numbers = statistics.numbers(attribute);
        RowRoles.usableExposure(
            attribute,
            numbers.gaps() > 0 ? Double.NaN : statistics.extent(attribute.index()).low(),
            0);
        addNumber(attribute, numbers);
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
    positions = new Positions(schema);
    features.stream().filter(Objects::nonNull).forEach(positions::add);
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
      Set<Feature.Phase> days = extras.singleDays().getOrDefault(date, Set.of());
      int[] knots =
          Arrays.stream(all)
              .filter(
                  knot -> !cycle.isOfSingleDays() || days.contains(new Feature.Phase(cycle, knot)))
              .toArray();
      for (int knot : knots) {

        features.add(Feature.ofPhase(features.size(), date, cycle, knot, all.length));
      }
    }
  }

  private void addNumber(Attribute attribute, Statistics.Numbers numbers) {
    if (numbers.gaps() == rows) {
      notes.empty.add(attribute.name());
      return;
    }

    notes.filled(numbers.gaps() - wrong.counts().getOrDefault(attribute, 0L));
    if (numbers.gaps() > 0) {
      gaps.put(attribute.index(), numbers.gaps());
    }
    features.add(
        Double.isNaN(numbers.fill())
                && attribute.kind() == schema.attribute(attribute.index()).kind()
            ? null
            : number(features.size(), attribute, numbers.fill()));
    if (numbers.gaps() > 0
        && (style == EncodingStyle.SPLINES || extras.gaps().contains(attribute))) {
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

  private void addIndicators(Attribute attribute, Levels levels) {
    levelsByAttribute.put(attribute.index(), levels);
    gaps.put(attribute.index(), levels.missing());
    features.addAll(Indicators.of(attribute, levels, features.size(), style, settings));
    if (levels.hasGaps() && style == EncodingStyle.LINEAR) {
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

  /** The cells that count as gaps. */
  public WrongValues wrongValues() {
    return wrong;
  }

  /** The number of rows that the fit learns from. */
  public long rows() {
    return rows;
  }

  /** How many of them lack a predictor. */
  public long gaps(Attribute attribute) {
    return gaps.getOrDefault(attribute.index(), 0L);
  }

  /** Whether it is a number in whose gaps training has put its usual value. */
  public boolean isFilled(Feature feature) {
    return feature.role() == Feature.Role.NUMBER
        && !Double.isNaN(feature.missing())
        && !feature.attribute().isText()
        && gaps(feature.attribute()) > 0;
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

  /** The features of some columns, in rising order, as HeavySplines keeps them. */
  public Encoding encoding(int[] columns) {
    return new Encoding(Arrays.stream(columns).mapToObj(j -> fitted(j, 0)).toList());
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

  /** Whether a column is its attribute as the table holds it. */
  boolean isPlain(int column) {
    return features.get(column) == null
        && (column + 1 == groups.length || groups[column + 1] != groups[column]);
  }

  /** The features of the other columns, by attribute. */
  Collection<List<Feature>> recoded() {
    return IntStream.range(0, groups.length)
        .filter(j -> !isPlain(j))
        .mapToObj(this::feature)
        .collect(Collectors.groupingBy(Feature::attribute, LinkedHashMap::new, Collectors.toList()))
        .values();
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
   * index, or a higher number for a number's gaps, and for each cycle and single day.
   */
  public int[] labelSets() {
    if (style == EncodingStyle.SPLINES) {
      return groups;
    }
    int[] sets = groups.clone();
    for (int j = 1; j < sets.length; j++) {
      Feature feature = features.get(j);
      if (feature != null
          && feature.role() != Feature.Role.NUMBER
          && feature.attribute().kind() != Attribute.Kind.LABEL) {
        Cycle cycle = feature.cycle();
        sets[j] =
            cycle != null && cycle == feature(j - 1).cycle() && !cycle.isOfSingleDays()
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

  public Positions positions() {
    return positions;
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

  /** The attributes of text whose labels are no part of any model. */
  public Set<String> leftOut() {
    return Set.copyOf(withoutIndicators);
  }

  /** The attributes that were found to be free text or identifiers. */
  public List<String> identifiers() {
    return List.copyOf(notes.identifiers);
  }

  private Optional<String> onStrays() {
    return Optional.of(schema.classAttribute().fence())
        .filter(two -> !two.isAll())
        .map(
            two ->
                "The class is "
                    + Display.exact(two.low())
                    + " or "
                    + Display.exact(two.high())
                    + " in nearly all rows. Any other value was taken for a typo, and counts as"
                    + " missing. To keep every row, use -fit-all-rows.");
  }

  public List<String> notes() {
    String fill =
        (style == EncodingStyle.SPLINES
                ? "median or the commonest label."
                : style.fillsMedian(settings) ? "median." : "mean.")
            + (!extras.gaps().isEmpty() || style == EncodingStyle.SPLINES
                ? " A gap can also have an effect of its own."
                : "");
    return Stream.concat(
            Stream.concat(onStrays().stream(), wrong.note().stream()),
            notes.sentences(withoutClass, withoutWeight, fill).stream())
        .toList();
  }
}
