
const FONT = "13px Helvetica, Arial, sans-serif";

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

function button(content, title, action) {
  return Object.assign(element("button", "", ...[content].flat()), { title, onclick: action });
}

// The reverse of LiveChart.packed.
function unpack(text) {
  const size = Number(text[0]);
  const bytes = Uint8Array.from(atob(text.slice(1)), (sign) => sign.charCodeAt(0));
  const view = new DataView(bytes.buffer);
  return Array.from({ length: bytes.length / size }, (_, index) =>
    size === 4 ? view.getFloat32(4 * index) : view.getFloat64(8 * index),
  );
}

class Curve {
  constructor(source) {
    Object.assign(this, source.dataset, { label: source.textContent, floor: Number(source.value) });
    this.xs = unpack(this.xs);
    this.ys = unpack(this.ys);
    this.backdrop = this.backdrop === "true";
  }

  // Its points as fractions of the axes. uPlot needs each x to be greater than the last.
  columns(across, up) {
    const [xs, ys] = [[], []];
    this.xs.forEach((x, point) => {
      const [along, height] = [across.fraction(x), up.fraction(this.ys[point])];
      if (!Number.isFinite(along)) return;
      const below = this.ys[point] <= 0 && !this.points ? -1 : null;
      xs.push(along <= xs.at(-1) ? xs.at(-1) + 1e-12 * (1 + Math.abs(along)) : along);
      ys.push(Number.isFinite(height) ? Math.max(-1e3, Math.min(height, 1e3)) : below);
    });
    return [xs, ys];
  }

  // The values in view, with those at its ends if there are few.
  valuesIn(across) {
    const { low, high } = across;
    const inside = this.ys.filter((_, at) => this.xs[at] >= low && this.xs[at] <= high);
    const ends = inside.length > 1 ? [] : [this.valueAt(low), this.valueAt(high)];
    return [...inside, ...ends].filter(Number.isFinite);
  }

  // A line is read between its points too, since a long curve keeps only some of its rows.
  valueAt(x) {
    const after = this.xs.findIndex((own) => own >= x);
    if (this.xs[after] === x) return this.ys[after];
    if (after < 1 || this.points) return NaN;
    const share = (x - this.xs[after - 1]) / (this.xs[after] - this.xs[after - 1]);
    return this.ys[after - 1] + share * (this.ys[after] - this.ys[after - 1]);
  }

  series() {
    const size = { dots: 5, marks: 7 }[this.points] ?? 6;
    const marked = this.points === "dots" || this.xs.length <= (this.points ? 30 : 1);
    return {
      stroke: this.colour,
      width: Number(this.width),
      dash: this.dashes === "none" ? [] : this.dashes.split(" ").map((on) => on * devicePixelRatio),
      cap: "round",
      points: { show: marked, size, width: 0, fill: this.colour },
      pxAlign: 0,
      ...(this.points === "dots" && { paths: () => null }),
    };
  }
}

// A plot with its controls. Charts that share `log` switch their axes together.
class Chart {
  constructor(root, shared) {
    const log = shared ?? { x: root.dataset.log.includes("x"), y: root.dataset.log.includes("y") };
    const [a, b, c, d, e, f] = unpack(root.dataset.ranges);
    Object.assign(this, { root, log, linearRange: [a, b], logRange: [c, d], covered: [e, f] });
    this.counts = unpack(root.dataset.ticks);
    this.curves = [...root.children].map((source) => new Curve(source));
    this.rows = [...new Set(this.curves.flatMap((curve) => curve.xs))].sort((p, q) => p - q);
    this.off = new Set();
    this.view = {};
    this.build();
    this.plot = new uPlot(this.options(), this.data(), this.area);
    listen(this);
    new ResizeObserver(() => this.resize()).observe(this.area);
  }

  build() {
    const { heading, across, up } = this.root.dataset;
    const logButton = (axis) =>
      button(`log ${axis}`, `Logarithmic ${axis} axis`, () => {
        this.log[axis] = !this.log[axis];
        this.show({ ...this.view, [axis]: undefined });
      });
    this.switches = { x: logButton("x"), y: logButton("y") };
    this.reset = button("reset", "Show all (0, or a double click)", () => this.show({}));
    const zoomIn = button("+", "Zoom in (+, drag a box, or pinch)", () => this.zoom(0.5));
    const zoomOut = button("−", "Zoom out (−)", () => this.zoom(2));
    this.area = Object.assign(element("div", "area"), { tabIndex: 0, role: "application" });
    this.area.ariaLabel = `${up} against ${across}. The arrow keys read off values.`;
    this.position = element("output", "position");
    this.root.replaceChildren(
      element("h4", "", heading),
      element("div", "tools", this.switches.x, this.switches.y, zoomIn, zoomOut, this.reset),
      element("div", "up", up),
      this.area,
      element("div", "across", across, this.position),
      element("div", "key", ...this.curves.filter((c) => !c.backdrop).map((c) => this.entry(c))),
    );
  }

  entry(curve) {
    const swatch = element("i", curve.points === "dots" ? "dot" : "");
    swatch.style.borderColor = curve.colour;
    swatch.style.borderTopStyle = { none: "solid", "1 4": "dotted" }[curve.dashes] ?? "dashed";
    curve.reading = element("output", "");
    const label = curve.label || this.root.dataset.up;
    const entry = button([swatch, label, curve.reading], "Show or hide", () => {
      if (!this.off.delete(curve)) this.off.add(curve);
      entry.ariaPressed = !this.off.has(curve);
      this.show(this.view);
    });
    entry.ariaPressed = true;
    return entry;
  }

  options() {
    const axis = (name, room) => ({
      font: FONT,
      stroke: "#222",
      grid: { stroke: "#e6e6e6", width: 1 },
      ticks: { stroke: "#222", width: 1, size: 5 },
      border: { show: true, stroke: "#222", width: 1 },
      gap: 3,
      splits: (plot) => (this[name].shown = room(plot, this[name])).map((tick) => tick[0]),
      values: () => this[name].shown.map((tick) => tick[1]),
    });
    const widest = (labels) => 7.3 * Math.max(2, ...labels.map((label) => label.length));
    const acrossTicks = (plot, across) => {
      const fits = (ticks) =>
        (ticks.length - 1) * (widest(ticks.map((tick) => tick[1])) + 18) <= plot.width - 70;
      return [8, 6, 5, 4, 3].map((most) => across.ticks(most)).find(fits) ?? across.ticks(2);
    };
    const unit = { time: false, auto: false, range: [0, 1] };
    return {
      width: 300,
      height: 200,
      padding: [8, () => 3 + widest((this.across.shown ?? []).map((tick) => tick[1])) / 2, 0, 0],
      legend: { show: false },
      scales: { x: unit, y: unit },
      axes: [
        { ...axis("across", acrossTicks), size: 24 },
        { ...axis("up", (_, up) => up.ticks(7)), size: (_, labels) => 12 + widest(labels ?? []) },
      ],
      series: [{}, ...this.curves.map((curve) => curve.series())],
      cursor: {
        y: false,
        points: { size: 8 },
        drag: { x: true, y: true, uni: 25, dist: 6, setScale: false },
        bind: { dblclick: () => null },
      },
      hooks: {
        setCursor: [({ cursor: { left } }) => this.read(left < 0 ? undefined : this.rowAt(left))],
        setSelect: [(plot) => this.zoomToBox(plot.select)],
      },
    };
  }

  // Sets the axes, and returns the curves as uPlot takes them.
  data() {
    const { log, view } = this;
    this.across = view.x ? new Axis(view.x, log.x, this.counts) : this.wholeAcross();
    this.up = view.y ? new Axis(view.y, log.y) : Axis.around(this.heights(), log.y, 0.05);
    for (const axis of "xy") this.switches[axis].ariaPressed = log[axis];
    this.reset.disabled = !view.x && !view.y;
    this.root.dataset.view = [this.across, this.up].flatMap((axis) => [axis.low, axis.high]);
    const columns = this.curves.map((curve, index) => {
      const [xs, ys] = curve.columns(this.across, this.up);
      const isOff = this.off.has(this.curves[curve.backdrop ? index + 1 : index]);
      return [xs, isOff ? ys.map(() => null) : ys];
    });
    return columns.length ? uPlot.join(columns) : [[]];
  }

  wholeAcross() {
    const { x: log } = this.log;
    return Axis.around(log ? this.logRange : this.linearRange, log, log ? 0.04 : 0, this.counts);
  }

  // The range of what is in view. Backdrops count only if the other curves give no scale.
  heights() {
    const range = (curves) => {
      const seen = curves.flatMap((curve) =>
        curve.valuesIn(this.across).map((y) => [y, curve.floor]),
      ).filter(([y]) => y > 0 || !this.log.y);
      // What may be noise sets the range only if nothing else is in view.
      const cut = this.log.y && seen.some(([y, floor]) => y > floor);
      const values = seen.map(([y, floor]) => (cut ? Math.max(y, floor) : y));
      return [Math.min(...values), Math.max(...values)];
    };
    const shown = this.curves.filter((curve) => !this.off.has(curve));
    let [low, high] = range(shown.filter((curve) => !curve.backdrop));
    if (!(low < high)) [low, high] = range(shown);
    const covers = !this.log.y && !this.view.x;
    return covers ? [Math.min(low, this.covered[0]), Math.max(high, this.covered[1])] : [low, high];
  }

  // Shows the ranges x and y; all of one that is not given.
  show(view) {
    const wideEnough = (range) => !range || range[1] - range[0] > 1e-12 * Math.abs(range[1]);
    if (!wideEnough(view.x) || !wideEnough(view.y)) return;
    this.view = view;
    this.plot.setData(this.data(), false);
    this.plot.redraw(true, true);
  }

  resize() {
    const { clientWidth: width, clientHeight: height } = this.area;
    if (!width) return;
    this.plot.setSize({ width, height });
    this.show(this.view);
  }

  // Shows the stretch of x between two fractions of an axis, moved to lie within the curves.
  showAcross(from, to, axis = this.across) {
    const whole = this.wholeAcross();
    const [start, end] = axis.between(from, to).map((x) => whole.fraction(x));
    const shift = Math.max(0, -start) + Math.min(0, 1 - end);
    const part = { ...this.view, x: whole.between(start + shift, end + shift) };
    this.show(end - start < 1 - 1e-9 ? part : {});
  }

  zoom(factor, about = this.at === undefined ? 0.5 : this.across.fraction(this.at)) {
    this.showAcross(about - factor * about, about + factor * (1 - about));
  }

  zoomToBox({ left, top, width, height }) {
    if (!width || !height) return;
    const { clientWidth: wide, clientHeight: high } = this.plot.over;
    const { x, y } = this.view;
    this.plot.setSelect({ width: 0, height: 0 }, false);
    this.show({
      x: width < wide - 1 ? this.across.between(left / wide, (left + width) / wide) : x,
      y: height < high - 1 ? this.up.between(1 - (top + height) / high, 1 - top / high) : y,
    });
  }

  rowsInView() {
    return this.rows.filter((x) => Math.abs(this.across.fraction(x) - 0.5) <= 0.5 + 1e-6);
  }

  rowAt(left) {
    const miss = (x) => Math.abs(this.across.fraction(x) - left / this.plot.over.clientWidth);
    return this.rowsInView().reduce((best, x) => (miss(best) <= miss(x) ? best : x), undefined);
  }

  // Puts the cursor on a row, as the mouse would.
  point(x) {
    const left = x === undefined ? -10 : Math.max(0, this.across.fraction(x));
    this.plot.setCursor({ left: left * this.plot.over.clientWidth, top: 1 });
    this.read(x);
  }

  read(x) {
    const text = (value, axis) => {
      const digits = axis.log ? 5 : Math.max(5, axis.digits(axis.length / 100));
      return Number.isFinite(value) ? numeral(value, digits) : "";
    };
    this.at = x;
    this.position.textContent = text(x, this.across);
    for (const curve of this.curves.filter((each) => each.reading)) {
      curve.reading.textContent = this.off.has(curve) ? "" : text(curve.valueAt(x), this.up);
    }
  }
}
