package asianmc.cluster;

/** The run cannot go on. What it has finished is kept. */
public final class RunFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  public RunFailure(String message) {
    super(message);
  }
}
