package heavylasso.report;

import heavylasso.text.Display;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Stroke;
import java.text.DecimalFormat;
import java.text.FieldPosition;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.Axis;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.PaintScale;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;
import org.jfree.data.xy.XYDataset;
import org.jspecify.annotations.Nullable;

/** The look that the plots share. */
final class Style {
  /** The Okabe-Ito colours, which stay apart under colour blindness, and one more. */
  static final List<Color> COLOURS =
      Stream.of(0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000, 0x7B3294)
          .map(Color::new)
          .toList();

  static final Color BLUE = COLOURS.get(0);
  static final Color RED = COLOURS.get(1);
  static final Color GRID = new Color(0xEAEAEA);
  static final Color MUTED = new Color(0x555555);
  static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  static final Stroke THIN = new BasicStroke(1);
  static final Stroke THICK = new BasicStroke(2);
  static final Stroke DASHED =
      new BasicStroke(1.2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {6, 4}, 0);

  private Style() {}

  /** Tick labels as the model text would print them, but with separators. */
  static final class Ticks extends DecimalFormat {
    private static final long serialVersionUID = 1L;

    private final transient DoubleFunction<String> words;

    Ticks(int digits) {
      this(value -> Display.separated(Display.number(value, digits)));
    }

    Ticks(DoubleFunction<String> words) {
      this.words = words;
      // With grouping on, the JDK takes a short cut past the method below.
      setGroupingUsed(false);
    }

    @Override
    public StringBuffer format(double value, StringBuffer text, FieldPosition position) {
      return text.append(words.apply(value));
    }
  }

  static JFreeChart chart(String title, String hint, org.jfree.chart.plot.Plot plot) {
    JFreeChart chart = new JFreeChart(title, TEXT.deriveFont(Font.BOLD, 16), plot, false);
    TextTitle subtitle = new TextTitle(hint, TEXT);
    subtitle.setPaint(MUTED);
    subtitle.setPadding(2, 0, 8, 0);
    chart.addSubtitle(subtitle);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(8, 8, 4, 16));
    plot.setBackgroundPaint(Color.WHITE);
    plot.setOutlinePaint(Color.LIGHT_GRAY);
    plot.setNoDataMessageFont(TEXT.deriveFont(14f));
    if (plot instanceof XYPlot xy) {
      grid(xy);
    }
    return chart;
  }

  static void grid(XYPlot plot) {
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
    plot.setDomainGridlineStroke(THIN);
    plot.setRangeGridlineStroke(THIN);
    plot.setDomainPannable(true);
    plot.setRangePannable(true);
  }

  static NumberAxis axis(String label) {
    NumberAxis axis = lettered(new NumberAxis(label));
    axis.setAutoRangeIncludesZero(false);
    axis.setAutoRangeMinimumSize(Float.MIN_NORMAL);
    axis.setNumberFormatOverride(new Ticks(8));
    return axis;
  }

  /** An axis that goes back to this range after a zoom, whatever its plot holds. */
  static NumberAxis fixed(String label, Range range) {
    NumberAxis axis =
        lettered(
            new NumberAxis(label) {
              private static final long serialVersionUID = 1L;

              @Override
              protected void autoAdjustRange() {
                setRange(range, false, false);
              }
            });
    axis.setRange(range);
    axis.setNumberFormatOverride(new Ticks(8));
    return axis;
  }

  /** An axis with a word at each multiple of a step. */
  static NumberAxis named(String label, int step, DoubleFunction<String> words) {
    NumberAxis axis = axis(label);
    axis.setTickUnit(new NumberTickUnit(step));
    axis.setNumberFormatOverride(new Ticks(words));
    return axis;
  }

  /** The label of an axis of standardised effects. */
  static String changeIn(String className, Sheet sheet) {
    return sheet == Sheet.WIDE
        ? "Change in " + Page.name(className) + " for one standard deviation"
        : "Standardised effect";
  }

  /** An axis with a word at each whole number from 0. */
  static SymbolAxis symbols(@Nullable String label, String[] words) {
    SymbolAxis axis = lettered(new SymbolAxis(label, words));
    axis.setGridBandsVisible(false);
    axis.setTickMarksVisible(false);
    return axis;
  }

  /** Plain bars, with a colour for each series. */
  static XYBarRenderer bars(Color... colours) {
    XYBarRenderer renderer = new XYBarRenderer();
    renderer.setBarPainter(new StandardXYBarPainter());
    renderer.setShadowVisible(false);
    for (int series = 0; series < colours.length; series++) {
      renderer.setSeriesPaint(series, colours[series]);
    }
    return renderer;
  }

  static <A extends Axis> A lettered(A axis) {
    axis.setLabelFont(TEXT.deriveFont(13f));
    axis.setTickLabelFont(TEXT);
    return axis;
  }

  static ValueMarker line(double value, Stroke stroke) {
    ValueMarker marker = new ValueMarker(value, MUTED, stroke);
    marker.setLabelFont(TEXT);
    marker.setLabelPaint(MUTED);
    return marker;
  }

  /** A strip of colours to the right of a plot. */
  static PaintScaleLegend legend(PaintScale scale, NumberAxis axis) {
    PaintScaleLegend legend = new PaintScaleLegend(scale, axis);
    legend.setPosition(RectangleEdge.RIGHT);
    legend.setMargin(8, 10, 48, 0);
    legend.setStripWidth(12);
    return legend;
  }

  /** The colour a share of the way from one to another. */
  static Color mix(Color from, Color to, double share, int opacity) {
    IntBinaryOperator mixed = (a, b) -> (int) (share * b + (1 - share) * a);
    return new Color(
        mixed.applyAsInt(from.getRed(), to.getRed()),
        mixed.applyAsInt(from.getGreen(), to.getGreen()),
        mixed.applyAsInt(from.getBlue(), to.getBlue()),
        opacity);
  }

  /** Names down the side from the first, and a measure with a line at 0 along the bottom. */
  static XYPlot ranking(XYDataset data, String[] names, String measure, XYItemRenderer renderer) {
    SymbolAxis labels = symbols(null, names);
    labels.setInverted(true);
    NumberAxis sizes = axis(measure);
    sizes.setAutoRangeIncludesZero(true);
    XYPlot plot = new XYPlot(data, labels, sizes, renderer);
    plot.setOrientation(PlotOrientation.HORIZONTAL);
    plot.setRangeAxisLocation(AxisLocation.BOTTOM_OR_LEFT);
    plot.setDomainGridlinesVisible(false);
    plot.addRangeMarker(line(0, THIN));
    return plot;
  }
}
