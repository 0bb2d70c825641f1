package asianmc.job.keys;

/** A table that can say how its columns were read. */
public interface Described {
  String reading();
}
