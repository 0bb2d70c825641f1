package asianmc.job.quotes;

/** A table that can say how its columns were read. */
public interface Described {
  String reading();
}
