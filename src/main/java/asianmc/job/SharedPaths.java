package asianmc.job;

import asianmc.diagnostic.BadInput;
import asianmc.engine.Point;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Puts a sampled trade on the paths of its base scenario, so that the noise of a stress's profit is
 * that of a difference. Several threads may use it.
 */
final class SharedPaths {
  private static final int SLOTS = 256;

  private record BaseStream(int point, long stream) {}

  private final AtomicReferenceArray<@Nullable BaseStream> known =
      new AtomicReferenceArray<>(SLOTS);

  /** {@code resolver} gives the point with the index {@code base}, if that is not yet known. */
  Point share(Point point, int base, Supplier<Point> resolver) {
    boolean samplesNothing = point.engine().onStream(1).equals(point.engine());
    if (samplesNothing) {
      return point;
    }
    BaseStream found = known.get(base % SLOTS);
    if (found == null || found.point != base) {
      try {
        found = new BaseStream(base, resolver.get().effort().stream());
      } catch (BadInput reportedWithTheBase) {
        found = new BaseStream(base, 0);
      }
      known.set(base % SLOTS, found);
    }
    return point.onStream(found.stream);
  }
}
