package heavylasso.weka;

import heavylasso.Setting;
import heavylasso.model.FittedModel;
import java.util.Collections;
import java.util.Enumeration;
import weka.classifiers.Sourcable;
import weka.core.AdditionalMeasureProducer;
import weka.core.Drawable;

/**
 * The public methods that the schemes with Student noise share, other than the lasso.
 *
 * @param <M> the trained model
 */
public abstract class StudentScheme<M extends FittedModel> extends ConfiguredScheme<M>
    implements AdditionalMeasureProducer, Drawable, Sourcable {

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

  @Override
  public String graph() {
    return holder().graph(true);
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
}
