package subdiff.report.picture;

import java.util.List;
import java.util.Map;
import subdiff.casefile.QuantityName;
import subdiff.mesh.Mesh;
import subdiff.report.plot.Canvas;
import subdiff.report.plot.Figure;
import subdiff.report.plot.Frame;
import subdiff.report.plot.Legend;

/** A mesh of triangles, seen from above. */
final class PlaneView implements MeshView {
  private static final int SIDE = 400;

  private final Chart across;
  private final Chart up;
  private final Proportions proportions;
  private final Panel panel;
  private final QuantityName quantity;

  PlaneView(Mesh mesh, List<Chart> charts, QuantityName quantity) {
    this.quantity = quantity;
    across = charts.get(0);
    up = charts.get(1);
    proportions = Proportions.of(charts);
    // A low picture can be wider without taking more room or more pixels.
    int longest = proportions.sides()[1] < 0.5 ? SIDE * 3 / 2 : SIDE;
    Frame frame =
        Panel.frame(across, proportions.length(0, longest), up, proportions.length(1, longest));
    int width = Panel.pixels(frame.across().length());
    int height = Panel.pixels(frame.up().length());
    double[][] coordinates = {across.mapped(0, width), up.mapped(height, 0)};
    panel = new Panel(frame, Rasteriser.flat(width, height, mesh.cells(), coordinates));
  }

  @Override
  public List<Figure> drawMesh(Markings markings) {
    Frame frame = panel.frame();
    Canvas canvas = panel.drawRegions(markings);
    Legend legend = new Legend();
    Tints.addTo(legend, markings.regions());
    frame.draw(canvas, "");
    double[] xs = across.mapped(frame.left(), frame.right());
    new BoundaryLines(xs, up.mapped(frame.bottom(), Frame.TOP)).draw(canvas, legend, markings);
    ProbeMarks marks = new ProbeMarks(frame);
    for (Map.Entry<String, double[]> probe : markings.probes().entrySet()) {
      double[] point = probe.getValue();
      marks.draw(
          canvas, probe.getKey(), frame.x(across.valueAt(point)), frame.y(up.valueAt(point)));
    }
    int width = Math.max(frame.width(), SIDE * 3 / 4);
    int height = legend.draw(canvas, 30, width, frame.height());
    return List.of(canvas.finish("The mesh with its regions and boundaries", width, height));
  }

  @Override
  public List<Figure> drawField(ShownField field) {
    return List.of(panel.drawField(field, quantity));
  }

  @Override
  public boolean isToScale() {
    return proportions.toScale();
  }
}
