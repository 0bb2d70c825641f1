package asianmc.engine.exercise;

import static asianmc.math.Lanes.WIDTH;

import asianmc.math.Lanes;
import asianmc.math.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The rule of exercise on one date: a polynomial that estimates the <i>advantage</i> of exercise,
 * which is its value less that of holding on (Longstaff and Schwartz, 2001). It is fitted only on
 * the paths where exercise may be right, and then once more with those near the boundary weighing
 * most, since only its sign matters.
 *
 * @param monomials each is an earlier one times a variable; the first is the constant
 * @param coefficients give the advantage in units of {@link #UNIT} of its root mean square
 */
record Boundary(Whitening whitening, List<Monomial> monomials, double[] coefficients) {
  /** A term of the polynomial: the one at {@code parent}, times a whitened variable. */
  record Monomial(int parent, int variable) {}

  /** The share of a typical advantage that counts as near the boundary. */
  private static final double UNIT = 0.15;

  /** In the second fit a path's weight halves so many units from the boundary. */
  private static final double NEAR = 3;

  /** The degree in the first two variables. Each power of a further one takes some of it. */
  private static final int HIGHEST_DEGREE = 4;

  /** The degree is lowered until there are so many paths for each term. */
  private static final int PATHS_PER_TERM = 30;

  /**
   * @param candidates by block, 1 where exercise may be right
   * @param advantages by block, what exercise gains over the rule of the later dates on each path
   */
  static Boundary fit(
      List<Outlook> outlooks,
      List<double[]> candidates,
      List<double[]> advantages,
      Workspace space) {
    double count = 0;
    for (double[] row : candidates) {
      count += LeastSquares.dot(row, row);
    }
    Whitening whitening = Whitening.of(outlooks, candidates, Math.max(1, count), space);
    int degree = HIGHEST_DEGREE;
    int variables = whitening.combinations().size();
    while (degree > 0 && PATHS_PER_TERM * monomials(variables, degree).size() > count) {
      degree--;
    }
    List<Monomial> monomials = monomials(variables, degree);
    Boundary rule = new Boundary(whitening, monomials, new double[monomials.size()]);
    if (count == 0) {
      // The pilot never came here. Exercise beats every forecast, which is all that is known.
      rule.coefficients[0] = 1;
      return rule;
    }
    rule = rule.refitted(outlooks, candidates, advantages, space);
    double unit = UNIT * Math.sqrt(rule.sumOfSquares(outlooks, candidates, space) / count);
    return rule.inUnitsOf(unit).refitted(outlooks, candidates, advantages, space).inUnitsOf(unit);
  }

  private static List<Monomial> monomials(int variables, int degree) {
    List<Monomial> monomials = new ArrayList<>(List.of(new Monomial(0, 0)));
    addMultiples(0, Math.min(2, variables), degree, monomials);
    for (int further = 2; further < variables; further++) {
      int parent = 0;
      for (int power = 1; power <= Math.min(2, degree); power++) {
        monomials.add(new Monomial(parent, further));
        parent = monomials.size() - 1;
        addMultiples(parent, 2, degree - power - 1, monomials);
      }
    }
    return monomials;
  }

  /** Adds one term's products with the powers of the first few variables, up to a total degree. */
  private static void addMultiples(int term, int variables, int degree, List<Monomial> monomials) {
    for (int v = 0; degree > 0 && v < variables; v++) {
      monomials.add(new Monomial(term, v));
      addMultiples(monomials.size() - 1, v + 1, degree - 1, monomials);
    }
  }

  /** Fits anew, with each path weighed by how near this rule puts it to the boundary. */
  private Boundary refitted(
      List<Outlook> outlooks,
      List<double[]> candidates,
      List<double[]> advantages,
      Workspace space) {
    LeastSquares fit = new LeastSquares(monomials.size());
    for (int b = 0; b < outlooks.size(); b++) {
      long mark = space.mark();
      double[] roots = space.row();
      advantage(outlooks.get(b), roots, space);
      rootsOfWeights(candidates.get(b), roots);
      double[] target = space.row();
      Lanes.product(1, roots, advantages.get(b), target);
      fit.add(terms(outlooks.get(b), roots, space), target);
      space.release(mark);
    }
    return new Boundary(whitening, monomials, fit.solve());
  }

  private static void rootsOfWeights(double[] candidates, double[] advantage) {
    for (int i = 0; i < WIDTH; i++) {
      advantage[i] = candidates[i] / Math.sqrt(1 + advantage[i] * advantage[i] / (NEAR * NEAR));
    }
  }

  private double sumOfSquares(List<Outlook> outlooks, List<double[]> candidates, Workspace space) {
    long mark = space.mark();
    double[] advantage = space.row();
    double squares = 0;
    for (int b = 0; b < outlooks.size(); b++) {
      advantage(outlooks.get(b), advantage, space);
      Lanes.product(1, advantage, candidates.get(b), advantage);
      squares += LeastSquares.dot(advantage, advantage);
    }
    space.release(mark);
    return squares;
  }

  private Boundary inUnitsOf(double unit) {
    double[] scaled = Arrays.stream(coefficients).map(each -> unit > 0 ? each / unit : 0).toArray();
    return new Boundary(whitening, monomials, scaled);
  }

  /** Each monomial, times {@code scale}. */
  private double[][] terms(Outlook outlook, double[] scale, Workspace space) {
    double[][] variables = whitening.apply(outlook, space);
    double[][] terms = space.rows(monomials.size());
    terms[0] = scale;
    for (int k = 1; k < monomials.size(); k++) {
      Monomial monomial = monomials.get(k);
      Lanes.product(1, terms[monomial.parent], variables[monomial.variable], terms[k]);
    }
    return terms;
  }

  /** Writes the estimated advantage of exercise. */
  void advantage(Outlook outlook, double[] out, Workspace space) {
    long mark = space.mark();
    Lanes.fill(0, out);
    Lanes.addAll(coefficients, 0, terms(outlook, space.row(1), space), coefficients.length, out);
    space.release(mark);
  }
}
