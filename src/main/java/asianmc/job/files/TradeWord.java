package asianmc.job.files;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** What the words in a blotter's cells say of a trade. Each constant lists its phrases. */
enum TradeWord {
  OPTION("call, calls, put, puts, option, options, opt"),
  AVERAGED("asian, asians, apo, tapo, average, avg"),

  SWAP("swap, swaps, swp, cfd, fixed for floating, fixed vs floating"),
  /** Often said of what an option is on. */
  FUTURE("future, futures, fut, forward, forwards, fwd"),
  /** Structures that have both a call and a put. */
  CALLS_AND_PUTS(
      "collar, collars, zcc, straddle, straddles, strangle, strangles, seagull, fence, 3 way,"
          + " three way, 4 way, four way, risk reversal, iron condor, iron butterfly"),
  /** Structures whose legs may all have the job's type. */
  CALLS_OR_PUTS(
      "call spread, put spread, callspread, putspread, bull spread, bear spread, vertical spread,"
          + " butterfly, condor, call fly, put fly"),
  BARRIER("barrier, barriers"),
  KNOCK_OUT("knock out, knockout, up and out, down and out, up out, down out"),
  KNOCK_IN("knock in, knockin, up and in, down and in, up in, down in"),
  DIGITAL("digital, digitals, binary, cash or nothing"),
  /** Payoffs that no key stands for. */
  EXOTIC(
      "double barrier, double knock out, double knock in, one touch, no touch, asset or nothing,"
          + " swaption, swaptions, lookback, look back, accumulator, tarf, tarn, extendible,"
          + " extendable, chooser, cliquet, autocall, autocallable"),
  /** These three are also tickers and initials. */
  KNOCK_OUT_INITIALS("ko, rko"),
  KNOCK_IN_INITIALS("ki"),
  EXOTIC_INITIALS("dko, kiko"),
  /** Terms for which a desk may take the plain option's price, or adjust its inputs. */
  EARLY_EXERCISE("american, bermudan"),
  QUANTO("quanto"),
  /** An option on one day's price, if others in its column are said to be averaged. */
  UNAVERAGED("european, vanilla, bullet"),

  CANCELLED(
      "cancel, cancelled, canceled, cancellation, cxl, cxld, canx, void, voided, deleted, busted,"
          + " terminated, unwound, torn up, closed out, storniert, annul\u00e9, annul\u00e9e"),
  /** These end a trade only in a column of statuses. */
  ENDED(
      "closed, expired, matured, exercised, lapsed, dead, inactive, rejected, novated, replaced,"
          + " superseded, reversed, withdrawn, draft, indicative, not live, not active"),

  NEGATION("no, non, not, without, ex"),
  /** Words that go with the name of an instrument or a commodity, and change nothing. */
  FILLER(
      "c, p, on, and, with, vs, v, of, trade, otc, listed, cleared, price, rate, fixed, float,"
          + " floating, zero, cost, costless, producer, consumer, commodity, financial, cash,"
          + " settled, style, long, short, buy, sell, single, double, rebate, leg, spread, crack,"
          + " basis, diff, strip, calendar, cal, month, monthly, q, h, st, first, line, front,"
          + " oil, dated, ice, nymex, cme, comex, lme, platts, argus, comdty, ls, low, sulphur,"
          + " sulfur, ny, harbor, dutch, uk, jan, feb, mar, apr, may, jun, jul, aug, sep, oct, nov,"
          + " dec"),
  UNIT("per, bbl, barrel, mt, t, tonne, ton, mmbtu, mwh, gal, gallon, oz, lb, bu, therm, kg");

  /** The payoffs that no plain call or put stands for, and their initials. */
  static final Set<TradeWord> OTHER_PAYOFFS = EnumSet.range(BARRIER, EXOTIC);

  static final Set<TradeWord> OTHER_PAYOFFS_INITIALS =
      EnumSet.range(KNOCK_OUT_INITIALS, EXOTIC_INITIALS);

  final List<String> phrases;

  TradeWord(String phrases) {
    this.phrases = List.of(phrases.split(", "));
  }
}
