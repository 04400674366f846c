package heavylasso.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import heavylasso.study.support.DataFiles;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Shops;
import java.nio.file.Path;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weka.classifiers.functions.HeavySplines;
import weka.core.Instances;
import weka.core.SerializationHelper;

/** HeavySplines on a local Spark. */
class SplinesRegressionTest {
  private static final SparkSession SPARK = Frames.session("local[2]").getOrCreate();
  private static final int SHOPS = 50;

  @TempDir Path folder;

  @AfterAll
  static void stop() {
    SPARK.stop();
  }

  @Test
  void itIsSavedInAPipelineAndScoresAsInWeka() throws Exception {
    String saved = folder.resolve("pipeline").toString();
    new Pipeline()
        .setStages(new PipelineStage[] {new HeavySplinesRegression().setLabelCol("sales")})
        .save(saved);
    Pipeline.load(saved)
        .fit(Frames.shops(SPARK, 1, 5000, SHOPS, 2))
        .write()
        .overwrite()
        .save(saved);
    PipelineModel loaded = PipelineModel.load(saved);
    double[] predictions =
        Frames.predictions(
            loaded.transform(
                Frames.shops(SPARK, 6000, 7000, SHOPS, 2).select("size", "kind", "day", "shop")));
    HeavySplinesRegressionModel model = (HeavySplinesRegressionModel) loaded.stages()[0];
    model.saveForWeka(folder.resolve("weka.model").toString());
    Path csv = Shops.write(folder.resolve("new.csv"), 6000, 7000, SHOPS);

    assertThat(Shops.error(predictions, 6000, SHOPS)).isLessThan(0.25);
    assertThat(
            Schemes.predictions(
                (HeavySplines) SerializationHelper.read(folder.resolve("weka.model").toString()),
                DataFiles.csv(csv)))
        .containsExactly(predictions, within(1e-9));
    assertThat(model.model().toString()).contains("on Sundays");
    assertThat(SPARK.sparkContext().getPersistentRDDs().size()).isZero();
  }

  @Test
  void theCommandFitsWhatAStreamWould() throws Exception {
    String csv = Shops.write(folder.resolve("sales.csv"), 0, 30_000, SHOPS).toString();
    String onSpark = folder.resolve("spark.model").toString();
    String streamed = folder.resolve("stream.model").toString();
    SparkCommand.run(csv, "--scheme", "splines", "-d", onSpark);
    HeavySplines.main(new String[] {"-t", csv, "-stream", "-no-cv", "-v", "-d", streamed});
    Instances rows = DataFiles.csv(Shops.write(folder.resolve("new.csv"), 31_000, 32_000, SHOPS));

    assertThat(Schemes.predictions((HeavySplines) SerializationHelper.read(onSpark), rows))
        .containsExactly(
            Schemes.predictions((HeavySplines) SerializationHelper.read(streamed), rows),
            within(1e-6));
  }

  @Test
  void aColumnThatCannotServeIsNamed() {
    Dataset<Row> frame = SPARK.sql("select id, array(id) as parts, id * 2 as label from range(50)");

    assertThatThrownBy(() -> new HeavySplinesRegression().fit(frame))
        .hasMessageContainingAll("'parts' must hold", "inputCols");
    HeavySplinesRegressionModel model = new HeavySplinesRegression().setInputCols("id").fit(frame);
    assertThatThrownBy(() -> model.transform(frame.drop("id")))
        .hasMessageContaining("no column 'id'");
    assertThatThrownBy(() -> SparkCommand.run("any.csv", "--scheme", "bayes"))
        .hasMessageContaining("lasso or splines");
  }
}
