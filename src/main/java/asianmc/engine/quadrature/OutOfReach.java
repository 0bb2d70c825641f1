package asianmc.engine.quadrature;

/** The grids would be too large to hold or to compute. */
final class OutOfReach extends RuntimeException {
  private static final long serialVersionUID = 1;

  OutOfReach() {
    super(null, null, false, false);
  }
}
