package heavylasso.weka;

import static org.assertj.core.api.Assertions.assertThat;

import heavylasso.CalendarKind;
import heavylasso.scheme.SchemeOption;
import heavylasso.study.support.Schemes;
import heavylasso.testing.EveryKind;
import java.beans.Introspector;
import java.beans.PropertyDescriptor;
import java.util.Arrays;
import weka.classifiers.Classifier;

/**
 * GridSearch, the XML of an experiment and Java programs reach an option only through its bean
 * property.
 */
class BeanPropertiesTest {
  @EveryKind
  void eachPropertyIsItsOwnOptionAndNoOther(String name) throws Exception {
    for (SchemeOption<?> option : ModelHolder.of(Schemes.any(name)).options().table()) {
      Classifier scheme = Schemes.any(name);
      OptionValues values = ModelHolder.of(scheme).options();
      String bare = option.name().equals("S") ? "seed" : option.name().replace("-", "");
      PropertyDescriptor property =
          Arrays.stream(Introspector.getBeanInfo(scheme.getClass()).getPropertyDescriptors())
              .filter(some -> some.getName().equalsIgnoreCase(bare))
              .findFirst()
              .orElseThrow();
      Object changed = other(property.getReadMethod().invoke(scheme));
      property.getWriteMethod().invoke(scheme, changed);

      assertThat(property.getReadMethod().invoke(scheme)).as(bare).isEqualTo(changed);
      assertThat(values.table())
          .filteredOn(some -> !values.text(some).equals(some.defaultText()))
          .containsExactly(option);
    }
  }

  private static Object other(Object value) {
    if (value instanceof CalendarKind calendar) {
      return calendar == CalendarKind.AUTO ? CalendarKind.NONE : CalendarKind.AUTO;
    }
    if (value instanceof Enum<?> constant) {
      return constant.getDeclaringClass().getEnumConstants()[constant.ordinal() == 1 ? 0 : 1];
    }
    if (value instanceof Boolean flag) {
      return !flag;
    }
    return value instanceof Double ? (Object) 0.375 : value instanceof Integer ? (Object) 17 : "2";
  }
}
