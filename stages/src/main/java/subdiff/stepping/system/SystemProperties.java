package subdiff.stepping.system;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import subdiff.formula.Formula;
import subdiff.formula.Product;
import subdiff.problem.Problem;
import subdiff.problem.Term;

/**
 * The properties of a discrete system by which its engine is chosen. They follow from the problem,
 * so they are known before there is a mesh.
 *
 * @param sharedMass whether all derivatives have proportional mass matrices
 * @param nonlinear a formula that holds u, if there is one
 * @param timeDependentOperator a coefficient of A that changes with time, if there is one
 * @param nonSeparableLoad a term that is no product g(x) h(t), if there is one
 */
public record SystemProperties(
    boolean symmetric,
    boolean sharedMass,
    Optional<Formula> nonlinear,
    Optional<Formula> timeDependentOperator,
    Optional<Formula> nonSeparableLoad) {
  public static SystemProperties of(Problem problem) {
    List<Formula> varying = problem.varying();
    return new SystemProperties(
        !problem.flows(),
        problem.memory().size() == 1,
        varying.stream().filter(Formula::dependsOnUnknown).findFirst(),
        Stream.concat(problem.timeDependentRobin().values().stream(), varying.stream())
            .filter(Formula::dependsOnTime)
            .findFirst(),
        problem.terms().stream()
            .map(Term::product)
            .filter(product -> !product.isSeparable())
            .map(Product::space)
            .findFirst());
  }

  public boolean linear() {
    return nonlinear.isEmpty();
  }
}
