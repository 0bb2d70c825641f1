package asianmc.report;

import asianmc.job.Cores;
import asianmc.store.RunDirectory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Draws a run's figures, saves each under {@code figures/}, and keeps it for the page and the
 * workbook. One that cannot be drawn, as on a machine without fonts, gives a warning and does not
 * stop the rest.
 */
final class Figures {
  private static final Logger LOG = LoggerFactory.getLogger(Figures.class);

  /** What could not be drawn, and why. */
  final List<String> failures = new ArrayList<>();

  /** A figure takes 8 MB while it is rendered, so no more than these are rendered at once. */
  private static final int MOST_PENDING = 8;

  private final List<Picture> pending = new ArrayList<>();
  private final Cores cores;
  private final RunDirectory directory;
  private final Map<String, Drawn> drawn = new LinkedHashMap<>();

  /** Why a figure could not be saved, such as a full disk. That fails the whole report. */
  private volatile @Nullable IOException unsaved;

  /** Makes one figure; none if there is nothing to show. */
  interface Drawing {
    Optional<Picture> draw() throws IOException;
  }

  /** Draws several figures. */
  interface Series {
    void drawAll() throws IOException;
  }

  private record Drawn(String title, byte[] png) {
    Map<String, String> model() {
      return Map.of("title", title, "png", Base64.getEncoder().encodeToString(png));
    }
  }

  Figures(RunDirectory directory, Cores cores) {
    this.cores = cores;
    this.directory = directory;
    System.setProperty("java.awt.headless", "true");
  }

  /** Missing fonts or graphics libraries show up as errors of linkage, which end the series. */
  void drawAll(Series series) throws IOException {
    try {
      ImageIO.setUseCache(false);
      series.drawAll();
      renderPending();
    } catch (RuntimeException | LinkageError | InternalError e) {
      warnNotDrawn("the figures", e);
    }
    if (unsaved != null) {
      throw unsaved;
    }
  }

  /** Lays out one figure of a series. The cores render and save several together. */
  void draw(String name, Drawing drawing) {
    try {
      drawing.draw().ifPresent(pending::add);
    } catch (IOException | RuntimeException e) {
      warnNotDrawn("the figure " + name, e);
    }
    if (pending.size() == MOST_PENDING) {
      renderPending();
    }
  }

  private void renderPending() {
    List<Picture> pictures = List.copyOf(pending);
    pending.clear();
    cores.inRanges(pictures.size(), 1, (k, next) -> render(pictures.get(k)), Runnable::run);
  }

  /** Returns the rest of the work, which must be done in the figures' order. */
  private Runnable render(Picture picture) {
    try {
      byte[] png = picture.png();
      save(picture, png);
      return () -> drawn.put(picture.name(), new Drawn(picture.title(), png));
    } catch (IOException | RuntimeException e) {
      return () -> warnNotDrawn("the figure " + picture.name(), e);
    }
  }

  private void save(Picture picture, byte[] png) {
    try {
      String file = "figures/" + picture.name();
      directory.write(file + ".png", out -> out.write(png));
      directory.write(file + ".svg", picture::writeSvg);
    } catch (IOException e) {
      unsaved = e;
    }
  }

  /** Null unless a figure of this name was drawn, and has not been taken. */
  byte @Nullable [] png(String name) {
    Drawn figure = drawn.get(name);
    return figure == null ? null : figure.png;
  }

  /** Takes these figures, as values for {@code figures.mustache}, for one section of the page. */
  List<Map<String, String>> take(String... names) {
    return Stream.of(names).map(drawn::remove).filter(Objects::nonNull).map(Drawn::model).toList();
  }

  void leaveOffThePage(Predicate<String> byTitle) {
    renderPending();
    drawn.values().removeIf(figure -> byTitle.test(figure.title));
  }

  /** The values for all the figures that no section has taken. */
  List<Map<String, String>> rest() {
    return drawn.values().stream().map(Drawn::model).toList();
  }

  private void warnNotDrawn(String what, Throwable cause) {
    String advice =
        cause instanceof IOException
            ? ""
            : "; on a machine with fonts, run: asianmc report " + directory.path();
    failures.add("cannot draw " + what + ": " + reason(cause) + advice);
    LOG.warn("{}", failures.get(failures.size() - 1));
  }

  private static String reason(Throwable problem) {
    Throwable cause = problem.getCause();
    return cause != null
        ? reason(cause)
        : Objects.toString(problem.getMessage(), problem.toString());
  }
}
