package heavylasso.scheme;

import heavylasso.LassoSettings;
import heavylasso.Setting;
import heavylasso.bayes.BayesLearner;
import heavylasso.bayes.BayesModel;
import heavylasso.lasso.LassoLearner;
import heavylasso.lasso.LassoModel;
import heavylasso.model.FieldReader;
import heavylasso.model.FittedModel;
import heavylasso.model.Learner;
import heavylasso.model.Training;
import heavylasso.model.TrainingSchema;
import heavylasso.report.View;
import heavylasso.spline.SplineLearner;
import heavylasso.spline.SplineModel;
import heavylasso.table.DerivedColumns;
import heavylasso.table.MemoryTable;
import heavylasso.table.PassTable;
import java.util.List;
import java.util.function.Consumer;

/**
 * A learner with the view of its models. With these two, a kind of model has every front.
 *
 * @param name that of its main scheme; model files hold it
 * @param <M> the model
 */
public record ModelKind<M extends FittedModel>(String name, Learner<M> learner, View<M> view) {
  public static final ModelKind<LassoModel> LASSO =
      new ModelKind<>("HeavyLasso", new LassoLearner(), View.LASSO);
  public static final ModelKind<SplineModel> SPLINES =
      new ModelKind<>("HeavySplines", new SplineLearner(), View.SPLINES);
  public static final ModelKind<BayesModel> BAYES =
      new ModelKind<>("HeavyBayes", new BayesLearner(), View.BAYES);

  static final List<ModelKind<?>> ALL = List.of(LASSO, SPLINES, BAYES);

  /** The name of the Weka scheme that fits with these settings. Each loss has one of its own. */
  public String schemeName(LassoSettings settings) {
    return switch (settings.get(Setting.LOSS)) {
      case STUDENT -> name;
      case HUBER -> "HuberLasso";
      case QUANTILE -> "QuantileLasso";
      case RANK -> "RankLasso";
      case EXPONENTIAL -> "ExponentialLasso";
    };
  }

  public boolean isSplines() {
    return learner instanceof SplineLearner;
  }

  /** What the learner sees of a table. */
  public DerivedColumns columns(MemoryTable table, LassoSettings settings) {
    return DerivedColumns.of(table, settings, isSplines());
  }

  public Training<M> train(
      String scheme, MemoryTable table, LassoSettings settings, Consumer<String> progress) {
    DerivedColumns columns = columns(table, settings);
    return learner.train(scheme, columns.over(table), columns.settings(), progress);
  }

  public Training<M> trainByPasses(String scheme, PassTable table, LassoSettings settings) {
    DerivedColumns columns = DerivedColumns.of(table, settings, isSplines());
    return learner.trainByPasses(scheme, columns.over(table), columns.settings());
  }

  public TrainedModel<M> keep(Training<M> training) {
    return new TrainedModel<>(this, training.model(), training.schema());
  }

  /** Reads what {@link TrainedModel#write} wrote. */
  public TrainedModel<M> read(FieldReader in) {
    M model = learner.read(in);
    return new TrainedModel<>(this, model, TrainingSchema.read(in, model));
  }
}
