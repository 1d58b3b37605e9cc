package subdiff.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class ReportTableTest extends Cases {
  private static final String PROBED = SMALL + "[output.probes]\nwell = [0.5]\nmass = [0.1]\n";

  @Test
  void labelsAndUnitsMakeTitlesAndWholePowersAreRaised() {
    ReportSpec spec =
        read(
                SMALL
                    + "[report]\nlength.unit = 'm'\ny.label = 'depth'\nu.unit = 'kg m^-3 s^0.75'\n",
                "report.time.unit=day")
            .report();
    assertEquals("t (day)", spec.time().title());
    assertEquals("x (m)", spec.distance("x").title());
    assertEquals("depth (m)", spec.distance("y").title());
    assertEquals("u (kg m⁻³ s^0.75)", spec.u().title());
    assertEquals("u", read(SMALL).report().u().title());
  }

  @Test
  void aUsersCurveWinsOverOursOfTheSameName() {
    ReportSpec spec = read(PROBED + "[report.curves]\nmass.label = 'mine'\n").report();
    assertEquals("mine", spec.curve("probe_mass").label());
    assertEquals(QuantityName.NONE, spec.curve("mass"));
  }

  @Test
  void mistakesAreRefusedWithTheirLineAndARemedy() {
    String[][] mistakes = {
      {"time = 'day'", "report.time", "time = { label"},
      {"tmie.unit = 'day'", "report.tmie", "did you mean time"},
      {"u.units = 'kg'", "report.u.units", "did you mean unit"},
      {"u.label = 1.5", "report.u.label", "text in quotes"},
      {"length.label = 'depth'", "report.length.label", "x.label"},
      {"curves.wel.label = 'a'", "report.curves.wel", "did you mean well"},
      {"cut = [1, 2]", "report.cut", "[x, y, z]"},
      {"u.label = '" + "a".repeat(201) + "'", "report.u.label", "200 characters"}
    };
    for (String[] mistake : mistakes) {
      assertHolds(
          refusal(PROBED + "[report]\n" + mistake[0]), "a.toml:13: " + mistake[1], mistake[2]);
    }
  }
}
