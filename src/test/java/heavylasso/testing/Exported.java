package heavylasso.testing;

import static org.assertj.core.api.Assertions.assertThat;

import heavylasso.study.support.Schemes;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.ToDoubleFunction;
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
    return (Classifier)
        loaded(text, "weka.classifiers.WekaWrapper", parent).getConstructor().newInstance();
  }

  /** The static method alone, without Weka's wrapper. */
  public static ToDoubleFunction<Object[]> classify(Sourcable model, Path parent) throws Exception {
    Method method =
        loaded(model.toSource("Exported"), "Exported", parent)
            .getMethod("classify", Object[].class);
    method.setAccessible(true);
    return row -> (Double) Schemes.unchecked(() -> method.invoke(null, (Object) row));
  }

  private static Class<?> loaded(String text, String name, Path parent) throws Exception {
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
    // It stays open, since nested classes are loaded when they are first called.
    return new URLClassLoader(new URL[] {folder.toUri().toURL()}, Exported.class.getClassLoader())
        .loadClass(name);
  }
}
