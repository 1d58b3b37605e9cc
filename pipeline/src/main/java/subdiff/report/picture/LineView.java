package subdiff.report.picture;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import subdiff.casefile.QuantityName;
import subdiff.mesh.Mesh;
import subdiff.report.plot.Axis;
import subdiff.report.plot.Canvas;
import subdiff.report.plot.Colours;
import subdiff.report.plot.Curve;
import subdiff.report.plot.Figure;
import subdiff.report.plot.Frame;
import subdiff.report.plot.Legend;
import subdiff.report.plot.LinePlot;
import subdiff.report.plot.Outline;
import subdiff.report.plot.Pen;
import subdiff.report.plot.Scales;
import subdiff.report.plot.Thinner;

/** A mesh of segments, drawn as a bar, with its fields as curves. */
public final class LineView implements MeshView {
  private static final int LENGTH = 520;
  private static final int HEIGHT = 44;
  private static final int MOST_MARKED_POINTS = 200;

  private final Mesh mesh;
  private final Chart chart;
  private final QuantityName quantity;
  private final int[] orderedEnds;

  LineView(Mesh mesh, Chart chart, QuantityName quantity) {
    this.quantity = quantity;
    this.mesh = mesh;
    this.chart = chart;
    this.orderedEnds = orderedEnds(mesh.cells(), chart.values());
  }

  /** An empty plot of u along the mesh. */
  public LinePlot plot(String heading) {
    return new LinePlot(heading, chart.title(), quantity.title());
  }

  /** A field along the mesh, with a gap between pieces. */
  public Curve curve(double[] values) {
    double[] xs = chart.values();
    Thinner thinner = new Thinner(chart.range());
    for (int end = 0; end < orderedEnds.length; end++) {
      int vertex = orderedEnds[end];
      if (end % 2 == 0 && end > 0 && vertex != orderedEnds[end - 1]) {
        thinner.add(xs[orderedEnds[end - 1]], Double.NaN);
      }
      thinner.add(xs[vertex], values[vertex]);
    }
    return thinner.finish();
  }

  @Override
  public List<Figure> drawField(ShownField field) {
    LinePlot plot = plot(field.heading()).add("", curve(field.values()), Pen.curve(0));
    return List.of(plot.covering(field.range()).draw(Scales.LINEAR));
  }

  @Override
  public List<Figure> drawMesh(Markings markings) {

    Frame frame =
        new Frame(Axis.horizontal(chart.title(), chart.range(), LENGTH), Axis.bare(HEIGHT));
    Canvas canvas = new Canvas();
    Legend legend = new Legend();
    drawCells(canvas, frame, markings);
    Tints.addTo(legend, markings.regions());
    frame.draw(canvas, "");
    for (int part = 0; part < markings.boundaries().size(); part++) {
      Pen pen = Pen.line(Colours.line(part), 4);
      canvas.stroke(
          crossLines(frame, markings.boundaries().get(part).members()), pen.colour(), pen.width());
      legend.addLine(markings.boundaries().get(part).label(), pen);
    }
    ProbeMarks marks = new ProbeMarks(frame);
    for (Map.Entry<String, double[]> probe : markings.probes().entrySet()) {
      marks.draw(canvas, probe.getKey(), frame.x(chart.valueAt(probe.getValue())), frame.y(0.5));
    }
    int height = legend.draw(canvas, frame.left(), frame.width(), frame.height());
    return List.of(
        canvas.finish("The mesh with its regions and boundaries", frame.width(), height));
  }

  @Override
  public boolean isToScale() {
    return true;
  }

  /** Draws the cells as one row of pixels, in which each wide cell starts with a dark one. */
  private void drawCells(Canvas canvas, Frame frame, Markings markings) {
    int width = 2 * LENGTH;
    double[] xs = chart.mapped(0, width);
    int[] regionOf = markings.regionOfCells(mesh.cellCount());
    byte[] pixels = new byte[width];
    for (int cell = 0; cell < regionOf.length; cell++) {
      int first = (int) Math.round(xs[mesh.cells()[2 * cell]]);
      int second = (int) Math.round(xs[mesh.cells()[2 * cell + 1]]);
      int from = Math.min(first, second);
      int to = Math.max(first, second);
      Arrays.fill(pixels, from, to, (byte) Tints.index(regionOf[cell], 0));
      if (to - from >= 6) {
        pixels[from] = (byte) Tints.index(regionOf[cell], Tints.SHADES);
      }
    }
    canvas.image(Tints.encode(pixels, width), frame.left(), Frame.TOP, LENGTH, HEIGHT);
  }

  private Outline crossLines(Frame frame, int[] vertices) {
    Outline lines = new Outline();
    for (int index = 0; index < Math.min(vertices.length, MOST_MARKED_POINTS); index++) {
      double x = frame.x(chart.values()[vertices[index]]);
      lines.move(x, Frame.TOP).line(x, frame.bottom());
    }
    return lines;
  }

  /** The two ends of each cell, with cells and ends from left to right. */
  private static int[] orderedEnds(int[] cells, double[] xs) {
    double[] middles = new double[cells.length / 2];
    for (int cell = 0; cell < middles.length; cell++) {
      middles[cell] = xs[cells[2 * cell]] + xs[cells[2 * cell + 1]];
    }
    double[] sorted = middles.clone();
    Arrays.sort(sorted);
    long[] order = new long[middles.length];
    for (int cell = 0; cell < middles.length; cell++) {
      order[cell] = (long) Arrays.binarySearch(sorted, middles[cell]) << 32 | cell;
    }
    Arrays.sort(order);
    int[] ends = new int[cells.length];
    for (int rank = 0; rank < order.length; rank++) {
      int first = 2 * (int) order[rank];
      int leftEnd = xs[cells[first]] <= xs[cells[first + 1]] ? 0 : 1;
      ends[2 * rank] = cells[first + leftEnd];
      ends[2 * rank + 1] = cells[first + 1 - leftEnd];
    }
    return ends;
  }
}
