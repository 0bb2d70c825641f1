package asianmc.engine.montecarlo.path;

import static asianmc.math.Lanes.WIDTH;

import asianmc.engine.Timeline;
import asianmc.engine.montecarlo.kernel.Kernel;
import asianmc.math.Workspace;
import asianmc.random.Source;

/**
 * Some whole paths of a point, for looking at.
 *
 * @param times from today
 * @param prices by path and time
 * @param payoffs discounted
 */
public record PathSample(double[] times, double[][] prices, double[] averages, double[] payoffs) {
  public static PathSample draw(Timeline line, Source source, int count, Workspace space) {
    double[] times = new double[line.nodes + 1];
    System.arraycopy(line.grid.times(), 0, times, 1, line.nodes);
    PathSample sample =
        new PathSample(
            times, new double[count][times.length], new double[count], new double[count]);
    boolean geometric = line.contract.geometric();
    for (int first = 0; first < count; first += WIDTH) {
      long mark = space.mark();
      PathState paths = new PathState(line, geometric, space);
      double[][] trail = space.rows(line.nodes);
      double[][] rows = space.rows(Kernel.FIRST_CONTROL);
      paths.trail = trail;
      PathGenerator.plain(line).generate(source.draw(first / WIDTH, space), space, paths);
      new Payoff(line, geometric).evaluate(paths, false, space, rows);
      for (int lane = 0; lane < Math.min(WIDTH, count - first); lane++) {
        double[] path = sample.prices[first + lane];
        path[0] = line.spot;
        for (int j = 0; j < line.nodes; j++) {
          path[j + 1] = trail[j][lane];
        }
        sample.averages[first + lane] =
            geometric ? StrictMath.exp(paths.logGeometric[lane]) : paths.arithmetic[lane];
        sample.payoffs[first + lane] = rows[Kernel.PRICE][lane];
      }
      space.release(mark);
    }
    return sample;
  }
}
