package heavylasso.form;

import heavylasso.text.Display;
import java.util.List;

/** Prints an expression for a person, with a name in place of each part that has one. */
public record Formula(int digits) {
  public String of(Expression expression) {
    if (expression instanceof Expression.Constant constant) {
      return constant.spareDigits() == Display.ALL_DIGITS
          ? Display.exact(constant.value())
          : Display.number(
              constant.value(), Math.min(Display.ALL_DIGITS, digits + constant.spareDigits()));
    }
    if (expression instanceof Expression.Named named) {
      return named.name();
    }
    Expression.Call call = (Expression.Call) expression;
    List<String> parts = call.arguments().stream().map(this::of).toList();
    return switch (call.operator()) {
      case SUM ->
          parts.stream()
              .reduce(
                  (sum, part) ->
                      sum + (part.startsWith("-") ? " - " + part.substring(1) : " + " + part))
              .orElse("0");
      case PRODUCT -> String.join(" * ", parts);
      case DIFFERENCE -> String.join(" - ", parts);
      case QUOTIENT -> String.join(" / ", parts);
      case SQUARE -> parts.get(0) + "^2";
      case CLIP ->
          isEndless(call.arguments().get(2))
              ? "max(" + parts.get(0) + ", " + parts.get(1) + ")"
              : isEndless(call.arguments().get(1))
                  ? "min(" + parts.get(0) + ", " + parts.get(2) + ")"
                  : "clip(" + String.join(", ", parts) + ")";
      default -> Display.word(call.operator()) + "(" + String.join(", ", parts) + ")";
    };
  }

  private static boolean isEndless(Expression bound) {
    return bound instanceof Expression.Constant constant
        && Math.abs(constant.value()) == Double.MAX_VALUE;
  }
}
