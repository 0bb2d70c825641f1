package asianmc.launch;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.support.EndToEnd;
import asianmc.support.Histories;
import asianmc.support.Needs;
import asianmc.support.Shell;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The shipped script under stand-ins for OpenPBS, with every host on a private loopback. */
class PbsIT extends EndToEnd {
  /** "on HOST COMMAND" runs a command with that host name, and with a file lock of its own. */
  private static final String PRELUDE =
      """
      ip link set lo up
      echo 127.0.0.1 localhost m1 m2 "$(hostname)" >hosts && mount --bind hosts /etc/hosts
      qsub() { "$PWD/pbs/bin/qsub" "$@"; }
      on() {
        mkdir -p run && touch run/.lock "$1.lock"
        exec unshare --uts --mount sh -c 'hostname $0 && mount --bind $0.lock run/.lock && exec "$@"' "$@"
      }
      progress() { until grep -qs '"progress": 0\\.0*[1-9]' run/run.json; do sleep 0.1; done; }
      script=$PROJECT/pbs/asianmc.pbs
      home=ASIANMC_HOME=$PROJECT
      """;

  @BeforeEach
  void install() throws IOException, InterruptedException {
    Needs.mpj();
    Needs.namespaces();
    shell.script("\"$PROJECT/src/test/scripts/openpbs\" \"$PWD/pbs\"").expect(0);
    grant("m1", "m1/0", "(m1:ncpus=1)");
  }

  private void grant(String nodes, String execHost, String execVnode) throws IOException {
    shell.write("pbs/nodes", nodes.replace(' ', '\n') + "\n");
    shell.write(
        "pbs/qstat",
        "Job Id: 7.head\n    exec_host = %s\n    exec_vnode = %s\n    Resource_List.walltime = 01:00:00\n"
            .formatted(execHost, execVnode));
  }

  private Shell.Ended submit(String script) throws IOException {
    return shell.script(PRELUDE + script, "unshare", "--net", "--mount").expect(0);
  }

  @Test
  void aJobSizedBySelectUsesItsGrantAndOutlastsABrokenHost() throws IOException {
    grant(
        "m1 m2 m2 m3",
        "m1/0+m2/0*2+m2/1+m3/0*8",
        "(m1:ncpus=1:mem=819200kb)+(m2:ncpus=2:mem=204800kb)+(m2:ncpus=1:mem=204800kb)+(m3:ncpus=8)");
    shell.write("pbs/m3.broken", "");
    Shell.Ended ended =
        submit(
            """
            ulimit -m 819200
            qsub -l select=1:ncpus=1:mem=800mb+1:ncpus=2:mem=200mb+1:ncpus=1:mem=200mb+1:ncpus=8 \\
              -v "$home,JOB=short.toml,OPTIONS=--no-report --out=run,JAVA_OPTS=-Xlog:gc+init:stderr" "$script"
            """);
    assertThat(seats("run")).containsExactly("m1:1 joined", "m2:3 joined", "m3:8 missing");
    assertThat(ended.err())
        .contains("rank 2 on m3 is missing: its process ended with status 127")
        .contains("Heap Max Capacity: 400M", "Heap Max Capacity: 200M");
    assertThat(shell.folder.resolve("pbs/altered"))
        .hasContent("-W tolerate_node_failures=all -l walltime=01:00:00 7.head");
    assertSameBytes("run", SHORT);
  }

  @Test
  void theNightlyExampleGivesItsValueAtRisk() throws IOException, InterruptedException {
    submit(
        "qsub -v \"$home,JOB=$PROJECT/conf/nightly.toml,OPTIONS=--no-report --out=run\""
            + " \"$script\"");
    assertThat(Histories.files(shell.folder.resolve("run")))
        .isEqualTo(Histories.nightly(shell.folder.resolve("expected")));
  }

  @Test
  void aSecondRunInOneScriptPricesAgainAndARerunPricesNothing() throws IOException {
    shell.write(
        "twice.pbs",
        "for k in 1 2; do \"$ASIANMC_HOME/bin/asianmc\" run short.toml --set paths=100 --no-report;"
            + " done\n");
    Shell.Ended first = submit("qsub -v \"$home\" twice.pbs");
    assertThat(first.err().lines()).filteredOn(line -> line.contains("pricing 21")).hasSize(2);
    Shell.Ended rerun = submit("qsub -v \"$home\" twice.pbs; ls eval | wc -l");
    assertThat(rerun.err()).doesNotContain("pricing");
    assertThat(rerun.lastLine()).isEqualTo("2");
  }

  @Test
  void aJobLongerThanItsWalltimeFinishesInItsSuccessors() throws IOException {
    shell.write(
        "pbs/qstat",
        """
        Job Id: 7.head
            Job_Name = night
            exec_host = m1/0
            Resource_List.nodes = 1:ppn=1
            Resource_List.select = 1:ncpus=1
            Resource_List.walltime = 00:00:07
        """);
    Shell.Ended ended =
        submit(
            """
            qsub -v "$home,JOB=long.toml,OPTIONS=--no-report --requeue=40" "$script" || true
            while [ -e pbs/held ]; do mv pbs/held next && { qsub next || true; }; done
            echo eval/*
            """);
    assertThat(shell.manifest(ended.lastLine()).attempts()).isGreaterThan(1);
    assertThat(Shell.read(shell.folder.resolve("pbs/held-options")))
        .contains("-W depend=afterany:", "-N night", "-l select=1:ncpus=1", "-l walltime=00:00:07")
        .doesNotContain("nodes=");
    assertSameBytes(ended.lastLine(), LONG);
  }

  /** The first master is frozen, which from another host looks like death, and wakes too late. */
  @Test
  void aQuickRerunOnAnotherHostWaitsOutTheClaimAndTheOldMasterWritesNoMore() throws IOException {
    Shell.Ended ended =
        submit(
            """
            job=("$PWD/pbs/bin/qsub" -v "$home,JOB=long.toml,OPTIONS=--no-report --out=run" "$script")
            on m1 "${job[@]}" & old=$!
            progress && kill -STOP $old
            (on m2 "${job[@]}")
            before=$(cat run/{journal,run.json,results.csv} | cksum)
            kill -CONT $old && { wait $old || echo "status $?"; }
            [ "$before" = "$(cat run/{journal,run.json,results.csv} | cksum)" ]
            """);
    assertThat(ended.err()).contains("a master on m1 has claimed run", "another master took over");
    assertThat(ended.lastLine()).isEqualTo("status 1");
    assertThat(shell.manifest("run").masterHost()).isEqualTo("m2");
    assertThat(shell.manifest("run").attempts()).isEqualTo(2);
    assertSameBytes("run", LONG);
  }

  @Test
  void aMasterThatWaitsForItsRanksKeepsOutOneWhoseLockIsOnAnotherHost() throws IOException {
    shell.command("ssh", "exec sleep 600");
    shell.write("nodes", "m1:1\nlate:1\n");
    Shell.Ended ended =
        submit(
            """
            on m1 "$PROJECT/bin/asianmc" run short.toml --out run --nodefile nodes --start-timeout 1h & first=$!
            until grep -qs '"elapsed_seconds": [2-9]' run/run.json; do sleep 0.1; done
            (on m2 "$PROJECT/bin/asianmc" resume run) || echo "second $?"
            kill $first && { wait $first || echo "first $?"; }
            """);
    assertThat(ended.out()).contains("second 2", "first 75");
    assertThat(ended.err()).contains("another master is running");
    assertThat(shell.manifest("run").masterHost()).isEqualTo("m1");
  }
}
