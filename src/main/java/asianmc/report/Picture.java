package asianmc.report;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.Rectangle;
import java.awt.font.GlyphVector;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.ImageIO;
import org.jfree.chart.JFreeChart;

/**
 * A finished chart, which can be written as PNG or SVG.
 *
 * @param name its file name, without the extension
 */
record Picture(String name, JFreeChart chart) {
  static final int WIDTH = 900;
  static final int HEIGHT = 560;

  /** Pixels for each unit of the drawing: enough for print. */
  private static final int SCALE = 2;

  String title() {
    return chart.getTitle().getText();
  }

  /** Gives the chart another file name, and appends to its title. */
  Picture renamed(String newName, String titleSuffix) {
    chart.getTitle().setText(title() + (titleSuffix.isEmpty() ? "" : "," + titleSuffix));
    return new Picture(newName, chart);
  }

  byte[] png() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ImageIO.write(
        chart.createBufferedImage(SCALE * WIDTH, SCALE * HEIGHT, WIDTH, HEIGHT, null), "png", out);
    return out.toByteArray();
  }

  void writeSvg(OutputStream out) throws IOException {
    VectorGraphics2D graphics =
        new VectorGraphics2D() {
          /** Rotated labels are drawn as glyphs, which the library would outline and not fill. */
          @Override
          public void drawGlyphVector(GlyphVector glyphs, float x, float y) {
            fill(glyphs.getOutline(x, y));
          }
        };
    chart.draw(graphics, new Rectangle(WIDTH, HEIGHT));
    // The library formats its numbers with one DecimalFormat, which only one thread may use.
    synchronized (SVGProcessor.class) {
      new SVGProcessor()
          .getDocument(graphics.getCommands(), new PageSize(WIDTH, HEIGHT))
          .writeTo(out);
    }
  }
}
