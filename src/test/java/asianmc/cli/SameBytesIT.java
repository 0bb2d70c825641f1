package asianmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.cluster.Member;
import asianmc.support.EndToEnd;
import asianmc.support.Needs;
import asianmc.support.Shell;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SameBytesIT extends EndToEnd {
  @ParameterizedTest
  @CsvSource({
    "1,",
    "2,",
    "7,-XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=2",
    "2,-XX:TieredStopAtLevel=1 -Duser.language=tr -Duser.country=TR -Duser.timezone=Pacific/Apia"
  })
  void threadsVectorWidthCompilerAndLocaleChangeNothing(int threads, String options)
      throws IOException {
    shell.environment.put("JAVA_OPTS", Objects.toString(options, ""));
    shell.asianmc("run mixed.toml --no-report --out run --threads " + threads).expect(0);
    assertSameBytes("run", MIXED);
  }

  @ParameterizedTest
  @CsvSource({"--threads 3,-XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=2", "--ranks 2,"})
  void quadratureForSumsAndItsHandOversChangeNothing(String where, String options)
      throws IOException {
    if (where.contains("ranks")) {
      Needs.mpj();
    }
    shell.environment.put("JAVA_OPTS", Objects.toString(options, ""));
    shell.asianmc("run sums.toml --no-report --out run " + where).expect(0);
    assertSameBytes("run", "sums");
  }

  @Test
  void aResumeFromPartOfTheJournalChangesNothing() throws IOException {
    shell.asianmc("run mixed.toml --no-report --out whole --threads 2").expect(0);
    shell
        .script(
            """
            mkdir run && cp whole/job.toml whole/*.csv run && rm run/results.csv
            head -c $(($(wc -c <whole/journal) * 9 / 10)) whole/journal >run/journal
            """)
        .expect(0);
    shell.asianmc("resume run --no-report --threads 3").expect(0);
    assertSameBytes("run", MIXED);
  }

  @Test
  void anotherJdkChangesNothing() throws IOException {
    shell.environment.put("JAVA_HOME", Needs.otherJdk().toString());
    assertThat(shell.asianmc("run mixed.toml --out run").expect(0).err()).doesNotContain("WARN");
    assertThat(shell.manifest("run").jvm()).doesNotContain(Runtime.version().toString());
    assertSameBytes("run", MIXED);
  }

  @Test
  void twoRunsOfThreeProcessesShareAMachine() throws IOException {
    Needs.mpj();
    Shell.Running other =
        shell.launch("run mixed.toml --no-report --out other --ranks 3 --dedicated-master");
    shell.asianmc("run mixed.toml --no-report --out run --ranks 3").expect(0);
    other.end().expect(0);
    for (String run : List.of("run", "other")) {
      assertSameBytes(run, MIXED);
      assertThat(shell.manifest(run).ranks().stream().map(rank -> rank.tasks() > 0))
          .containsExactly(run.equals("run"), true, true);
      assertThat(shell.manifest(run).ranks().stream().map(Member.Load::pid))
          .doesNotHaveDuplicates();
      shell.assertRanksEnd(run);
    }
  }

  /** Debian's starter lacks log4j and a place for logs, so it runs from a mended copy. */
  @Test
  void mpjsOwnMulticoreModeRunsTheSameJar() throws IOException {
    shell.environment.put("ORIGINAL", Needs.mpj().toString());
    Shell.Ended ended =
        shell.script(
            """
            cp -rL "$ORIGINAL" mpj && mkdir -p mpj/logs
            [ ! -f /usr/share/java/log4j-1.2.jar ] || cp /usr/share/java/log4j-1.2.jar mpj/lib
            MPJ_HOME=$PWD/mpj java -jar mpj/lib/starter.jar -np 3 "$PROJECT/target/asianmc.jar" run mixed.toml --out run
            """);
    assertThat(ended.expect(0).lastLine()).isEqualTo("run");
    assertSameBytes("run", MIXED);
    assertEveryRankWorked("run", 3);
    assertThat(shell.manifest("run").transport()).isEqualTo("mpj-smpdev");
  }

  @Test
  void oneHugePointKeepsEveryRankBusy() throws IOException {
    Needs.mpj();
    shell
        .asianmc(
            "run long.toml --set spot=100 --set paths=2e7 --no-report --out run --ranks 3 --threads"
                + " 1")
        .expect(0);
    assertThat(shell.manifest("run").ranks()).hasSize(3).allMatch(rank -> rank.tasks() >= 5);
  }

  @Test
  void moreRanksThanTasksIsFine() throws IOException {
    Needs.mpj();
    shell.asianmc("run long.toml --set spot=0 --no-report --out run --ranks 4").expect(0);
    shell.assertRanksEnd("run");
  }
}
