package asianmc.engine;

import asianmc.math.Workspace;
import asianmc.result.Estimate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The search for a row's unknown strike or volatility. It prices nothing itself, but asks for its
 * {@link Trial}s, and the next depends only on the estimates of the earlier ones. So the caller may
 * share a trial's paths among threads and ranks, and rebuild the search from saved tallies. One
 * thread uses it.
 */
public interface Search {
  /** About how many values a search tries. */
  int USUAL_VALUES = 12;

  /** Prices trials for a search. */
  interface TrialPricer {
    /**
     * The estimates, in the order of the trials. These do not depend on each other.
     *
     * @throws Suspended if they are not to be had now
     */
    List<Estimate> price(Map<Trial, Point> trials);

    static TrialPricer onThisThread(Workspace space) {
      return trials -> trials.values().stream().map(point -> point.price(space)).toList();
    }
  }

  /** Leaves {@link #run} before its end. The next call asks for the same trials again. */
  final class Suspended extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Suspended() {
      super(null, null, false, false);
    }
  }

  /** The row's result. It does not ask again for what the pricer gave in an earlier call. */
  Estimate run(TrialPricer pricer);

  /** The point of a trial that a search of this same row has asked for. */
  Point point(Trial trial);

  /**
   * An object that is the same for all rows that need one search, as the months of a strip do. Null
   * if there are no others, or if the part that they share is done.
   */
  default @Nullable Object sharedPart() {
    return null;
  }
}
