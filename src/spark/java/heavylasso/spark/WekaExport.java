package heavylasso.spark;

import heavylasso.scheme.AtomicFile;
import heavylasso.scheme.ModelFile;
import heavylasso.weka.ModelHolder;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import weka.classifiers.functions.HeavySplines;

/** Writes Weka's model file. It is a class of its own so that a pipeline runs without Weka. */
final class WekaExport {
  private WekaExport() {}

  static void write(ModelFile model, Path file) throws IOException {
    HeavySplines scheme = new HeavySplines();
    ModelHolder.of(scheme).adopt(model);
    AtomicFile.requireNoWorkbook(file, file.toString());
    AtomicFile.<IOException>write(
        file,
        stream -> {
          try (ObjectOutputStream out = new ObjectOutputStream(stream)) {
            out.writeObject(scheme);
          }
        });
  }
}
