package asianmc.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file's bytes, with the name to use in messages. */
public record InputFile(String name, byte[] bytes) {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  public static InputFile read(Path path, int mostMegabytes) {
    try (InputStream in = Files.newInputStream(path)) {
      int limit = mostMegabytes << 20;
      byte[] bytes = Files.size(path) > limit ? null : in.readNBytes(limit + 1);
      if (bytes == null || bytes.length > limit) {
        throw new BadInput(
            path.toString(),
            "the file is larger than the limit of " + mostMegabytes + " MB; split it");
      }
      return new InputFile(path.toString(), bytes);
    } catch (IOException e) {
      throw new BadInput(path.toString(), "cannot read it: " + BadInput.describe(e));
    }
  }

  /** Decodes by the byte-order mark; else as stated, as UTF-8 or, failing that, Windows-1252. */
  public String text(@Nullable Charset stated, Consumer<String> warnings) {
    Charset marked = marked();
    String text =
        marked != null ? new String(bytes, marked) : decode(stated == null ? UTF_8 : stated);
    if (text == null && stated != null) {
      throw new BadInput(name, "the file is not in " + stated + "; correct the encoding key");
    }
    if (text == null && mostlyUtf8()) {
      warnings.accept(name + " has bytes that are not UTF-8; each was read as a replacement mark");
      text = new String(bytes, UTF_8);
    } else if (text == null) {
      warnings.accept(
          name + " is not UTF-8, and was read as Windows-1252; if names look wrong, set encoding");
      text = new String(bytes, WINDOWS);
    }
    if (text.indexOf('\0') >= 0) {
      throw new BadInput(name, "this is not a text file; save it as UTF-8 text");
    }
    return text.replace("\uFEFF", "")
        .replace("\u001a", "")
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  public boolean startsWith(int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || (bytes[i] & 0xff) != prefix[i]) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Charset marked() {
    if (startsWith(0xef, 0xbb, 0xbf)) {
      return UTF_8;
    }
    if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff)) {
      return Charset.forName("UTF-32");
    }
    if (startsWith(0xff, 0xfe) || startsWith(0xfe, 0xff)) {
      return StandardCharsets.UTF_16;
    }
    // Without a mark, UTF-16 still shows by the zero in each Latin letter.
    if (bytes.length >= 4 && bytes[0] != 0 && bytes[1] == 0 && bytes[3] == 0) {
      return StandardCharsets.UTF_16LE;
    }
    return bytes.length >= 4 && bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0
        ? StandardCharsets.UTF_16BE
        : null;
  }

  /** Whether sound characters beyond ASCII far outnumber the stray bytes. */
  private boolean mostlyUtf8() {
    return new String(bytes, UTF_8)
            .chars()
            .filter(c -> c > 127)
            .mapToLong(c -> c == '\uFFFD' ? -3 : 1)
            .sum()
        >= 0;
  }

  private @Nullable String decode(Charset charset) {
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return null;
    }
  }
}
