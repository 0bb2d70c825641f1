package asianmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.support.EndToEnd;
import asianmc.support.Needs;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each process fits a smile for itself, and all must find the same one. */
class SmileIT extends EndToEnd {
  @BeforeEach
  void copyTheJob() throws IOException {
    shell
        .script(
            "cp \"$PROJECT\"/src/test/resources/jobs/smiles.*"
                + " \"$PROJECT\"/src/test/resources/smiles/* .")
        .expect(0);
  }

  @Test
  void ranksFitTheSameSmile() throws IOException {
    Needs.mpj();
    shell.asianmc("run smiles.toml --no-report --out run --ranks 3 --dedicated-master").expect(0);
    assertSameBytes("run", "smiles");
  }

  @Test
  void anotherJdkWithoutVectorsFitsTheSameSmileAndDrawsIt() throws IOException {
    shell.environment.put("JAVA_HOME", Needs.otherJdk().toString());
    shell.environment.put("JAVA_OPTS", "-XX:-UseSuperWord");
    shell.asianmc("run smiles.toml --out run --threads 3").expect(0);
    assertSameBytes("run", "smiles");
    assertThat(shell.script("ls run/figures").expect(0).out())
        .contains("smile-a.png", "smile-b.svg");
  }
}
