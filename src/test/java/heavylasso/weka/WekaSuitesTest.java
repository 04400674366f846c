package heavylasso.weka;

import heavylasso.study.support.Schemes;
import heavylasso.testing.Slow;
import java.util.Collections;
import java.util.stream.Stream;
import junit.framework.TestCase;
import junit.framework.TestSuite;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import weka.attributeSelection.ASEvaluation;
import weka.attributeSelection.ASSearch;
import weka.attributeSelection.AbstractEvaluatorTest;
import weka.attributeSelection.HeavyLassoAttributeEval;
import weka.attributeSelection.Ranker;
import weka.classifiers.AbstractClassifierTest;
import weka.classifiers.Classifier;
import weka.classifiers.functions.HeavyBayes;
import weka.classifiers.functions.HeavySplines;
import weka.datagenerators.AbstractDataGeneratorTest;
import weka.datagenerators.DataGenerator;
import weka.datagenerators.classifiers.regression.SparseLinear;

/** Weka's own test suites, which are written for JUnit 3. */
public class WekaSuitesTest {

  @TestFactory
  Stream<DynamicTest> wekasOwnTests() {
    return testsOf(
        Stream.of(Heavy.class, Splines.class, Bayes.class, Evaluator.class, Generator.class));
  }

  @Slow
  @TestFactory
  Stream<DynamicTest> wekasOwnTestsOfTheOtherLosses() {
    return testsOf(Stream.of(Huber.class, Quantile.class, Rank.class, Exponential.class));
  }

  private static Stream<DynamicTest> testsOf(Stream<Class<? extends TestCase>> suites) {
    return suites
        .flatMap(suite -> Collections.list(new TestSuite(suite).tests()).stream())
        .map(TestCase.class::cast)
        .map(
            test ->
                DynamicTest.dynamicTest(
                    test.getClass().getSimpleName() + "." + test.getName(), test::runBare));
  }

  /** The suite for the scheme whose name is this class's with "Lasso" after it. */
  public abstract static class Scheme extends AbstractClassifierTest {
    protected Scheme(String name) {
      super(name);
    }

    @Override
    public Classifier getClassifier() {
      return Schemes.unchecked(() -> Schemes.any(getClass().getSimpleName() + "Lasso"));
    }
  }

  /** HeavyLasso. */
  public static class Heavy extends Scheme {
    public Heavy(String name) {
      super(name);
    }
  }

  /** HuberLasso. */
  public static class Huber extends Scheme {
    public Huber(String name) {
      super(name);
    }
  }

  /** QuantileLasso. */
  public static class Quantile extends Scheme {
    public Quantile(String name) {
      super(name);
    }
  }

  /** RankLasso. */
  public static class Rank extends Scheme {
    public Rank(String name) {
      super(name);
    }
  }

  /** ExponentialLasso. */
  public static class Exponential extends Scheme {
    public Exponential(String name) {
      super(name);
    }
  }

  /** HeavySplines. */
  public static class Splines extends AbstractClassifierTest {
    public Splines(String name) {
      super(name);
    }

    @Override
    public Classifier getClassifier() {
      return new HeavySplines();
    }
  }

  /** HeavyBayes. */
  public static class Bayes extends AbstractClassifierTest {
    public Bayes(String name) {
      super(name);
    }

    @Override
    public Classifier getClassifier() {
      return new HeavyBayes();
    }
  }

  /** The attribute evaluator. */
  public static class Evaluator extends AbstractEvaluatorTest {
    public Evaluator(String name) {
      super(name);
    }

    @Override
    public ASSearch getSearch() {
      return new Ranker();
    }

    @Override
    public ASEvaluation getEvaluator() {
      return new HeavyLassoAttributeEval();
    }
  }

  /** The generator. */
  public static class Generator extends AbstractDataGeneratorTest {
    public Generator(String name) {
      super(name);
    }

    @Override
    public DataGenerator getGenerator() {
      return new SparseLinear();
    }
  }
}
