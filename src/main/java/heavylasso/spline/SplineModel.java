package heavylasso.spline;

import heavylasso.form.HingeTerm;
import heavylasso.form.Influence;
import heavylasso.form.LevelTerm;
import heavylasso.form.Regression;
import heavylasso.form.ResponseTransform;
import heavylasso.form.TableTerm;
import heavylasso.model.Calibration;
import heavylasso.model.RegressionModel;
import heavylasso.model.RowSummary;
import heavylasso.table.Attribute;
import heavylasso.table.Row;
import heavylasso.time.Outlook;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A fitted spline model: its form, and the tables that describe it.
 *
 * @param effects the most important first
 * @param interactions the strongest few, the strongest first
 */
public record SplineModel(
    String scheme,
    Regression form,
    List<Effect> effects,
    List<Interaction> interactions,
    FittedSplines.Summary summary,
    @Nullable Outlook outlook,
    RowSummary rows,
    List<String> notes)
    implements RegressionModel {

  public ResponseTransform transform() {
    return form.link().transform();
  }

  public List<HingeTerm> hinges() {
    return form.terms(HingeTerm.class);
  }

  public List<TableTerm> tables() {
    return form.terms(TableTerm.class);
  }

  /** The most attributes in one term. */
  public int order() {
    return form.terms().stream()
        .filter(term -> !(term instanceof LevelTerm))
        .mapToInt(term -> form.attributes(term).size())
        .max()
        .orElse(0);
  }

  @Override
  public List<Influence> influences() {
    Map<Attribute, Influence> all = new LinkedHashMap<>();
    effects.forEach(effect -> all.put(effect.input(), effect.influence()));
    form.level()
        .ifPresent(
            level -> {
              List<Attribute> own = form.attributes(level);
              own.forEach(input -> all.putIfAbsent(input, new Influence(input, 0, 0)));
              all.merge(
                  own.get(0),
                  level().findFirst().orElseThrow(),
                  (one, other) ->
                      new Influence(one.input(), Math.hypot(one.size(), other.size()), 0));
            });
    return withExposure(all.values().stream());
  }

  /** The exposure stands last, since nothing was learned of it. */
  private List<Influence> withExposure(Stream<Influence> learned) {
    return Stream.concat(
            ranked(learned), exposure().stream().map(input -> new Influence(input, 0, 1)))
        .toList();
  }

  /** Effects are in order already. */
  private Stream<Influence> ranked(Stream<Influence> some) {
    return outlook == null ? some : some.sorted(Comparator.comparingDouble(one -> -one.size()));
  }

  /** The level as if it were an attribute, which is how a person is told of it. */
  private Stream<Influence> level() {
    return Stream.ofNullable(outlook)
        .map(
            own -> {
              Attribute time = form.attributes(form.level().orElseThrow()).get(0);
              return new Influence(
                  new Attribute(
                      time.index(), LevelTerm.name(time), Attribute.Kind.NUMBER, List.of()),
                  own.size(),
                  0);
            });
  }

  @Override
  public List<Influence> importances() {
    return Influence.ofWholeColumns(
        withExposure(Stream.concat(effects.stream().map(Effect::influence), level())));
  }

  @Override
  public Optional<String> remark(Row row) {
    return form.level().flatMap(level -> level.remark(form.encoding().read(row)));
  }

  @Override
  public Optional<Calibration> calibration() {
    return Optional.ofNullable(summary.calibration());
  }

  /**
   * Whether the data show that an attribute matters. Near-copies hide each other's effect, so one
   * that moves predictions by more than the mean error counts too.
   */
  public boolean matters(Effect effect) {
    return effect.isClear() || effect.own().deviation() > summary.heldOutError();
  }

  @Override
  public List<Influence> clearInfluences() {
    return ranked(
            Stream.concat(
                effects.stream().filter(this::matters).map(Effect::influence),
                level().filter(own -> own.size() > 0)))
        .toList();
  }

  /** False for a model of format 2. */
  public boolean hasBands() {
    return effects.stream().allMatch(effect -> effect.own().band().isKnown());
  }

  @Override
  public boolean predictsMean() {
    return summary.predictsMean();
  }
}
