package asianmc.model;

/**
 * A model whose prices are normal, and so may be negative. Its variances are of the price itself.
 */
public interface Normal extends KnownVolatility {}
