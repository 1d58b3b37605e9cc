package subdiff.assembly.quadrature;

/**
 * The polynomials against which a formula is averaged over a simplex: each corner's hat function
 * and then, if quadratic, the product of each pair of them, (0,1), (0,2), ..., (1,2), ...
 */
record Moments(int corners, boolean quadratic) {
  /** How many there are. */
  int width() {
    return quadratic ? corners * (corners + 1) / 2 : corners;
  }

  /** The index of the product of two different corners' hat functions. */
  int ofPair(int corner, int other) {
    int low = Math.min(corner, other);
    return corners + low * (2 * corners - low - 3) / 2 + Math.max(corner, other) - 1;
  }

  /** Adds {@code factor} times each polynomial, where the hats are {@code hats[from]} onwards. */
  void add(double factor, double[] hats, int from, double[] sums) {
    for (int corner = 0; corner < corners; corner++) {
      sums[corner] += factor * hats[from + corner];
    }
    if (quadratic) {
      int moment = corners;
      for (int first = 0; first < corners; first++) {
        for (int second = first + 1; second < corners; second++) {
          sums[moment++] += factor * hats[from + first] * hats[from + second];
        }
      }
    }
  }

  /** The mean of one polynomial times a constant. */
  double ofConstant(int moment, double value) {
    return value / (moment < corners ? corners : corners * (corners + 1));
  }
}
