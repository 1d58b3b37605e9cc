package subdiff.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import subdiff.casefile.QuantityName;
import subdiff.casefile.ReportSpec;
import subdiff.core.InputException;
import subdiff.mesh.Mesh;
import subdiff.report.plot.Canvas;
import subdiff.report.plot.Figure;
import subdiff.report.plot.Frame;
import subdiff.report.plot.Interval;
import subdiff.report.plot.Legend;
import subdiff.table.Figures;

/** A mesh of tetrahedra, seen in a slice across each axis, and cut open where those meet. */
final class SolidView implements MeshView {
  private static final int SIDE = 260;

  private final Mesh mesh;
  private final List<Chart> charts;
  private final Proportions proportions;
  private final List<Slice> slices = new ArrayList<>();

  private final QuantityName quantity;
  private final double[] cut = new double[3];
  private final Supplier<int[]> outside;
  private @Nullable Cutaway cutaway;

  private record Slice(String name, Panel panel) {}

  SolidView(Mesh mesh, List<Chart> charts, ReportSpec spec, Supplier<int[]> outside) {
    this.outside = outside;
    this.mesh = mesh;
    this.charts = charts;
    this.proportions = Proportions.of(charts);
    this.quantity = spec.u();
    Arrays.setAll(
        cut,
        axis ->
            spec.cut().isEmpty()
                ? level(charts.get(axis))
                : inside(charts.get(axis), spec.cut().get(axis)));

    slices.add(slice(0, 1, 2));
    slices.add(slice(0, 2, 1));
    slices.add(slice(1, 2, 0));
  }

  @Override
  public List<Figure> drawMesh(Markings markings) {
    List<Figure> figures =
        new ArrayList<>(new Surface(charts, proportions, markings).drawBothSides());
    for (Slice slice : markings.regions().size() > 1 ? slices : slices.subList(0, 1)) {
      Frame frame = slice.panel().frame();
      Canvas canvas = slice.panel().drawRegions(markings);
      frame.draw(canvas, slice.name());
      Legend legend = new Legend();
      Tints.addTo(legend, markings.regions());
      int width = Math.max(frame.width(), SIDE);
      int height = legend.draw(canvas, 30, width, frame.height());
      figures.add(canvas.finish("The regions at " + slice.name(), width, height));
    }
    return figures;
  }

  @Override
  public List<Figure> drawField(ShownField field) {
    List<Figure> figures = new ArrayList<>();
    for (Slice slice : slices) {
      figures.add(
          slice
              .panel()
              .drawField(
                  field.with(slice.name() + ", " + field.heading(), field.values()), quantity));
    }
    figures.add(cutaway().draw(field, quantity));
    return figures;
  }

  @Override
  public boolean isToScale() {
    return proportions.toScale();
  }

  private synchronized Cutaway cutaway() {
    if (cutaway == null) {
      cutaway = new Cutaway(mesh, outside.get(), charts, proportions, cut);
    }
    return cutaway;
  }

  private Slice slice(int across, int up, int normal) {
    int longest = (int) (SIDE / Math.max(proportions.sides()[across], proportions.sides()[up]));
    Frame frame =
        Panel.frame(
            charts.get(across),
            proportions.length(across, longest),
            charts.get(up),
            proportions.length(up, longest));
    int width = Panel.pixels(frame.across().length());
    int height = Panel.pixels(frame.up().length());
    Chart depth = charts.get(normal);
    // A plane on the far side of the solid would meet no cell.
    double level = Math.min(cut[normal], depth.range().high() - 1e-9 * depth.range().length());
    double scale = Panel.pixels(SIDE) / depth.range().length();
    double[][] coordinates = {
      charts.get(across).mapped(0, width),
      charts.get(up).mapped(height, 0),
      depth.mapped((depth.range().low() - level) * scale, (depth.range().high() - level) * scale)
    };
    Raster raster = Rasteriser.section(width, height, mesh.cells(), coordinates);
    String name = depth.name().label() + " = " + depth.name().amount(Figures.plain(cut[normal]));
    return new Slice(name, new Panel(frame, raster));
  }

  private static double inside(Chart chart, double level) {
    Interval range = chart.range();
    if (level < range.low() || level > range.high()) {
      throw new InputException(
          "report.cut",
          chart.name().label()
              + " = "
              + Figures.plain(level)
              + " lies outside the mesh; take a value from "
              + Figures.plain(range.low())
              + " to "
              + Figures.plain(range.high()));
    }
    return level;
  }

  /** A round number at the middle of the mesh or, if that is a gap, inside the nearest cell. */
  private double level(Chart chart) {
    double middle = chart.range().middle();
    double rounded = round(middle, chart.range().length());
    Interval nearest = extent(chart, 0);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      Interval extent = extent(chart, cell);
      if (extent.low() <= rounded && rounded < extent.high()) {
        return rounded;
      }
      if (Math.abs(extent.middle() - middle) < Math.abs(nearest.middle() - middle)) {
        nearest = extent;
      }
    }
    return round(nearest.middle(), nearest.length());
  }

  private Interval extent(Chart chart, int cell) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int corner = 4 * cell; corner < 4 * cell + 4; corner++) {
      low = Math.min(low, chart.values()[mesh.cells()[corner]]);
      high = Math.max(high, chart.values()[mesh.cells()[corner]]);
    }
    return new Interval(low, high);
  }

  private static double round(double value, double span) {
    double unit = Math.pow(10, Math.floor(Math.log10(span)) - 2);
    return Math.rint(value / unit) * unit;
  }
}
