package asianmc.report;

import asianmc.math.Decimals;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;
import java.util.List;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;

/** The colours, fonts and axes that all figures share. */
final class Style {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  static final List<Color> COLOURS =
      Stream.of(0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x555555, 0xb8ad00)
          .map(Color::new)
          .toList();

  /** The opacity of a confidence band, out of 255. */
  static final int BAND_OPACITY = 55;

  static final BasicStroke THIN = new BasicStroke(1);
  static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
  private static final Color GRID = new Color(0xe4e4e4);

  /**
   * If a horizontal axis's labels have more characters than this in all, they are turned vertical.
   */
  private static final int MAX_HORIZONTAL_CHARACTERS = 90;

  private Style() {}

  static Color colour(int index) {
    return COLOURS.get(index % COLOURS.size());
  }

  static Color faded(Color colour, int opacity) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), opacity);
  }

  /**
   * A numeric axis. A horizontal one shows fewer digits, because JFreeChart spaces its ticks for
   * the widest possible label.
   */
  static ValueAxis axis(String label, boolean logarithmic, boolean horizontal) {
    TickFormat ticks = new TickFormat(logarithmic, horizontal ? 6 : 12);
    if (logarithmic) {
      LogAxis axis = new LogAxis(label);
      axis.setTickUnit(new NumberTickUnit(1, ticks, 9));
      axis.setNumberFormatOverride(ticks);
      axis.setSmallestValue(1e-300);
      axis.setMinorTickMarksVisible(true);
      return styled(axis);
    }
    NumberAxis axis = new NumberAxis(label);
    axis.setAutoRangeIncludesZero(false);
    axis.setAutoRangeMinimumSize(1e-300);
    axis.setNumberFormatOverride(ticks);
    return styled(axis);
  }

  /** Labels the positions 0, 1, 2 and so on with words. */
  static ValueAxis wordAxis(String label, List<String> words, boolean horizontal) {
    SymbolAxis axis = new SymbolAxis(label, words.toArray(new String[0]));
    axis.setGridBandsVisible(false);
    axis.setVerticalTickLabels(
        horizontal
            && words.stream().mapToInt(word -> word.length() + 2).sum()
                > MAX_HORIZONTAL_CHARACTERS);
    axis.setRange(-0.5, words.size() - 0.5);
    return styled(axis);
  }

  static ValueAxis styled(ValueAxis axis) {
    axis.setLabelFont(TEXT.deriveFont(14f));
    axis.setTickLabelFont(TEXT);
    axis.setTickLabelInsets(
        axis instanceof SymbolAxis
            ? new RectangleInsets(2, 4, 2, 4)
            : new RectangleInsets(6, 12, 6, 8));
    axis.setLowerMargin(0.02);
    axis.setUpperMargin(0.02);
    return axis;
  }

  static JFreeChart chart(String title, XYPlot plot, boolean legend) {
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
    plot.setDomainGridlineStroke(THIN);
    plot.setRangeGridlineStroke(THIN);
    JFreeChart chart = new JFreeChart(title, TEXT.deriveFont(Font.BOLD, 15), plot, legend);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(10, 4, 6, 16));
    if (legend) {
      chart.getLegend().setItemFont(TEXT);
      chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 14));
    }
    return chart;
  }

  /**
   * Formats tick labels without floating-point noise such as 0.30000000000000004, and the same in
   * every locale.
   */
  private static final class TickFormat extends NumberFormat {
    private static final long serialVersionUID = 1;

    private final boolean powers;
    private final int digits;

    TickFormat(boolean powers, int digits) {
      this.powers = powers;
      this.digits = digits;
    }

    @Override
    public StringBuffer format(double value, StringBuffer out, FieldPosition position) {
      return out.append(
          powers && value >= 1e5
              ? "1e" + Math.round(Math.log10(value))
              : Math.abs(value) >= 1e4 && value == Math.rint(value)
                  ? Amounts.grouped(value, 0)
                  : Decimals.rounded(value, digits));
    }

    @Override
    public StringBuffer format(long value, StringBuffer out, FieldPosition position) {
      return format((double) value, out, position);
    }

    @Override
    public Number parse(String text, ParsePosition position) {
      throw new UnsupportedOperationException("labels are only written");
    }
  }
}
