package subdiff.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;

class SweepTest extends Cases {
  @Test
  void runsEveryCombinationFromCoarseToFine() {
    Case read =
        read(
            SMALL + "[parameters]\nmu = [0.5, -0.5]", "time.steps=[640, 40]", "mesh.refine=[1, 0]");
    assertEquals(
        List.of(
            "cn2_alpha0.5_mu0.5_n40",
            "cn2_alpha0.5_mu0.5_n640",
            "cn2_alpha0.5_mu0.5_refine1_n40",
            "cn2_alpha0.5_mu0.5_refine1_n640",
            "cn2_alpha0.5_mu-0.5_n40",
            "cn2_alpha0.5_mu-0.5_n640",
            "cn2_alpha0.5_mu-0.5_refine1_n40",
            "cn2_alpha0.5_mu-0.5_refine1_n640"),
        names(read));
  }

  @Test
  void theExactSchemeRunsOnceAndNeedsNoSteps() {
    Case both = read(SMALL, "time.scheme=[\"exact\", \"l1\"]", "time.steps=[10, 20]");
    assertEquals(List.of("exact_alpha0.5", "l1_alpha0.5_n10", "l1_alpha0.5_n20"), names(both));
    assertEquals("exact_alpha0.5", both.exactInTime(both.runs().get(2)).name());
    assertEquals(
        0, read(SMALL.replace("steps = 10", "scheme = 'exact'")).runs().get(0).run().steps());
  }

  @Test
  void aParameterFollowsAlphaAndEarlierParameters() {
    Case read =
        read(
            SMALL + "[parameters]\na = [1, 2]\nb = \"a * alpha\"",
            "equation.alpha=[0.25, 1]",
            "equation.source=b");
    for (int run = 0; run < 4; run++) {
      assertEquals(List.of(0.25, 0.5, 1.0, 2.0).get(run), sourceAt(read, run, 0, 0));
    }
  }

  @Test
  void aRunKeepsItsNameWhenTheSweepGrowsOrLinesMove() {
    String name = names(read(SMALL + "[parameters]\nk1 = 1e-10\nb = 2")).get(0);
    assertEquals("cn2_alpha0.5_b2_k1_1e-10_n10", name);
    Case grown = read(SMALL + "[parameters]\nb = [3, 2.0]\nk1 = [1e-10, 0]", "mesh.refine=[0, 1]");
    assertTrue(names(grown).contains(name));
  }

  @Test
  void longAndForeignNamesStayShortSafeAndDistinct() {
    StringBuilder text = new StringBuilder(SMALL + "[parameters]\n\"μ\" = [1, 2]\n");
    for (int index = 0; index < 30; index++) {
      text.append("a_long_name_").append(index).append(" = -1.2345678901234567e-100\n");
    }
    text.append("k = [1, 2]\nK = [1, 2]\n");
    Set<String> seen = new HashSet<>();
    for (String name : names(read(text.toString(), "equation.alpha=1/3", "mesh.refine=12"))) {
      assertTrue(name.matches("[A-Za-z0-9_.-]{1,150}"), name);
      seen.add(name.toLowerCase(Locale.ROOT));
    }
    assertEquals(8, seen.size());
  }
}
