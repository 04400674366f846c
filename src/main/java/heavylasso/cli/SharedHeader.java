package heavylasso.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weka.core.Attribute;
import weka.core.DenseInstance;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.ProtectedProperties;

/** Gives the two tables of a filter's batch mode one header, which two CSV files seldom have. */
final class SharedHeader {
  private SharedHeader() {}

  static List<Instances> of(Instances first, Instances second) {
    if (first.equalHeaders(second)) {
      return List.of(first, second);
    }
    ArrayList<Attribute> attributes = new ArrayList<>();
    for (int j = 0; j < first.numAttributes(); j++) {
      Attribute own = first.attribute(j);
      Attribute other = second.attribute(own.name());
      if (other == null
          || second.numAttributes() != first.numAttributes()
          || other.isNumeric() != own.isNumeric()) {
        throw new IllegalArgumentException(
            "The two files differ: "
                + first.equalHeadersMsg(second).replace('\n', ' ')
                + ". Give them the same columns.");
      }
      List<String> labels =
          Stream.of(own, other)
              .flatMap(some -> IntStream.range(0, some.numValues()).mapToObj(some::value))
              .distinct()
              .toList();
      attributes.add(
          own.isNominal()
              ? new Attribute(
                  own.name(),
                  labels,
                  own.getMetadata() == null
                      ? new ProtectedProperties(new Properties())
                      : own.getMetadata())
              : own);
    }
    Instances header = new Instances(first.relationName(), attributes, 0);
    return List.of(under(header, first), under(header, second));
  }

  private static Instances under(Instances header, Instances data) {
    Instances moved = header.stringFreeStructure();
    for (Instance row : data) {
      double[] values = new double[moved.numAttributes()];
      for (int j = 0; j < values.length; j++) {
        Attribute to = moved.attribute(j);
        Attribute from = data.attribute(to.name());
        values[j] =
            to.isNumeric() || row.isMissing(from)
                ? row.value(from)
                : to.isString()
                    ? to.addStringValue(row.stringValue(from))
                    : to.indexOfValue(row.stringValue(from));
      }
      moved.add(new DenseInstance(row.weight(), values));
    }
    return moved;
  }
}
