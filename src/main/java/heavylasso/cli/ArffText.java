package heavylasso.cli;

import heavylasso.text.Display;
import java.io.PrintStream;
import java.util.StringJoiner;
import weka.core.Attribute;
import weka.core.Instance;
import weka.core.Instances;

/** Prints ARFF with every digit; Weka's own text keeps six decimals, which turns 1e-7 into 0. */
public final class ArffText {
  private ArffText() {}

  public static void print(Instances data, PrintStream out) {
    out.println(new Instances(data, 0).toString().stripTrailing());
    for (Instance row : data) {
      StringJoiner line = new StringJoiner(",");
      for (int j = 0; j < data.numAttributes(); j++) {
        boolean number =
            data.attribute(j).type() == Attribute.NUMERIC && Double.isFinite(row.value(j));
        line.add(number ? Display.exact(row.value(j)) : row.toString(j));
      }
      out.println(line);
    }
  }
}
