import asianmc.engine.Point;
import asianmc.job.Job;
import asianmc.math.Workspace;
import asianmc.problem.Problem;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.HashMap;
import java.util.Map;

/**
 * For each line {@code SECONDS key=value...} that it reads, prices that point again and again for
 * so long, and prints the mean seconds, the price's error and the price. Like sums.c, it counts
 * processor time, and starts each price from the contract and the quotes: no list of terms is kept.
 */
public final class WarmSums {
  private WarmSums() {}

  public static void main(String[] arguments) throws IOException {
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
    Workspace space = new Workspace();
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      String[] words = line.split(" ");
      Map<String, String> keys = new HashMap<>();
      for (int k = 1; k < words.length; k++) {
        keys.put(words[k].split("=")[0], words[k].split("=")[1]);
      }
      Point point = Job.of(keys).point(0);
      double wanted = Double.parseDouble(words[0]);
      long start = clock.getCurrentThreadCpuTime();
      long count = 0;
      double seconds;
      Estimate estimate;
      do {
        // Batches grow, so that reading the clock does not count.
        long batch = count / 8;
        do {
          estimate = priceAfresh(point, space);
          count++;
        } while (batch-- > 0);
        seconds = 1e-9 * (clock.getCurrentThreadCpuTime() - start);
      } while (seconds < wanted);
      Reading price = estimate.get(Measure.PRICE);
      System.out.println(seconds / count + " " + price.error() + " " + price.value());
    }
  }

  private static Estimate priceAfresh(Point point, Workspace space) {
    Problem problem = Problem.of(point.problem().contract(), point.problem().snapshot());
    return new Point(problem, point.engine(), point.greeks(), point.confidence(), point.risk())
        .price(space);
  }
}
