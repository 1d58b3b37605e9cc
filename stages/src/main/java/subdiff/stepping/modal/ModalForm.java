package subdiff.stepping.modal;

import java.util.List;
import subdiff.stepping.system.FluxBalance;

/** A run's data as loads on scalar modes: under a scheme, or exact in time. */
interface ModalForm {
  List<ModalLoad> loads();

  /**
   * What gives the run's {@link subdiff.observable.Flow}s, window by window.
   *
   * @param balance of one flux or more
   */
  ModalFlows flows(FluxBalance balance);

  /** The flows of consecutive windows. */
  @FunctionalInterface
  interface ModalFlows {
    /** A row for each point up to the window's last, from the modes of each load. */
    double[][] in(TimeWindow window, List<Modes> modes);
  }
}
