package asianmc.engine.montecarlo.barrier;

import asianmc.math.Workspace;
import asianmc.random.Draws;
import java.util.List;

/**
 * A block of paths in one market, as functions of the normal {@code z} along the {@link
 * RisingDirection}. The rest of each path stays as it was drawn. Every row that a method returns is
 * borrowed from the workspace.
 */
interface PathLine {
  /** The terms at one value of {@code z} on each path. */
  interface TermPrices {
    /** Writes a term's price, without its weight, and that price's derivative in {@code z}. */
    void read(int term, double[] price, double[] slope);
  }

  /** Makes the lines of a block: one for each of some markets that differ only in their spot. */
  interface LineFactory {
    List<PathLine> lines(Draws draws, Workspace space);
  }

  /** The size of {@code z} beyond which nothing adds to the value. */
  double reach();

  /** The path's own {@code z}. It is independent of the rest, and free to sample with. */
  double[] drawn();

  TermPrices at(double[] z);

  /** The {@code z} from which on, upwards or downwards as the barrier lies, it is touched. */
  double[] barrierBound();

  /** Writes the sum of the legs at {@code z}. */
  void sumOfLegs(double[] z, double[] out);

  /** The {@code z} at which the sum of the legs passes a strike. It must do so once, rising. */
  double[] strikeBound(double strike);

  /** The integral, over an interval and against the normal density, of the sum less a strike. */
  double[] integral(NormalInterval interval, double strike);
}
