package subdiff.importer.vtk;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.w3c.dom.Element;
import subdiff.importer.scan.XmlTree;
import subdiff.mesh.Vector;

/** The first and the last index, along each axis, of the nodes in a piece of a structured grid. */
record VtuExtent(double[] bounds) {
  static VtuExtent of(Element piece) {
    return new VtuExtent(numbers(piece, "Extent", 0, -1, 0, -1, 0, -1));
  }

  long[] sizes() {
    return IntStream.range(0, 3)
        .mapToLong(axis -> (long) (bounds[2 * axis + 1] - bounds[2 * axis] + 1))
        .toArray();
  }

  boolean isEmpty() {
    return Arrays.stream(sizes()).anyMatch(size -> size < 1);
  }

  /** A node of an image lies at Origin + Direction (Spacing * index). */
  double[] imagePoints(Element image, VtkGrid grid) {
    double[] origin = numbers(image, "Origin", 0, 0, 0);
    double[] spacing = numbers(image, "Spacing", 1, 1, 1);
    double[] direction = numbers(image, "Direction", 1, 0, 0, 0, 1, 0, 0, 0, 1);
    double[][] ticks = new double[3][];
    Arrays.setAll(ticks, axis -> grid.ticks(axis, 0, spacing[axis], bounds[2 * axis]));
    double[] points = grid.points(ticks);
    for (int from = 0; from < points.length; from += 3) {
      Vector step = new Vector(points[from], points[from + 1], points[from + 2]);
      for (int axis = 0; axis < 3; axis++) {
        points[from + axis] =
            origin[axis]
                + step.dot(
                    new Vector(
                        direction[3 * axis], direction[3 * axis + 1], direction[3 * axis + 2]));
      }
    }
    return points;
  }

  private static double[] numbers(Element element, String name, double... defaults) {
    String text = XmlTree.attribute(element, name);
    double[] numbers = text.isEmpty() ? defaults : XmlTree.numbers(element, text);
    if (numbers.length != defaults.length) {
      throw XmlTree.at(element)
          .error(name + " must be " + defaults.length + " numbers; export the grid again");
    }
    return numbers;
  }
}
