package asianmc.model;

/** A model whose volatility has a fast and a slow scale, and so has an asymptotic price. */
public interface Multiscale extends Model {
  /** The constant volatility that the leading term of that price takes. */
  double effectiveVolatility();

  GroupParameters groups();
}
