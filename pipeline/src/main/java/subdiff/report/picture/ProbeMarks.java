package subdiff.report.picture;

import java.util.ArrayList;
import java.util.List;
import subdiff.report.plot.Canvas;
import subdiff.report.plot.Canvas.Anchor;
import subdiff.report.plot.Frame;
import subdiff.report.plot.Lettering;
import subdiff.report.plot.Outline;

/** Marks probes on a picture. A name that would cover an earlier one is left out. */
final class ProbeMarks {
  private static final int MOST_MARKS = 1000;
  private static final double GAP = 7;

  private final Frame frame;
  private final List<Name> names = new ArrayList<>();
  private int marks;

  private record Name(double left, double right, double y) {
    boolean overlaps(Name other) {
      return left < other.right + GAP
          && other.left < right + GAP
          && Math.abs(y - other.y) < Lettering.SIZE;
    }
  }

  ProbeMarks(Frame frame) {
    this.frame = frame;
  }

  void draw(Canvas canvas, String name, double x, double y) {
    if (!Double.isFinite(x + y) || ++marks > MOST_MARKS) {
      return;
    }
    canvas.fill(new Outline().polygon(x, y, 3.5, 12, 0), Canvas.INK, "#ffffff");
    String text = Lettering.fitted(name, Math.max(frame.across().length() / 2.0, 60));
    double width = Lettering.width(text);
    boolean toLeft = x + GAP + width > frame.right() && x - GAP - width > frame.left();
    double left = toLeft ? x - GAP - width : x + GAP;
    for (double rise : new double[] {GAP + 2, -GAP - 2}) {
      Name place = new Name(left, left + width, y - rise);
      if (isFree(place)) {
        names.add(place);
        canvas.rimmedText(
            text, toLeft ? x - GAP : left, place.y(), toLeft ? Anchor.END : Anchor.START);
        return;
      }
    }
  }

  private boolean isFree(Name place) {
    for (Name name : names) {
      if (name.overlaps(place)) {
        return false;
      }
    }
    return place.y() > Frame.TOP + GAP && place.y() < frame.bottom() - GAP;
  }
}
