package asianmc.engine.montecarlo.kernel;

import asianmc.math.Workspace;
import asianmc.random.Draws;
import java.util.Arrays;

/** Turns a block of draws into one sample per lane. Immutable, and shared between threads. */
public interface Kernel {
  // The rows of the output. The first three are discounted.
  int PRICE = 0;
  int DELTA = 1;
  int GAMMA = 2;
  int AVERAGE = 3;
  int PAYS = 4;
  int FIRST_CONTROL = 5;

  /** How many rows of mean 0 follow the fixed ones. */
  int controls();

  /** How many rows follow the controls: the derivatives that it finds by itself, discounted. */
  default int derivatives() {
    return 0;
  }

  /** Lists those rows of an output. */
  default double[][] derivatives(double[][] out) {
    return Arrays.copyOfRange(out, FIRST_CONTROL + controls(), rows());
  }

  default int rows() {
    return FIRST_CONTROL + controls() + derivatives();
  }

  /**
   * Whether a control is continuous in the problem's inputs. The finite difference of one that
   * jumps has its mean in jumps too rare to be sampled.
   */
  default boolean continuous(int control) {
    return true;
  }

  /** Fills the rows. Whatever it borrows from {@code space} is left for the caller to release. */
  void evaluate(Draws draws, Workspace space, double[][] out);

  /** Evaluates into newly borrowed rows, and releases all other scratch. */
  default double[][] sample(Draws draws, Workspace space) {
    double[][] out = space.rows(rows());
    long mark = space.mark();
    evaluate(draws, space, out);
    space.release(mark);
    return out;
  }
}
