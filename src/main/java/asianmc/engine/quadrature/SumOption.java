package asianmc.engine.quadrature;

/**
 * An option that pays {@code max(sign (A - strike), 0)} on
 *
 * <pre>A = exp(X[0]) (means[0] + exp(X[1]) (means[1] + ...)),</pre>
 *
 * with independent {@code X[j]}, whose laws are the steps.
 *
 * @param means the present value of each term; none is negative
 * @param strike a present value too, of either sign
 */
record SumOption(int sign, double[] means, Step[] steps, double strike) {}
