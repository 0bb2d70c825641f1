package asianmc.engine;

import asianmc.result.Measure;

/** The derivatives in the spot, which each engine finds in its own way. */
public enum SpotGreek implements Greek {
  DELTA(Measure.DELTA),
  GAMMA(Measure.GAMMA);

  private final Measure measure;

  SpotGreek(Measure measure) {
    this.measure = measure;
  }

  @Override
  public Measure measure() {
    return measure;
  }
}
