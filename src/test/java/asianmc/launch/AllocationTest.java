package asianmc.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import asianmc.launch.Placement.Seat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cores and memory that are read from each scheduler's answers. */
class AllocationTest {
  @TempDir Path folder;

  private Map<String, String> pbs(String nodes, int ncpus, String answer) throws IOException {
    Path qstat = Files.createDirectories(folder.resolve("bin")).resolve("qstat");
    Files.writeString(qstat, "#!/bin/sh\ncat <<'END'\n" + answer + "\nEND\n");
    assertThat(qstat.toFile().setExecutable(true)).isTrue();
    Path nodeFile = Files.writeString(folder.resolve("nodes"), nodes.replace(' ', '\n'));
    return new HashMap<>(
        Map.of(
            "PBS_JOBID", "7.head",
            "PBS_NODEFILE", nodeFile.toString(),
            "PBS_EXEC", folder.toString(),
            "NCPUS", Integer.toString(ncpus)));
  }

  private static String threads(Placement placement) {
    return placement.seats().stream()
        .map(seat -> Integer.toString(seat.threads()))
        .collect(Collectors.joining(" "));
  }

  private static List<Long> megabytes(Map<String, String> environment) {
    return Placement.of(environment, null, 0, 0).seats().stream()
        .map(seat -> seat.node().megabytes())
        .toList();
  }

  /** The first five are OpenPBS's answers to select=, and the last two are in Torque's notation. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          m1 m1 m2 m2         | 4 | m1/0*4+m1/1*4+m2/0*4+m2/1*4 | 8 8
          m1 m2 m3            | 1 | m1/0+m2/0*8+m3/0*8          | 1 8 8
          m1 m2               | 1 | m1/0*8+m2/0*8               | 8 8
          m1 m1 m2 m2         | 4 | m1/0*8+m2/0*8               | 8 8
          m1.site.test M2     | 8 | m1/0*8+m2.site.test/0*2     | 8 2
          a a b               | 0 | a/0+a/1+b/0                 | 2 1
          a a a a a b b       | 0 | a/0-3,6+b/2-3               | 5 2
          """)
  void eachPbsHostGetsTheCoresOfItsChunks(String nodes, int ncpus, String execHost, String cores)
      throws IOException {
    Placement placement =
        Placement.of(pbs(nodes, ncpus, "    exec_host = " + execHost), null, 0, 0);
    assertThat(threads(placement)).isEqualTo(cores);
    assertThat(placement.warning()).isEmpty();
  }

  @Test
  void aRealAnswerWithWrappedLinesGivesCoresAndMemory() throws IOException {
    Map<String, String> environment =
        pbs(
            "m1 m1 m2 m2 m3 m4 m4",
            1,
            Files.readString(Path.of("src/test/resources/pbs/qstat.txt")));
    assertThat(threads(Placement.of(environment, null, 0, 0))).isEqualTo("5 8 4 8");
    assertThat(megabytes(environment)).containsExactly(1624L, 2048L, 1024L, 2048L);
  }

  @Test
  void torqueSharesAJobsMemoryByCores() throws IOException {
    assertThat(
            megabytes(pbs("a a a b", 0, "    exec_host = a/0-2+b/0\n    Resource_List.mem = 4gb")))
        .containsExactly(3072L, 1024L);
  }

  @Test
  void aGuessIsOwnedUpToAndANodeFileCorrectsIt() throws IOException {
    Map<String, String> environment = pbs("m1 m2", 1, "");
    assertThat(Placement.of(environment, null, 0, 0).warning())
        .contains("cannot learn how many cores", "--threads");
    Placement told =
        Placement.of(environment, Files.writeString(folder.resolve("own"), "m1:8\nm2:2"), 0, 0);
    assertThat(threads(told)).isEqualTo("8 2");
    assertThat(told.warning()).isEmpty();
  }

  @Test
  void aHostThatTheNodeFileLeavesOutIsNamed() throws IOException {
    assertThat(
            Placement.of(pbs("m1 m3", 8, "    exec_host = m1/0*8+m2/0*8+m3/0*8"), null, 0, 0)
                .warning())
        .contains("cannot reach m2", "mpiprocs");
  }

  @Test
  void sallocsOwnShellHasTheWholeJobWithItsMemoryByTheCore() {
    assertThat(
            megabytes(
                Map.of(
                    "SLURM_JOB_ID", "5",
                    "SLURM_JOB_NODELIST", "n[1-2]",
                    "SLURM_JOB_CPUS_PER_NODE", "4,2",
                    "SLURM_MEM_PER_CPU", "100",
                    "SLURMD_NODENAME", "n1",
                    "SLURM_STEP_ID", "4294967290",
                    "SLURM_STEP_NUM_TASKS", "1",
                    "SLURM_STEP_NODELIST", "n1")))
        .containsExactly(400L, 200L);
  }

  @Test
  void aWorkersHeapFollowsItsOwnGrantUnlessTheUserChoseOne() {
    Seat seat = new Seat(1, new Node("a", 4, 0, 1000, Node.WHOLE), 2, 2, false);
    assertThat(WorkerCommand.options(List.of("-Xmx9000m", "-Dasianmc.heap=granted"), seat))
        .containsExactly("-Xmx250m", "-XX:ActiveProcessorCount=2");
    assertThat(WorkerCommand.options(List.of("-Xmx9000m"), seat))
        .filteredOn(option -> option.startsWith("-Xmx"))
        .containsExactly("-Xmx9000m");
  }

  @Test
  void slurmPrevailsOverPbsVariablesThatItsSiteSets() throws IOException {
    Map<String, String> environment = pbs("n1", 1, "    exec_host = n1/0");
    environment.putAll(
        Map.of(
            "SLURM_JOB_ID",
            "7",
            "SLURM_JOB_NODELIST",
            "n[1-3]",
            "SLURM_JOB_CPUS_PER_NODE",
            "4(x3)",
            "SLURMD_NODENAME",
            "n1"));
    assertThat(threads(Placement.of(environment, null, 0, 0))).isEqualTo("4 4 4");
    environment.put("PBS_JOBCOOKIE", "A1");
    assertThat(threads(Placement.of(environment, null, 0, 0))).isEqualTo("1");
  }

  @Test
  void gridEngineGrantsTheSlotsOfEachHostsQueues() throws IOException {
    Map<String, String> environment =
        new HashMap<>(Map.of("JOB_ID", "7", "SGE_O_WORKDIR", "/", "NSLOTS", "1"));
    assertThat(threads(Placement.of(environment, null, 0, 0))).isEqualTo("1");
    assertThat(Scheduler.coresHere(environment)).isEqualTo(1);
    Path hosts =
        Files.writeString(
            folder.resolve("hosts"),
            "a 2 all.q@a UNDEFINED\nb 5 all.q@b 0,0:0,1\na 1 long.q@a <NULL>\n");
    environment.put("PE_HOSTFILE", hosts.toString());
    assertThat(threads(Placement.of(environment, null, 0, 0))).isEqualTo("3 5");
  }

  @Test
  void lsfGrantsTheSlotsOfEachHost() {
    Map<String, String> environment =
        new HashMap<>(Map.of("LSB_JOBID", "7", "LSB_MCPU_HOSTS", "a 1 b 16 c 4 "));
    Placement placement = Placement.of(environment, null, 0, 0);
    assertThat(threads(placement)).isEqualTo("1 16 4");
    assertThat(Scheduler.coresHere(environment)).isEqualTo(1);
    assertThat(
            placement
                .scheduler()
                .command(
                    List.of(placement.seats().get(1).node()), List.of("/my java"), environment))
        .containsExactly("blaunch", "b", "'/my java'");
    environment.put("LSB_MCPU_HOSTS", "a b");
    assertThatThrownBy(() -> Placement.of(environment, null, 0, 0))
        .hasMessageStartingWith("LSB_MCPU_HOSTS: cannot read");
  }
}
