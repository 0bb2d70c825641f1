package asianmc.engine;

/** Two neighbours of a problem. Their difference in price, over {@code width}, is a Greek. */
public record Bump(Problem up, Problem down, double width) {}
