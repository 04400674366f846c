package heavylasso.weka.gui;

import static org.assertj.core.api.Assertions.assertThat;

import heavylasso.study.support.Schemes;
import heavylasso.testing.EveryKind;
import java.awt.Component;
import java.awt.Container;
import java.beans.Introspector;
import java.beans.PropertyEditor;
import java.util.Arrays;
import java.util.Collections;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weka.classifiers.Classifier;
import weka.classifiers.functions.HeavyLasso;
import weka.core.OptionHandler;
import weka.datagenerators.classifiers.regression.SparseLinear;
import weka.gui.PropertySheetPanel;

/** The editor, inside Weka's own panel. */
class OptionSheetTest {
  private final HeavyLasso scheme = new HeavyLasso();
  private final PropertySheetPanel panel = new PropertySheetPanel();

  private static Stream<Component> all(Component root) {
    return Stream.concat(
        Stream.of(root),
        root instanceof Container box
            ? Arrays.stream(box.getComponents()).flatMap(OptionSheetTest::all)
            : Stream.empty());
  }

  private <T> T field(String option, Class<T> type) {
    return type.cast(
        all(panel).filter(part -> option.equals(part.getName())).findFirst().orElseThrow());
  }

  private void type(String option, String text) {
    IntStream.rangeClosed(0, text.length())
        .forEach(length -> field(option, JTextField.class).setText(text.substring(0, length)));
  }

  @EveryKind
  void everyOptionHasOneFieldAndAPlainName(String name) throws Exception {
    Classifier other = Schemes.any(name);
    panel.setTarget(other);

    assertThat(
            all(panel)
                .filter(JLabel.class::isInstance)
                .map(label -> ((JLabel) label).getLabelFor())
                .filter(Objects::nonNull)
                .map(Component::getName))
        .startsWith("id", "max-terms")
        .containsExactlyInAnyOrderElementsOf(
            Collections.list(((OptionHandler) other).listOptions()).stream()
                .map(option -> option.name().replaceFirst("^-", ""))
                .toList());
  }

  @Test
  void itShowsAutoAndInf() {
    scheme.setNu(Double.POSITIVE_INFINITY);
    panel.setTarget(scheme);

    assertThat(
            Stream.of("nu", "lambda", "max-terms")
                .map(option -> field(option, JTextField.class).getText()))
        .containsExactly("inf", "auto", "auto");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0,5|0.5",
        "0,125|0.125",
        "2.5|2.5",
        "1,5e2|150",
        "inf|Infinity",
        "Auto|-1",
        "-1|-1",
        "1,000|7",
        "1x|7",
        "0|7",
        "1,2,3|7"
      })
  void aValueIsReadOrLeavesTheOldOne(String text, double expected) {
    scheme.setNu(7);
    panel.setTarget(scheme);
    type("nu", text);

    assertThat(scheme.getNu()).isEqualTo(expected);
    assertThat(
            all(panel)
                .anyMatch(
                    part ->
                        part instanceof JTextArea help && help.getText().endsWith("It stays 7.")))
        .isEqualTo(expected == 7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0,5", "1,5 0,25"})
  void decimalCommasInAListAreRefused(String text) {
    panel.setTarget(scheme);
    type("lambdas", text);

    assertThat(scheme.getLambdas()).isEmpty();
  }

  @Test
  void everyKindOfFieldReachesTheScheme() {
    panel.setTarget(scheme);

    field("selection", JComboBox.class).setSelectedItem("cv1se");
    field("confidence", JCheckBox.class).setSelected(true);
    type("num-decimal-places", "9");

    assertThat(scheme.getOptions())
        .containsSequence("-selection", "cv1se")
        .contains("-confidence")
        .containsSequence("-num-decimal-places", "9");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"0,5|0.5", "0x|0.3"})
  void theGeneratorReadsOrRefusesANumberToo(String text, double expected) throws Exception {
    PropertyEditor editor =
        Arrays.stream(Introspector.getBeanInfo(SparseLinear.class).getPropertyDescriptors())
            .filter(property -> property.getName().equals("rho"))
            .findFirst()
            .orElseThrow()
            .createPropertyEditor(new SparseLinear());
    editor.setValue(0.3);
    IntStream.rangeClosed(0, text.length())
        .forEach(length -> editor.setAsText(text.substring(0, length)));

    assertThat(editor.getValue()).isEqualTo(expected);
  }
}
