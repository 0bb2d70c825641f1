package asianmc.model;

/** A model whose variances are known today. That is what formulas and the PDE need. */
public interface Lognormal extends ConditionallyLognormal, KnownVolatility {}
