package weka.datagenerators.classifiers.regression;

import heavylasso.Setting;
import heavylasso.cli.Commands;
import heavylasso.cli.TableOutput;
import heavylasso.text.Display;
import heavylasso.weka.ToolOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;
import weka.core.Attribute;
import weka.core.CommandlineRunnable;
import weka.core.DenseInstance;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.Option;
import weka.core.Utils;
import weka.datagenerators.RegressionGenerator;

/** The paper's simulated data: correlated normal predictors, of which only a few matter. */
@NullMarked
public class SparseLinear extends RegressionGenerator implements CommandlineRunnable {
  private static final long serialVersionUID = 1L;
  private static final int USUAL_ATTRIBUTES = 120;
  private static final int USUAL_SPARSITY = 20;
  private static final double USUAL_OUTLIER_SIZE = 10;
  private static final double PAPER_OUTLIER_SHARE = 0.3;

  /** The paper's five noises. */
  public enum Noise {
    /** Standard normal. */
    GAUSS,
    /** Standard normal, with outliers in 30% of the rows unless another share is set. */
    OUTLIER,
    /** Normal with a standard deviation of 3. */
    GAUSS3,
    /** Student with 3 degrees of freedom. */
    T3,
    /** Standard Cauchy. */
    CAUCHY
  }

  private int numAttributes = USUAL_ATTRIBUTES;
  private int sparsity = USUAL_SPARSITY;
  private double rho;
  private Noise noise = Noise.T3;
  private double outlierShare = Setting.AUTO;
  private double outlierSize = USUAL_OUTLIER_SIZE;
  private int rowsLeft;
  private long outliersLeft;

  /** Starts with every option at its default. */
  public SparseLinear() {}

  public static void main(String[] arguments) {
    SparseLinear generator = new SparseLinear();
    generator.run(generator, arguments);
  }

  @Override
  public void run(Object generator, String[] arguments) {
    Commands.run(
        this,
        () -> {
          String[] options = arguments.clone();
          TableOutput output = new TableOutput("o", options, List.of());
          // Weka prints a stack trace for a bad option, and goes on.
          String[] trial = options.clone();
          boolean help = Utils.getFlag('h', trial);
          setOptions(trial);
          Utils.checkForRemainingOptions(trial);
          if (help) {
            makeData(this, options);
          } else {
            output.generate(this, options);
          }
        });
  }

  @Override
  public void preExecution() {}

  @Override
  public void postExecution() {}

  public String globalInfo() {
    return "Generates a sparse linear regression problem. The attributes are standard normal; the"
        + " first half of those that matter have the coefficient 1, and the second half -1.";
  }

  /** The coefficients that the class is made with; the intercept is 0. */
  public double[] trueCoefficients() {
    double[] coefficients = new double[numAttributes];
    Arrays.setAll(coefficients, j -> j >= sparsity ? 0 : 2 * j < sparsity ? 1 : -1);
    return coefficients;
  }

  private void check() {
    ToolOptions.require(getNumExamples() >= 1, "n", "1 or more", getNumExamples());
    ToolOptions.require(numAttributes >= 1, "p", "1 or more", numAttributes);
    ToolOptions.require(
        sparsity >= 0 && sparsity <= numAttributes,
        "sparsity",
        "from 0 to -p, which is " + numAttributes,
        sparsity);
    ToolOptions.require(Math.abs(rho) < 1, "rho", "above -1 and below 1", rho);
    ToolOptions.require(
        share() >= 0 && share() <= 1, "outlier-share", "from 0 to 1, or auto", outlierShare);
    ToolOptions.require(
        outlierSize >= 0 && Double.isFinite(outlierSize), "outlier-size", "0 or more", outlierSize);
  }

  private double share() {
    return outlierShare != Setting.AUTO
        ? outlierShare
        : noise == Noise.OUTLIER ? PAPER_OUTLIER_SHARE : 0;
  }

  @Override
  public Instances defineDataFormat() {
    check();
    ArrayList<Attribute> attributes = new ArrayList<>();
    IntStream.rangeClosed(1, numAttributes).forEach(j -> attributes.add(new Attribute("x" + j)));
    attributes.add(new Attribute("y"));
    // Neighbouring seeds would start java.util.Random with nearly the same number.
    m_Random = new Random(new SplittableRandom(getSeed()).nextLong());
    setNumExamplesAct(getNumExamples());
    rowsLeft = 0;
    m_DatasetFormat = new Instances(getRelationNameToUse(), attributes, 0);
    m_DatasetFormat.setClassIndex(numAttributes);
    return m_DatasetFormat;
  }

  @Override
  protected String defaultRelationName() {
    return "SparseLinear-n"
        + getNumExamples()
        + "-p"
        + numAttributes
        + "-s"
        + sparsity
        + "-rho"
        + Display.exact(rho)
        + "-"
        + Display.word(noise)
        + (outlierShare > 0 ? "-outliers" + Display.exact(outlierShare) : "")
        + "-S"
        + getSeed();
  }

  @Override
  public Instance generateExample() {
    if (m_DatasetFormat == null) {
      defineDataFormat();
    }
    if (rowsLeft == 0) {
      rowsLeft = getNumExamples();
      outliersLeft = Math.round(share() * rowsLeft);
    }
    double[] values = new double[numAttributes + 1];
    double fresh = Math.sqrt(1 - rho * rho);
    double y = 0;
    for (int j = 0; j < numAttributes; j++) {
      values[j] =
          j == 0 ? m_Random.nextGaussian() : rho * values[j - 1] + fresh * m_Random.nextGaussian();
      y += j >= sparsity ? 0 : 2 * j < sparsity ? values[j] : -values[j];
    }
    y += drawNoise();
    // Each row's chance is what is still to be placed over what is left, so the share is exact.
    if (m_Random.nextInt(rowsLeft--) < outliersLeft) {
      outliersLeft--;
      y += outlierSize * m_Random.nextGaussian();
    }
    values[numAttributes] = y;
    Instance row = new DenseInstance(1, values);
    row.setDataset(m_DatasetFormat);
    return row;
  }

  private double drawNoise() {
    double normal = m_Random.nextGaussian();
    return switch (noise) {
      case GAUSS, OUTLIER -> normal;
      case GAUSS3 -> 3 * normal;
      case T3 -> normal / rootMeanSquare(3);
      case CAUCHY -> normal / rootMeanSquare(1);
    };
  }

  private double rootMeanSquare(int normals) {
    return Math.sqrt(
        DoubleStream.generate(m_Random::nextGaussian).limit(normals).map(z -> z * z).sum()
            / normals);
  }

  @Override
  public Instances generateExamples() {
    Instances data = new Instances(defineDataFormat(), getNumExamples());
    for (int i = 0; i < getNumExamples(); i++) {
      data.add(generateExample());
    }
    return data;
  }

  @Override
  public String generateStart() {
    String listed =
        Arrays.stream(trueCoefficients()).mapToObj(Display::exact).collect(Collectors.joining(" "));
    return "\n% True intercept: 0\n% True coefficients: " + listed + "\n%";
  }

  @Override
  public String generateFinished() {
    return "";
  }

  @Override
  public boolean getSingleModeFlag() {
    return true;
  }

  @Override
  public String getRevision() {
    return "1";
  }

  @Override
  public Enumeration<Option> listOptions() {
    List<Option> options = new ArrayList<>(Collections.list(super.listOptions()));
    options.add(
        ToolOptions.describe("p", "<integer>", numAttributesTipText(), "" + USUAL_ATTRIBUTES));
    options.add(
        ToolOptions.describe(
            "sparsity",
            "<integer>",
            sparsityTipText(),
            USUAL_SPARSITY + ", or -p if that is less"));
    options.add(ToolOptions.describe("rho", "<number>", rhoTipText(), "0"));
    options.add(
        ToolOptions.describe("noise", "<gauss|outlier|gauss3|t3|cauchy>", noiseTipText(), "t3"));
    options.add(
        ToolOptions.describe("outlier-share", "<number|auto>", outlierShareTipText(), "auto"));
    options.add(
        ToolOptions.describe(
            "outlier-size", "<number>", outlierSizeTipText(), Display.exact(USUAL_OUTLIER_SIZE)));
    return Collections.enumeration(options);
  }

  @Override
  public void setOptions(String[] options) throws Exception {
    int rows = ToolOptions.whole("n", options, defaultNumExamples());
    int seed = ToolOptions.whole("S", options, defaultSeed());
    numAttributes = ToolOptions.whole("p", options, USUAL_ATTRIBUTES);
    sparsity = ToolOptions.whole("sparsity", options, Math.min(USUAL_SPARSITY, numAttributes));
    rho = ToolOptions.number("rho", options, 0);
    noise = ToolOptions.word("noise", options, Noise.T3);
    outlierShare = ToolOptions.number("outlier-share", options, Setting.AUTO);
    outlierSize = ToolOptions.number("outlier-size", options, USUAL_OUTLIER_SIZE);
    super.setOptions(options);
    setNumExamples(rows);
    setSeed(seed);
    check();
  }

  @Override
  public String[] getOptions() {
    List<String> options = new ArrayList<>(List.of(super.getOptions()));
    Collections.addAll(
        options, "-p", "" + numAttributes, "-sparsity", "" + sparsity, "-rho", Display.exact(rho));
    Collections.addAll(
        options, "-noise", Display.word(noise), "-outlier-size", Display.exact(outlierSize));
    Collections.addAll(
        options,
        "-outlier-share",
        outlierShare == Setting.AUTO ? "auto" : Display.exact(outlierShare));
    return options.toArray(String[]::new);
  }

  public int getNumAttributes() {
    return numAttributes;
  }

  public void setNumAttributes(int numAttributes) {
    this.numAttributes = numAttributes;
  }

  public String numAttributesTipText() {
    return "The number of attributes besides the class.";
  }

  public int getSparsity() {
    return sparsity;
  }

  public void setSparsity(int sparsity) {
    this.sparsity = sparsity;
  }

  public String sparsityTipText() {
    return "How many attributes, counted from the first, affect the class.";
  }

  public double getRho() {
    return rho;
  }

  public void setRho(double rho) {
    this.rho = rho;
  }

  public String rhoTipText() {
    return "The correlation of neighbouring attributes; k places apart it is rho to the power k.";
  }

  public Noise getNoise() {
    return noise;
  }

  public void setNoise(Noise noise) {
    this.noise = noise;
  }

  public String noiseTipText() {
    return "What is added to the class: normal noise (gauss), the same with outliers (outlier) or"
        + " three times as wide (gauss3), or heavy-tailed noise (t3, and heavier still,"
        + " cauchy).";
  }

  public double getOutlierShare() {
    return outlierShare;
  }

  public void setOutlierShare(double outlierShare) {
    this.outlierShare = outlierShare;
  }

  public String outlierShareTipText() {
    return "The share of rows that get a gross error. Auto (-1) is 0.3 for the noise outlier, and"
        + " otherwise 0.";
  }

  public double getOutlierSize() {
    return outlierSize;
  }

  public void setOutlierSize(double outlierSize) {
    this.outlierSize = outlierSize;
  }

  public String outlierSizeTipText() {
    return "The standard deviation of a gross error.";
  }
}
