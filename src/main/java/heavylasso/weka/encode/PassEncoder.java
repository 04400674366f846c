package heavylasso.weka.encode;

import heavylasso.LassoSettings;
import heavylasso.pass.Recoder;
import heavylasso.pass.Tally;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import heavylasso.text.Extent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import weka.core.Attribute;
import weka.core.Instances;
import weka.core.WekaException;

/** Encodes a table that is not in memory as {@link Encoder} would, from a tally of its rows. */
public final class PassEncoder {
  private final Encoding encoding;
  private final Tally tally;
  private final int classIndex;
  private final List<Recoder.Part> parts = new ArrayList<>();

  public PassEncoder(PassTable table, LassoSettings settings, IdColumn ids) throws WekaException {
    Instances header = table.header();
    TrainingRows.requireNumericClass(header);
    classIndex = header.classIndex();
    int[] labels = new int[header.numAttributes()];
    Arrays.setAll(
        labels, j -> header.attribute(j).isNominal() ? header.attribute(j).numValues() : 0);
    tally = table.tally(new Tally(labels, classIndex));
    if (tally.rows() == 0) {
      throw new WekaException(
          "Not enough training instances: no row has a weight and a value for the class "
              + Display.quoted(header.classAttribute().name())
              + ". Add rows, or choose another class.");
    }
    encoding = new Encoding(settings, false);
    encoding.addEach(header, ids, this::add);
    encoding.summarize(tally.withoutClass(), tally.withoutWeight());
  }

  public Encoding encoding() {
    return encoding;
  }

  public Recoder recoder() {
    return new Recoder(encoding.features().size(), classIndex, parts.toArray(Recoder.Part[]::new));
  }

  /** The range of a numeric attribute. */
  public Extent extent(int attribute) {
    return new Extent(tally.least(attribute), tally.greatest(attribute));
  }

  /** The rows of the table, whether they count or not. */
  public long allRows() {
    return tally.rows() + tally.withoutClass() + tally.withoutWeight();
  }

  private void add(Attribute attribute) {
    int j = attribute.index();
    if (attribute.isString()) {
      encoding.leaveOut(attribute);
    } else if (tally.gaps(j) == tally.rows()) {
      encoding.addEmpty(attribute);
    } else if (attribute.isNumeric()) {
      addNumbers(attribute, tally.mean(j), new double[0], DecimalMark.POINT, tally.gaps(j));
    } else {
      Levels levels = new Levels(attribute, tally);
      encoding.addText(
          attribute,
          levels,
          mark -> addMisread(attribute, levels, mark),
          indicators -> addLabels(attribute, levels, indicators));
    }
  }

  private void addNumbers(
      Attribute attribute, double mean, double[] ofLabel, DecimalMark mark, long gaps) {
    parts.add(new Recoder.Numbers(attribute.index(), encoding.features().size(), mean, ofLabel));
    encoding.addNumber(attribute, Double.NaN, mark, gaps);
  }

  private void addMisread(Attribute attribute, Levels levels, DecimalMark mark) {
    double[] numbers = levels.numbers(mark);
    double[] weights = tally.labelWeights(attribute.index());
    int[] readable =
        IntStream.range(0, numbers.length).filter(k -> !Double.isNaN(numbers[k])).toArray();
    double mean =
        Arrays.stream(readable).mapToDouble(k -> weights[k] * numbers[k]).sum()
            / Arrays.stream(readable).mapToDouble(k -> weights[k]).sum();
    addNumbers(
        attribute,
        mean,
        numbers,
        mark,
        tally.rows() - Arrays.stream(readable).mapToLong(levels::count).sum());
  }

  private void addLabels(Attribute attribute, Levels levels, List<Feature> indicators) {
    int[] columns = new int[levels.gapLevel() + 1];
    Arrays.fill(columns, -1);
    int column = encoding.features().size() - indicators.size();
    int inverted = -1;
    for (Feature indicator : indicators) {
      int level = indicator.level() == Feature.GAP ? levels.gapLevel() : indicator.level();
      columns[level] = column++;
      inverted = indicator.offset() < 0 ? level : inverted;
    }
    parts.add(new Recoder.Labels(attribute.index(), columns, encoding.fill(levels), inverted));
  }
}
