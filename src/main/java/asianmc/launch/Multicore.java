package asianmc.launch;

import asianmc.cluster.Link;
import asianmc.cluster.Member;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Supports being started by {@code mpjrun} in MPJ's multicore mode (its device {@code smpdev}).
 * There every rank is a thread of one JVM, and MPJ calls {@code main} on each. Rank 0 goes on to
 * run the command, and the others become its workers.
 */
public final class Multicore {
  /**
   * MPJ's starter puts this many arguments before the user's: the rank, the number of ranks and the
   * device.
   */
  public static final int ARGUMENTS = 3;

  private final Mpj mpj;
  private final int size;

  private Multicore(Mpj mpj, int size) {
    this.mpj = mpj;
    this.size = size;
  }

  /** Whether these arguments of {@code main} come from MPJ's multicore starter. */
  public static boolean started(String[] arguments) {
    return arguments.length >= ARGUMENTS && arguments[2].equals("smpdev");
  }

  /**
   * Joins MPJ's world. It returns only on rank 0; other ranks work for it until it ends the JVM.
   */
  public static Multicore enter(String[] arguments) throws IOException, InterruptedException {
    Mpj mpj = new Mpj(Multicore.class.getClassLoader(), Arrays.copyOf(arguments, ARGUMENTS));
    if (!arguments[0].equals("0")) {
      RemoteRank.serve(new MpjLink(mpj, 0, null, Duration.ZERO));
      throw new IOException("rank " + arguments[0] + " lost its link to the master");
    }
    return new Multicore(mpj, Integer.parseInt(arguments[1]));
  }

  /**
   * The ranks as a team with {@code threads} threads each, or an equal share of the cores if that
   * is 0.
   */
  public Team team(int threads) {
    int each =
        threads > 0 ? threads : Math.max(1, Runtime.getRuntime().availableProcessors() / size);
    return new Team() {
      @Override
      public Member master(Link link) {
        return member(0, each, link);
      }

      @Override
      public int ownThreads() {
        return each;
      }

      @Override
      public boolean hasWorkers() {
        return size > 1;
      }

      @Override
      public int localThreads() {
        return size * each;
      }

      @Override
      public List<Member> assemble(BooleanSupplier stopRequested) {
        return IntStream.range(1, size)
            .mapToObj(rank -> member(rank, each, new MpjLink(mpj, rank, null, Duration.ZERO)))
            .toList();
      }

      @Override
      public List<Member.Load> missing() {
        return List.of();
      }

      @Override
      public String transport() {
        return "mpj-smpdev";
      }

      @Override
      public void close() {
        // The other ranks are threads, and end with the JVM.
      }
    };
  }

  private static Member member(int rank, int threads, Link link) {
    return new Member(rank, Hosts.name(), ProcessHandle.current().pid(), threads, link);
  }
}
