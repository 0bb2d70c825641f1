package asianmc.market;

/**
 * The correlations of a trade's markets, in the order of those markets.
 *
 * @param matrix symmetric, with ones on its diagonal
 */
public record Correlations(double[][] matrix) {
  /** For a trade on one market. */
  public static final Correlations NONE = new Correlations(new double[][] {{1}});

  public static Correlations pair(double correlation) {
    return new Correlations(new double[][] {{1, correlation}, {correlation, 1}});
  }

  public double between(int first, int second) {
    return matrix[first][second];
  }

  /** Adds to the correlation of one pair. */
  public Correlations shifted(int first, int second, double amount) {
    double[][] moved = matrix.clone();
    moved[first] = matrix[first].clone();
    moved[second] = matrix[second].clone();
    moved[first][second] += amount;
    moved[second][first] += amount;
    return new Correlations(moved);
  }
}
