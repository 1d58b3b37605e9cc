package subdiff.stepping.modal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import subdiff.history.StepWeights;
import subdiff.linalg.VectorKernels;
import subdiff.stepping.scheme.Discretization;
import subdiff.stepping.scheme.Forcing;
import subdiff.stepping.scheme.SteppedFlows;
import subdiff.stepping.system.FluxBalance;
import subdiff.stepping.system.Operators;

/** A scheme's forcing as loads for the modal engine. */
final class SteppedForm implements ModalForm {
  private final Discretization scheme;
  private final Forcing forcing;
  private final List<ModalLoad> loads = new ArrayList<>();

  SteppedForm(Operators operators, Discretization scheme, Forcing forcing) {
    this.scheme = scheme;
    this.forcing = forcing;
    StepWeights weights = scheme.scalarWeights();
    for (Forcing.Sequenced load : forcing.loads()) {
      loads.add(
          new ModalLoad(
              load.key(), load::vector, new SteppedResponse(weights, scheme, load.sequence())));
    }
    for (Forcing.Sequenced dirichlet : forcing.dirichletData()) {
      double[] derivative = weights.derivative(dirichlet.sequence());
      VectorKernels.scale(derivative, scheme.scale());
      ModeResponse inertia = new SteppedResponse(weights, scheme, derivative);
      ModeResponse flow =
          new SteppedResponse(weights, scheme, scheme.thetaAveraged(dirichlet.sequence()));
      loads.add(
          ModalLoad.ofDirichletStiffness(operators, dirichlet.key(), dirichlet.vector(), flow));
      loads.add(ModalLoad.ofDirichletMass(operators, dirichlet.key(), dirichlet.vector(), inertia));
    }
  }

  @Override
  public List<ModalLoad> loads() {
    return loads;
  }

  @Override
  public ModalFlows flows(FluxBalance balance) {
    SteppedFlows stepped = new SteppedFlows(balance, List.of(scheme), forcing);
    int count = balance.count();
    double[][] rows =
        Stream.of(balance.carried(), balance.stored(0))
            .flatMap(Arrays::stream)
            .toArray(double[][]::new);
    return (window, modes) -> {
      double[][] table = new double[window.last() + 1][rows.length];
      for (int load = 0; load < modes.size(); load++) {
        ReducedSolution.addReadings(modes.get(load), loads.get(load).response(), rows, 1, table);
      }
      for (Forcing.Sequenced dirichlet : forcing.dirichletData()) {
        double[] readings = FluxBalance.read(rows, dirichlet.vector());
        for (int step = 1; step < table.length; step++) {
          VectorKernels.add(table[step], dirichlet.sequence()[step], readings, 0, rows.length);
        }
      }
      for (int step = window.first(); step < table.length; step++) {
        table[step] =
            stepped.next(
                step,
                Arrays.copyOf(table[step], count),
                new double[][] {Arrays.copyOfRange(table[step], count, 2 * count)},
                new double[count]);
      }
      return table;
    };
  }
}
