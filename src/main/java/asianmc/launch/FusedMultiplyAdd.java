package asianmc.launch;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.locks.LockSupport;

/**
 * Warns of a processor without fused multiply-add. Java then computes each one exactly in software,
 * so results are the same, but pricing is about 50 times slower.
 */
public final class FusedMultiplyAdd {
  /** Asking the JVM takes as long as a whole quick price, so only a slow process asks. */
  private static final long DELAY_NANOS = 1_000_000_000;

  private FusedMultiplyAdd() {}

  /** Prints the warning, if it is due, once this process has run for a second. */
  public static void warnIfMissing() {
    Daemons.start(
        "fma",
        () -> {
          LockSupport.parkNanos(DELAY_NANOS);
          if (missing()) {
            System.err.println(
                "asianmc: warning: Java uses no fused multiply-add on "
                    + Hosts.name()
                    + ", so pricing there is about 50 times slower. Use a newer processor, give a"
                    + " virtual machine its host's CPU type, or remove -XX:-UseFMA or -XX:UseAVX=0"
                    + " from Java's options");
          }
        });
  }

  private static boolean missing() {
    try {
      HotSpotDiagnosticMXBean jvm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return jvm != null && jvm.getVMOption("UseFMA").getValue().equals("false");
    } catch (IllegalArgumentException | LinkageError e) {
      // Only HotSpot can be asked.
      return false;
    }
  }
}
