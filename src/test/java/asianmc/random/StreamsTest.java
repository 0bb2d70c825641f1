package asianmc.random;

import static asianmc.math.Lanes.WIDTH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import asianmc.math.Moments;
import asianmc.math.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StreamsTest {
  private static final int STEPS = 6;
  private static final List<double[]> CLOCK =
      List.<double[]>of(new double[] {0.1, 0.2, 0.5, 0.6, 1.4, 1.5});

  private final Workspace space = new Workspace();

  @Test
  void laneSeedsAreSplitMix64() {
    long[] words = space.words();
    Keys.perLane(42, words);
    assertThat(Arrays.copyOf(words, WIDTH))
        .containsExactly(new SplitMix64(42).longs(WIDTH).toArray());
  }

  @Test
  void everyLaneIsXoshiro256PlusPlus() {
    Xoshiro lanes = Xoshiro.seeded(7, space);
    List<XoShiRo256PlusPlus> expected =
        IntStream.range(0, WIDTH)
            .mapToObj(
                i ->
                    new XoShiRo256PlusPlus(
                        lanes.s0()[i], lanes.s1()[i], lanes.s2()[i], lanes.s3()[i]))
            .toList();
    long[] words = space.words();
    // Long enough for the compiled loop to take over from the interpreter.
    for (int step = 0; step < 3000; step++) {
      lanes.next(words);
      assertThat(Arrays.copyOf(words, WIDTH))
          .isEqualTo(
              expected.stream()
                  .mapToLong(
                      lane -> Double.doubleToLongBits(1 + (lane.nextLong() >>> 12) * 0x1p-52))
                  .toArray());
    }
  }

  @Test
  void normalsAreTheBoxMullerTransformOfTheWords() {
    long[] radii = space.words();
    long[] angles = space.words();
    Xoshiro same = Xoshiro.seeded(3, space);
    PseudoNormals normals = new PseudoNormals(3, space);
    for (int round = 0; round < 50; round++) {
      same.next(radii);
      same.next(angles);
      double[] sines = normals.next().clone();
      double[] cosines = normals.next();
      for (int i = 0; i < WIDTH; i++) {
        double radius =
            Math.sqrt(
                -2
                    * Math.log(
                        Math.scalb(
                            Double.longBitsToDouble(radii[i]),
                            -1 - Long.numberOfTrailingZeros(radii[i]))));
        double angle = 2 * Math.PI * (Double.longBitsToDouble(angles[i]) - 1.5);
        assertThat(sines[i]).isCloseTo(radius * Math.sin(angle), within(1e-13));
        assertThat(cosines[i]).isCloseTo(radius * Math.cos(angle), within(1e-13));
      }
    }
  }

  private double[] sample(Sampler sampler, long key, int firstBlock, int step) {
    Source source = new Source(sampler, key, CLOCK, Emphasis.NONE);
    return IntStream.range(firstBlock, firstBlock + 128)
        .boxed()
        .flatMapToDouble(
            block ->
                Arrays.stream(source.draw(block, new Workspace()).increment(0, step), 0, WIDTH))
        .toArray();
  }

  private static void assertUncorrelated(double[] x, double[] y) {
    assertThat(Math.abs(new PearsonsCorrelation().correlation(x, y)))
        .isLessThan(4 / Math.sqrt(x.length));
  }

  @Test
  void neighbouringSeedsStreamsAndBlocksAreUncorrelated() {
    List<double[]> samples = new ArrayList<>();
    for (int seed = 0; seed < 3; seed++) {
      for (int stream = 0; stream < 3; stream++) {
        samples.add(sample(Sampler.PSEUDO, Keys.child(seed, stream), 0, 0));
      }
    }
    samples.add(sample(Sampler.PSEUDO, Keys.child(0, 0), 1, 0));
    for (int i = 0; i < samples.size(); i++) {
      for (int j = 0; j < i; j++) {
        assertUncorrelated(samples.get(i), samples.get(j));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void incrementsAreStandardNormalAndUncorrelated(Sampler sampler) {
    List<double[]> steps =
        IntStream.range(0, STEPS).mapToObj(step -> sample(sampler, 5, 0, step)).toList();
    for (int i = 0; i < STEPS; i++) {
      // The 99.9% point of Kolmogorov's distribution.
      assertThat(
              new KolmogorovSmirnovTest()
                  .kolmogorovSmirnovStatistic(new NormalDistribution(), steps.get(i)))
          .isLessThan(1.95 / Math.sqrt(steps.get(i).length));
      for (int j = 0; j < i; j++) {
        assertUncorrelated(steps.get(i), steps.get(j));
      }
    }
  }

  @Test
  void drawingOnDemandGivesTheStoredNumbers() {
    Source source = new Source(Sampler.PSEUDO, 9, CLOCK, Emphasis.NONE);
    Draws stored = source.draw(4, space);
    Draws once = source.drawOnce(4, space);
    for (int step = 0; step < STEPS; step++) {
      assertThat(Arrays.copyOf(once.increment(0, step), WIDTH))
          .isEqualTo(Arrays.copyOf(stored.increment(0, step), WIDTH));
    }
  }

  @Test
  void everyScramblingKeepsOnePointInEachCellOfTheNet() {
    SobolNormals sobol = SobolNormals.covering(2);
    Set<List<Integer>> cells = new HashSet<>();
    double[] x = space.row();
    double[] y = space.row();
    for (int block = 0; block < 16; block++) {
      sobol.uniforms(11, block, 0, space, x);
      sobol.uniforms(11, block, 1, space, y);
      for (int i = 0; i < WIDTH; i++) {
        cells.add(List.of(i % Moments.GROUPS, (int) (16 * x[i]), (int) (16 * y[i])));
      }
    }
    assertThat(cells).hasSize(16 * WIDTH);
  }
}
