package subdiff.stepping.scheme;

import java.util.List;

/** The schemes on given steps that a case may name. */
public final class Schemes {
  public static final List<Scheme> ALL =
      List.of(
          new CrankNicolson(1),
          new CrankNicolson(2),
          CorrectedCrankNicolson.JIN_LI_ZHOU,
          CorrectedCrankNicolson.WANG_WANG_YIN,
          new BackwardDifference(1),
          new BackwardDifference(2),
          new BackwardDifference(3),
          new BackwardDifference(4),
          new BackwardDifference(5),
          new BackwardDifference(6),
          new L1Scheme(),
          new AlikhanovScheme());

  private Schemes() {}
}
