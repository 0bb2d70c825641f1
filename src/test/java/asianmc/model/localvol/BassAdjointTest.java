package asianmc.model.localvol;

import static asianmc.math.Lanes.WIDTH;
import static org.assertj.core.api.Assertions.assertThat;

import asianmc.curve.ForwardCurve;
import asianmc.math.Workspace;
import asianmc.model.Model;
import asianmc.model.OneFactor;
import asianmc.model.OneFactorScheme;
import asianmc.model.TimeGrid;
import asianmc.random.Draws;
import asianmc.support.Smiles;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The adjoint against the same paths under bumped quotes, fitted again. */
class BassAdjointTest {
  private static final double STEP = 1e-6;

  private final Workspace space = new Workspace();

  /** The last case runs past its last expiry, and has no fixing in its first period. */
  @ParameterizedTest
  @CsvSource({
    "conf/smile.csv, 0.4",
    "src/test/resources/smiles/heston.csv, 0.4",
    "src/test/resources/smiles/five-deltas.csv, 2.5"
  })
  void eachPathsDerivativeInEachQuoteIsThatOfARefit(String file, double horizon) {
    LocalVolatility model =
        (LocalVolatility)
            Smiles.job(Smiles.read(file), Smiles.LOCAL).point(0).problem().models().get(0);
    ForwardCurve forwards = model.forwards();
    TimeGrid grid = TimeGrid.withoutSteps(new double[] {horizon / 8, horizon / 2, horizon});
    OneFactorScheme scheme = model.dynamics(forwards, grid);
    Random random = new Random(1);
    double[][] normals = new double[scheme.clocks().get(0).length][WIDTH];
    Arrays.stream(normals).forEach(row -> Arrays.setAll(row, i -> random.nextGaussian()));
    Draws draws = (driver, step) -> normals[step];
    double[][] weights = {space.row(1), space.row(-2), space.row(3)};

    int quotes = model.quotes(horizon).size();
    double[][] changes = new double[quotes][];
    double[][] refitted = new double[quotes][WIDTH];
    for (int q = 0; q < quotes; q++) {
      changes[q] = new double[scheme.parameters(model, forwards).length];
      for (int sign = -1; sign <= 1; sign += 2) {
        Model moved = model.withQuoteShift(q, sign * STEP);
        double[] parameters = scheme.parameters((OneFactor) moved, forwards);
        for (int k = 0; k < parameters.length; k++) {
          changes[q][k] += sign * parameters[k] / (2 * STEP);
        }
        double[][] prices = ((OneFactor) moved).dynamics(forwards, grid).prices(draws, space);
        for (int i = 0; i < WIDTH; i++) {
          refitted[q][i] +=
              sign * (prices[0][i] - 2 * prices[1][i] + 3 * prices[2][i]) / (2 * STEP);
        }
      }
    }
    double[][] adjoint = new double[quotes][WIDTH];
    scheme.adjoint(changes).addDerivatives(draws, weights, space, adjoint);

    // The two read different tables, whose cubics differ where one quote bends them.
    for (int q = 0; q < quotes; q++) {
      double miss = 0;
      double size = 0;
      for (int i = 0; i < WIDTH; i++) {
        miss += Math.abs(adjoint[q][i] - refitted[q][i]);
        size += Math.abs(refitted[q][i]);
      }
      assertThat(miss).as(model.quotes(horizon).get(q)).isLessThan(4e-3 * size);
    }
  }
}
