package heavylasso.weka;

import heavylasso.Setting;
import heavylasso.WeightKind;
import heavylasso.model.Model;
import heavylasso.weka.scheme.Measures;
import java.util.Collections;
import java.util.Enumeration;
import weka.classifiers.Sourcable;
import weka.core.AdditionalMeasureProducer;
import weka.core.Drawable;
import weka.core.Randomizable;

/**
 * The public methods that the schemes with Student noise share, other than the lasso.
 *
 * @param <M> the trained model
 */
public abstract class StudentScheme<M extends Model> extends ConfiguredScheme<M>
    implements AdditionalMeasureProducer, Drawable, Randomizable, Sourcable {

  private static final long serialVersionUID = 1L;

  protected StudentScheme() {}

  protected abstract Measures<M> measures();

  @Override
  public Enumeration<String> enumerateMeasures() {
    return Collections.enumeration(measures().names());
  }

  @Override
  public double getMeasure(String name) {
    return measure(measures(), name);
  }

  /** Weka's own viewers cannot draw the graph; the package's plugin does. */
  @Override
  public int graphType() {
    return Drawable.NOT_DRAWABLE;
  }

  public double getNu() {
    return values().get(Setting.NU);
  }

  public void setNu(double nu) {
    values().set(Setting.NU, nu);
  }

  public String nuTipText() {
    return tip(Setting.NU);
  }

  @Override
  public int getSeed() {
    return values().get(Setting.SEED);
  }

  @Override
  public void setSeed(int seed) {
    values().set(Setting.SEED, seed);
  }

  public String seedTipText() {
    return tip(Setting.SEED);
  }

  public int getNumSlots() {
    return values().get(Setting.NUM_SLOTS);
  }

  public void setNumSlots(int numSlots) {
    values().set(Setting.NUM_SLOTS, numSlots);
  }

  public String numSlotsTipText() {
    return tip(Setting.NUM_SLOTS);
  }

  public boolean getFitAllRows() {
    return values().get(Setting.FIT_ALL_ROWS);
  }

  public void setFitAllRows(boolean fitAllRows) {
    values().set(Setting.FIT_ALL_ROWS, fitAllRows);
  }

  public String fitAllRowsTipText() {
    return tip(Setting.FIT_ALL_ROWS);
  }

  public WeightKind getWeights() {
    return values().get(Setting.WEIGHTS);
  }

  public void setWeights(WeightKind weights) {
    values().set(Setting.WEIGHTS, weights);
  }

  public String weightsTipText() {
    return tip(Setting.WEIGHTS);
  }
}
