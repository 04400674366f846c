package heavylasso.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import heavylasso.cli.CsvInstances;
import heavylasso.csv.ByteSource;
import heavylasso.csv.CsvHints;
import heavylasso.csv.Expectations;
import heavylasso.study.support.LongTables;
import heavylasso.study.support.Schemes;
import heavylasso.study.support.Tables;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.evaluation.RegressionEvaluator;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.ml.tuning.CrossValidatorModel;
import org.apache.spark.ml.tuning.ParamGridBuilder;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.classifiers.functions.HeavyLasso;
import weka.core.Instances;
import weka.core.SerializationHelper;

/** The estimator on a local Spark that retries a failed task. */
class RegressionTest {
  private static final SparkSession SPARK = Frames.session("local[2,3]").getOrCreate();
  private static final AtomicInteger FAILURES = new AtomicInteger();

  @AfterAll
  static void stop() {
    SPARK.stop();
  }

  @Test
  void aWrongFirstTwentiethMovesNoCoefficient() {
    HeavyLassoRegressionModel model =
        new HeavyLassoRegression().fit(Frames.frame(SPARK, 400_000, 20, 4));
    assertThat(LongTables.worstError(model.coefficients().toArray(), model.intercept()))
        .isLessThan(0.02);
    // Beside a crowd, all rows beyond 10 sigma go, and t3 noise has 0.21% of its own there.
    assertThat(model.rowsSetAside()).isBetween(20_000L, 20_800L);
    assertThat(model.fittedNu()).isEqualTo(3);
    assertThat(model.fittedScale()).isCloseTo(1, within(0.01));
    assertThat(SPARK.sparkContext().getPersistentRDDs().size()).isZero();
  }

  @Test
  void wrongCellsMoveNoSlope() {
    Random random = new Random(1);
    List<Row> rows =
        IntStream.range(0, 30_000)
            .mapToObj(
                i -> {
                  double area = random.nextDouble(40, 220);
                  return Frames.row(
                      new double[] {
                        i % 500 == 7 ? 100 * area : area, 60 + 2 * area + 5 * random.nextGaussian()
                      });
                })
            .toList();
    HeavyLassoRegressionModel model =
        new HeavyLassoRegression().fit(SPARK.createDataFrame(rows, Frames.SCHEMA));

    assertThat(model.coefficients().apply(0)).isCloseTo(2, within(0.01));
    assertThat(model.notes()).anyMatch(note -> note.contains("60 cells"));
  }

  @ParameterizedTest
  @CsvSource({"50000,1", "50000,3", "50000,17", "300,17"})
  void itAgreesWithTheFitInMemoryOnAnyPartitions(int rows, int partitions) {
    HeavyLassoRegressionModel model =
        new HeavyLassoRegression().fit(Frames.frame(SPARK, rows, 8, partitions));
    assertThat(Frames.equation(model)).containsExactly(Frames.inMemory(rows, 8), within(1e-7));
  }

  @Test
  void aTaskThatFailsHalfwayIsNotCountedTwice() {
    JavaRDD<Row> flaky =
        Frames.rows(SPARK, 50_000, 8, 2)
            .map(
                row -> {
                  if (TaskContext.get().attemptNumber() == 0
                      && TaskContext.getPartitionId() == 1
                      && row.getDouble(1) > 12) {
                    FAILURES.incrementAndGet();
                    throw new IllegalStateException("lost");
                  }
                  return row;
                });
    HeavyLassoRegressionModel model =
        new HeavyLassoRegression().fit(SPARK.createDataFrame(flaky, Frames.SCHEMA));
    assertThat(FAILURES.get()).isPositive();
    assertThat(Frames.equation(model)).containsExactly(Frames.inMemory(50_000, 8), within(1e-7));
  }

  @Test
  void sparseVectorsAndWeightsAreReadAsInMemory() {
    Random random = new Random(1);
    Instances data =
        Tables.of(
            30_000,
            i -> {
              double[] row = random.doubles(7).map(u -> u < 0.8 ? 0 : 10 * u).toArray();
              row[6] = row[0] - row[3] + random.nextGaussian();
              return row;
            });
    data.forEach(row -> row.setWeight(random.nextInt(4)));
    List<Row> rows =
        data.stream()
            .map(
                row ->
                    RowFactory.create(
                        Vectors.dense(Arrays.copyOf(row.toDoubleArray(), 6)).toSparse(),
                        (float) row.classValue(),
                        (int) row.weight()))
            .toList();
    StructType schema =
        new StructType()
            .add("x.s", SQLDataTypes.VectorType())
            .add("y", DataTypes.FloatType)
            .add("w", DataTypes.IntegerType);
    HeavyLassoRegressionModel model =
        new HeavyLassoRegression()
            .setFeaturesCol("x.s")
            .setLabelCol("y")
            .setWeightCol("w")
            .fit(SPARK.createDataFrame(rows, schema));
    Instances rounded = Tables.mapped(data, 6, y -> (float) y);
    assertThat(model.coefficients().toArray())
        .containsExactly(Schemes.fit("", rounded).coefficients(), within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "0,,features",
    "0,NaN,features",
    "0,Infinity,features",
    "1,,label",
    "1,NaN,label",
    "1,-Infinity,label",
    "2,,w",
    "2,NaN,w",
    "2,-1,w"
  })
  void aValueThatIsNoNumberNamesItsColumn(int place, Double value, String column) {
    Object[] good = {Vectors.dense(new double[] {1, 2}), 1.0, 1.0};
    Object[] bad = good.clone();
    bad[place] = place == 0 && value != null ? Vectors.dense(new double[] {1, value}) : value;
    Dataset<Row> frame =
        SPARK.createDataFrame(
            List.of(RowFactory.create(good), RowFactory.create(bad)),
            Frames.SCHEMA.add("w", DataTypes.DoubleType));
    assertThatThrownBy(() -> new HeavyLassoRegression().setWeightCol("w").fit(frame))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("Column '" + column + "' holds ");
  }

  @Test
  void itIsTunedSavedAndLoadedInAPipeline(@TempDir Path folder) throws Exception {
    Random random = new Random(1);
    Dataset<Row> frame =
        SPARK.createDataFrame(
            random
                .doubles(400)
                .mapToObj(
                    a ->
                        RowFactory.create(
                            a, random.nextDouble(), 5 * a + 0.1 * random.nextGaussian()))
                .toList(),
            StructType.fromDDL("a double, b double, label double"));
    HeavyLassoRegression lasso = new HeavyLassoRegression().setNu(4).setPredictionCol("guess");
    Pipeline pipeline =
        new Pipeline()
            .setStages(
                new PipelineStage[] {
                  new VectorAssembler()
                      .setInputCols(new String[] {"a", "b"})
                      .setOutputCol("features"),
                  lasso
                });
    pipeline.save(folder.resolve("pipeline").toString());
    CrossValidatorModel tuned =
        new CrossValidator()
            .setEstimator(Pipeline.load(folder.resolve("pipeline").toString()))
            .setNumFolds(2)
            .setEvaluator(new RegressionEvaluator().setPredictionCol("guess"))
            .setEstimatorParamMaps(
                new ParamGridBuilder().addGrid(lasso.regParam(), new double[] {100, 0.001}).build())
            .fit(frame);
    ((PipelineModel) tuned.bestModel()).save(folder.resolve("model").toString());
    PipelineModel loaded = PipelineModel.load(folder.resolve("model").toString());
    HeavyLassoRegressionModel model = (HeavyLassoRegressionModel) loaded.stages()[1];
    assertThat(List.of(model.getRegParam(), model.fittedNu())).containsExactly(0.001, 4.0);
    assertThat(loaded.transform(frame).select("a", "guess").collectAsList())
        .allMatch(row -> Math.abs(row.getDouble(1) - 5 * row.getDouble(0)) < 0.05);
    HeavyLassoRegressionModel copy = model.copy(new ParamMap().put(model.predictionCol(), "other"));
    assertThat(List.of(copy.getPredictionCol(), model.getPredictionCol()))
        .containsExactly("other", "guess");
    assertThat(copy.coefficients()).isEqualTo(model.coefficients());
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "parquet"})
  void theCommandSavesTheModelThatWekaWouldFit(String format, @TempDir Path folder)
      throws Exception {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("id,town,price,size,day"));
    for (int i = 0; i < 30_000; i++) {
      int town = random.nextInt(3);
      double size = random.nextInt(1000) / 8.0;
      double price = i == 777 ? 1e6 : size + 10 * town + random.nextInt(-20, 20) / 4.0;
      lines.add(
          String.join(
              ",",
              "r" + i,
              List.of("York", "\"Leeds, West\"", "Hull").get(town),
              "" + price,
              i % 50 == 0 ? "" : "" + size,
              "2024-01-" + (10 + i % 20)));
    }
    Path csv = Files.write(folder.resolve("table.csv"), lines);
    String input = format.equals("csv") ? csv.toString() : folder.resolve("parts").toString();
    if (format.equals("parquet")) {
      SPARK
          .read()
          .option("header", true)
          .option("inferSchema", true)
          .csv(csv.toString())
          .write()
          .parquet(input);
    }
    SparkCommand.run(
        input,
        "-c",
        "price",
        "-d",
        folder.resolve("saved.model").toString(),
        "--master",
        "local[2,3]");
    HeavyLasso saved =
        (HeavyLasso) SerializationHelper.read(folder.resolve("saved.model").toString());
    Instances data =
        CsvInstances.read("table.csv", ByteSource.of(csv), CsvHints.NONE, Expectations.none())
            .data();
    data.setClassIndex(2);
    assertThat(Schemes.predictions(saved, data))
        .containsExactly(Schemes.predictions(Schemes.fit("", data), data), within(0.05));
    assertThat(saved.toString())
        .contains(
            "town=Hull", "row 778", "Left out as text or identifiers: 'id'", "Filled 600 missing");
  }

  @Test
  void theCommandTypesCellsAsTheCsvReaderDoes(@TempDir Path folder) throws Exception {
    List<String> lines = new ArrayList<>(List.of("zip,weight,day,price"));
    for (int i = 0; i < 600; i++) {
      lines.add(
          String.format(
              Locale.ROOT,
              "0%d,%d kg,0%d/0%d/2024,%d",
              10 + i % 3,
              i % 50,
              1 + i % 7,
              1 + i % 4,
              2 * (i % 50) + (i % 3 == 1 ? 40 : 0) + i % 2));
    }
    Path csv = Files.write(folder.resolve("table.csv"), lines);
    String model = folder.resolve("saved.model").toString();

    assertThatThrownBy(() -> SparkCommand.run(csv.toString())).hasMessageContaining("-date-order");
    SparkCommand.run(csv.toString(), "-date-order", "dmy", "-d", model);
    assertThat(SerializationHelper.read(model).toString()).contains("zip=011", "* weight");
  }

  @Test
  void aFileIsReadAsOurReaderWouldOrRefusedWithTheCause(@TempDir Path folder) throws Exception {
    String rows =
        IntStream.range(0, 300)
            .mapToObj(
                i ->
                    "n"
                        + i
                        + (i % 2 == 0 ? ";\"two\nlines\";" : ";M\u00fcnster;")
                        + i % 7
                        + ",5;"
                        + (i == 8 ? 9999 : i % 7 + i % 2 * 9 + i % 3))
            .collect(Collectors.joining("\n", "name;town;x;y\n", ""));
    String model = folder.resolve("saved.model").toString();
    SparkCommand.run(
        Files.writeString(folder.resolve("a[1]{2}.csv"), rows).toString(),
        "-id",
        "name",
        "-keep-rows",
        "-d",
        model);

    assertThat(SerializationHelper.read(model).toString())
        .contains("town=two\\nlines", "* x", "n8");
    assertThatThrownBy(
            () ->
                SparkCommand.run(
                    Files.writeString(
                            folder.resolve("latin.csv"), rows, StandardCharsets.ISO_8859_1)
                        .toString()))
        .hasMessageContaining("UTF-8");
    assertThatThrownBy(
            () ->
                SparkCommand.run(
                    Files.writeString(folder.resolve("title.csv"), "Sales\n" + rows).toString()))
        .hasMessageContaining("1 title line");
    assertThatThrownBy(() -> SparkCommand.run("src/test/resources/files/parts"))
        .hasMessageContaining("month3.csv has other columns");
    assertThatThrownBy(() -> SparkCommand.requireJava(25)).hasMessageContaining("Java 17 or 21");
    assertThatThrownBy(() -> new HeavyLassoRegression().setElasticNetParam(1.5))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void noPartOfTheInputIsReplaced(@TempDir Path folder) throws Exception {
    Path part = Files.writeString(folder.resolve("a.csv"), "x,y\n1,2\n3,4\n");

    for (String input : List.of(folder.toString(), folder + "/*.csv", part.toUri().toString())) {
      assertThatThrownBy(() -> SparkCommand.run(input, "-d", part.toString()))
          .hasMessageContaining("would overwrite");
    }
    assertThat(part).hasContent("x,y\n1,2\n3,4\n");
  }

  @Test
  void parquetKeepsItsColumnsAndTypesAndHasTheSessionsClock(@TempDir Path folder) throws Exception {
    String parts = folder.resolve("parts").toString();
    String columns =
        "select concat('00', id % 3 * 5) as code, timestamp_seconds(id * 3600) as at, id % 3 % 2 *"
            + " 9 + if(id % 24 = 6, 5, 0) + id % 5 / 50";
    SPARK.sql(columns + " as y from range(300)").write().parquet(parts);
    SPARK
        .sql(
            columns
                + " + id % 7 as y, id % 7 as late, id % 7 as __index_level_0__ from range(300,"
                + " 3000)")
        .write()
        .mode("append")
        .parquet(parts);
    String model = folder.resolve("saved.model").toString();
    SPARK.conf().set("spark.sql.session.timeZone", "Asia/Tokyo");
    try {
      SparkCommand.run(parts, "-c", "y", "-calendar", "auto", "-d", model);
      assertThatThrownBy(() -> SparkCommand.run(parts, "-c", "__index_level_0__"))
          .hasMessageContaining("is no column");
    } finally {
      SPARK.conf().unset("spark.sql.session.timeZone");
    }

    assertThat(SerializationHelper.read(model).toString())
        .contains("code=005", "* late", "at=15:00");
  }
}
