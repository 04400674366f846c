package heavylasso.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import weka.classifiers.Classifier;
import weka.classifiers.Evaluation;
import weka.classifiers.Sourcable;

/** A model's Java source, compiled and loaded. */
public final class Exported {

  private Exported() {}

  public static Classifier compiled(Sourcable model, Path parent) throws Exception {
    Path folder = Files.createTempDirectory(parent, "source");
    Path source =
        Files.writeString(
            folder.resolve("WekaWrapper.java"), Evaluation.wekaStaticWrapper(model, "Exported"));
    String[] arguments = {"-proc:none", "-nowarn", "-d", folder.toString(), source.toString()};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, Exported.class.getClassLoader())) {
      loader.loadClass("weka.classifiers.Exported");
      return (Classifier)
          loader.loadClass("weka.classifiers.WekaWrapper").getConstructor().newInstance();
    }
  }
}
