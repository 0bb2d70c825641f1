package asianmc.launch;

import asianmc.cluster.Link;
import asianmc.cluster.Member;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** The ranks of MPJ's own multicore mode: threads of one JVM, each started at {@code main}. */
public final class Multicore {
  /** How many arguments MPJ's starter puts before the user's. */
  public static final int ARGUMENTS = 3;

  private final Mpj mpj;
  private final int size;

  private Multicore(Mpj mpj, int size) {
    this.mpj = mpj;
    this.size = size;
  }

  public static boolean started(String[] arguments) {
    return arguments.length >= ARGUMENTS && arguments[2].equals("smpdev");
  }

  /** Returns on rank 0. The others serve it until it ends the JVM. */
  public static Multicore enter(String[] arguments) throws IOException, InterruptedException {
    Mpj mpj = new Mpj(Multicore.class.getClassLoader(), Arrays.copyOf(arguments, ARGUMENTS));
    if (!arguments[0].equals("0")) {
      RemoteRank.serve(new MpjLink(mpj, 0, null, Duration.ZERO));
      throw new IOException("rank " + arguments[0] + " lost its link to the master");
    }
    return new Multicore(mpj, Integer.parseInt(arguments[1]));
  }

  /** With 0 {@code threads}, the ranks share the cores equally. */
  public Team team(int threads) {
    int each =
        threads > 0 ? threads : Math.max(1, Runtime.getRuntime().availableProcessors() / size);
    return new Team() {
      @Override
      public Member master(Link link) {
        return member(0, each, link);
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
        // They end with the JVM.
      }
    };
  }

  private static Member member(int rank, int threads, Link link) {
    return new Member(rank, Hosts.name(), ProcessHandle.current().pid(), threads, link);
  }
}
