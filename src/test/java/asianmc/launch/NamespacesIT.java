package asianmc.launch;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.support.EndToEnd;
import asianmc.support.Needs;
import asianmc.support.Shell;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Three hosts with their own networks and names, joined by real ssh. */
class NamespacesIT extends EndToEnd {
  @BeforeEach
  void needHosts() throws IOException, InterruptedException {
    Needs.mpj();
    Needs.program("sshd", "openssh-server");
    Needs.namespaces();
    shell.write("nodes", "alpha:1\nbeta:1\ngamma\n");
  }

  private Shell.Ended onAlpha(String script) throws IOException {
    return shell
        .script(script, Shell.PROJECT.resolve("src/test/scripts/namespace-cluster").toString())
        .expect(0);
  }

  @Test
  void threeHostsCompleteARun() throws IOException {
    onAlpha("\"$PROJECT/bin/asianmc\" run mixed.toml --no-report --out run --nodefile nodes");
    assertSameBytes("run", MIXED);
    assertEveryRankWorked("run", 3);
    assertThat(shell.manifest("run").hosts()).containsExactly("alpha", "beta", "gamma");
    shell.assertRanksEnd("run");
  }

  @ParameterizedTest
  @ValueSource(strings = {"alpha", "gamma"})
  void aCutLinkEndsInAFinishedRunAndNoProcess(String host) throws IOException {
    Shell.Ended ended =
        onAlpha(
            """
            "$PROJECT/bin/asianmc" run long.toml --no-report --out run --nodefile nodes --threads 1 --silence-timeout 2s &
            until grep -qs 'on 3 ranks' run/run.log; do sleep 0.1; done
            sleep 0.3 && unplug %s && wait $!
            """
                .formatted(host));
    assertThat(ended.err()).contains("rank 2 on gamma is lost: nothing was heard");
    assertSameBytes("run", LONG);
    shell.assertRanksEnd("run");
  }
}
