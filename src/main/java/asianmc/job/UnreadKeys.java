package asianmc.job;

import asianmc.diagnostic.BadInput;
import asianmc.diagnostic.DiagnosticKind;
import asianmc.job.files.Axis;
import asianmc.job.keys.NamedKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Vocabulary;
import asianmc.job.values.Key;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;

/** Refuses a key that is given and that no point reads, since the user meant it to matter. */
final class UnreadKeys {
  static final DiagnosticKind IGNORED_KEY =
      DiagnosticKind.error(
          "{} would be ignored with this model, method, estimator and schedule; remove it");

  private UnreadKeys() {}

  /**
   * @param read the indices of the keys that some point has read
   * @param namedMarket whether some point reads a named market
   */
  static void refuseInJob(Job job, BitSet read, boolean namedMarket) {
    refuse(job, job.file().settings.values(), read);
    refuse(job, job.markets().used(read), read);
    if (!job.markets().keys().markets().isEmpty()
        && !namedMarket
        && !job.markets().currencies().onlyPairs()) {
      throw new BadInput(
          job.file().origin, "no trade reads the markets; give underlying, or remove them");
    }
    for (Axis axis : job.axes()) {
      List<Setting> swept = new ArrayList<>(axis.firstSettings());
      // A desk's list of stresses also serves a book that lacks one of its markets.
      swept.removeIf(setting -> axis.named() && job.markets().keys().isShift(setting.key()));
      refuse(job, swept, read);
    }
  }

  static void refuse(Job job, Collection<Setting> given, BitSet read) {
    for (Setting setting : given) {
      if (setting.key().scope() == Key.Scope.POINT && !read.get(setting.key().index())) {
        NamedKeys named = job.markets().keys();
        boolean shadowed =
            named.markets().stream()
                .map(market -> named.of(market).get(setting.key()))
                .anyMatch(own -> own != null && read.get(own.index()));
        if (shadowed) {
          throw new BadInput(
              setting.place(),
              setting.key()
                  + " would be ignored, since the market has its own; name the market, as in NAME."
                  + setting.key());
        }
        BadInput ignored = new BadInput(IGNORED_KEY.with(setting.key()).at(setting.place()));
        boolean mayMeanPair =
            Vocabulary.ofMarkets(setting.key())
                && job.markets().currencies().pairs().keySet().stream()
                    .anyMatch(pair -> !pair.isEmpty());
        throw mayMeanPair
            ? ignored.suffixed(", or if it is a pair's, name the pair, as in NAME." + setting.key())
            : ignored;
      }
    }
  }
}
