package heavylasso.spline;

import heavylasso.form.HingeTerm;
import heavylasso.form.Influence;
import heavylasso.form.Regression;
import heavylasso.form.ResponseTransform;
import heavylasso.form.TableTerm;
import heavylasso.model.Calibration;
import heavylasso.model.RegressionModel;
import heavylasso.model.RowSummary;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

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
    return form.terms().stream().mapToInt(term -> form.attributes(term).size()).max().orElse(0);
  }

  @Override
  public List<Influence> influences() {
    // The exposure stands last, since nothing was learned of it.
    return Stream.concat(
            effects.stream().map(Effect::influence),
            exposure().stream().map(input -> new Influence(input, 0, 1)))
        .toList();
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
    return effects.stream().filter(this::matters).map(Effect::influence).toList();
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
