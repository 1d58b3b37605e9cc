package subdiff.usage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import subdiff.artifact.CsvTable;
import subdiff.artifact.FitFile;
import subdiff.core.Numerals;
import subdiff.fit.FitResult;
import subdiff.fit.FittedParameter;
import subdiff.special.MittagLeffler;

class ExamplesTest {
  private static final Path DATA = Path.of("../data");

  @TempDir Path results;

  @Test
  void theDefaultCaseShowsBothOrders() {
    Reply.to("run", DATA.resolve("default.toml"), "--results", results).shows("report.html");
    CsvTable table = CsvTable.read(results.resolve("default/convergence.csv"));
    List<List<String>> finest =
        table.rows().stream()
            .filter(row -> row.get(table.header().indexOf("steps")).equals("320"))
            .toList();
    int rate = table.header().indexOf("rate");
    assertEquals(1.5, Double.parseDouble(finest.get(0).get(rate)), 0.1);
    assertEquals(2, Double.parseDouble(finest.get(1).get(rate)), 0.1);
  }

  @Test
  void theAquiferHoldsWhatHasLeakedUntilTheRiverTakesIt() {
    Path file = DATA.resolve("aquifer/aquifer.toml");
    Readings readings = Readings.solve(file, results, "output.times=[120, 300]").unwarned();
    for (String run : List.of("exact_alpha0.7", "exact_alpha1")) {
      for (double day : new double[] {120, 300, 730}) {
        double salt = readings.at(run, "mass", day) + readings.at(run, "river_released", day);
        assertEquals(1, salt / (35 * 0.001 * pumpedBy(day)), 1e-8);
        assertTrue(readings.at(run, "river_released", day) > 0);
      }
    }
    assertTrue(readings.at("below_clay", 730) < 0.1 * readings.at("monitoring_well", 730));
  }

  @Test
  void theTabletFollowsItsEigenfunctions() {
    Readings readings = Readings.solve(DATA.resolve("tablet.toml"), results).unwarned();
    double[] times = readings.column("", "t");
    double early = Math.sqrt(0.15 * Math.pow(times[0], 0.8)) / Gamma.gamma(1.4);
    double kept = (5 - early) * (3 - early) * (1.5 - early);
    assertEquals(1, readings.at("drug_released", times[0]) / (22.5 - kept), 0.02);
    for (double hour : new double[] {times[77], 24}) {
      double remaining = 0;
      double core = 0;
      int modes = 16;
      for (int mode = 0; mode < modes * modes * modes; mode++) {
        int[] odd = {
          mode % modes * 2 + 1, mode / modes % modes * 2 + 1, mode / modes / modes * 2 + 1
        };
        double eigenvalue =
            Math.PI
                * Math.PI
                * (square(odd[0] / 10.0) + square(odd[1] / 6.0) + square(odd[2] / 3.0));
        double decay = MittagLeffler.value(0.8, 1, -0.15 * eigenvalue * Math.pow(hour, 0.8));
        int product = odd[0] * odd[1] * odd[2];
        remaining += decay * Math.pow(8 / square(Math.PI), 3) / square(product);
        core += decay * Math.pow(4 / Math.PI, 3) / (product % 4 == 1 ? product : -product);
      }
      assertEquals(1, readings.at("remaining", hour) / remaining, 0.02);
      assertEquals(1 - remaining, readings.at("drug_released", hour) / 22.5, 0.003);
      assertEquals(1, readings.at("core", hour) / core, 0.02);
    }
  }

  @Test
  void theBleachedSpotRecoversAsInAnUnboundedMembrane() {
    Readings readings = Readings.solve(DATA.resolve("photobleaching.toml"), results).unwarned();
    for (String order : List.of("0.6", "0.8", "1")) {
      String run = "exact_alpha" + order + "_";
      double alpha = Double.parseDouble(order);
      for (double second : new double[] {2, 20}) {
        double dimness = 0;
        double width = 0.01;
        for (int panel = 0; panel < 1500; panel++) {
          double s = (panel + 0.5) * width;
          double z = -8 * 0.1 * s * Math.pow(second, alpha);
          dimness += width * Math.exp(-s) * MittagLeffler.value(alpha, 1, z);
        }
        assertEquals(1 - 0.8 * dimness, readings.at(run, "centre", second), 0.003);
        assertEquals(36 - 0.8 * Math.PI / 8, readings.at(run, "mass", second), 1e-7);
      }
    }
  }

  @Test
  void theColumnFollowsItsLaplaceTransform() {
    Readings readings = Readings.solve(DATA.resolve("column.toml"), results).unwarned();
    for (double stagnant : new double[] {0, 0.4}) {
      String run = "adaptive_alpha0.6_v10_w" + Numerals.exact(stagnant);
      double[] times = readings.column(run, "t");
      // The run without traps comes first, and its name begins the other's.
      for (int row = 10; row < 121; row += 10) {
        double effluent =
            breakthrough(stagnant, times[row]) - breakthrough(stagnant, times[row] - 0.5);
        assertEquals(
            effluent, readings.column(run, "effluent")[row], 2e-5 * Math.min(1, 3 / times[row]));
      }
    }
  }

  @Test
  void theInvasionGrowsAsItsReactionSaysAndNearsFishersSpeed() {
    Path file = DATA.resolve("invasion.toml");
    Readings readings = Readings.solve(file, results).unwarned();
    assertTrue(readings.at("behind_the_patch", 14) > 0.5 && readings.at("covered", 14) < 0.7);
    Readings sparse =
        Readings.solve(
            file,
            results,
            "equation.initial=1e-12",
            "region.poor.source=r * u",
            "mesh.cells=[15, 10]",
            "time.tolerance=1e-6");
    assertEquals(
        1e-12 * MittagLeffler.value(0.9, 1, Math.pow(14, 0.9)) / sparse.at("covered", 14), 1, 1e-5);
    Readings wall =
        Readings.solve(
            file,
            results,
            "equation.alpha=1",
            "equation.initial=x < 1",
            "region.poor.source=r * u * (1 - u)",
            "mesh.cells=[90, 5]",
            "output.probe_times=[11, 12]");
    // The speed nears 2 from below, by 3 / 2 t.
    assertEquals(2 - 1.5 / 11.5, 30 * (wall.at("covered", 12) - wall.at("covered", 11)), 0.05);
  }

  /** The column's answer to a feed that is switched on, by Euler's sum along a Bromwich line. */
  private static double breakthrough(double stagnant, double time) {
    int terms = 60;
    double[] sums = new double[terms];
    for (int k = 0; k < terms; k++) {
      Complex s = new Complex(11, k * Math.PI).divide(time);
      Complex root = s.add(s.pow(0.6).multiply(stagnant)).multiply(4 * 4 / 100.0).add(1).sqrt();
      Complex near = root.add(1).pow(2).multiply(root.subtract(1).multiply(37.5).exp());
      Complex far =
          root.subtract(1).multiply(root.subtract(1)).multiply(root.add(1).multiply(-37.5).exp());
      sums[k] =
          (k == 0 ? 0 : sums[k - 1])
              + root.multiply(4).divide(near.subtract(far)).divide(s).getReal()
                  * (k == 0 ? 0.5 : k % 2 == 0 ? 1 : -1);
    }
    for (int pass = 0; pass < 15; pass++) {
      for (int k = terms - 1; k > 0; k--) {
        sums[k] = (sums[k] + sums[k - 1]) / 2;
      }
    }
    return Math.exp(11) / time * sums[terms - 1];
  }

  private static double pumpedBy(double day) {
    List<List<String>> rows = CsvTable.read(DATA.resolve("aquifer/pump.csv")).rows();
    double volume = 0;
    for (int row = 1; row < rows.size() && cell(rows, row, 0) <= day; row++) {
      double days = cell(rows, row, 0) - cell(rows, row - 1, 0);
      volume += days * (cell(rows, row, 1) + cell(rows, row - 1, 1)) / 2;
    }
    return volume;
  }

  private static double cell(List<List<String>> rows, int row, int column) {
    return Double.parseDouble(rows.get(row).get(column));
  }

  private static double square(double value) {
    return value * value;
  }

  @Test
  void theFitsHoldTheValuesThatTheirDataWereMadeFrom() {
    Map<String, double[]> truths =
        Map.of(
            "recovery",
            new double[] {0.7, 0.12, 0.8, 1850},
            "breakthrough",
            new double[] {0.6, 10, 4, 0.4, 0.05});
    truths.forEach(
        (name, values) -> {
          Reply.to("run", DATA.resolve(name).resolve(name + ".toml"), "--results", results)
              .shows("the data are anomalous");
          FitResult fit = FitFile.read(results.resolve(name).resolve("fit.h5"));
          assertEquals(List.of(), fit.warnings());
          for (int index = 0; index < values.length; index++) {
            FittedParameter found = fit.estimates().get(index);
            assertTrue(
                found.lower() < values[index] && values[index] < found.upper(), found.toString());
          }
        });
  }

  @Test
  void theVesicleRecoversAsItsSphericalHarmonicsDo() {
    Readings readings = Readings.solve(DATA.resolve("vesicle/vesicle.toml"), results).unwarned();
    for (double time : new double[] {0.1, 1, 100}) {
      double bleached = 0;
      // The beam is exp(9 (cos(theta) - 1)), and these are its overlaps with Legendre's
      // polynomials.
      double[] overlaps = new double[20];
      for (int node = 0; node < 4000; node++) {
        double cosine = (node + 0.5) / 2000 - 1;
        double[] legendre = {1, cosine};
        for (int degree = 0; degree < overlaps.length; degree++) {
          overlaps[degree] += Math.exp(9 * (cosine - 1)) * legendre[0] / 2000;
          legendre =
              new double[] {
                legendre[1],
                ((2 * degree + 3) * cosine * legendre[1] - (degree + 1) * legendre[0])
                    / (degree + 2)
              };
        }
      }
      for (int degree = 0; degree < overlaps.length; degree++) {
        bleached +=
            (degree + 0.5)
                * square(overlaps[degree])
                / overlaps[0]
                * MittagLeffler.value(
                    0.7, 1, -0.5 * degree * (degree + 1) / 9 * Math.pow(time, 0.7));
      }
      assertEquals(1 - 0.8 * bleached, readings.at("spot", time), 2e-3);
    }
  }
}
