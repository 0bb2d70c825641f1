package asianmc.cli;

/** The exit statuses. */
final class Exit {
  static final int PRICED = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int SOME_FAILED = 3;
  static final int STOPPED = 75;

  private Exit() {}
}
