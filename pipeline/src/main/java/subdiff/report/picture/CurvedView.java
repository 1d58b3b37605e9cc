package subdiff.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import subdiff.casefile.ReportSpec;
import subdiff.mesh.Flatness;
import subdiff.mesh.Mesh;
import subdiff.mesh.Vector;
import subdiff.report.plot.Canvas;
import subdiff.report.plot.Colours;
import subdiff.report.plot.Figure;
import subdiff.report.plot.Frame;
import subdiff.report.plot.Legend;
import subdiff.report.plot.Outline;
import subdiff.report.plot.Pen;

/**
 * A curved surface, or bent and branched lines, in parallel projection: from two opposite sides, or
 * from above if it lies in a plane.
 */
final class CurvedView implements MeshView {
  private static final int SIDE = 330;

  /** In pixels, of the ribbon that stands for a segment. */
  private static final double HALF_WIDTH = 2.5;

  private static final int MOST_MARKED_ENDS = 2000;

  private final Mesh mesh;
  private final ReportSpec names;
  private final List<Aspect> aspects = new ArrayList<>();
  private boolean toScale = true;

  /**
   * One picture.
   *
   * @param depth grows towards the viewer
   * @param vertices for each corner of the raster's triangles, the vertex whose value it has
   */
  private record Aspect(
      String name, Chart across, Chart up, Chart depth, Panel panel, int[] vertices) {}

  CurvedView(Mesh mesh, ReportSpec names) {
    this.names = names;
    this.mesh = mesh;
    if (Flatness.holds(mesh, 2)) {
      List<Chart> plane = Chart.of(mesh, 2);
      project("", Chart.named(plane, names), plane.get(0));
      return;
    }
    for (int side : new int[] {1, -1}) {
      List<Chart> charts = Chart.seenFrom(mesh, Viewpoint.TOWARDS_VIEWER.times(side));
      project(
          side > 0 ? "from +x, −y, +z" : "from −x, +y, −z",
          Chart.named(charts, names),
          charts.get(2));
    }
  }

  @Override
  public List<Figure> drawMesh(Markings markings) {
    return aspects.stream().map(aspect -> drawMesh(aspect, markings)).toList();
  }

  @Override
  public List<Figure> drawField(ShownField field) {
    List<Figure> figures = new ArrayList<>();
    for (Aspect aspect : aspects) {
      String heading = field.heading() + (aspect.name().isEmpty() ? "" : ", " + aspect.name());
      double[] values =
          Arrays.stream(aspect.vertices()).mapToDouble(vertex -> field.values()[vertex]).toArray();
      figures.add(aspect.panel().drawField(field.with(heading, values), names.u()));
    }
    return figures;
  }

  @Override
  public boolean isToScale() {
    return toScale;
  }

  private void project(String name, List<Chart> charts, Chart depth) {
    Chart across = charts.get(0).padded();
    Chart up = charts.get(1).padded();
    Proportions proportions = Proportions.of(List.of(across, up));
    toScale &= proportions.toScale();
    Frame frame = Panel.frame(across, proportions.length(0, SIDE), up, proportions.length(1, SIDE));
    int width = Panel.pixels(frame.across().length());
    int height = Panel.pixels(frame.up().length());
    double[][] seen = {across.mapped(0, width), up.mapped(height, 0), depth.mapped(0, SIDE)};
    int[] triangles = mesh.cells();
    int[] vertices = IntStream.range(0, mesh.vertexCount()).toArray();
    if (mesh.dimension() == 1) {
      vertices =
          IntStream.range(0, 4 * mesh.cellCount())
              .map(corner -> mesh.cells()[corner / 2])
              .toArray();
      triangles =
          IntStream.range(0, 6 * mesh.cellCount())
              .map(slot -> slot / 6 * 4 + slot % 6 / 3 + slot % 3)
              .toArray();
      seen = ribbons(seen, vertices);
    }
    aspects.add(
        new Aspect(
            name,
            across,
            up,
            depth,
            new Panel(frame, Rasteriser.nearest(width, height, triangles, seen)),
            vertices));
  }

  /** Four corners around each segment: two beside each of its ends. */
  private static double[][] ribbons(double[][] seen, int[] vertices) {
    double[][] corners = new double[3][vertices.length];
    for (int corner = 0; corner < vertices.length; corner++) {
      int first = corner - corner % 4;
      double angle =
          Math.atan2(
              seen[1][vertices[first + 2]] - seen[1][vertices[first]],
              seen[0][vertices[first + 2]] - seen[0][vertices[first]]);
      double along = corner % 4 < 2 ? -HALF_WIDTH / 2 : HALF_WIDTH / 2;
      double aside = corner % 2 == 0 ? -HALF_WIDTH : HALF_WIDTH;
      corners[0][corner] =
          Math.max(
              0, seen[0][vertices[corner]] + along * Math.cos(angle) - aside * Math.sin(angle));
      corners[1][corner] =
          Math.max(
              0, seen[1][vertices[corner]] + along * Math.sin(angle) + aside * Math.cos(angle));
      corners[2][corner] = seen[2][vertices[corner]];
    }
    return corners;
  }

  private Figure drawMesh(Aspect aspect, Markings markings) {
    Frame frame = aspect.panel().frame();
    int[] regionOf = markings.regionOfCells(mesh.cellCount());
    int parts = mesh.dimension() == 1 ? 2 : 1;
    byte[] tints = new byte[parts * regionOf.length];
    for (int triangle = 0; triangle < tints.length; triangle++) {
      tints[triangle] =
          (byte)
              Tints.index(
                  regionOf[triangle / parts],
                  parts == 2 ? Tints.SHADES : shade(triangle, aspect.depth().direction()));
    }
    Canvas canvas = aspect.panel().drawTints(tints);
    Legend legend = new Legend();
    Tints.addTo(legend, markings.regions());
    frame.draw(canvas, aspect.name());
    double[] xs = aspect.across().mapped(frame.left(), frame.right());
    double[] ys = aspect.up().mapped(frame.bottom(), Frame.TOP);
    if (mesh.dimension() == 2) {
      new BoundaryLines(xs, ys).draw(canvas, legend, markings);
    }
    for (int part = 0; part < markings.boundaries().size() && mesh.dimension() == 1; part++) {
      Outline ends = new Outline();
      Arrays.stream(markings.boundaries().get(part).members())
          .limit(MOST_MARKED_ENDS)
          .forEach(end -> ends.polygon(xs[end], ys[end], 4, 8, 0));
      canvas.fill(ends, Colours.line(part), Colours.line(part));
      legend.addLine(markings.boundaries().get(part).label(), Pen.dots(Colours.line(part)));
    }
    ProbeMarks marks = new ProbeMarks(frame);
    markings
        .probes()
        .forEach(
            (name, point) -> {
              if (mesh.dimension() == 1
                  || aspect.depth().valueAt(point) >= aspect.depth().range().middle()) {
                marks.draw(
                    canvas,
                    name,
                    frame.x(aspect.across().valueAt(point)),
                    frame.y(aspect.up().valueAt(point)));
              }
            });
    int width = Math.max(frame.width(), SIDE);
    return canvas.finish(
        ("The mesh with its regions and boundaries " + aspect.name()).strip(),
        width,
        legend.draw(canvas, 30, width, frame.height()));
  }

  /** Darker as a triangle turns away from the viewer. */
  private int shade(int cell, Vector towardsViewer) {
    int[] cells = mesh.cells();
    Vector normal =
        Vector.between(mesh, cells[3 * cell], cells[3 * cell + 1])
            .cross(Vector.between(mesh, cells[3 * cell], cells[3 * cell + 2]));
    return (int)
        Math.round(
            Tints.SHADES
                * (1 - Math.min(1, Math.abs(normal.dot(towardsViewer)) / normal.length())));
  }
}
