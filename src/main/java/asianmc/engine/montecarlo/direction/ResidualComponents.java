package asianmc.engine.montecarlo.direction;

import asianmc.math.Eigensystem;
import asianmc.math.Vectors;
import asianmc.problem.GaussianTerms;
import asianmc.random.Emphasis;
import asianmc.random.Keys;
import asianmc.random.Rotation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Gives the sampler's first, and best, dimensions to the directions that matter most once the
 * {@link SteepestDirection} is integrated out. With {@code L} the map from the draws to the terms'
 * normals ({@link GaussianTerms}), and {@code q} the terms' signed values at the root, the exercise
 * boundary has the curvature {@code L' diag(q) L}. The components are its leading eigenvectors
 * orthogonal to that direction.
 *
 * <p>Lanczos's method finds them from a few products with {@code L}, so no covariance matrix is
 * ever formed. The Brownian bridge orders the other dimensions.
 */
public final class ResidualComponents {
  /** Each costs four multiplications for each draw; further ones gain less than that. */
  private static final int COMPONENTS = 16;

  /** Lanczos's method needs about twice as many vectors as it is asked for. */
  private static final int LANCZOS_VECTORS = 2 * COMPONENTS;

  /** The first component is drawn this much wider than standard, and the others as they matter. */
  private static final double WIDENING = 0.7;

  /** The length of all widenings together, at most: beyond it the likelihood ratio is noisy. */
  private static final double MAX_TOTAL_WIDENING = 1;

  /** If less than this share of a vector is orthogonal to the basis, Lanczos's method restarts. */
  private static final double MIN_ORTHOGONAL_SHARE = 1e-6;

  /** A direction gets no dimension if less than this share of it is new. */
  private static final double MIN_NEW_SHARE = 0.01;

  /** A curvature below this is rounding. */
  private static final double MIN_CURVATURE = 1e-15;

  /** Under preintegration: the width of the direction's own normal, and of the first components. */
  private static final double[] PREINTEGRATION_WIDTHS = {1, 1.5, 1.2, 1.1};

  /** Unit vectors among the draws, and their eigenvalues' sizes as shares of the largest. */
  private record LeadingComponents(List<double[]> vectors, double[] sizes) {}

  private ResidualComponents() {}

  /** For an estimator that integrates the direction's own normal exactly, and so never reads it. */
  public static Emphasis of(SteepestDirection direction) {
    return of(direction.terms(), direction.unit(), direction.values(direction.root()));
  }

  /** The same for any direction, given the {@code q} of the curvature. It changes that array. */
  public static Emphasis of(GaussianTerms terms, double[] unit, double[] curvatures) {
    LeadingComponents leading = find(terms, unit, curvatures, false);
    if (leading.vectors.isEmpty()) {
      return Emphasis.NONE;
    }
    double[] widths = Arrays.stream(leading.sizes).map(size -> WIDENING * size).toArray();
    double length = Math.min(MAX_TOTAL_WIDENING, Vectors.normalise(widths));
    Arrays.setAll(widths, c -> 1 + length * widths[c]);
    return new Emphasis(new Rotation(terms.timeline().clocks(), leading.vectors), widths);
  }

  /**
   * For preintegration, which samples that normal too, and gives it the first dimension. Where
   * prices are not lognormal, terms of opposite signs do not cancel in the curvature, so their
   * sizes count.
   *
   * @param ridges further directions in which the model is curved, which come before the components
   */
  public static Emphasis afterTheDirection(SteepestDirection direction, List<double[]> ridges) {
    double[] sizes = Arrays.stream(direction.values(direction.root())).map(Math::abs).toArray();
    List<double[]> candidates =
        new ArrayList<>(find(direction.terms(), direction.unit(), sizes, false).vectors);
    candidates.addAll(0, ridges);
    List<double[]> vectors = new ArrayList<>(List.of(direction.unit()));
    for (double[] candidate : candidates) {
      if (vectors.size() <= COMPONENTS && orthogonalise(candidate, vectors) > MIN_NEW_SHARE) {
        vectors.add(candidate);
      }
    }
    if (vectors.size() == 1) {
      return Emphasis.NONE;
    }
    // Along a ridge the payoff does not grow, and wider draws would only add their ratio's noise.
    int widened = ridges.isEmpty() ? Math.min(PREINTEGRATION_WIDTHS.length, vectors.size()) : 0;
    return new Emphasis(
        new Rotation(direction.terms().timeline().clocks(), vectors),
        Arrays.copyOf(PREINTEGRATION_WIDTHS, widened));
  }

  /**
   * The leading eigenvectors of {@code L' diag(weights) L} across any direction of length 1. The
   * first are drawn with these widths.
   */
  public static Emphasis across(
      GaussianTerms terms, double[] unit, double[] weights, double[] widths) {
    List<double[]> vectors = find(terms, unit, weights, true).vectors;
    return vectors.isEmpty()
        ? Emphasis.NONE
        : new Emphasis(
            new Rotation(terms.timeline().clocks(), vectors),
            Arrays.copyOf(widths, Math.min(widths.length, vectors.size())));
  }

  /**
   * Lanczos's method, with each new vector made orthogonal to all earlier ones.
   *
   * @param twice whether that is repeated. Where eigenvalues fall fast, one pass lets rounding grow
   *     until it turns the later components.
   */
  private static LeadingComponents find(
      GaussianTerms terms, double[] unit, double[] weights, boolean twice) {
    Vectors.normalise(weights);
    int size = Math.min(LANCZOS_VECTORS, unit.length - 1);
    List<double[]> basis = new ArrayList<>(List.of(unit));
    double[][] projected = new double[size][size];
    double[] next = pseudoRandomVector(0, unit.length);
    double largest = 0;
    for (int i = 0; i < size; i++) {
      if (!(orthogonalise(next, basis) > MIN_ORTHOGONAL_SHARE)) {
        next = pseudoRandomVector(i + 1, next.length);
        orthogonalise(next, basis);
      }
      if (twice) {
        orthogonalise(next, basis);
      }
      basis.add(next);
      next = terms.transpose(Vectors.times(weights, terms.apply(next)));
      for (int j = 0; j <= i; j++) {
        projected[i][j] = Vectors.dot(next, basis.get(j + 1));
        projected[j][i] = projected[i][j];
      }
      largest = Math.max(largest, Vectors.largest(projected[i]));
    }
    // Terms that cancel leave no curvature. Inputs that overflow must not throw here: the row
    // reports later that it has no price.
    if (!(largest > MIN_CURVATURE && Double.isFinite(largest))) {
      return new LeadingComponents(List.of(), new double[0]);
    }
    return leading(projected, basis.subList(1, size + 1));
  }

  /** The eigenvectors whose eigenvalues are largest in size. */
  private static LeadingComponents leading(double[][] projected, List<double[]> basis) {
    Eigensystem eigen = Eigensystem.of(projected);
    double[] values = eigen.values();
    List<double[]> components = new ArrayList<>();
    double[] sizes = new double[Math.min(COMPONENTS, eigen.rank())];
    // They come in falling order, so the largest in size is at one end.
    int top = 0;
    int bottom = values.length - 1;
    for (int c = 0; c < sizes.length; c++) {
      int chosen = values[top] >= -values[bottom] ? top++ : bottom--;
      double[] mixture = eigen.vectors()[chosen];
      double[] component = new double[basis.get(0).length];
      for (int i = 0; i < mixture.length; i++) {
        Vectors.addScaled(mixture[i], basis.get(i), component);
      }
      // Rounding decides the basis's later vectors, so the sign is fixed in the coordinates of the
      // draws.
      Eigensystem.orient(component);
      components.add(component);
      sizes[c] = Math.abs(values[chosen]) / Vectors.largest(values);
    }
    return new LeadingComponents(components, sizes);
  }

  /**
   * Makes the vector orthogonal to the basis and of length 1. Returns the share of its length that
   * was orthogonal.
   */
  private static double orthogonalise(double[] vector, List<double[]> basis) {
    Vectors.normalise(vector);
    for (double[] earlier : basis) {
      Vectors.addScaled(-Vectors.dot(earlier, vector), earlier, vector);
    }
    return Vectors.normalise(vector);
  }

  private static double[] pseudoRandomVector(int key, int length) {
    double[] vector = new double[length];
    for (int d = 0; d < length; d++) {
      vector[d] = (double) Keys.child(key, d);
    }
    return vector;
  }
}
