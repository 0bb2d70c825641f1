package asianmc.engine.exercise;

import asianmc.contract.Conversion;
import asianmc.contract.Reference;
import asianmc.market.Asset;
import asianmc.math.Lanes;
import asianmc.math.Scalars;
import asianmc.math.Workspace;
import asianmc.model.KnownVolatility;
import asianmc.model.Normal;
import asianmc.problem.Observations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Writes each fixing, and the expected gain from exercise on any date, as a linear form in a few
 * rows. The rows are: 1, each leg's running sum, and then martingales. A plain price's martingale
 * is its level {@code m}. For a price that is converted by a level {@code R} to the power {@code
 * p}, with {@code c} the covariance of the two normals so far, and {@code v} the rate's variance so
 * far if it divides, they are
 *
 * <pre>
 * the unit:            U = R^p exp(-v)
 * lognormal price:     m U exp(-p c)
 * normal price:        (m - p c) U
 * </pre>
 */
final class Forecasts {
  /** The row of ones. */
  static final int CONSTANT = 0;

  /** A price, perhaps converted; {@code rate} is then an asset too, and otherwise -1. */
  private record PriceSource(int asset, int rate, int power) {}

  private final ExerciseTerms terms;
  private final Observations observations;
  private final List<PriceSource> series = new ArrayList<>();
  private final int firstMartingale;

  /** By leg and date: its series, and its fixing's coefficients on that one's level and unit. */
  private final int[][] seriesRead;

  private final double[][] onLevel;
  private final double[][] onUnit;

  /** By series and date, {@code p c} and {@code exp(-v)}. Empty if it is not converted. */
  private final double[][] drifts;

  private final double[][] unitScales;

  Forecasts(ExerciseTerms terms) {
    this.terms = terms;
    observations = terms.problem.observations();
    int legs = terms.legs.size();
    firstMartingale = 1 + legs;
    seriesRead = new int[legs][terms.times.length];
    onLevel = new double[legs][terms.times.length];
    onUnit = new double[legs][terms.times.length];
    for (int l = 0; l < legs; l++) {
      for (int k = 0; k < terms.times.length; k++) {
        if (terms.legs.get(l).weights()[k] > 0) {
          read(l, k);
        }
      }
    }
    drifts = new double[series.size()][0];
    unitScales = new double[series.size()][0];
    for (int s = 0; s < series.size(); s++) {
      PriceSource each = series.get(s);
      if (each.rate >= 0) {
        KnownVolatility rate = (KnownVolatility) observations.assets.get(each.rate).model();
        drifts[s] =
            Arrays.stream(terms.times)
                .map(time -> each.power * observations.covariance(each.asset, each.rate, 0, time))
                .toArray();
        unitScales[s] =
            Arrays.stream(terms.times)
                .map(time -> each.power < 0 ? Scalars.exp(-rate.variance(0, time)) : 1)
                .toArray();
      }
    }
  }

  private void read(int leg, int date) {
    ExerciseTerms.RunningLeg running = terms.legs.get(leg);
    int fixing = running.fixings()[date];
    Conversion conversion = running.leg().conversion();
    PriceSource read =
        new PriceSource(
            asset(running.leg().underlying(), fixing),
            conversion == null ? -1 : asset(conversion.rate(), fixing),
            conversion == null ? 0 : conversion.power());
    if (!series.contains(read)) {
      series.add(read);
    }
    seriesRead[leg][date] = series.indexOf(read);
    double scale = conversion == null ? 1 : conversion.apply(1, forward(read.rate, date));
    double mean = scale * forward(read.asset, date);
    onLevel[leg][date] = normal(read) ? scale : mean;
    onUnit[leg][date] = normal(read) ? mean : 0;
  }

  private int asset(Reference reference, int fixing) {
    Asset read =
        observations.snapshot.market(reference.market()).assets().get(reference.contract(fixing));
    int asset = 0;
    while (observations.assets.get(asset) != read) {
      asset++;
    }
    return asset;
  }

  private double forward(int asset, int date) {
    return observations.assets.get(asset).forwards().forward(terms.times[date]);
  }

  private boolean normal(PriceSource each) {
    return observations.assets.get(each.asset).model() instanceof Normal;
  }

  /** How many rows a form has. */
  int rows() {
    return firstMartingale + 2 * series.size();
  }

  private int levelRow(int position) {
    return firstMartingale + 2 * position;
  }

  private int unitRow(int position) {
    return series.get(position).rate < 0 ? CONSTANT : levelRow(position) + 1;
  }

  /** A leg's price on a date; all zeros if it has no fixing then. */
  double[] fixing(int leg, int date) {
    double[] form = new double[rows()];
    addFixing(1, leg, date, form);
    return form;
  }

  private void addFixing(double weight, int leg, int date, double[] form) {
    if (terms.legs.get(leg).weights()[date] > 0) {
      form[levelRow(seriesRead[leg][date])] += weight * onLevel[leg][date];
      form[unitRow(seriesRead[leg][date])] += weight * onUnit[leg][date];
    }
  }

  /**
   * What exercise on the date {@code then} is expected to gain, undiscounted and negative out of
   * the money, as it is seen on the date {@code now}. Today is date -1.
   */
  double[] gain(int now, int then) {
    double[] form = new double[rows()];
    form[CONSTANT] = -terms.sign() * terms.strike();
    for (int l = 0; l < terms.legs.size(); l++) {
      ExerciseTerms.RunningLeg leg = terms.legs.get(l);
      double signed = terms.sign() * leg.leg().weight();
      double share = then < 0 ? leg.openingShare() : leg.shares()[then];
      form[1 + l] = share > 0 ? signed / share : 0;
      for (int k = now + 1; k <= then; k++) {
        addFixing(form[1 + l] * leg.weights()[k], l, k, form);
      }
      if (terms.floating() && then >= 0) {
        addFixing(-signed, l, then, form);
      }
    }
    return form;
  }

  /** A form's part that is still random: without its constant and the running sums. */
  double[] martingalePart(double[] form) {
    double[] part = form.clone();
    Arrays.fill(part, 0, firstMartingale, 0);
    return part;
  }

  /** Sets the martingales' rows on a date, from the assets' levels. New rows are borrowed. */
  void setMartingales(int date, double[][] levels, double[][] rows, Workspace space) {
    for (int s = 0; s < series.size(); s++) {
      PriceSource each = series.get(s);
      if (each.rate < 0) {
        rows[levelRow(s)] = levels[each.asset];
        continue;
      }
      double[] unit = space.row(date < 0 ? 1 : unitScales[s][date]);
      if (each.power < 0) {
        Lanes.divide(unit, levels[each.rate], unit);
      } else {
        Lanes.product(1, unit, levels[each.rate], unit);
      }
      double drift = date < 0 ? 0 : drifts[s][date];
      double[] converted = space.row();
      if (normal(each)) {
        Lanes.affine(1, levels[each.asset], -drift, converted);
        Lanes.product(1, converted, unit, converted);
      } else {
        Lanes.product(Scalars.exp(-drift), levels[each.asset], unit, converted);
      }
      rows[levelRow(s)] = converted;
      rows[unitRow(s)] = unit;
    }
  }

  static void evaluate(double[] form, double[][] rows, double[] out) {
    Lanes.fill(form[CONSTANT], out);
    for (int r = CONSTANT + 1; r < form.length; r++) {
      if (form[r] != 0) {
        Lanes.addScaled(form[r], rows[r], out);
      }
    }
  }
}
