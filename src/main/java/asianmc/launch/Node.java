package asianmc.launch;

import asianmc.text.BadInput;
import java.util.regex.Pattern;

/**
 * A machine that a run may use.
 *
 * @param cores how many of its cores were granted, or 0 for all that it has
 * @param index the first line that names it in a node file, from 0
 */
public record Node(String name, int cores, int index) {
  static final int MOST = 100_000;

  /** No name may look like an option, or mean anything to a shell. */
  private static final Pattern NAME = Pattern.compile("\\w[\\w.@-]{0,252}");

  public Node {
    if (!NAME.matcher(name).matches()) {
      throw new BadInput(BadInput.quote(name) + " is not a host name");
    }
  }
}
