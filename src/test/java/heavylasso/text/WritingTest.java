package heavylasso.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Numbers and users' text as we write them. */
class WritingTest {
  @ParameterizedTest
  @CsvSource({
    "3.14159,3.142",
    "123456.7,123457",
    "0.00012346,0.0001235",
    "-3e-7,-3e-7",
    "2.5e12,2.5e12",
    "0,0",
    "NaN,-",
    "-Infinity,-inf"
  })
  void aNumberHasFourDigitsAndAllThoseBeforeThePoint(double value, String text) {
    assertThat(Display.number(value)).isEqualTo(text);
  }

  @Test
  void anExactNumberReadsBackAsItWas() {
    new Random(1)
        .longs(2000)
        .mapToDouble(Double::longBitsToDouble)
        .filter(Double::isFinite)
        .forEach(
            value -> assertThat(DecimalMark.POINT.parse(Display.exact(value))).isEqualTo(value));
    assertThat(Display.exact(7)).isEqualTo("7");
  }

  @Test
  void namesStayOnOneLineAndListsStayShort() {
    assertThat(Display.quoted("a\nb\u0007")).isEqualTo("'a\\nb?'");
    assertThat(Display.some(List.of("a", "b", "c", "d", "e", "f", "g")))
        .isEqualTo("'a', 'b', 'c', 'd', 'e' and 2 more");
    assertThat(Display.wrap("one two three four", 9, "> ")).isEqualTo("one two\n> three\n> four");
  }

  @Test
  void textIsNeverMarkupCodeOrAFormula() {
    assertThat(Escape.html("<a b='&'>")).isEqualTo("&lt;a b=&#39;&amp;&#39;&gt;");
    assertThat(Escape.javaLiteral("\"\n\u00e9")).isEqualTo("\"\\\"\\012\\" + "u00e9\"");
    assertThat(Stream.of("=1+1", " @x", "-5", "-", "a=b").map(Escape::spreadsheet))
        .containsExactly("'=1+1", "' @x", "-5", "-", "a=b");
  }

  @ParameterizedTest
  @CsvSource({"pirce,price", "PRICES,price", "bath,bathrooms", "garden,"})
  void aMistypedNameGetsTheNearestIfOneIsNear(String typed, String meant) {
    assertThat(Nearest.hint(typed, List.of("size", "price", "bathrooms")))
        .isEqualTo(meant == null ? "" : " Did you mean '" + meant + "'?");
  }
}
