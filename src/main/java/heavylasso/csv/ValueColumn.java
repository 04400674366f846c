package heavylasso.csv;

import heavylasso.table.Attribute;
import heavylasso.text.Angle;
import heavylasso.text.ColumnForm;
import heavylasso.text.DecimalMark;
import heavylasso.text.Elapsed;
import heavylasso.text.Quantity;
import heavylasso.text.UtcOffsets;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A column of numbers, durations or dates.
 *
 * @param plain the mark under which a plain number is just that; null if none is
 * @param parser gives NaN for a cell that it cannot read
 * @param fault the words for such a cell, or null if it counts as missing
 */
record ValueColumn(
    String name,
    int cell,
    ColumnForm form,
    @Nullable DecimalMark plain,
    ToDoubleFunction<String> parser,
    Function<String, @Nullable String> fault,
    UtcOffsets offsets)
    implements ColumnReader {
  ValueColumn(
      String name,
      int cell,
      ColumnForm form,
      @Nullable DecimalMark plain,
      ToDoubleFunction<String> parser,
      Function<String, @Nullable String> fault) {
    this(name, cell, form, plain, parser, fault, UtcOffsets.NONE);
  }

  /** The number, angle, measure or duration in a cell, or NaN. */
  static double number(String cell, DecimalMark mark, boolean minutesFirst) {
    double plain = mark.parse(cell);
    double number = Double.isNaN(plain) ? Angle.degrees(cell) : plain;
    if (!Double.isNaN(number)) {
      return number;
    }
    Quantity quantity = Quantity.of(cell);
    return quantity != null ? quantity.value(mark) : seconds(cell, minutesFirst);
  }

  static double seconds(String cell, boolean minutesFirst) {
    Elapsed clock = Elapsed.of(cell);
    return clock == null ? Double.NaN : clock.value(minutesFirst);
  }

  @Override
  public double read(Rows.Row row) {
    if (plain != null && row.cells().plainMarks(cell, plain) >= 0) {
      return row.cells().plainNumber(cell, plain);
    }
    return read(row.cell(cell), row.line());
  }

  @Override
  public double read(String text, long line) {
    if (Shape.isGap(text)) {
      return Double.NaN;
    }
    double value = parser.applyAsDouble(text);
    String words = Double.isNaN(value) ? fault.apply(text) : null;
    if (words != null) {
      throw CsvException.at(line, name, words);
    }
    return value;
  }

  @Override
  public boolean canReplay(boolean withNumbers) {
    return !withNumbers || plain == DecimalMark.POINT;
  }

  @Override
  public Attribute attribute(int index, ZoneId zone) {

    return new Attribute(
            index, name, form.holdsDates() ? Attribute.Kind.DATE : Attribute.Kind.NUMBER, List.of())
        .writtenAs(form, zone)
        .with(offsets);
  }
}
