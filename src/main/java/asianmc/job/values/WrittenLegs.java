package asianmc.job.values;

import asianmc.contract.Structure;
import asianmc.contract.Structure.Part;
import java.util.ArrayList;
import java.util.List;

/**
 * The value of the key {@code legs}.
 *
 * @param structure with 0 for a strike that is written {@code ?}
 * @param unknown the position of the part whose strike is written so, or -1
 */
public record WrittenLegs(Structure structure, int unknown) {
  public boolean hasUnknown() {
    return unknown >= 0;
  }

  /** The part whose strike is written {@code ?}. */
  public Part unknownPart() {
    return structure.parts().get(unknown);
  }

  /** With a strike in the place of the {@code ?}. */
  public WrittenLegs solved(double strike) {
    List<Part> parts = new ArrayList<>(structure.parts());
    parts.set(unknown, new Part(unknownPart().quantity(), unknownPart().term().struckAt(strike)));
    return new WrittenLegs(new Structure(parts), -1);
  }
}
