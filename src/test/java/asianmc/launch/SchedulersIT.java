package asianmc.launch;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.support.EndToEnd;
import asianmc.support.Needs;
import asianmc.support.Shell;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * The shipped scripts on a real three-node Slurm, from a copy of the project with a space in its
 * path.
 */
class SchedulersIT extends EndToEnd {
  private static final String PRELUDE =
      """
      mkdir -p 'my project/lib' && cp -r "$PROJECT"/{bin,slurm,pbs} *.toml *.csv 'my project'
      cp "$PROJECT/target/asianmc.jar" 'my project/lib' && cd 'my project'
      trap 'cat ./*.out ./*.o[0-9]* >&2 || true' EXIT
      progress() { until grep -qs '"progress": 0\\.0*[1-9]' $1/run.json; do sleep 0.1; done; }
      drain() { while [ -n "$(squeue --noheader)" ]; do sleep 0.2; done; }
      ended() { scontrol show job "$1" | grep -o 'ExitCode=[0-9:]*'; }
      """;
  private static final String RUN = "my project/run";

  @BeforeEach
  void needSlurm() throws IOException, InterruptedException {
    Needs.mpj();
    Needs.program("slurmctld", "slurm-wlm");
    Needs.namespaces();
  }

  private Shell.Ended submit(String script) throws IOException {
    return shell
        .script(PRELUDE + script, Shell.PROJECT.resolve(".ci/slurm-sandbox").toString())
        .expect(0);
  }

  private void assertRanOnThreeNodes(String run, String job) throws IOException {
    assertSameBytes(run, job);
    assertEveryRankWorked(run, 3);
    assertThat(shell.manifest(run).hosts()).containsExactly("n1", "n2", "n3");
    shell.assertRanksEnd(run);
  }

  @Test
  void sbatchRunsOnEveryNodeAndPassesOnTheExitStatus() throws IOException {
    Shell.Ended ended =
        submit(
            """
            job=$(cd .. && sbatch --parsable --nodes=3 "$PWD/my project/slurm/asianmc.sbatch" mixed.toml --no-report --out 'my project/run')
            drain && ended "$job"
            sbatch --wait --nodes=1 slurm/asianmc.sbatch absent.toml || echo "status $?"
            """);
    assertThat(ended.out()).contains("ExitCode=0:0");
    assertThat(ended.lastLine()).isEqualTo("status 2");
    assertRanOnThreeNodes(RUN, MIXED);
  }

  @Test
  void aWarnedThenCancelledJobIsResumed() throws IOException {
    Shell.Ended ended =
        submit(
            """
            job=$(sbatch --parsable --nodes=3 slurm/asianmc.sbatch long.toml --no-report --out run)
            progress run && scancel --batch --signal=USR1 "$job" && drain && ended "$job"
            job=$(sbatch --parsable --nodes=2 slurm/asianmc.sbatch resume run)
            until grep -qs 'on 2 ranks' run/run.log; do sleep 0.1; done
            scancel "$job" && drain && grep '"status"' run/run.json
            sbatch --nodes=3 slurm/asianmc.sbatch resume run --no-report && drain
            """);
    assertThat(ended.out()).contains("ExitCode=75:0", "\"stopped\"");
    assertRanOnThreeNodes(RUN, LONG);
  }

  @Test
  void aRequeuedJobContinuesItsOwnRun() throws IOException {
    Shell.Ended ended =
        submit(
            """
            job=$(sbatch --parsable --nodes=3 slurm/asianmc.sbatch long.toml --no-report)
            progress 'eval/*' && scontrol requeue "$job"
            until [ "$(squeue --noheader --format=%T)" = PENDING ]; do sleep 0.2; done
            sleep 2 # Slurm may refuse to launch a job in the second in which it revoked its credential.
            scontrol update jobid="$job" StartTime=now && drain && ended "$job" && echo eval/*
            """);
    assertThat(ended.out()).as(ended.err()).contains("ExitCode=0:0");
    String run = "my project/" + ended.lastLine();
    assertRanOnThreeNodes(run, LONG);
    assertThat(shell.manifest(run).attempts()).isEqualTo(2);
  }

  @Test
  void aJobThatRunsOutOfTimeRequeuesItselfAsOftenAsAllowed() throws IOException {
    Shell.Ended ended =
        submit(
            """
            job=$(sbatch --parsable --nodes=1 slurm/asianmc.sbatch long.toml --set paths=1e11 --out run --requeue 1)
            until grep -qs pricing run/run.log; do sleep 0.1; done
            scancel --batch --signal=USR1 "$job"
            until [ "$(squeue --noheader --format=%T)" = PENDING ]; do sleep 0.2; done
            sleep 2 && scontrol update jobid="$job" StartTime=now
            until grep -qs '"attempts": 2' run/run.json; do sleep 0.1; done
            scancel --batch --signal=USR1 "$job" && drain && ended "$job"
            """);
    assertThat(ended.out()).contains("ExitCode=75:0");
    assertThat(ended.err()).contains("restart 1 of at most 1", "--requeue allows only 1");
  }

  @Test
  void aDeadSlurmdCostsOnlyItsOwnNode() throws IOException {
    shell.environment.put("SANDBOX_SETTINGS", "MessageTimeout=4");
    Shell.Ended ended =
        submit(
            """
            sbatch --nodes=3 --no-kill --wrap 'crash n3; bin/asianmc run short.toml --dedicated-master --no-report --out run; echo $? >status'
            until [ -s status ]; do sleep 0.2; done; cat status
            """);
    assertThat(ended.lastLine()).isEqualTo("0");
    assertThat(ended.err()).contains("rank 2 on n3 is missing").doesNotContain("on n2 is");
    assertThat(seats(RUN)).containsExactly("n1:1 joined", "n2:1 joined", "n3:1 missing");
    assertThat(shell.manifest(RUN).ranks().get(1).tasks()).isPositive();
    assertSameBytes(RUN, SHORT);
    shell.assertRanksEnd(RUN);
  }

  @Test
  void aStepKeepsToItselfButAShellAndANestedJobHaveAllTheirNodes() throws IOException {
    shell.environment.put("SANDBOX_CPUS", "4");
    Shell.Ended ended =
        submit(
            """
            run='bin/asianmc run short.toml --set paths=1000 --no-report --out'
            salloc --nodes=3 --exclusive srun -N1 -n1 -c1 $run step
            script -qec "srun -N3 -c2 --pty bash -c 'test ! -t 0 || $run shell'" /dev/null
            srun -N1 -n1 sbatch --nodes=2 --wrap "$run nested" && drain
            srun -N2 $run copies || true
            """);
    assertThat(seats("my project/step")).containsExactly("n1:1 joined");
    assertThat(seats("my project/shell"))
        .containsExactly("n1:2 joined", "n2:2 joined", "n3:2 joined");
    assertThat(seats("my project/nested")).containsExactly("n1:1 joined", "n2:1 joined");
    assertThat(ended.err()).contains("one of 2 copies");
  }

  @Test
  void aHeterogeneousJobUsesEveryPartAndEachHeapFitsItsGrant() throws IOException {
    shell.environment.put("SANDBOX_CPUS", "4");
    shell.environment.put("JAVA_OPTS", "-Xlog:gc+init:stderr");
    Shell.Ended ended =
        submit(
            """
            printf '#!/bin/sh\\nbin/asianmc run short.toml --no-report --out run\\n' >job
            sbatch -N1 -c2 --mem=800 -w n1 : -N2 -c3 --mem=400 job && drain
            """);
    assertThat(seats(RUN)).containsExactly("n1:2 joined", "n2:3 joined", "n3:3 joined");
    assertThat(ended.err().lines().filter(line -> line.contains("Heap Max Capacity")))
        .map(line -> line.replaceAll(".* ", ""))
        .containsExactly("400M", "200M", "200M");
    assertSameBytes(RUN, SHORT);
  }

  /** The sandbox's Slurm makes no cgroups, so a folder stands in for them. */
  @Test
  void theMastersHeapFitsTheLeastOfItsLimits() throws IOException {
    Needs.skipUnless(Shell.read(Path.of("/proc/self/cgroup")).contains("0::"), "use cgroup v2");
    Shell.Ended ended =
        shell.script(
            """
            heap() { JAVA_OPTS="-Xlog:gc+init $1" "$PROJECT/bin/asianmc" -V | sed -n 's/.*Max Capacity: //p'; }
            mount -t tmpfs none /sys/fs/cgroup
            export SLURM_JOB_ID=1 SLURM_MEM_PER_CPU=300 SLURM_CPUS_ON_NODE=2
            heap ''; echo 209715200 >/sys/fs/cgroup/memory.max; heap ''; heap -Xmx64m
            """,
            "unshare",
            "--mount");
    assertThat(ended.expect(0).out().lines()).containsExactly("300M", "100M", "64M");
  }

  /** As at a Slurm site that sets PBS's variables for old scripts, and has no pbsdsh. */
  @Test
  void qsubRunsThePbsScriptOnEveryNodeAndACancelledJobIsResumed() throws IOException {
    Needs.program("qsub", "slurm-wlm-torque");
    Shell.Ended ended =
        submit(
            """
            export BASH_ENV=$PROJECT/src/test/scripts/pbs-environment
            job=$(qsub -l nodes=3:ppn=1 -V -v JOB=long.toml,OPTIONS=--out=run pbs/asianmc.pbs)
            progress run && qdel "$job" && drain && grep '"status"' run/run.json
            job=$(qsub -l nodes=3:ppn=1 -V -v RESUME=run,OPTIONS=--no-report pbs/asianmc.pbs)
            drain && ended "$job"
            """);
    assertThat(ended.out()).contains("\"stopped\"", "ExitCode=0:0");
    assertThat(shell.manifest(RUN).schedulerJob()).startsWith("slurm:");
    assertRanOnThreeNodes(RUN, LONG);
  }
}
