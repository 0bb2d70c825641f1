package asianmc.job.estimate;

import asianmc.diagnostic.BadInput;
import asianmc.job.estimate.CurveLikelihood.CurveEstimate;
import asianmc.job.files.MarketData;
import asianmc.job.keys.FuturesKeys;
import asianmc.job.keys.GabillonKeys;
import asianmc.job.keys.MarketKeys;
import asianmc.job.keys.NamedKeys;
import asianmc.job.keys.Settings;
import asianmc.job.values.Key;
import asianmc.math.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * Writes what the histories imply as TOML. A market's lines are those of its model, and the other
 * model's follow as comments.
 */
public final class HistoryEstimates {
  private final MarketData data;
  private final List<MarketEstimates> named;
  private final JointEstimates joint;
  private final List<String> lines = new ArrayList<>();

  private HistoryEstimates(MarketData data, List<MarketEstimates> markets) {
    this.data = data;
    named = markets.stream().filter(market -> !market.name.isEmpty()).toList();
    joint = new JointEstimates(named);
  }

  /**
   * None unless some market has a history of futures. The job itself need not be valid.
   *
   * @param jobKeys without any row of the book
   * @param markets their names; the job's own is empty, and comes first
   */
  public static List<String> lines(MarketData data, Settings jobKeys, List<String> markets) {
    List<MarketEstimates> strips = read(data, jobKeys, markets, true);
    if (strips.isEmpty()) {
      return List.of();
    }
    List<MarketEstimates> all = new ArrayList<>(strips);
    all.addAll(read(data, jobKeys, markets, false));
    HistoryEstimates text = new HistoryEstimates(data, all);
    text.lines.add("# What the history implies, to paste into the job:");
    strips.forEach(text::addMarket);
    text.addCorrelations(strips);
    return text.lines;
  }

  private static List<MarketEstimates> read(
      MarketData data, Settings jobKeys, List<String> markets, boolean futures) {
    List<MarketEstimates> read = new ArrayList<>();
    for (String market : markets) {
      try {
        Settings keys = data.view(jobKeys.copy(), market);
        if (keys.prevails(FuturesKeys.FUTURES, MarketKeys.SPOT, MarketKeys.FORWARD_CURVE)
            == futures) {
          Optional.ofNullable(
                  futures
                      ? MarketEstimates.ofFutures(market, keys)
                      : MarketEstimates.ofSpot(market, keys, data))
              .ifPresent(read::add);
        }
      } catch (BadInput reportedByTheTradesThatReadIt) {
        continue;
      }
    }
    return read;
  }

  private void addMarket(MarketEstimates market) {
    if (!market.hasEnoughDays()) {
      lines.add(
          "# "
              + (market.name.isEmpty() ? "" : market.name + ".")
              + "futures has too little history: "
              + market.days.size()
              + " of the "
              + MarketEstimates.LEAST_DAYS
              + " daily moves that an estimate needs.");
      addOmissions(market);
      return;
    }
    if (!market.name.isEmpty()) {
      lines.add("[market." + market.name + "]");
    }
    lines.add(
        "# From "
            + market.days.size()
            + " daily moves, "
            + market.days.get(0).from()
            + " to "
            + market.days.get(market.days.size() - 1).to()
            + ".");
    addOmissions(market);
    List<String> curve = curveLines(market);
    List<String> decay = decayLines(market);
    lines.addAll(market.gabillon ? curve : decay);
    if (market.gabillon ? market.decay != null : market.curve != null) {
      lines.add(market.gabillon ? "# Or, with another model:" : "# Or, with model = \"gabillon\":");
      (market.gabillon ? decay : curve).forEach(line -> lines.add("# " + line));
    }
  }

  private void addOmissions(MarketEstimates market) {
    StringJoiner omitted = new StringJoiner(", ", "# Returns left out: ", ".").setEmptyValue("");
    market.omitted.forEach((reason, count) -> omitted.add(count + " " + reason.words));
    if (!market.faultyDates.isEmpty()) {
      int more = market.faultyDates.size() - 1;
      omitted.add(
          "the faulty rows of "
              + market.faultyDates.get(0)
              + (more == 0 ? "" : " and of " + more + " more dates"));
    }
    if (omitted.length() > 0) {
      lines.add(omitted.toString());
    }
  }

  private static List<String> curveLines(MarketEstimates market) {
    CurveEstimate curve = market.curve;
    if (curve == null) {
      return List.of(
          "# They do not determine curve_reversion and curve_correlation: "
              + (market.hasEnoughContracts()
                  ? "two factors do not stand out in them."
                  : "that needs " + MarketEstimates.LEAST_CONTRACTS + " contracts on each date."));
    }
    return List.of(
        line(GabillonKeys.REVERSION.name(), curve.reversion()),
        line(GabillonKeys.FACTOR_CORRELATION.name(), curve.correlation()));
  }

  private List<String> decayLines(MarketEstimates market) {
    Estimated decay = market.decay;
    if (decay == null) {
      return List.of(
          "# They do not determine correlation_decay: that needs 2 contracts that move together.");
    }
    return List.of(
        line(
            FuturesKeys.CORRELATION_DECAY.name(),
            market.gabillon ? decay.rounded() : joint.decay(market),
            decay,
            "shared, since unequal decays would forbid the correlations below"));
  }

  private void addCorrelations(List<MarketEstimates> strips) {
    List<String> pairs = new ArrayList<>();
    for (int i = 0; i < named.size(); i++) {
      for (int j = 0; j < i; j++) {
        MarketEstimates first = named.get(j);
        MarketEstimates second = named.get(i);
        // As the job spells the pair, so that the line replaces the job's own.
        Key<?> key = data.keys().pair(first.name, second.name);
        String name =
            key == null
                ? first.name + "." + second.name
                : key.name().substring(NamedKeys.CORRELATIONS.length() + 1);
        Estimated estimate = joint.estimate(i, j);
        if (estimate != null) {
          pairs.add(line(name, joint.correlation(i, j), estimate, "lowered to be possible"));
        } else if (strips.contains(second) && first.hasEnoughDays() && second.hasEnoughDays()) {
          pairs.add("# " + name + ": the two have too few moves between the same dates.");
        }
      }
    }
    if (!pairs.isEmpty()) {
      lines.add("[" + NamedKeys.CORRELATIONS + "]");
      lines.addAll(pairs);
    }
  }

  private static String line(String key, Estimated estimate) {
    return line(key, estimate.rounded(), estimate, "");
  }

  /** {@code why} is given if the value to use is not the estimate. */
  private static String line(String key, double value, Estimated estimate, String why) {
    String note =
        value == estimate.rounded()
            ? ""
            : why + "; the estimate is " + Decimals.exact(estimate.rounded()) + ", ";
    return String.format(
        Locale.ROOT,
        "%-28s # %sstandard error %s",
        key + " = " + Decimals.exact(value),
        note,
        estimate.errorText());
  }
}
