package heavylasso.weka;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import weka.core.Attribute;
import weka.core.Instance;

/**
 * Computes a prediction from the text and the coefficients of a spline model alone, as a reader
 * would.
 */
final class PrintedEquation {

  private static final Pattern TOKEN = Pattern.compile("\\[[^]]*]|[\\d.]+(e-?\\d+)?|\\w+|\\S");

  private final Map<String, String> formulas = new HashMap<>();
  private final Map<String, String> fills = new HashMap<>();

  /** The cells of a table are among the coefficients, where the text sends a reader. */
  PrintedEquation(String text, Map<String, Double> coefficients) {
    formulas.put(
        "table",
        coefficients.entrySet().stream()
            .filter(cell -> cell.getKey().contains("hat("))
            .map(
                cell ->
                    " + "
                        + BigDecimal.valueOf(cell.getValue()).toPlainString()
                        + " * "
                        + cell.getKey().replace("inf", "1e300"))
            .collect(Collectors.joining("", "0", "")));
    String[] parts =
        text.substring(text.indexOf("The equation:"))
            .replaceAll("table 1 \\(.*\\)", "table")
            .split("Missing values become:");
    Pattern.compile("(?ms)^(\\w+) =(.*?)\n\n")
        .matcher(parts[0])
        .results()
        .forEach(found -> formulas.put(found.group(1), found.group(2)));
    Pattern.compile("(\\w+)\\s+=\\s+(\\S+)[,.]\\s")
        .matcher(parts[1])
        .results()
        .forEach(found -> fills.put(found.group(1), found.group(2)));
  }

  double at(Instance row) {
    return value(row.classAttribute().name(), row);
  }

  private double value(String name, Instance row) {
    if (formulas.containsKey(name)) {
      return sum(
          new ArrayDeque<>(
              TOKEN.matcher(formulas.get(name)).results().map(found -> found.group()).toList()),
          row);
    }
    Attribute attribute = row.dataset().attribute(name);
    return row.isMissing(attribute) ? Double.parseDouble(fills.get(name)) : row.value(attribute);
  }

  private double sum(Deque<String> tokens, Instance row) {
    double sum = product(tokens, row);
    while ("+".equals(tokens.peek()) || "-".equals(tokens.peek())) {
      sum += (tokens.pop().equals("+") ? 1 : -1) * product(tokens, row);
    }
    return sum;
  }

  private double product(Deque<String> tokens, Instance row) {
    double product = atom(tokens, row);
    while ("*".equals(tokens.peek()) || "^".equals(tokens.peek())) {
      product =
          tokens.pop().equals("*")
              ? product * atom(tokens, row)
              : Math.pow(product, atom(tokens, row));
    }
    return product;
  }

  private double atom(Deque<String> tokens, Instance row) {
    String token = tokens.pop();
    if ("(".equals(tokens.peek())) {
      List<Double> values = new ArrayList<>();
      while (!tokens.pop().equals(")")) {
        values.add(sum(tokens, row));
      }
      return switch (token) {
        case "exp" -> Math.exp(values.get(0));
        case "hat" ->
            Math.max(
                0,
                Math.min(
                    (values.get(0) - values.get(1)) / (values.get(2) - values.get(1)),
                    (values.get(3) - values.get(0)) / (values.get(3) - values.get(2))));
        case "min" -> Math.min(values.get(0), values.get(1));
        case "max" -> Math.max(values.get(0), values.get(1));
        default -> Math.max(values.get(1), Math.min(values.get(2), values.get(0)));
      };
    }
    if (token.startsWith("[")) {
      return holds(token.substring(1, token.length() - 1).split(" "), row) ? 1 : 0;
    }
    return token.equals("-")
        ? -atom(tokens, row)
        : Character.isDigit(token.charAt(0)) ? Double.parseDouble(token) : value(token, row);
  }

  private boolean holds(String[] words, Instance row) {
    Attribute attribute = row.dataset().attribute(words[0]);
    if (words[1].equals("is")) {
      return row.isMissing(attribute) == words[2].equals("missing");
    }
    String label = row.isMissing(attribute) ? fills.get(words[0]) : row.stringValue(attribute);
    return words[2].equals(label) == words[1].equals("=");
  }
}
