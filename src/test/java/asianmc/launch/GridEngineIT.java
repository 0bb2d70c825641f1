package asianmc.launch;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.cluster.Member;
import asianmc.support.EndToEnd;
import asianmc.support.Needs;
import asianmc.support.Shell;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** A real Grid Engine, on three hosts with their own networks and names. */
class GridEngineIT extends EndToEnd {
  @Test
  void aJobKeepsToItsSlotsAndIsResumedAfterTheWarningOfADeletion()
      throws IOException, InterruptedException {
    Needs.mpj();
    Needs.program("sshd", "openssh-server");
    Needs.namespaces();
    Needs.skipUnless(
        System.getenv("GRID_ENGINE_FILES") != null,
        "unpack Grid Engine as .ci/run does, and set GRID_ENGINE_FILES");
    Shell.Ended ended =
        shell.script(
            """
            trap 'cat log >&2' EXIT
            submit() { qsub -sync y -cwd -j y -o log -b y -shell no "$@" --no-report; }
            submit -notify "$PROJECT/bin/asianmc" run long.toml --out run &
            until grep -qs '"progress": 0\\.0*[1-9]' run/run.json; do sleep 0.1; done
            qdel 1 && { wait $! || true; } && cp -r run serial
            submit -pe spread 4 "$PROJECT/bin/asianmc" resume run
            """,
            Shell.PROJECT.resolve("src/test/scripts/grid-engine").toString());
    assertThat(ended.expect(0).err()).contains("stopped by SIGUSR2");
    assertThat(shell.manifest("serial").ranks())
        .extracting(Member.Load::threads)
        .containsExactly(1);
    assertThat(shell.manifest("run").hosts()).containsExactlyInAnyOrder("alpha", "beta", "gamma");
    assertThat(shell.manifest("run").ranks())
        .extracting(Member.Load::threads)
        .containsExactly(2, 1, 1);
    assertEveryRankWorked("run", 3);
    assertSameBytes("run", LONG);
    shell.assertRanksEnd("run");
  }
}
