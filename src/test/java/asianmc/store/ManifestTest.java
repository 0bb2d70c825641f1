package asianmc.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import asianmc.cluster.Member;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ManifestTest {
  private static final Path STORED = Path.of("src/test/resources/formats/v1/run.json");

  @TempDir Path folder;

  private Optional<Manifest> read(String text) throws IOException {
    Files.writeString(folder.resolve(RunDirectory.MANIFEST), text);
    return Manifest.find(new RunDirectory(folder));
  }

  @Test
  void theFirstFormatOpensWholeAndIsWrittenBackLineForLine() throws IOException {
    Manifest manifest = read(Files.readString(STORED)).orElseThrow();
    assertThat(manifest.etaSeconds()).isEqualTo(1.184);
    assertThat(manifest.ranks())
        .containsExactly(new Member.Load(0, "vm", 22710, 1, "joined", 14, 0.87));
    manifest.write(new RunDirectory(folder));
    assertThat(Files.readAllLines(folder.resolve(RunDirectory.MANIFEST)))
        .containsSubsequence(Files.readAllLines(STORED));
  }

  @Test
  void aManifestThatIsCutAnywhereCountsAsAbsent() throws IOException {
    String whole = Files.readString(STORED).strip();
    for (int length = 0; length < whole.length(); length++) {
      assertThat(read(whole.substring(0, length))).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"{}", "[]", "null", "{\"ranks\": [null]}", "{\"points\": \"many\"}"})
  void otherJsonCountsAsAbsent(String text) throws IOException {
    assertThat(read(text)).isEmpty();
  }

  @Test
  void aLaterFormatAsksForAnUpgradeWhateverItsShape() {
    assertThatThrownBy(() -> read("{\"ranks\": {\"new\": 1}, \"format_version\": 99}"))
        .hasMessageContaining("upgrade asianmc");
  }
}
