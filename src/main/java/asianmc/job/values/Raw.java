package asianmc.job.values;

import asianmc.diagnostic.BadInput;
import asianmc.text.Conventions;
import asianmc.text.Lists;
import asianmc.text.Names;
import java.util.List;

/**
 * A value as it was written, in a file, a cell or a flag.
 *
 * @param listed whether the items were given separately, as in a TOML array
 */
public record Raw(List<String> items, boolean listed) {
  public static Raw of(String text) {
    return new Raw(List.of(Names.trim(text)), false);
  }

  public String single() {
    if (listed) {
      throw new BadInput("takes one value, not a list; to try several, put them under [sweep]");
    }
    return items.get(0);
  }

  public List<String> list(Conventions conventions) {
    return listed ? items : Lists.split(items.get(0), conventions);
  }

  public String text() {
    return items.size() == 1 ? items.get(0) : String.join(",", items);
  }
}
