package asianmc.launch;

import asianmc.text.BadInput;
import java.util.regex.Pattern;

/**
 * A machine that a run may use.
 *
 * @param cores how many of its cores were granted, or 0 for all that it has
 * @param index the first line that names it in a node file, from 0
 * @param megabytes how much of its memory was granted, or 0 if that is not known
 * @param part which part of a heterogeneous Slurm job it belongs to, or {@link #WHOLE}
 */
public record Node(String name, int cores, int index, long megabytes, int part) {
  static final int MOST = 100_000;
  static final int WHOLE = -1;

  /** No name may look like an option, or mean anything to a shell. */
  private static final Pattern NAME = Pattern.compile("\\w[\\w.@-]{0,252}");

  public Node {
    if (!NAME.matcher(name).matches()) {
      throw new BadInput(BadInput.quote(name) + " is not a host name");
    }
  }

  Node(String name, int cores, int index) {
    this(name, cores, index, 0, WHOLE);
  }

  Node withCores(int count) {
    return new Node(name, count, index, megabytes, part);
  }
}
