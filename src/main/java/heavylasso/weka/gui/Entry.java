package heavylasso.weka.gui;

import heavylasso.scheme.SchemeOption;
import heavylasso.text.Display;
import heavylasso.weka.ConfiguredScheme;
import heavylasso.weka.OptionValues;
import heavylasso.weka.ToolOptions;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * One line of the option sheet, as text.
 *
 * @param words its only values; none for free text and for a flag
 * @param writer throws an IllegalArgumentException, and changes nothing, if the text is no value
 * @param restorer brings back the value that it had when the sheet was opened
 */
record Entry(
    String label,
    String option,
    String help,
    boolean isFlag,
    List<String> words,
    Supplier<String> reader,
    Consumer<String> writer,
    Runnable restorer) {

  /** As in "0,5" or "1,5 2", where the comma hardly parts two numbers. */
  private static final Pattern DECIMAL_COMMA_IN_LIST =
      Pattern.compile("0,\\d+|.*\\d,\\d+[\\s;]+\\d.*|.*\\d[\\s;]+\\d+,\\d.*");

  static Entry of(SchemeOption<?> option, String label, OptionValues values) {
    String first = values.text(option);
    return new Entry(
        label,
        option.name(),
        option.help(),
        option.isFlag(),
        option.words(),
        () -> values.text(option),
        text -> values.setText(option, option.canonical(withPoint(option, text.strip()))),
        () -> values.setText(option, first));
  }

  /** An empty field stands for the default. */
  private static String withPoint(SchemeOption<?> option, String text) {
    if (option.defaultValue() instanceof List<?> && DECIMAL_COMMA_IN_LIST.matcher(text).matches()) {
      throw new IllegalArgumentException(
          "-" + option.name() + " is a list. Write a fraction as 0.5, and two numbers as 0, 5.");
    }
    return text.isEmpty()
        ? option.defaultText()
        : option.defaultValue() instanceof Double ? NumberEditor.withPoint(text) : text;
  }

  /** The options that Weka gives every classifier. */
  static List<Entry> ofWeka(ConfiguredScheme<?> scheme) {
    return List.of(
        whole(
            "Digits in the model text",
            "num-decimal-places",
            scheme.numDecimalPlacesTipText(),
            () -> String.valueOf(scheme.getNumDecimalPlaces()),
            digits -> scheme.setNumDecimalPlaces(Integer.parseInt(digits))),
        whole(
            "Rows in a batch",
            "batch-size",
            scheme.batchSizeTipText(),
            scheme::getBatchSize,
            scheme::setBatchSize),
        flag(
            "Debug",
            "output-debug-info",
            scheme.debugTipText(),
            scheme::getDebug,
            scheme::setDebug),
        flag(
            "Skip Weka's checks",
            "do-not-check-capabilities",
            scheme.doNotCheckCapabilitiesTipText(),
            scheme::getDoNotCheckCapabilities,
            scheme::setDoNotCheckCapabilities));
  }

  private static Entry whole(
      String label, String option, String help, Supplier<String> reader, Consumer<String> writer) {
    String first = reader.get();
    return new Entry(
        label,
        option,
        help,
        false,
        List.of(),
        reader,
        text -> {
          ToolOptions.require(
              text.strip().matches("\\d{1,9}"), option, "a whole number", Display.quoted(text));
          writer.accept(text.strip());
        },
        () -> writer.accept(first));
  }

  private static Entry flag(
      String label, String option, String help, BooleanSupplier reader, Consumer<Boolean> writer) {
    return new Entry(
        label,
        option,
        help,
        true,
        List.of(),
        () -> String.valueOf(reader.getAsBoolean()),
        text -> writer.accept(Boolean.valueOf(text)),
        () -> {});
  }
}
