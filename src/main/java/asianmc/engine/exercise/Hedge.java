package asianmc.engine.exercise;

import static asianmc.math.Lanes.WIDTH;

import asianmc.math.Lanes;
import asianmc.math.Workspace;
import java.util.List;

/**
 * The control variate for one step between two dates: positions, chosen from the outlook before the
 * step, in instruments whose expected gain over it is exactly 0. The instruments are the surprise
 * in the average, as in a delta hedge, and the Hermite polynomials of the shocks up to the second,
 * which take gamma's and the volatility's noise. With {@code d} the expected gain on the last date
 * in its standard deviations, and {@code e} the like of the next fixing's pull on the average,
 * positions are polynomials in
 *
 * <pre>t = d / sqrt(1 + d^2),   b = 1 - t^2,   y = e / sqrt(1 + e^2)</pre>
 *
 * <p>They are fitted on the pilot. A poor fit adds noise, but no bias.
 */
record Hedge(double gainScale, double pullScale, double[] coefficients) {
  /** The shapes of a position: 1, t, t b, b, y, y t, y b. */
  private static final int SHAPES = 7;

  /** The terms in the shocks take only the shapes {@code t b} and {@code b}, which start here. */
  private static final int FIRST_BELL = 2;

  /** The fit also has these terms for the value before the step, which would be its noise. */
  private static final int LEVEL_TERMS = SHAPES + 2;

  // Before the first fixings the pull is rounding, and some shapes are the same on every path. A
  // large position in those would do the price no harm, but would swamp a Greek's difference. So
  // the
  // pull's unit is at least this share of the gain's, and this share of a block votes for no hedge.
  private static final double LEAST_PULL = 0.01;
  private static final double SHRINKAGE = 0.002;

  /** The hedge needs no more of the pilot than so many blocks. */
  private static final int MOST_BLOCKS = 16;

  /**
   * Fits the hedge to each block's discounted {@code values} after the step.
   *
   * @param finalGains by block, the gain on the last date
   */
  static Hedge fit(
      List<Outlook> before,
      List<Outlook> after,
      List<double[]> values,
      List<double[]> finalGains,
      Workspace space) {
    int blocks = Math.min(MOST_BLOCKS, before.size());
    long mark = space.mark();
    double[] scratch = space.row();
    double gainSquares = 0;
    double pullSquares = 0;
    for (int b = 0; b < blocks; b++) {
      Lanes.combine(1, finalGains.get(b), -1, before.get(b).last(), scratch);
      gainSquares += LeastSquares.dot(scratch, scratch);
      Lanes.combine(1, before.get(b).next(), -1, before.get(b).now(), scratch);
      pullSquares += LeastSquares.dot(scratch, scratch);
    }
    double pullScale = scale(pullSquares + LEAST_PULL * LEAST_PULL * gainSquares, blocks);
    Hedge scales = new Hedge(scale(gainSquares, blocks), pullScale, new double[0]);
    double[][] instruments = instruments(after.get(0), space);
    int hedges = SHAPES + 2 * (instruments.length - 1);
    LeastSquares fit = new LeastSquares(hedges + LEVEL_TERMS);
    for (int k = 0; k < hedges; k++) {
      double[] instrument = instruments[instrumentOf(k)];
      fit.shrink(k, SHRINKAGE * LeastSquares.dot(instrument, instrument));
    }
    for (int b = 0; b < blocks; b++) {
      space.release(mark);
      fit.add(scales.terms(before.get(b), after.get(b), hedges, space), values.get(b));
    }
    space.release(mark);
    return new Hedge(scales.gainScale, scales.pullScale, fit.solve());
  }

  private static double scale(double squares, int blocks) {
    return squares > 1e-200 ? 1 / Math.sqrt(squares / blocks / WIDTH) : 0;
  }

  private double[][] terms(Outlook before, Outlook after, int hedges, Workspace space) {
    double[][] shapes = shapes(before, space);
    double[][] instruments = instruments(after, space);
    double[][] terms = space.rows(hedges + LEVEL_TERMS);
    for (int k = 0; k < hedges; k++) {
      Lanes.product(1, shapes[shapeOf(k)], instruments[instrumentOf(k)], terms[k]);
    }
    System.arraycopy(shapes, 0, terms, hedges, SHAPES);
    Lanes.copy(before.last(), terms[hedges + SHAPES]);
    Lanes.product(1, before.last(), shapes[1], terms[hedges + SHAPES + 1]);
    return terms;
  }

  private static int shapeOf(int term) {
    return term < SHAPES ? term : FIRST_BELL + (term - SHAPES) % 2;
  }

  private static int instrumentOf(int term) {
    return term < SHAPES ? 0 : 1 + (term - SHAPES) / 2;
  }

  private double[][] shapes(Outlook before, Workspace space) {
    double[][] shapes = space.rows(SHAPES);
    Lanes.fill(1, shapes[0]);
    Lanes.affine(gainScale, before.last(), 0, shapes[1]);
    squash(shapes[1]);
    Lanes.product(-1, shapes[1], shapes[1], shapes[3]);
    Lanes.affine(1, shapes[3], 1, shapes[3]);
    Lanes.product(1, shapes[1], shapes[3], shapes[2]);
    Lanes.combine(pullScale, before.next(), -pullScale, before.now(), shapes[4]);
    squash(shapes[4]);
    Lanes.product(1, shapes[4], shapes[1], shapes[5]);
    Lanes.product(1, shapes[4], shapes[3], shapes[6]);
    return shapes;
  }

  private static void squash(double[] x) {
    for (int i = 0; i < WIDTH; i++) {
      x[i] /= Math.sqrt(Math.fma(x[i], x[i], 1));
    }
  }

  private static double[][] instruments(Outlook after, Workspace space) {
    double[][] shocks = after.shocks();
    double[] first = centredSquare(shocks[0], space);
    if (shocks.length == 1) {
      return new double[][] {after.surprise(), first};
    }
    double[] mixed = space.row();
    Lanes.product(1, shocks[0], shocks[1], mixed);
    return new double[][] {
      after.surprise(), first, shocks[1], centredSquare(shocks[1], space), mixed
    };
  }

  private static double[] centredSquare(double[] shock, Workspace space) {
    double[] square = space.row(-1);
    Lanes.addProduct(1, shock, shock, square);
    return square;
  }

  /** The position in each instrument, in rows borrowed from {@code space}. */
  double[][] positions(Outlook before, Workspace space) {
    double[][] shapes = shapes(before, space);
    int hedges = coefficients.length - LEVEL_TERMS;
    double[][] positions = space.rows(1 + instrumentOf(hedges - 1));
    Lanes.fill(0, positions[0]);
    Lanes.addAll(coefficients, 0, shapes, SHAPES, positions[0]);
    for (int k = SHAPES; k < hedges; k += 2) {
      Lanes.combine(
          coefficients[k],
          shapes[FIRST_BELL],
          coefficients[k + 1],
          shapes[FIRST_BELL + 1],
          positions[instrumentOf(k)]);
    }
    return positions;
  }

  /** Subtracts from {@code values} what the positions have gained over the step. */
  static void subtractGains(double[][] positions, Outlook after, double[] values, Workspace space) {
    double[][] instruments = instruments(after, space);
    for (int k = 0; k < instruments.length; k++) {
      Lanes.addProduct(-1, positions[k], instruments[k], values);
    }
  }
}
