package asianmc.engine.montecarlo.preintegration;

/**
 * What the price has found on the line of each path of a block, and its Greeks use again. All is of
 * the simulated side, as a function {@code G} of {@code u = side z}.
 *
 * @param anchor a point near the root of {@code G}
 * @param atAnchor {@code G} there
 * @param root a closer estimate of that root
 * @param slope about the slope of {@code G} there
 * @param point where {@code G} is sampled
 * @param atPoint {@code G} there
 * @param value the sample of the integral of {@code max(G, 0)}
 */
record ExerciseLine(
    double[] anchor,
    double[] atAnchor,
    double[] root,
    double[] slope,
    SampledPoint point,
    double[] atPoint,
    double[] value) {}
