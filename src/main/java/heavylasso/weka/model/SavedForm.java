package heavylasso.weka.model;

import heavylasso.robust.Mending;
import heavylasso.select.ErrorQuantiles;
import java.io.InvalidObjectException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.zip.CRC32;

/**
 * A model as bytes: a format version, the fields in order, and a checksum. No class name enters it,
 * so the classes are free to change. A released format must stay readable.
 */
public final class SavedForm {
  /** The format that this release writes. */
  public static final int VERSION = 2;

  private SavedForm() {}

  /** Refuses a format that a later release has written. */
  public static void requireKnown(int version) throws InvalidObjectException {
    if (version > VERSION) {
      throw new InvalidObjectException(
          "The model was saved in format "
              + version
              + " by a newer HeavyLasso; this one reads up to format "
              + VERSION
              + ". Update the HeavyLasso package.");
    }
  }

  public static byte[] write(TrainedModel model) {
    FieldWriter out = new FieldWriter().whole(VERSION);
    Method method = model.method();
    out.text(method.scheme()).text(method.description()).text(method.criterion());
    out.text(method.lambdaOrigin()).text(method.nuOrigin()).text(method.scaleOrigin());
    write(out, model.equation());
    out.whole(model.candidates());
    write(out, model.path());
    out.whole(model.rows().count()).whole(model.rows().outliers()).whole(model.rows().setAside());
    out.list(
        model.rows().shown(),
        row ->
            out.whole(row.number())
                .compact(row.fitted())
                .number(row.residual())
                .compact(row.weight()));
    Arrays.stream(model.errors().table()).forEach(out::number);
    TrainedModel.Convergence end = model.convergence();
    out.whole(end.reached() ? 1 : 0).whole(end.iterations()).number(end.violation());
    out.list(model.notes(), out::text);
    byte[] body = out.bytes();
    return out.whole(checksum(body, body.length)).bytes();
  }

  private static void write(FieldWriter out, LinearModel equation) {
    out.text(equation.className()).number(equation.intercept());
    out.list(
        equation.terms(),
        term ->
            out.text(term.name())
                .whole(term.position())
                .whole(term.attribute())
                .number(term.slope())
                .number(term.standardized()));
    out.list(
        equation.predictors(),
        predictor -> {
          out.whole(predictor.index()).text(predictor.name()).text(predictor.kind().name());
          out.number(predictor.slope()).number(predictor.missing()).number(predictor.unseen());
          out.list(predictor.effects().entrySet(), e -> out.text(e.getKey()).number(e.getValue()));
        });
    out.whole(equation.positions());
    out.list(
        equation.mendings(),
        mending -> {
          out.whole(mending.column()).number(mending.low()).number(mending.high());
          out.number(mending.centre()).number(mending.unit()).number(mending.offset());
          out.list(mending.neighbours(), n -> out.whole(n.place()).number(n.weight()));
        });
  }

  private static void write(FieldWriter out, PathSummary path) {
    out.list(
        path.steps(),
        step ->
            out.number(step.lambda())
                .whole(step.terms())
                .number(step.scale())
                .number(step.nu())
                .number(step.criterion())
                .number(step.error()));
    out.whole(path.chosen());
    out.list(path.traces(), trace -> out.text(trace.name()).list(trace.values(), out::compact));
  }

  public static TrainedModel read(byte[] bytes) throws InvalidObjectException {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    int end = bytes.length - Integer.BYTES;
    int version = end < Integer.BYTES ? 0 : in.getInt();
    requireKnown(version);
    if (end < Integer.BYTES || in.getInt(end) != checksum(bytes, end)) {
      throw new InvalidObjectException(
          "The saved model is damaged. Restore it, or train it again.");
    }
    return new TrainedModel(
        new Method(text(in), text(in), text(in), text(in), text(in), text(in)),
        equation(in, version),
        in.getInt(),
        path(in),
        new RowSummary(
            in.getInt(),
            in.getInt(),
            version < 2 ? 0 : in.getInt(),
            list(
                in,
                () ->
                    new RowSummary.Row(in.getInt(), in.getFloat(), in.getDouble(), in.getFloat()))),
        new ErrorQuantiles(
            DoubleStream.generate(in::getDouble).limit(ErrorQuantiles.LENGTH).toArray()),
        new TrainedModel.Convergence(in.getInt() == 1, in.getInt(), in.getDouble()),
        list(in, () -> text(in)));
  }

  private static LinearModel equation(ByteBuffer in, int version) {
    return new LinearModel(
        text(in),
        in.getDouble(),
        list(
            in,
            () ->
                new LinearModel.Term(
                    text(in), in.getInt(), in.getInt(), in.getDouble(), in.getDouble())),
        list(in, () -> predictor(in, version)),
        in.getInt(),
        version < 2 ? List.of() : list(in, () -> mending(in)));
  }

  private static Predictor predictor(ByteBuffer in, int version) {
    int index = in.getInt();
    String name = text(in);
    Predictor.Kind kind = Predictor.Kind.valueOf(text(in));
    double slope = in.getDouble();
    double missing = in.getDouble();
    return new Predictor(
        index, name, kind, slope, missing, version < 2 ? missing : in.getDouble(), effects(in));
  }

  private static Mending mending(ByteBuffer in) {
    return new Mending(
        in.getInt(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        list(in, () -> new Mending.Neighbour(in.getInt(), in.getDouble())));
  }

  private static Map<String, Double> effects(ByteBuffer in) {
    Map<String, Double> effects = new LinkedHashMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      effects.put(text(in), in.getDouble());
    }
    return effects;
  }

  private static PathSummary path(ByteBuffer in) {
    return new PathSummary(
        list(
            in,
            () ->
                new PathSummary.Step(
                    in.getDouble(),
                    in.getInt(),
                    in.getDouble(),
                    in.getDouble(),
                    in.getDouble(),
                    in.getDouble())),
        in.getInt(),
        list(in, () -> new PathSummary.Trace(text(in), list(in, in::getFloat))));
  }

  private static <T> List<T> list(ByteBuffer in, Supplier<T> element) {
    List<T> list = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      list.add(element.get());
    }
    return list;
  }

  private static String text(ByteBuffer in) {
    byte[] utf8 = new byte[Math.min(in.getInt(), in.remaining())];
    in.get(utf8);
    return new String(utf8, StandardCharsets.UTF_8);
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
