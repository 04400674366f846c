package heavylasso.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import heavylasso.Table;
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
import org.apache.spark.sql.types.StructType;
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

  /** Both are longer than the sample. The expected values are the generating means. */
  @Test
  void labelsAndCountsHaveTheirFamilies() throws Exception {
    Dataset<Row> frame =
        SPARK.sql(
            "select if(id % 2 = 0, 'a', 'b') as kind, 1 + id % 3 as years, rand(1) < if(id % 2 = 0,"
                + " 0.2, 0.7) as left, int(rand(2) < (1 + id % 3) * if(id % 2 = 0, 0.1, 0.3)) as"
                + " claims from range(0, 30000, 1, 2)");
    HeavySplinesRegressionModel labels =
        new HeavySplinesRegression().setInputCols("kind").setLabelCol("left").fit(frame);
    HeavySplinesRegressionModel counts =
        new HeavySplinesRegression()
            .setInputCols("kind")
            .setLabelCol("claims")
            .setExposureCol("years")
            .setFamily("poisson")
            .fit(frame);

    assertThat(labels.model().labels()).containsExactly("false", "true");
    assertThat(Frames.predictions(labels.transform(frame.limit(2))))
        .containsExactly(new double[] {0.2, 0.7}, within(0.02));
    assertThat(Frames.predictions(counts.transform(frame.limit(3))))
        .containsExactly(new double[] {0.1, 0.6, 0.3}, within(0.02));
  }

  /**
   * The table is longer than the sample. The odd shops' level has risen by 50 ten days before its
   * end.
   */
  @Test
  void eachSeriesIsForecastFromItsLatestRows() throws Exception {
    Dataset<Row> frame =
        SPARK.sql(
            "select date_add(date '2023-01-01', int(id / 100)) as day, concat('s', id % 100) as"
                + " shop, 100 + id % 100 + if(id >= 29000 and id % 2 = 1, 50, 0) + randn(1) as"
                + " sales from range(0, 30000, 1, 2)");
    Table future = new HeavySplinesRegression().setLabelCol("sales").fit(frame).model().forecast(1);

    assertThat(future.texts("day")).hasSize(100).containsOnly("2023-10-28");
    assertThat(future.numbers("predicted"))
        .containsExactly(
            future.texts("shop").stream()
                .mapToInt(shop -> Integer.parseInt(shop.substring(1)))
                .mapToDouble(k -> 100 + k + 50 * (k % 2))
                .toArray(),
            within(2.5));
  }

  /** Forty days from 1 January 2024, with a peak at 07:00 in UTC, which is 08:00 in Berlin. */
  private static Dataset<Row> hoursInBerlin() {
    SparkSession berlin = SPARK.newSession();
    berlin.conf().set("spark.sql.session.timeZone", "Europe/Berlin");
    return berlin.sql(
        "select timestamp_seconds(1704067200 + 3600 * id) as time, if(id % 24 = 7, 50, 10) +"
            + " sin(id) / 10 as label from range(960)");
  }

  @Test
  void aTimestampHasTheClockOfTheSessionAndTextIsRefusedBeforeTheJob() throws Exception {
    Dataset<Row> hours = hoursInBerlin();
    HeavySplinesRegressionModel model = new HeavySplinesRegression().fit(hours);
    Dataset<Row> local =
        hours
            .sparkSession()
            .sql(
                "select timestamp_ntz'2024-01-20 07:00' as time union all select"
                    + " timestamp_ntz'2024-01-20 08:00'");

    assertThat(model.model().toString()).contains("08:00").doesNotContain("07:00");
    assertThat(Frames.predictions(model.transform(local)))
        .containsExactly(new double[] {10, 50}, within(0.5));
    assertThat(Frames.predictions(model.transform(hours))[7]).isCloseTo(50, within(0.5));
    assertThatThrownBy(() -> model.transformSchema(StructType.fromDDL("time string")))
        .hasMessageContainingAll("'time' must hold dates", "to_date");
  }

  /** Version 1.2 saved both models, and gave these figures. */
  @Test
  void modelsOfFormatThreePredictAsTheyDid() {
    String saved = "src/test/resources/saved/format-3/";

    assertThat(
            Frames.predictions(
                HeavySplinesRegressionModel.load(saved + "spark-splines")
                    .transform(hoursInBerlin().limit(9))))
        .endsWith(9.977230891974864, 50.05954639374793, 10.093687493486803);
    assertThat(Frames.equation(HeavyLassoRegressionModel.load(saved + "spark-lasso")))
        .containsExactly(1.9975302333459242, 0, 0.9997170345041813);
  }

  @Test
  void tagsAndADateInThreeColumnsAreLearnedAndScored() throws Exception {
    Dataset<Row> frame =
        SPARK.sql(
            "select year(d) as year, month(d) as month, day(d) as day, concat_ws('|', if(id % 3 ="
                + " 0, 'lift', null), if(id % 5 = 0, 'pool', null), if(id % 2 = 0, 'yard', null))"
                + " as extras, 100 + if(dayofweek(d) = 1, 20, 0) + if(id % 5 = 0, 9, 0) + sin(id) /"
                + " 10 as label from (select id, date_add(date'2021-01-01', int(id)) as d from"
                + " range(800))");

    double[] predictions =
        Frames.predictions(new HeavySplinesRegression().fit(frame).transform(frame.limit(6)));

    assertThat(predictions)
        .containsExactly(new double[] {109, 100, 120, 100, 100, 109}, within(0.5));
  }
}
