
// What the keyboard, the fingers and the wheel do to a chart. uPlot itself follows the mouse.
function listen(chart) {
  const over = chart.plot.over;
  const along = (event) => (event.clientX - over.getBoundingClientRect().left) / over.clientWidth;

  chart.area.addEventListener("keydown", (event) => {
    const action = keyAction(chart, event);
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  });
  over.addEventListener("dblclick", () => chart.show({}));
  // The plain wheel still scrolls the page. A touchpad's pinch comes as the wheel with Ctrl.
  over.addEventListener("wheel", (event) => {
    if (event.ctrlKey) {
      event.preventDefault();
      chart.zoom(Math.exp(Math.max(-50, Math.min(event.deltaY, 50)) / 150), along(event));
    }
  });

  const fingers = new Map();
  let grip;
  const touch = (event) => {
    if (event.pointerType === "mouse") return;
    fingers.set(event.pointerId, along(event));
    const [first, second] = fingers.values();
    if (fingers.size === 1) {
      chart.point(chart.rowAt(first * over.clientWidth));
    } else if (!grip) {
      grip = { first, second, axis: chart.across };
    } else {
      // What was under each finger stays under it.
      const factor = (grip.second - grip.first) / (second - first);
      const from = grip.first - factor * first;
      if (factor > 0 && factor < Infinity) chart.showAcross(from, from + factor, grip.axis);
    }
  };
  const lift = (event) => {
    fingers.delete(event.pointerId);
    grip = undefined;
  };
  over.addEventListener("pointerdown", touch);
  over.addEventListener("pointermove", (event) => fingers.has(event.pointerId) && touch(event));
  over.addEventListener("pointerup", lift);
  over.addEventListener("pointercancel", lift);
}

function keyAction(chart, event) {
  const rows = chart.rowsInView();
  // A step goes at least a few pixels, or a long curve would take thousands.
  const step = (sign) => {
    if (event.shiftKey) return chart.showAcross(sign / 4, 1 + sign / 4);
    const ahead = sign > 0 ? rows : rows.reverse();
    const here = chart.across.fraction(chart.at);
    const next = ahead.find((x) => !(sign * (chart.across.fraction(x) - here) < 0.004));
    return chart.point(next ?? ahead.at(-1));
  };
  return {
    ArrowRight: () => step(1),
    ArrowLeft: () => step(-1),
    Home: () => chart.point(rows[0]),
    End: () => chart.point(rows.at(-1)),
    "+": () => chart.zoom(0.5),
    "=": () => chart.zoom(0.5),
    "-": () => chart.zoom(2),
    0: () => chart.show({}),
    Escape: () => chart.point(undefined),
  }[event.key];
}
