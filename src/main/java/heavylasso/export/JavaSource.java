package heavylasso.export;

import heavylasso.form.Expression;
import heavylasso.form.Outcome;
import heavylasso.form.Regression;
import heavylasso.mixed.Axis;
import heavylasso.mixed.RandomEffect;
import heavylasso.table.Attribute;
import heavylasso.table.DateParts;
import heavylasso.table.Derivation;
import heavylasso.text.Display;
import heavylasso.text.Escape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Prints a model's {@link Expression} as a Java class, with the static method that Weka's {@code
 * Sourcable} asks for. A class may hold 65,535 constants, and a method or a text 64 KB. So the
 * statements are dealt out to nested classes, and lists stand in texts of bounded length.
 */
public final class JavaSource {
  /** The characters of one nested class's statements, and of one text. */
  private static final int MOST_CHARACTERS = 15_000;

  /** A longer sum gets a statement for each of its parts. */
  private static final int MOST_ADDENDS = 4;

  private final Map<Expression, String> variables = new HashMap<>();
  private final List<String> parts = new ArrayList<>();
  private final Set<Class<?>> kinds = new HashSet<>();
  private final List<Attribute> inputs = new ArrayList<>();
  private final StringBuilder fields = new StringBuilder();
  private final StringBuilder statements = new StringBuilder();

  private int lists;

  private JavaSource() {}

  public static String of(Regression form, String className) {
    requireClassName(className);
    JavaSource printer = new JavaSource();
    String result = printer.print(form.expression());
    printer.endPart();
    // A nested class may not have the name of the one around it.
    String part = className + "Part";
    StringBuilder source = new StringBuilder("class " + className + " {\n\n");
    source.append("  // Predicts " + Escape.javaLiteral(form.className()) + ".\n");
    source.append(
        "  // Give a Double for a number or date, a String for a label, and null if missing.\n");
    Outcome outcome = form.outcome();
    if (outcome.hasLabels()) {
      source.append(
          "  public static double classify(Object[] i) {\n    return chance(i) > 0.5 ? "
              + outcome.levels().get(1)
              + " : "
              + outcome.levels().get(0)
              + "; // the index of the likelier label\n  }\n\n  // The chance of "
              + Escape.javaLiteral(outcome.labels().get(1))
              + ".\n");
    }
    source.append(
        "  public static double "
            + (outcome.hasLabels() ? "chance" : "classify")
            + "(Object[] i) {\n");
    source.append("    double[] x = new double[" + printer.variables.size() + "];\n");
    IntStream.range(0, printer.parts.size())
        .forEach(k -> source.append("    " + part + k + ".compute(i, x);\n"));
    source.append("    return " + result + ";\n  }\n");
    IntStream.range(0, printer.parts.size())
        .forEach(
            k ->
                source.append(
                    "\n  private static final class "
                        + part
                        + k
                        + " {\n"
                        + printer.parts.get(k)
                        + "  }\n"));
    return source + JavaHelpers.of(printer.inputs, printer.kinds) + "}\n";
  }

  static void requireClassName(String className) {
    if (!className.matches("\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*")) {
      throw new IllegalArgumentException(
          Display.quoted(className)
              + " is not a Java class name. Give one such as MyModel, or MyModel.java for a file.");
    }
  }

  private String print(Expression expression) {
    if (expression instanceof Expression.Constant constant) {
      double value = constant.value();
      return Double.isFinite(value)
          ? Double.toString(value)
          : Double.isNaN(value) ? "Double.NaN" : "(" + Math.signum(value) + " / 0)";
    }
    if (expression instanceof Expression.Position position) {
      return print(new CalendarFormulas(position.time()).position(position.cycle()));
    }
    if (expression instanceof Expression.Call call
        && (call.operator() != Expression.Operator.SUM
            || call.arguments().size() <= MOST_ADDENDS)) {
      return call(call.operator(), call.arguments().stream().map(this::print).toList());
    }
    if (!variables.containsKey(expression)) {
      variables.put(expression, "x[" + variables.size() + "]");
      kinds.add(expression.getClass());
      assign(variables.get(expression), expression);
    }
    return Objects.requireNonNull(variables.get(expression));
  }

  private void assign(String variable, Expression expression) {
    if (expression instanceof Expression.Named named) {
      state(
          variable
              + " = "
              + print(named.definition())
              + "; // "
              + Escape.javaLiteral(named.name()));
    } else if (expression instanceof Expression.Call sum) {
      sum.arguments().forEach(addend -> state(variable + " += " + print(addend) + ";"));
    } else if (expression instanceof Expression.Lookup lookup) {
      state(
          variable
              + " = "
              + lookup(lookup.table(), lookup.values().stream().map(this::print).toList())
              + ";");
    } else if (expression instanceof Expression.Input input) {
      inputs.add(input.attribute());
      state(
          variable
              + " = "
              + read(input.attribute())
              + "; // "
              + Escape.javaLiteral(input.attribute().name()));
    }
  }

  private static String call(Expression.Operator operator, List<String> a) {
    return switch (operator) {
      case SUM -> "(" + String.join(" + ", a) + ")";
      case PRODUCT -> "(" + String.join(" * ", a) + ")";
      case DIFFERENCE -> "(" + String.join(" - ", a) + ")";
      case QUOTIENT -> "(" + String.join(" / ", a) + ")";
      case CLIP -> "clip(" + String.join(", ", a) + ")";
      case MAX, ABS, FLOOR, LOG, EXP ->
          "Math." + Display.word(operator) + "(" + String.join(", ", a) + ")";
      case LOGISTIC -> "(1 / (1 + Math.exp(-(" + a.get(0) + "))))";
      case SQUARE -> "Math.pow(" + a.get(0) + ", 2)";
      case IF_GAP -> "(Double.isNaN(" + a.get(0) + ") ? " + a.get(1) + " : " + a.get(2) + ")";
      case IF_LESS, IF_EQUAL ->
          "("
              + a.get(0)
              + (operator == Expression.Operator.IF_LESS ? " < " : " == ")
              + a.get(1)
              + " ? "
              + a.get(2)
              + " : "
              + a.get(3)
              + ")";
    };
  }

  private String lookup(RandomEffect table, List<String> values) {
    StringJoiner call = new StringJoiner(", ", "table(", ")");
    call.add(numbers(Arrays.stream(table.keys()).asDoubleStream()))
        .add(numbers(Arrays.stream(table.values())))
        .add("0, 0");
    for (int k = 0; k < values.size(); k++) {
      Axis axis = table.grid().axes().get(k);
      String x = values.get(k);
      call.add(
          axis instanceof Axis.Line line
              ? "between(" + x + ", " + numbers(Arrays.stream(line.knots())) + ")"
              : axis instanceof Axis.Circle circle
                  ? x
                      + " < 0 ? -1 : "
                      + x
                      + " * "
                      + circle.size()
                      + " / "
                      + circle.period()
                      + " % "
                      + circle.size()
                  : x);
      call.add(Integer.toString(axis.size()));
    }
    return call.toString();
  }

  /** An attribute's number, or its label's level. */
  private String read(Attribute input) {
    String value = cell(input);
    return switch (input.kind()) {
      case NUMBER, DATE -> "number(" + value + ")";
      case LOCAL_TIME ->
          "localTime("
              + value
              + ", "
              + numbers(
                  input.offsets().changes().entrySet().stream()
                      .flatMapToDouble(
                          change -> DoubleStream.of((double) change.getKey(), change.getValue())))
              + ")";
      case LABEL, TEXT ->
          "level("
              + value
              + ", "
              + list(
                  "java.util.Map<String, Integer>",
                  "levels",
                  input.labels().stream().map(label -> label.length() + ":" + label),
                  "")
              + ")";
      case TEXT_WITH_POINT -> "parse(" + value + ", '.')";
      case TEXT_WITH_COMMA -> "parse(" + value + ", ',')";
    };
  }

  /** The object that a row holds for an attribute, or that its {@link Derivation} works out. */
  private static String cell(Attribute input) {
    if (input.derivation() instanceof Derivation.Tag tag) {
      return "tag("
          + cell(input.whole())
          + ", (char) "
          + (int) tag.lists().separator()
          + ", "
          + Escape.javaLiteral(tag.tag())
          + ")";
    }
    if (input.derivation() instanceof DateParts date) {
      Function<Attribute, String> part =
          source ->
              source.labels().stream()
                  .filter(label -> !Double.isNaN(date.number(label)))
                  .map(label -> ", " + Escape.javaLiteral(label) + ", " + date.number(label))
                  .collect(Collectors.joining("", "part(" + cell(source), ")"));
      return Stream.concat(date.sources().stream().map(part), Stream.of("1"))
          .limit(3)
          .collect(Collectors.joining(", ", "date(" + date.period().perYear() + ", ", ")"));
    }
    return "i[" + input.index() + "]";
  }

  private String numbers(DoubleStream numbers) {
    return list("double[]", "numbers", numbers.mapToObj(Display::exact), " ");
  }

  /** Declares a field that a helper reads from texts, and returns its name. */
  private String list(String type, String reader, Stream<String> elements, String separator) {
    String text = elements.collect(Collectors.joining(separator));
    String name = "LIST" + lists++;
    fields.append(
        IntStream.iterate(0, from -> from < text.length(), from -> from + MOST_CHARACTERS)
            .mapToObj(
                from ->
                    Escape.javaLiteral(
                        text.substring(from, Math.min(text.length(), from + MOST_CHARACTERS))))
            .collect(
                Collectors.joining(
                    ",\n        ",
                    "    static final " + type + " " + name + " = " + reader + "(",
                    ");\n")));
    return name;
  }

  private void state(String statement) {

    statements.append("      ").append(statement).append('\n');
    if (statements.length() > MOST_CHARACTERS) {
      endPart();
    }
  }

  private void endPart() {
    parts.add(
        fields + "    static void compute(Object[] i, double[] x) {\n" + statements + "    }\n");
    fields.setLength(0);
    statements.setLength(0);
  }
}
