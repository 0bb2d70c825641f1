package asianmc.cli;

/** The exit statuses. */
final class Exit {
  static final int PRICED = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int SOME_FAILED = 3;
  static final int STOPPED = 75;

  private Exit() {}

  /** The status of several runs together. */
  static int worse(int one, int other) {
    return one == FAILED || other == FAILED ? FAILED : Math.max(one, other);
  }
}
