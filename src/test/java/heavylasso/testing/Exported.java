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
    return compiled(Evaluation.wekaStaticWrapper(model, "Exported"), parent);
  }

  /** From the output of {@code -z Exported}. */
  public static Classifier compiled(String text, Path parent) throws Exception {
    Path folder = Files.createTempDirectory(parent, "source");
    Path source = Files.writeString(folder.resolve("WekaWrapper.java"), text);
    // The compiler would open every jar of the tests' class path.
    String weka =
        Path.of(Classifier.class.getProtectionDomain().getCodeSource().getLocation().toURI())
            .toString();
    String[] arguments = {
      "-proc:none", "-nowarn", "-cp", weka, "-d", folder.toString(), source.toString()
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, Exported.class.getClassLoader())) {
      loader.loadClass("weka.classifiers.Exported");
      return (Classifier)
          loader.loadClass("weka.classifiers.WekaWrapper").getConstructor().newInstance();
    }
  }
}
