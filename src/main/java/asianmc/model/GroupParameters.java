package asianmc.model;

/**
 * All that the first-order asymptotics need of a two-factor model, in the convention of Fouque,
 * Papanicolaou, Sircar and Solna (2003). With {@code D1 = S d/dS} and {@code D2 = S^2 d^2/dS^2}, a
 * European price P gains {@code -T ((v0 + v1 D1) (dP/dsigma) / sigma + (v2 + v3 D1) D2 P)}.
 */
public record GroupParameters(double v0, double v1, double v2, double v3) {
  public static final GroupParameters NONE = new GroupParameters(0, 0, 0, 0);
}
