package asianmc.launch;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.support.EndToEnd;
import asianmc.support.Needs;
import asianmc.support.Shell;
import java.io.IOException;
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
    String run =
        "my project/"
            + submit(
                    """
                    job=$(sbatch --parsable --nodes=3 slurm/asianmc.sbatch long.toml --no-report)
                    progress 'eval/*' && scontrol requeue "$job"
                    until [ "$(squeue --noheader --format=%T)" = PENDING ]; do sleep 0.2; done
                    scontrol update jobid="$job" StartTime=now && drain && echo eval/*
                    """)
                .lastLine();
    assertRanOnThreeNodes(run, LONG);
    assertThat(shell.manifest(run).attempts()).isEqualTo(2);
  }

  @Test
  void qsubRunsThePbsScriptAndACancelledJobIsResumed() throws IOException {
    Needs.program("qsub", "slurm-wlm-torque");
    Shell.Ended ended =
        submit(
            """
            export PATH=$PROJECT/src/test/scripts:$PATH BASH_ENV=$PROJECT/src/test/scripts/pbs-environment
            sed -i 's/nodes=4:ppn=8/nodes=3:ppn=1/' pbs/asianmc.pbs
            job=$(qsub -V -v JOB=long.toml,OPTIONS=--out=run pbs/asianmc.pbs)
            progress run && qdel "$job" && drain && grep '"status"' run/run.json
            job=$(qsub -V -v RESUME=run,OPTIONS=--no-report pbs/asianmc.pbs)
            drain && ended "$job"
            """);
    assertThat(ended.out()).contains("\"stopped\"", "ExitCode=0:0");
    assertThat(shell.manifest(RUN).schedulerJob()).startsWith("pbs:");
    assertRanOnThreeNodes(RUN, LONG);
  }
}
