package heavylasso.model;

import heavylasso.LassoSettings;
import heavylasso.math.Interval;
import heavylasso.math.Quantiles;
import heavylasso.table.Attribute;
import heavylasso.table.Derivation;
import heavylasso.table.Encoder;
import heavylasso.table.MemoryTable;
import heavylasso.table.Observation;
import heavylasso.table.Row;
import heavylasso.table.RowRoles;
import heavylasso.table.Schema;
import heavylasso.table.Tally;
import heavylasso.text.ColumnForm;
import heavylasso.text.Display;
import heavylasso.text.Extent;
import heavylasso.text.WallClock;
import heavylasso.time.Schedule;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a model remembers of its training table, so that it reads new rows alike.
 *
 * @param used the attributes that the model reads, with their forms and ranges, and then the class
 * @param zone that of the machine that trained; null for format 1, which reads local time
 * @param leftOut the attributes whose labels belong to single rows, such as people's names
 * @param twoValues those of a class whose mean is predicted; otherwise everything
 * @param schedule null if the table had no time, and before format 4
 * @param clusters none before format 4
 * @param usualClass its rounded median if it is nearly always above 0; otherwise, and before format
 *     4, NaN
 */
public record TrainingSchema(
    Schema used,
    @Nullable ZoneId zone,
    Set<String> leftOut,
    ApplicabilityDomain domain,
    Interval twoValues,
    @Nullable Attribute exposure,
    @Nullable Schedule schedule,
    List<Cluster> clusters,
    double usualClass) {
  /** Beyond a range by this share of it, a value is called far outside. */
  private static final double FAR = 0.5;

  /** The usual class is that of so many rows. */
  private static final int USUAL_ROWS = 200;

  /** For a table in memory, or a sample. */
  public static TrainingSchema of(
      FittedModel model, TrainingTable given, TimeRows latest, RowFits fits) {
    MemoryTable table = given.rows();
    Encoder encoder = latest.encoder();

    Attribute group = encoder.roles().group();
    long independentRows = group == null ? encoder.rows() : RowRoles.countGroups(table, group);
    return of(
        model,
        latest,
        independentRows,
        TrainingTable.twoValues(given.settings(), given.classValues()),
        most ->
            Arrays.stream(fits.sample(most))
                .<Row>mapToObj(i -> new RowFits.TrainingRow(table.row(i)))
                .toList());
  }

  /** For a table that was read by passes. */
  public static TrainingSchema of(
      RegressionModel model, TimeRows latest, Tally tally, LassoSettings resolved) {
    return of(
        model,
        latest,
        latest.encoder().rows(),
        TrainingTable.twoValues(resolved, tally.classValues()),
        most -> List.of());
  }

  private static TrainingSchema of(
      FittedModel model,
      TimeRows latest,
      long independentRows,
      Interval twoValues,
      IntFunction<List<Row>> sample) {
    Encoder encoder = latest.encoder();
    Schema schema = encoder.schema();
    List<Attribute> used =
        Stream.concat(
                model.inputs().stream(),
                Stream.of(
                    model.outcome().hasLabels()
                        ? new Attribute(
                            schema.classIndex(),
                            model.className(),
                            Attribute.Kind.LABEL,
                            model.outcome().labels())
                        : schema.classAttribute()))
            .map(
                some ->
                    some.writtenAs(schema.attribute(some.index()).form(), null)
                        .with(
                            some.isText()
                                ? Extent.UNKNOWN
                                : asRead(encoder.extent(some.index()), some, schema)))
            .toList();
    Schema own = new Schema(used, used.size() - 1);
    List<Attribute> predictors =
        model.influences().stream().map(some -> own.counterpartOf(some.input())).toList();
    return new TrainingSchema(
        own,
        ZoneId.systemDefault(),
        encoder.leftOut(),
        ApplicabilityDomain.of(predictors, encoder, independentRows, model.influences(), sample),
        twoValues,
        model.exposure().orElse(null),
        latest.schedule(model).orElse(null),
        model instanceof RegressionModel fitted ? Cluster.in(latest, fitted.form()) : List.of(),
        usual(latest.table()));
  }

  private static double usual(MemoryTable table) {
    int step = 1 + table.size() / USUAL_ROWS;
    double[] values =
        IntStream.iterate(0, i -> i < table.size(), i -> i + step)
            .mapToObj(table::row)
            .filter(row -> row.weight() > 0)
            .mapToDouble(row -> row.value(table.schema().classIndex()))
            .filter(Double::isFinite)
            .toArray();
    IntToDoubleFunction ranked = rank -> new Quantiles(values).at((rank + 0.5) / values.length);
    return values.length > 0
            && ranked.applyAsDouble(values.length / 20) > 0
            && !table.schema().classAttribute().isDate()
        ? Double.parseDouble(
            String.format(Locale.ROOT, "%.1e", ranked.applyAsDouble(values.length / 2)))
        : Double.NaN;
  }

  private static Extent asRead(Extent own, Attribute input, Schema schema) {
    WallClock clock = schema.attribute(input.index()).clock();
    return input.kind() == Attribute.Kind.LOCAL_TIME
        ? new Extent(clock.localTime(own.low()), clock.localTime(own.high()))
        : own;
  }

  public ZoneId zoneOrLocal() {
    return zone == null ? ZoneId.systemDefault() : zone;
  }

  private ZoneId zoneOf(Attribute date) {
    return date.kind() == Attribute.Kind.LOCAL_TIME ? ZoneOffset.UTC : zoneOrLocal();
  }

  private List<Attribute> inputs() {
    return used.attributes().subList(0, used.classIndex());
  }

  /** The columns that a table to score is read for, and then the class. */
  public List<Attribute> columns() {
    return used.attributes().stream().flatMap(some -> some.sources().stream()).distinct().toList();
  }

  /** A new row, with its dates read as those of training were. */
  public Row asInTraining(Observation row) {
    return new Row() {
      @Override
      public @Nullable String label(Attribute input) {
        return row.label(input);
      }

      @Override
      public double number(Attribute input) {
        Derivation derivation = input.derivation();
        if (derivation != null) {
          return derivation.of(this);
        }
        double number =
            input.equals(exposure)
                ? RowRoles.usableExposure(input, row.number(input), 0)
                : row.number(input);
        return input.isDate() && !Double.isNaN(number)
            ? date(number, row.schema().counterpartOf(input), input)
            : number;
      }
    };
  }

  /**
   * A local time keeps its clock reading, and a bare number must stand for a date near those of
   * training.
   */
  private double date(double value, Attribute source, Attribute input) {
    boolean local = input.kind() == Attribute.Kind.LOCAL_TIME;
    if (local ? source.isDate() : zone == null) {
      return value;
    }
    if (source.kind() == Attribute.Kind.DATE) {
      ZoneId readIn = source.zone();
      return readIn == null || readIn.equals(zoneOrLocal())
          ? value
          : (double)
              Instant.ofEpochMilli((long) value)
                  .atZone(readIn)
                  .withZoneSameLocal(zoneOrLocal())
                  .toInstant()
                  .toEpochMilli();
    }
    Extent extent = used.counterpartOf(input).extent();
    double date = extent.dateOf(value, zoneOf(input));
    if (Double.isNaN(date)) {
      throw new IllegalArgumentException(
          "Attribute " + Display.quoted(input.name()) + ": " + extent.noDate(value, zoneOf(input)));
    }
    return date;
  }

  /** How a row is unlike those of training. */
  public Stream<String> remarks(Row row) {
    return Stream.concat(inputs().stream().map(input -> remark(input, row)), domain.remarks(row))
        .filter(words -> !words.isEmpty())
        .distinct();
  }

  private String remark(Attribute input, Row row) {
    if (input.derivation() instanceof Derivation.Tag tag) {
      List<String> unseen =
          tag.lists().tagsIn(row).stream().filter(some -> !input.whole().hasLabel(some)).toList();
      return unseen.isEmpty()
          ? ""
          : "unseen tag " + Display.some(unseen) + " in " + Display.name(input.whole().name());
    }
    if (input.kind() == Attribute.Kind.LABEL) {
      String label = row.label(input);
      return label == null || input.hasLabel(label)
          ? ""
          : "unseen label " + Display.quoted(label) + " in " + Display.name(input.name());
    }
    if (!Double.isNaN(row.number(input)) && Double.isNaN(input.trustedIn(row))) {
      return "wild value taken for a gap in " + Display.name(input.name());
    }
    Extent extent = input.extent();
    double distance = extent.distance(row.number(input));
    if (distance == 0
        || distance
            <= (schedule != null && schedule.time().equals(input) ? FAR : domain.margin(input))) {
      return "";
    }
    return (distance > FAR ? "far " : "")
        + "outside the training data in "
        + Display.name(input.name())
        + " ("
        + (input.isDate()
            ? extent.days(zoneOf(input), input.form().spelling())
            : Display.number(extent.low()) + " to " + Display.number(extent.high()))
        + ")";
  }

  public void write(FieldWriter out) {
    out.text(zone == null ? "" : zone.getId());
    out.list(
        used.attributes().stream().sorted(Comparator.comparing(Attribute::name)).toList(),
        attribute ->
            out.text(attribute.name())
                .text(attribute.form().encoded())
                .number(attribute.extent().low())
                .number(attribute.extent().high()));
    out.list(new TreeSet<>(leftOut), out::text);
    domain.write(out);
    out.interval(twoValues);
    out.flag(schedule != null);
    if (schedule != null) {
      ScheduleFormat.write(schedule, out);
    }
    out.list(
        clusters,
        some ->
            out.text(some.column())
                .number(some.correlation())
                .number(some.concentration())
                .flag(some.recurs()));
    out.number(usualClass);
  }

  /** Reads the fields that follow those of the model. Format 1 has none. */
  public static TrainingSchema read(FieldReader in, FittedModel model) {
    boolean saved = in.version() >= 2;
    ZoneId zone = saved ? knownZone(in.text()) : null;
    Map<String, ColumnForm> forms = new HashMap<>();
    Map<String, Extent> extents = new HashMap<>();
    for (int left = saved ? in.whole() : 0; left > 0; left--) {
      String name = in.text();
      forms.put(name, ColumnForm.decoded(in.text()));
      extents.put(name, new Extent(in.number(), in.number()));
    }
    boolean datedClass = extents.getOrDefault(model.className(), Extent.UNKNOWN).isKnown();
    // No format holds the index of the class, which nothing needs.
    Attribute target =
        new Attribute(
            Integer.MAX_VALUE,
            model.className(),
            model.outcome().hasLabels()
                ? Attribute.Kind.LABEL
                : datedClass ? Attribute.Kind.DATE : Attribute.Kind.NUMBER,
            model.outcome().labels());
    List<Attribute> used =
        Stream.concat(model.inputs().stream(), Stream.of(target))
            .map(
                some ->
                    some.writtenAs(forms.getOrDefault(some.name(), ColumnForm.UNKNOWN), null)
                        .with(extents.getOrDefault(some.name(), Extent.UNKNOWN)))
            .toList();
    Schema own = new Schema(used, used.size() - 1);
    return new TrainingSchema(
        own,
        zone,
        saved ? Set.copyOf(in.list(in::text)) : Set.of(),
        in.version() < 3 ? ApplicabilityDomain.EMPTY : ApplicabilityDomain.read(in, own),
        in.version() < 3 ? Interval.ALL : in.interval(),
        model.exposure().orElse(null),
        in.version() >= 4 && in.flag() ? ScheduleFormat.read(in) : null,
        in.version() < 4
            ? List.of()
            : in.list(() -> new Cluster(in.text(), in.number(), in.number(), in.flag())),
        in.version() < 4 ? Double.NaN : in.number());
  }

  /** A zone that is newer than this Java must not keep the model from opening. */
  private static @Nullable ZoneId knownZone(String id) {
    try {
      return ZoneId.of(id);
    } catch (DateTimeException unknown) {
      return null;
    }
  }
}
