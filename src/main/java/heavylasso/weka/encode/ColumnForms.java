package heavylasso.weka.encode;

import heavylasso.text.ColumnForm;
import java.time.ZoneId;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import weka.core.Attribute;
import weka.core.ProtectedProperties;

/**
 * Carries how a CSV file wrote a column from the reader to a model, in its attribute's metadata.
 */
public final class ColumnForms {
  private static final String FORM = "heavylasso.form";
  private static final String ZONE = "heavylasso.zone";

  private ColumnForms() {}

  /** The zone is that in which local times were read. */
  static ProtectedProperties metadata(ColumnForm form, ZoneId zone) {
    Properties properties = new Properties();
    properties.setProperty(FORM, form.encoded());
    if (form.kind() == ColumnForm.Kind.DATES) {
      properties.setProperty(ZONE, zone.getId());
    }
    return new ProtectedProperties(properties);
  }

  public static ColumnForm of(Attribute attribute) {
    String text = property(attribute, FORM);
    return text == null ? ColumnForm.UNKNOWN : ColumnForm.decoded(text);
  }

  /** Null unless the attribute holds local times of a CSV file. */
  static @Nullable ZoneId zoneOf(Attribute attribute) {
    String id = property(attribute, ZONE);
    return id == null ? null : ZoneId.of(id);
  }

  private static @Nullable String property(Attribute attribute, String key) {
    return attribute.getMetadata() == null ? null : attribute.getMetadata().getProperty(key);
  }
}
