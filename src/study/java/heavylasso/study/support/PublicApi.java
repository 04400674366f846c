package heavylasso.study.support;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import weka.core.AdditionalMeasureProducer;
import weka.core.OptionHandler;

/** Lists the public members of our classes on the class path, and which of them are promised. */
public final class PublicApi {
  private static final List<String> CLASSES =
      Stream.of(
              Stream.of(
                      "Bayes",
                      "BayesFit",
                      "CalendarKind",
                      "Equation",
                      "Explanation",
                      "Fit",
                      "Lasso",
                      "LassoSettings",
                      "LossKind",
                      "Model",
                      "PathPoint",
                      "PenaltyKind",
                      "PredictionKind",
                      "FamilyKind",
                      "SplineFit",
                      "Splines",
                      "Table",
                      "Transform",
                      "Selection",
                      "Setting",
                      "WeightKind")
                  .map(name -> "heavylasso." + name),
              Schemes.ALL.stream().map(name -> "weka.classifiers.functions." + name),
              Stream.of(
                  "weka.classifiers.functions.HeavyBayes",
                  "weka.classifiers.functions.HeavySplines",
                  "weka.attributeSelection.HeavyLassoAttributeEval",
                  "weka.core.converters.HeavyLassoCSVLoader",
                  "weka.experiment.HeavyLassoCompare",
                  "weka.datagenerators.classifiers.regression.SparseLinear",
                  "weka.filters.supervised.instance.HeavyLassoOutliers"))
          .flatMap(names -> names)
          .toList();

  private PublicApi() {}

  /** Prints the lines that a release promises: those of the named classes, or else of the zip. */
  public static void main(String[] arguments) throws IOException {
    StringBuilder manual = new StringBuilder();
    try (Stream<Path> pages = Files.list(Path.of("docs"))) {
      for (Path page :
          pages
              .filter(file -> file.toString().matches(".*(?<!development|changelog)\\.md"))
              .toList()) {
        manual.append(Files.readString(page));
      }
    }
    (arguments.length == 0 ? signatures() : signatures(List.of(arguments)))
        .stream().filter(line -> isPromised(line, manual)).forEach(System.out::println);
  }

  /**
   * Options with their properties and values, measures, Weka's interfaces, and what the manual
   * calls.
   */
  private static boolean isPromised(String line, CharSequence manual) {
    Matcher method = Pattern.compile(" (\\w+)\\(").matcher(line);
    if (!method.find()) {
      return true;
    }
    String name = method.group(1);
    boolean isTool = line.matches("(weka|heavylasso\\.spark)\\..*");
    return (isTool && name.matches("new|main|read|load|[gs]et[A-Z]\\w*"))
        || Pattern.compile("[.` ]" + name + (isTool ? "[(`]" : "\\(")).matcher(manual).find();
  }

  /** One line for each public member, Weka supertype, option and measure. */
  public static Set<String> signatures() {
    return signatures(CLASSES);
  }

  /** The same for other classes, such as those of the Spark jar. */
  public static Set<String> signatures(List<String> classes) {
    Set<String> lines = new TreeSet<>();
    for (String name : classes) {
      Class<?> type = Schemes.unchecked(() -> Class.forName(name));
      Stream.concat(Stream.of(type), Arrays.stream(type.getDeclaredClasses()))
          .filter(some -> Modifier.isPublic(some.getModifiers()))
          .forEach(some -> describe(some).forEach(line -> lines.add(some.getName() + " " + line)));
    }
    return lines;
  }

  private static Stream<String> describe(Class<?> type) {
    Stream<String> members =
        Stream.<Member[]>of(type.getConstructors(), type.getMethods(), type.getFields())
            .flatMap(Arrays::stream)
            .filter(
                member ->
                    !member.isSynthetic()
                        && member
                            .getDeclaringClass()
                            .getName()
                            .matches("heavylasso\\..*|.*(Lasso|Heavy|SparseLinear).*"))
            .map(PublicApi::signature);

    return Stream.of(members, supertypes(type), behaviour(type)).flatMap(lines -> lines);
  }

  private static String signature(Member member) {
    String modifiers =
        Modifier.toString(member.getModifiers() & (Modifier.STATIC | Modifier.FINAL));
    if (member instanceof Field field) {
      return (modifiers + " " + field.getGenericType().getTypeName() + " " + field.getName())
          .strip();
    }
    Executable code = (Executable) member;
    String head =
        code instanceof Method method
            ? method.getGenericReturnType().getTypeName() + " " + code.getName()
            : "new";
    String failures =
        code.getExceptionTypes().length == 0 ? "" : " throws " + names(code.getExceptionTypes());
    return (modifiers + " " + head + "(" + names(code.getGenericParameterTypes()) + ")" + failures)
        .strip();
  }

  private static String names(Type[] types) {
    return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", "));
  }

  private static Stream<String> supertypes(Class<?> type) {
    return Stream.concat(
            Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
        .flatMap(above -> Stream.concat(Stream.of("is " + above.getName()), supertypes(above)))
        .filter(line -> line.startsWith("is weka."));
  }

  private static Stream<String> behaviour(Class<?> type) {
    if (!OptionHandler.class.isAssignableFrom(type)) {
      return Stream.of();
    }
    OptionHandler tool =
        (OptionHandler) Schemes.unchecked(() -> type.getConstructor().newInstance());
    Stream<String> options =
        Collections.list(tool.listOptions()).stream()
            .flatMap(
                option ->
                    Arrays.stream(option.synopsis().replaceFirst("^\\S+ ?", "").split("[|]"))
                        .map(
                            value ->
                                ("option -" + option.name() + " " + value.replaceAll("[<>]", ""))
                                    .strip()));
    return tool instanceof AdditionalMeasureProducer producer
        ? Stream.concat(options, Collections.list(producer.enumerateMeasures()).stream())
        : options;
  }
}
