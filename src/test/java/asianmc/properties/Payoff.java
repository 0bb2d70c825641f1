package asianmc.properties;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** The axis of payoffs: the kind of average, what it is compared with, and what is then paid. */
record Payoff(String name, boolean geometric, Strike strike, Form form, Watch watch) {
  /**
   * What a barrier on the path watches. It knocks out, upwards for a call and downwards for a put.
   */
  enum Watch {
    NOTHING(0),
    FIXINGS(13),
    RUNNING_AVERAGE(9);

    /** From today's price, and beyond every past fixing. */
    private final double distance;

    Watch(double distance) {
      this.distance = distance;
    }
  }

  enum Form {
    OPTION,
    SWAP,
    /** Pays {@link #PAYOUT}. */
    DIGITAL,
    /** An option that the final average knocks out, {@link #BARRIER_DISTANCE} into the money. */
    AVERAGE_BARRIER,
    /** An option that may be exercised from {@link #FIRST_EXERCISE} on. */
    BERMUDAN,
    /** A collar and half a swap. */
    LEGS
  }

  /** So many of a call, put or swap, struck this far above the payoff's {@link #amount}. */
  record Leg(double quantity, String type, double distance) {}

  Payoff(String name, boolean geometric, Strike strike) {
    this(name, geometric, strike, Form.OPTION);
  }

  Payoff(String name, boolean geometric, Strike strike, Form form) {
    this(name, geometric, strike, form, Watch.NOTHING);
  }

  enum Strike {
    FIXED,
    /** The price at maturity. */
    FLOATING,
    /** A number plus the average over {@link #STRIKE_DAYS}. */
    AVERAGED
  }

  static final int[] STRIKE_DAYS = {17, 24};

  /** The day after the strike's last fixing, and later than any to which theta's check moves. */
  static final int FIRST_EXERCISE = 25;

  /** Both are near the average's deviation, so that prices have the size of an option's. */
  static final double PAYOUT = 5;

  static final double BARRIER_DISTANCE = 6;

  static final List<Payoff> ALL =
      List.of(
          new Payoff("fixed", false, Strike.FIXED),
          new Payoff("floating", false, Strike.FLOATING),
          new Payoff("averaged", false, Strike.AVERAGED),
          new Payoff("geometric", true, Strike.FIXED),
          new Payoff("geometric-floating", true, Strike.FLOATING),
          new Payoff("swap", false, Strike.FIXED, Form.SWAP),
          new Payoff("floating-swap", false, Strike.FLOATING, Form.SWAP),
          new Payoff("digital", false, Strike.FIXED, Form.DIGITAL),
          new Payoff("floating-digital", false, Strike.FLOATING, Form.DIGITAL),
          new Payoff("averaged-digital", false, Strike.AVERAGED, Form.DIGITAL),
          new Payoff("geometric-digital", true, Strike.FIXED, Form.DIGITAL),
          new Payoff("average-barrier", false, Strike.FIXED, Form.AVERAGE_BARRIER),
          new Payoff("barrier", false, Strike.FIXED, Form.OPTION, Watch.FIXINGS),
          new Payoff("running-barrier", false, Strike.FIXED, Form.OPTION, Watch.RUNNING_AVERAGE),
          new Payoff("floating-barrier", false, Strike.FLOATING, Form.OPTION, Watch.FIXINGS),
          new Payoff(
              "averaged-barrier", false, Strike.AVERAGED, Form.OPTION, Watch.RUNNING_AVERAGE),
          new Payoff("geometric-barrier", true, Strike.FIXED, Form.OPTION, Watch.RUNNING_AVERAGE),
          new Payoff("digital-barrier", false, Strike.FIXED, Form.DIGITAL, Watch.FIXINGS),
          new Payoff("legs-barrier", false, Strike.FIXED, Form.LEGS, Watch.FIXINGS),
          new Payoff("bermudan", false, Strike.FIXED, Form.BERMUDAN),
          new Payoff("floating-bermudan", false, Strike.FLOATING, Form.BERMUDAN),
          new Payoff("averaged-bermudan", false, Strike.AVERAGED, Form.BERMUDAN),
          new Payoff("geometric-bermudan", true, Strike.FIXED, Form.BERMUDAN),
          new Payoff("legs", false, Strike.FIXED, Form.LEGS),
          new Payoff("geometric-legs", true, Strike.FIXED, Form.LEGS));

  /** The number in the key {@code strike}: near the money, where an option is least linear. */
  double amount(Underlying underlying) {
    return switch (strike) {
      case FIXED -> underlying.fixedPrice(0) + 0.75;
      case FLOATING -> 0;
      case AVERAGED -> 0.5;
    };
  }

  /** Whether it is, or has, a digital. */
  boolean hasDigital() {
    return form == Form.DIGITAL || form == Form.AVERAGE_BARRIER;
  }

  boolean hasPathBarrier() {
    return watch != Watch.NOTHING;
  }

  /** What it is the sum of. {@code put} says which option is bought. */
  List<Leg> legs(boolean put) {
    double sign = put ? 1 : -1;
    return switch (form) {
      case OPTION, BERMUDAN -> List.of(new Leg(1, put ? "put" : "call", 0));
      case AVERAGE_BARRIER -> List.of(new Leg(1, put ? "put" : "call", 0));
      case DIGITAL -> List.of(new Leg(PAYOUT, put ? "digital-put" : "digital-call", 0));
      case SWAP -> List.of(new Leg(1, "swap", 0));
      case LEGS ->
          List.of(new Leg(sign, "put", -3), new Leg(-sign, "call", 2), new Leg(0.5, "swap", 0));
    };
  }

  Map<String, Object> keys(Underlying underlying, double unit, boolean put) {
    Map<String, Object> keys = new HashMap<>();
    keys.put("average", geometric ? "geometric" : "arithmetic");
    if (form == Form.LEGS) {
      StringJoiner legs = new StringJoiner(" ");
      for (Leg leg : legs(put)) {
        double level = unit * (amount(underlying) + leg.distance);
        legs.add((leg.quantity > 0 ? "+" : "") + leg.quantity + " " + leg.type + " " + level);
      }
      keys.put("legs", legs.toString());
    } else {
      keys.put("type", legs(put).get(0).type);
      keys.put("strike", strike == Strike.FLOATING ? "floating" : unit * amount(underlying));
    }
    if (form == Form.DIGITAL) {
      keys.put("payout", unit * PAYOUT);
    } else if (form == Form.AVERAGE_BARRIER) {
      keys.put("barrier", unit * (amount(underlying) + (put ? -1 : 1) * BARRIER_DISTANCE));
      keys.put("barrier_type", put ? "down-out" : "up-out");
      keys.put("barrier_on", "average");
    }
    if (form == Form.BERMUDAN) {
      keys.put("exercise", "bermudan");
      keys.put("first_exercise", Days.date(FIRST_EXERCISE));
    }
    if (hasPathBarrier()) {
      keys.put("barrier", unit * (underlying.fixedPrice(0) + (put ? -1 : 1) * watch.distance));
      keys.put("barrier_type", put ? "down-out" : "up-out");
      keys.put("barrier_on", watch == Watch.FIXINGS ? "fixings" : "running-average");
    }
    if (strike == Strike.AVERAGED) {
      keys.put("strike_fixing_times", Days.dates(STRIKE_DAYS));
    }
    return keys;
  }

  @Override
  public String toString() {
    return name;
  }
}
