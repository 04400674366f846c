package heavylasso.spark;

import static org.apache.spark.sql.functions.lit;

import heavylasso.csv.CsvHints;
import heavylasso.csv.PlainHeader;
import heavylasso.table.IdColumn;
import heavylasso.text.Cells;
import heavylasso.text.Display;
import heavylasso.text.Ranges;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Reads a file or a folder of CSV or Parquet as a table, or refuses it with the cause. */
final class FrameFiles {
  private final SparkSession spark;
  private final List<Path> files = new ArrayList<>();
  private final List<Path> roots;
  private final Configuration hadoop;

  FrameFiles(SparkSession spark, String name) throws IOException {
    this.spark = spark;
    hadoop = spark.sparkContext().hadoopConfiguration();
    Path path = new Path(name);
    FileSystem system = path.getFileSystem(hadoop);
    // A name that exists is no pattern, whatever signs it holds.
    FileStatus[] found =
        system.exists(path)
            ? new FileStatus[] {system.getFileStatus(path)}
            : system.globStatus(path);
    for (FileStatus status : found == null ? new FileStatus[0] : found) {
      list(system, status);
    }
    if (files.isEmpty()) {
      throw new IllegalArgumentException(
          name + " does not exist, or holds no data. Check the name.");
    }
    Collections.sort(files);
    roots = Stream.of(Objects.requireNonNull(found)).map(FileStatus::getPath).toList();
  }

  private void list(FileSystem system, FileStatus status) throws IOException {
    if (status.isDirectory()) {
      for (FileStatus child :
          system.listStatus(
              status.getPath(), inner -> !inner.getName().matches("(?s)\\..*|_[^=]*"))) {
        list(system, child);
      }
    } else if (status.getLen() > 0) {
      files.add(status.getPath());
    }
  }

  /** The address of each file. */
  List<String> names() {
    return files.stream().map(Path::toString).toList();
  }

  /** Spark reads each name as a pattern. */
  private String[] escaped() {
    return roots.stream()
        .map(root -> root.toString().replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0"))
        .toArray(String[]::new);
  }

  private boolean isPartitioned() {
    return files.stream()
        .anyMatch(
            file ->
                file.getParent().getName().contains("=")
                    && !roots.contains(file.getParent())
                    && !roots.contains(file));
  }

  /** Spark looks into subfolders by itself only if they are partitions. */
  private DataFrameReader reader() {
    return spark.read().option("recursiveFileLookup", !isPartitioned());
  }

  FrameTable table(String className, CsvHints hints, String idName, int mostLabels)
      throws IOException {
    boolean isParquet =
        files.stream().anyMatch(file -> file.getName().matches("(?is).*\\.(parquet|pq)"));
    Dataset<Row> frame = isParquet ? parquet() : csv(hints);
    List<String> names = Arrays.stream(frame.columns()).map(Cells::trim).toList();
    if (className.isEmpty() && isPartitioned()) {
      throw new IllegalArgumentException(
          "The names of the folders add columns after the last one. Name the class with -c.");
    }
    int classIndex = className.isEmpty() ? names.size() - 1 : names.indexOf(className);
    if (classIndex < 0) {
      throw new IllegalArgumentException(
          "-c "
              + Display.quoted(className)
              + " is no column. Name one of "
              + Display.some(names)
              + ".");
    }
    int id =
        IntStream.range(0, names.size())
            .filter(j -> IdColumn.isNamed(names.get(j), idName))
            .findFirst()
            .orElse(-1);
    BitSet nominal =
        hints.nominal().isEmpty() ? new BitSet() : Ranges.named("-nominal", hints.nominal(), names);
    StructField[] fields = frame.schema().fields();
    Dataset<Row> cells =
        frame.select(
            IntStream.range(0, fields.length)
                .mapToObj(
                    j -> {
                      Column cell = Schemas.named(fields[j].name());
                      return (j == id
                              ? lit(null).cast("double")
                              : nominal.get(j) || !DeclaredColumns.serves(fields[j].dataType())
                                  ? cell.cast("string")
                                  : cell)
                          .as(names.get(j));
                    })
                .toArray(Column[]::new));
    // Hints about numbers or dates ask for the rules on text.
    FrameTable table =
        isParquet && hints.withTypes("", hints.numeric()).equals(CsvHints.NONE)
            ? new DeclaredColumns(cells.schema(), names).table(cells, classIndex, mostLabels)
            : TextFrame.read(cells, classIndex, hints, mostLabels);
    return id < 0
        ? table
        : table.namedBy(frame.select(Schemas.named(fields[id].name()).cast("string")).javaRDD());
  }

  /** Without the row names that pandas saves after the last column. */
  private Dataset<Row> parquet() {
    Dataset<Row> all = reader().option("mergeSchema", true).parquet(escaped());
    return all.drop(
        Arrays.stream(all.columns())
            .filter(name -> name.matches("__index_level_\\d+__"))
            .toArray(String[]::new));
  }

  private Dataset<Row> csv(CsvHints hints) throws IOException {
    PlainHeader header = headerOf(files.get(0), hints);
    for (Path file : files.subList(1, files.size())) {
      if (!headerOf(file, hints).equals(header)) {
        throw new IllegalArgumentException(
            file.getName()
                + " has other columns than "
                + files.get(0).getName()
                + ", or has them in another order. Give all files the same header, or save them as"
                + " Parquet.");
      }
    }
    StructType schema = new StructType();
    for (String name : header.names()) {
      schema =
          schema.add(name.isEmpty() ? "column " + (schema.size() + 1) : name, DataTypes.StringType);
    }
    Row found =
        reader()
            .text(escaped())
            .selectExpr(
                "max(length(translate(value, '\"', '')) % 2 != length(value) % 2)",
                "max(contains(value, '\ufffd') or not is_valid_utf8(value))")
            .head();
    if (found.getBoolean(1)) {
      throw new IllegalArgumentException(
          "Some bytes are not UTF-8, which is all that Spark reads. Save the file as UTF-8, or use"
              + " -stream with -encoding.");
    }
    return reader()
        .schema(schema)
        .option("header", true)
        .option("escape", "\"")
        .option("mode", "FAILFAST")
        .option("sep", String.valueOf(header.separator()))
        // A line with an open quote goes on in the next. Such a file cannot be split among tasks.
        .option("multiLine", found.getBoolean(0))
        .csv(escaped());
  }

  private PlainHeader headerOf(Path file, CsvHints hints) throws IOException {
    CompressionCodec codec = new CompressionCodecFactory(hadoop).getCodec(file);
    FileSystem system = file.getFileSystem(hadoop);
    return PlainHeader.of(
        file.getName(),
        () -> codec == null ? system.open(file) : codec.createInputStream(system.open(file)),
        hints);
  }
}
