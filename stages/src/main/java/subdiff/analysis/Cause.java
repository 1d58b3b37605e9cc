package subdiff.analysis;

/** Why a study's rate is lower than it could be. */
public enum Cause {
  ROUNDING_FLOOR(
      "the error has reached the rounding floor of about 1e-12 of the solution, where rates"
          + " mean nothing. Read the rate from the coarser runs.",
      "The error may have reached the rounding floor: the coarser runs then show the order, and"
          + " finer ones gain nothing."),
  TOO_FEW_STEPS(
      "the coarser runs have too few steps for the start-up error to decay (bdf5 needs 40 and"
          + " bdf6 80). Take more steps, or a scheme of lower order."),
  SINGULAR_SOURCE(
      "the data are singular in time, as t^mu with mu < 0, and cn1 then has order 2 + mu; its"
          + " rates may swing before they settle there. Use cn2, which keeps order 2."),
  HIDDEN_SINGULARITY(
      "the data are singular in time, as t^mu with mu < 0, and cn1 will fall to order 2 + mu once"
          + " that part of its error outweighs the rest. More steps show it; cn2 keeps order 2."),
  JUMP_IN_TIME(
      "the data jump in time, and a scheme that samples them at the steps loses order there. Use"
          + " cn2 or a bdf scheme, which average the data over the steps."),
  NONSMOOTH_IN_TIME(
      "the data are not smooth in time, as with a kink or a fractional power of t, and a scheme"
          + " that samples them at the steps loses order. Use cn2 or a bdf scheme."),
  RECENT_JUMP(
      "the data jump in time, and the full order returns only some steps after a jump. Take more"
          + " steps, or end the run longer after the last jump."),
  SINGULAR_END(
      "the data are singular at the end time itself, where no scheme keeps its order. End the run"
          + " earlier or later."),
  VARYING_OPERATOR(
      "a coefficient changes with time, or a formula holds u, and no theory gives the order"
          + " then. Take more steps, and trust the measured rate."),
  MIXED_ORDERS(
      "the theory of graded steps is that of a single order. Trust the measured rate, or"
          + " use cn2, whose order holds under any sum of derivatives."),
  POINT_SOURCE(
      "the solution has a kink or a singularity at a [point], which lowers the order"
          + " in space. Read the error away from it, with a probe."),
  LOW_GRADING(
      "the solution starts as t^alpha, so a time.grading below (2 - alpha) / alpha for l1, or 2 /"
          + " alpha for l2-1sigma, limits the order at the worst step to grading * alpha."),
  SINGULAR_START(
      "the data start as t^mu with mu < 0, which limits the order to grading * (1 + mu) at the end,"
          + " and to grading * (alpha + mu) at the worst step. Raise time.grading, unless that"
          + " factor is 0 or less: then no steps follow the start."),
  STARTUP_ERROR(
      "the worst step lies in the scheme's start-up, whose error falls slowly or not at all as the"
          + " steps get shorter. Use l1 or l2-1sigma with a time.grading, or at = \"end\"."),
  ROUGH_START(
      "the initial value is rough or disagrees with the boundary values, which lowers the order at"
          + " the worst step. A higher time.grading regains the order in time, and at = \"end\""
          + " leaves the start out.",
      "The initial value may be rough or disagree with the boundary values, which lowers the order"
          + " at the worst step: the rate then recovers with at = \"end\"."),
  LONG_FIRST_STEP(
      "the first steps are still too long to follow the start of the solution, where the worst step"
          + " lies. Raise time.grading, or add runs with more steps.",
      "The first steps may still be too long to follow the start of the solution: the rate then"
          + " rises with time.grading, or in runs with more steps."),
  LATE_CHANGE(
      "the data jump, bend or are singular after t = 0, and no scheme keeps its order in the steps"
          + " next to such a time; a grading serves only the start. Use scheme = \"adaptive\", or"
          + " at = \"end\"."),
  WRONG_FORMULA(
      "the runs agree with one another far better than with analysis.exact, so that formula does"
          + " not solve this problem. Check it against the source, the initial value and the"
          + " boundary.",
      "The formula in analysis.exact may not solve this problem: the error then stays, however"
          + " fine the mesh and the steps. Check it against the source, the initial value and the"
          + " boundary."),
  CURVED_SIDES(
      "the mesh has flat facets where the formula may assume a curved side, and refine keeps them"
          + " flat. If so, the error falls when you mesh the shape again with smaller cells."),
  SPACE_ERROR_DOMINATES(
      "the mesh is too coarse to show the order in time: the error against a formula includes the"
          + " error in space, which more steps do not reduce. Refine the mesh, or use against ="
          + " \"exact-in-time\".",
      "The mesh may be too coarse, and more steps do not reduce the error in space: the error then"
          + " falls when you refine the mesh."),
  TIME_ERROR_DOMINATES(
      "the steps are too long to show the order in space: the error against a formula includes the"
          + " error in time, which a finer mesh does not reduce. Take more steps or a smaller"
          + " time.tolerance, or use scheme = \"exact\".",
      "The steps may be too long, and a finer mesh does not reduce the error in time: the error"
          + " then falls with more steps or a smaller time.tolerance, or with scheme = \"exact\"."),
  UNDAMPED_MODES(
      "near alpha = 1, Crank-Nicolson and l2-1sigma barely damp the fastest modes, which rough data"
          + " excite and which differ from mesh to mesh. If so, the rate recovers under a bdf"
          + " scheme, or with scheme = \"exact\"."),
  REENTRANT_CORNER(
      "the domain has a re-entrant corner, at which the solution is singular; uniform refinement"
          + " then falls short of order 2 (it tends to 4/3 on an L shape). Use a mesh that is"
          + " graded towards the corner.",
      "The solution is singular at a re-entrant corner: if that is all, the rate settles between 1"
          + " and 2 on finer meshes, and a mesh graded towards the corner restores it."),
  MIXED_CONDITIONS(
      "a prescribed value meets another condition at more than a right angle, and the solution is"
          + " singular there. Use a mesh that is graded towards the place where they meet."),
  ROUGH_IN_SPACE(
      "the meshes may be too coarse for the solution, or the data are rough in space: a diffusivity"
          + " that jumps inside cells, boundary values that jump, a very singular source. Refine"
          + " further: if the rate stays low, the data are the cause, so use a mesh that follows"
          + " the jumps."),
  NOT_YET_ASYMPTOTIC(
      "the steps are probably still too long to show the order, as when the data change quickly or"
          + " the error passes through zero. Add runs with more steps.",
      "The steps may still be too long to show the order, as when the data change quickly: the"
          + " rate then settles in runs with more steps.");

  private final String explanation;
  private final String candidate;

  Cause(String explanation) {
    this(explanation, Character.toUpperCase(explanation.charAt(0)) + explanation.substring(1));
  }

  Cause(String explanation, String candidate) {
    this.explanation = explanation;
    this.candidate = candidate;
  }

  /** The cause and its remedy, to follow a colon. */
  String explanation() {
    return explanation;
  }

  /** The cause as one of several, with the way to tell whether it is the one. */
  String asCandidate() {
    return candidate;
  }
}
