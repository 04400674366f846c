package heavylasso.weka.encode;

import heavylasso.model.Background;
import heavylasso.model.Input;
import heavylasso.model.Row;
import heavylasso.text.Display;
import heavylasso.text.Extent;
import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import weka.core.Attribute;

/** An instance to predict, whose dates are read as those of training were. */
public record NewRow(InstanceRow row, Background background) implements Row {
  @Override
  public @Nullable String label(Input input) {
    return row.label(input);
  }

  @Override
  public double number(Input input) {
    double number = row.number(input);
    Attribute attribute =
        input.kind() == Input.Kind.DATE && !Double.isNaN(number) ? row.attributeOf(input) : null;
    ZoneId zone = background.zone();
    if (attribute == null || zone == null) {
      return number;
    }
    if (attribute.isDate()) {
      ZoneId readIn = ColumnForms.zoneOf(attribute);
      return readIn == null || readIn.equals(zone)
          ? number
          : (double)
              Instant.ofEpochMilli((long) number)
                  .atZone(readIn)
                  .withZoneSameLocal(zone)
                  .toInstant()
                  .toEpochMilli();
    }
    Extent extent = background.of(input.name()).extent();
    double date = extent.dateOf(number, zone);
    if (Double.isNaN(date)) {
      throw new IllegalArgumentException(
          "Attribute " + Display.quoted(input.name()) + ": " + extent.noDate(number, zone));
    }
    return date;
  }
}
