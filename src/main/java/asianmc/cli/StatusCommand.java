package asianmc.cli;

import asianmc.cluster.Member;
import asianmc.launch.Hosts;
import asianmc.store.Manifest;
import asianmc.store.RunDirectory;
import asianmc.store.RunLock;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/**
 * The {@code status} command, which prints a run's progress and each rank's load from {@code
 * run.json}. It writes nothing, so it is safe while the run goes on.
 */
@Command(description = "Shows the progress, ETA and load per rank of a run.")
final class StatusCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DIR", description = "The run directory.")
  private Path path;

  @Override
  public Integer call() {
    RunDirectory directory = RunDirectory.existing(path);
    boolean alive = RunLock.held(directory, Hosts.name());
    Manifest manifest = Manifest.find(directory).orElse(null);
    if (manifest == null) {
      System.out.println(
          alive
              ? "status    starting"
              : "status    stopped, with no readable "
                  + RunDirectory.MANIFEST
                  + "; resume finishes it");
      return Exit.PRICED;
    }
    boolean killed = manifest.status().equals(Manifest.RUNNING) && !alive;
    String message = killed ? "its master was killed" : manifest.message();
    System.out.println("job       " + manifest.name());
    System.out.println(
        "status    "
            + (killed ? Manifest.STOPPED : manifest.status())
            + (message.isEmpty() ? "" : " (" + message + "); resume finishes it"));
    System.out.println(
        "progress  "
            + (int) (100 * manifest.progress())
            + "%, "
            + manifest.pointsDone()
            + " of "
            + TerminalText.count(manifest.points(), "point")
            + (manifest.pointsFailed() > 0 ? ", " + manifest.pointsFailed() + " failed" : ""));
    if (manifest.historicalDays() > 0) {
      System.out.println(
          "history   "
              + TerminalText.count(manifest.historicalDays(), "day")
              + ", "
              + manifest.revaluationsDone()
              + " of "
              + TerminalText.count(manifest.revaluations(), "revaluation")
              + (manifest.revaluationsFailed() > 0
                  ? ", " + manifest.revaluationsFailed() + " failed"
                  : ""));
    }
    System.out.println("elapsed   " + TerminalText.duration(manifest.elapsedSeconds()));
    if (manifest.etaSeconds() > 0) {
      System.out.println(
          "ETA       "
              + TerminalText.duration(manifest.etaSeconds())
              + (alive ? "" : " more, on the same ranks"));
    }
    String layout = "%4s  %-24s %7s  %-7s %8s %5s%n";
    System.out.printf("%n" + layout, "rank", "host", "threads", "state", "tasks", "busy");
    for (Member.Load rank : manifest.ranks()) {
      System.out.printf(
          layout,
          rank.rank(),
          rank.host(),
          rank.threads(),
          rank.state(),
          rank.tasks(),
          Math.round(100 * manifest.utilisation(rank)) + "%");
    }
    return Exit.PRICED;
  }
}
