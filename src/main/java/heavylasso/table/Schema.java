package heavylasso.table;

import heavylasso.math.Interval;
import heavylasso.robust.CellJudge;
import heavylasso.text.Cells;
import heavylasso.text.DecimalMark;
import heavylasso.text.Display;
import heavylasso.text.Nearest;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The attributes of a table, and which of them is the class. */
public final class Schema {
  private final List<Attribute> attributes;

  /** The same, for the look-up of each cell that is scored. */
  private final Attribute[] byIndex;

  private final int classIndex;
  private final @Nullable CellJudge judge;
  private volatile @Nullable Map<String, Attribute> byName;

  /** Each cell that is scored asks again, and a search reads every name. */
  private final Map<String, Optional<Attribute>> byNearName = new ConcurrentHashMap<>();

  /** A class index of -1 means that none is set. */
  public Schema(List<Attribute> attributes, int classIndex) {
    this(attributes, classIndex, null);
  }

  private Schema(List<Attribute> attributes, int classIndex, @Nullable CellJudge judge) {
    this.judge = judge;
    byIndex = attributes.toArray(Attribute[]::new);
    this.attributes = Collections.unmodifiableList(Arrays.asList(byIndex));
    this.classIndex = classIndex;
  }

  public Schema withClass(int index) {
    return new Schema(attributes, index);
  }

  /** The same with one attribute read in another way. */
  public Schema with(Attribute other) {
    Attribute[] all = byIndex.clone();
    all[other.index()] = other;
    return new Schema(Arrays.asList(all), classIndex);
  }

  /** The same for a table in which the cells that a judge finds wrong are gaps. */
  Schema judgedBy(CellJudge other, Map<Integer, Interval> fences) {
    Attribute[] fenced = byIndex.clone();
    fences.forEach((j, fence) -> fenced[j] = fenced[j].within(fence));
    return new Schema(Arrays.asList(fenced), classIndex, other);
  }

  @Nullable CellJudge judge() {
    return judge;
  }

  public List<Attribute> attributes() {
    return attributes;
  }

  public int size() {
    return attributes.size();
  }

  public Attribute attribute(int index) {
    return byIndex[index];
  }

  public int classIndex() {
    return classIndex;
  }

  public Attribute classAttribute() {
    return attributes.get(classIndex);
  }

  public List<String> names() {
    return attributes.stream().map(Attribute::name).toList();
  }

  /** The attribute of this name, or else the one whose name differs only in padding or case. */
  public @Nullable Attribute find(String name) {
    Map<String, Attribute> named = byName;
    if (named == null) {
      named =
          attributes.stream()
              .collect(Collectors.toMap(Attribute::name, some -> some, (first, second) -> first));
      byName = named;
    }
    Attribute found = named.get(name);
    return found != null
        ? found
        : byNearName
            .computeIfAbsent(
                name, same -> onlyMatch(name, Cells::trim).or(() -> onlyMatch(name, Cells::folded)))
            .orElse(null);
  }

  private Optional<Attribute> onlyMatch(String name, UnaryOperator<String> key) {
    String wanted = key.apply(name);
    List<Attribute> alike =
        attributes.stream().filter(some -> key.apply(some.name()).equals(wanted)).toList();
    return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
  }

  /** This table's counterpart of a model's attribute. */
  public Attribute counterpartOf(Attribute input) {
    int place = input.index();
    Attribute found =
        place < byIndex.length && byIndex[place].name().equals(input.name())
            ? byIndex[place]
            : find(input.name());
    if (found == null) {
      throw new IllegalArgumentException(
          "The model uses the attribute "
              + Display.quoted(input.name())
              + ", which the data lacks. Add a column of that name.");
    }
    return found;
  }

  /** The attribute that a user has named. The message starts with what the name was given as. */
  public Attribute require(String role, String name) {
    Attribute found = find(name);
    if (found == null) {
      throw new IllegalArgumentException(
          role
              + " "
              + Display.quoted(name)
              + " is no column of the data."
              + Nearest.hint(name, names())
              + " Give one of the names "
              + Display.some(names())
              + ".");
    }
    return found;
  }

  public void requireNumericClass() {
    if (classIndex < 0) {
      throw new UnusableClassException(
          "No class attribute is set. Choose the numeric attribute to predict.", false);
    }
    Attribute target = classAttribute();
    if (target.isText()) {
      throw new UnusableClassException(
          "The class must be numeric, but "
              + Display.quoted(target.name())
              + " is a "
              + (target.kind() == Attribute.Kind.LABEL ? "nominal" : "string")
              + " attribute. "
              + (diagnosis(target.labels()).isEmpty()
                  ? "HeavySplines predicts a class of two labels. Use it, or choose"
                  : diagnosis(target.labels()) + "Choose")
              + " another class.",
          true);
    }
  }

  /** Names the value that made a column of numbers into text, if that is what has happened. */
  static String diagnosis(List<String> labels) {
    List<String> odd = labels.stream().filter(label -> !DecimalMark.POINT.isPlain(label)).toList();
    List<String> words = odd.stream().filter(label -> !Cells.isNumber(Cells.trim(label))).toList();
    if (odd.isEmpty() || labels.size() < 4 || 4 * words.size() > labels.size()) {
      return "";
    }
    String first = Cells.trim((words.isEmpty() ? odd : words).get(0));
    boolean readable = words.isEmpty() || Cells.isMissing(first) || Cells.isPlaceholder(first);
    return "Its values are nearly all numbers, but "
        + Display.quoted(first)
        + " made it text: mend that value"
        + (readable ? ", or open the file with HeavyLassoCSVLoader. " : ". ");
  }

  /** A class that cannot be learned. It has a type of its own because Weka has one for it. */
  public static final class UnusableClassException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;
    private final boolean wrongKind;

    UnusableClassException(String message, boolean wrongKind) {
      super(message);
      this.wrongKind = wrongKind;
    }

    /** Whether it holds labels, as opposed to holding nothing. */
    public boolean isOfWrongKind() {
      return wrongKind;
    }
  }
}
