package asianmc.launch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import asianmc.support.Fuzzer;
import asianmc.text.InputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlacementTest {
  @TempDir Path folder;

  private static List<String> seats(Placement placement) {
    return placement.seats().stream()
        .map(seat -> seat.node().name() + ":" + seat.threads())
        .toList();
  }

  private static List<Node> parse(String text) {
    return NodeFiles.parse(new InputFile("nodes", text.getBytes(UTF_8)));
  }

  private static Map<String, String> slurm() {
    return new HashMap<>(
        Map.of(
            "SLURM_JOB_ID",
            "7",
            "SLURM_JOB_NODELIST",
            "n[08-10]",
            "SLURM_JOB_CPUS_PER_NODE",
            "72(x2),36",
            "SLURMD_NODENAME",
            "n09"));
  }

  @Test
  void hostListsExpandAsSlurmsDo() {
    assertThat(HostLists.expand("nodeB[001,003],login,rack[0-1]_blade[9-10]"))
        .containsExactly(
            "nodeB001",
            "nodeB003",
            "login",
            "rack0_blade9",
            "rack0_blade10",
            "rack1_blade9",
            "rack1_blade10");
  }

  @Test
  void eachSlurmNodeGetsOneRankWithItsCoresAndTheMasterComesFirst() {
    assertThat(seats(Placement.of(slurm(), null, 0, 0)))
        .containsExactly("n09:72", "n08:72", "n10:36");
    assertThat(seats(Placement.of(slurm(), null, 4, 0)))
        .containsExactly("n09:36", "n08:72", "n10:36", "n09:36");
  }

  @Test
  void copiesUnderAParallelLauncherRefuseToStart() {
    Map<String, String> environment = slurm();
    environment.put("SLURM_STEP_NUM_TASKS", "3");
    assertThatThrownBy(() -> Placement.of(environment, null, 0, 0))
        .hasMessageContaining("one of 3 copies");
  }

  @Test
  void bothKindsOfPbsNodeFileGiveTheCoresAndTheIndexForPbsdsh() throws IOException {
    Path torque = Files.writeString(folder.resolve("torque"), "a\na\na\nb\nb\n");
    Placement placement =
        Placement.of(Map.of("PBS_JOBID", "1", "PBS_NODEFILE", torque.toString()), null, 0, 0);
    assertThat(seats(placement)).containsExactly("a:3", "b:2");
    assertThat(
            Scheduler.PBS.command(
                List.of(placement.seats().get(1).node()), List.of("/x"), Map.of()))
        .endsWith("-n", "3", "--", "/x");
    Path professional = Files.writeString(folder.resolve("pro"), "a\nb\n");
    assertThat(
            seats(
                Placement.of(
                    Map.of("PBS_JOBID", "1", "PBS_NODEFILE", professional.toString(), "NCPUS", "8"),
                    null,
                    0,
                    0)))
        .containsExactly("a:8", "b:8");
  }

  @Test
  void handWrittenNodeFilesTakeEveryCommonSpelling() {
    assertThat(parse("\uFEFF# ours\r\na:4\r\n\r\n b slots=2 # old\r\nc\r\nd[1-2] : 8\r\na"))
        .containsExactly(
            new Node("a", 5, 0),
            new Node("b", 2, 1),
            new Node("c", 0, 2),
            new Node("d1", 8, 3),
            new Node("d2", 8, 4));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-oProxyCommand=x",
        "a;b",
        "a:0",
        "a slots=many",
        "n[1-999999999]",
        "n[3-1]",
        "n[1"
      })
  void aBadNodeFileLineIsNamed(String line) {
    assertThatThrownBy(() -> parse("good\n" + line)).hasMessageStartingWith("nodes:2: ");
  }

  @Test
  void wordsForSshStayWords() {
    assertThat(Scheduler.NONE.command(List.of(new Node("a", 1, 0)), List.of("it's $(x)"), Map.of()))
        .endsWith("a", "'it'\\''s $(x)'");
  }

  @Test
  void fuzzedListsAreReadOrRefused() {
    Fuzzer.run(20_000, List.of("n[1-3]", "a[001,003],b", "r[0-1]_b[0-1]"), HostLists::expand);
    Fuzzer.run(20_000, List.of("72(x2),36"), HostLists::cpuCounts);
    Fuzzer.run(20_000, List.of("a:4\nb slots=2 # x\nc[1-2]\n"), PlacementTest::parse);
  }
}
