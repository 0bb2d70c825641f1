import asianmc.AsianOption;
import asianmc.Price;
import asianmc.engine.montecarlo.kernel.Kernel;
import asianmc.engine.montecarlo.kernel.LinearCombination;
import asianmc.engine.montecarlo.plain.PlainEstimator;
import asianmc.job.Job;
import asianmc.market.Shift;
import asianmc.math.Lanes;
import asianmc.math.Moments;
import asianmc.math.Workspace;
import asianmc.problem.Mesh;
import asianmc.problem.Problem;
import asianmc.problem.Timeline;
import asianmc.random.Emphasis;
import asianmc.random.Sampler;
import asianmc.random.Source;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Scanner;

/**
 * Times a barrier option on one thread, in one warm process. It reads one request on each line, and
 * answers each with the seconds, the value and its standard error:
 *
 * <pre>
 * price key=value...           the price, through the public API
 * delta key=value...           its delta
 * bump STEP key=value...       delta as a central difference of plain pseudo-random paths
 * </pre>
 *
 * The product gives no such difference, so it is made here from the plain estimator's kernel.
 */
public final class WarmBarrier {
  private WarmBarrier() {}

  public static void main(String[] arguments) {
    Scanner requests = new Scanner(System.in);
    while (requests.hasNextLine()) {
      String[] words = requests.nextLine().split(" ");
      Map<String, String> keys = new LinkedHashMap<>();
      for (String word : words) {
        if (word.contains("=")) {
          keys.put(word.split("=")[0], word.split("=")[1]);
        }
      }
      long start = System.nanoTime();
      double[] reading =
          words[0].equals("bump")
              ? bumped(keys, Double.parseDouble(words[1]))
              : priced(keys, words[0].equals("delta"));
      System.out.println(1e-9 * (System.nanoTime() - start) + " " + reading[0] + " " + reading[1]);
    }
  }

  private static double[] priced(Map<String, String> keys, boolean delta) {
    Price price = AsianOption.of(keys).with("greeks", delta ? "delta" : "none").price(1);
    return delta
        ? new double[] {price.greek("delta"), price.greekError("delta")}
        : new double[] {price.value(), price.standardError()};
  }

  private static double[] bumped(Map<String, String> keys, double step) {
    Problem problem = Job.of(keys).point(0).problem();
    Timeline base = new Timeline(problem, new Mesh(problem, 0, 1));
    var kernels = new PlainEstimator().recipe(base, false, List.of()).kernels();
    Kernel up = kernels.apply(base.under(new Shift(Shift.Target.PRICE, step)));
    Kernel down = kernels.apply(base.under(new Shift(Shift.Target.PRICE, -step)));
    Kernel difference = new LinearCombination(0.5 / step, up, -0.5 / step, down);
    Source source = new Source(Sampler.PSEUDO, 1, base.clocks(), Emphasis.NONE);
    Workspace space = new Workspace();
    Moments moments = Moments.NONE;
    for (long block = 0; block < Long.parseLong(keys.get("paths")) / Lanes.WIDTH; block++) {
      long mark = space.mark();
      double[] deltas = difference.sample(source.draw(block, space), space)[Kernel.PRICE];
      moments = moments.merge(Moments.of(deltas, Lanes.WIDTH));
      space.release(mark);
    }
    return new double[] {moments.mean(), moments.independentError()};
  }
}
