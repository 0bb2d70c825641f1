import asianmc.engine.Point;
import asianmc.job.Job;
import asianmc.math.Workspace;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.HashMap;
import java.util.Map;

/**
 * For each line {@code SECONDS key=value...} that it reads, prices that point again and again for
 * so long. Prints the mean seconds, the price's error, and the price, delta and gamma. An engine
 * keeps nothing from one price to the next.
 */
public final class WarmQuadrature {
  private WarmQuadrature() {}

  public static void main(String[] arguments) throws IOException {
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
    Workspace space = new Workspace();
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      String[] words = line.split(" ");
      Map<String, String> keys = new HashMap<>();
      for (int k = 1; k < words.length; k++) {
        keys.put(words[k].split("=")[0], words[k].split("=")[1]);
      }
      Point point = Job.of(keys).point(0);
      long start = System.nanoTime();
      long count = 0;
      double seconds;
      Estimate estimate;
      do {
        estimate = point.price(space);
        count++;
        seconds = 1e-9 * (System.nanoTime() - start);
      } while (seconds < Double.parseDouble(words[0]));
      System.out.print(seconds / count + " " + estimate.get(Measure.PRICE).error());
      for (Measure measure : Measure.STANDARD.subList(0, 3)) {
        System.out.print(" " + estimate.get(measure).value());
      }
      System.out.println();
    }
  }
}
