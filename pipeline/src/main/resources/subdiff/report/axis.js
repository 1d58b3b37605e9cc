"use strict";

const raised = (power) =>
  [...String(power)].map((sign) => "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"["-0123456789".indexOf(sign)]).join("");

function numeral(value, digits) {
  const [mantissa, power] = value.toExponential(Math.min(digits, 16) - 1).split("e").map(Number);
  const plain = power >= -3 && power < Math.max(digits, 7);
  const text = plain ? String(Number(`${mantissa}e${power}`)) : `${mantissa}×10${raised(power)}`;
  return text.replace(/^1×/, "").replace("-", "−");
}

// Maps the values in view to 0..1. uPlot sees only those fractions, because its own ticks fail on
// very small values and on map coordinates.
class Axis {
  constructor([low, high], log, counts = []) {
    Object.assign(this, { low, high, log, counts });
    this.start = this.scaled(low);
    this.length = this.scaled(high) - this.start;
  }

  // An axis with room around the values, as in the SVG files.
  static around([low, high], log, margin, counts) {
    if (!(low <= high)) return new Axis(log ? [0.1, 10] : [-1, 1], log);
    const size = Math.max(Math.abs(low), Math.abs(high));
    if (high - low <= 1e-10 * size) {
      return new Axis([low - (size / 10 || 1), high + (size / 10 || 1)], log, counts);
    }
    return new Axis(new Axis([low, high], log).between(-margin, 1 + margin), log, counts);
  }

  scaled(value) {
    return this.log ? Math.log10(value) : value;
  }

  fraction(value) {
    return (this.scaled(value) - this.start) / this.length;
  }

  value(fraction) {
    const scaled = this.start + fraction * this.length;
    return this.log ? 10 ** scaled : scaled;
  }

  between(from, to) {
    return [this.value(from), this.value(to)];
  }

  // The digits that tell apart two values this far from each other.
  digits(step) {
    const size = Math.max(Math.abs(this.low), Math.abs(this.high));
    return Math.max(1, Math.floor(Math.log10(size)) - Math.floor(Math.log10(step)) + 1);
  }

  // Pairs of a fraction and a label, at most about so many.
  ticks(most) {
    const inView = (value) => Math.abs(this.fraction(value) - 0.5) <= 0.5 + 1e-9;
    const counts = this.log ? this.counts.filter(inView) : [];
    if (counts.length > 1 && counts.length <= most + 1) {
      return counts.map((count) => [this.fraction(count), String(count)]);
    }
    const ticks = this.log && this.length > 0.7 ? this.decades(most) : this.multiples(most);
    return ticks.filter(([value]) => inView(value)).map(([at, text]) => [this.fraction(at), text]);
  }

  decades(most) {
    const stride = Math.ceil(this.length / most);
    const ticks = [];
    const last = this.start + this.length;
    for (let power = Math.floor(this.start / stride) * stride; power <= last; power += stride) {
      for (const multiple of 3 * this.length <= most || this.length < 1.5 ? [1, 2, 5] : [1]) {
        const value = Number(`${multiple}e${power}`);
        const plain = this.low >= 1e-3 && this.high < 1e5;
        ticks.push([value, plain || multiple > 1 ? numeral(value, 1) : `10${raised(power)}`]);
      }
    }
    return ticks;
  }

  multiples(most) {
    const least = (this.high - this.low) / most;
    const unit = 10 ** Math.floor(Math.log10(least));
    const step = unit * [1, 2, 5, 10].find((multiple) => multiple * unit >= least * (1 - 1e-9));
    const first = Math.floor(this.low / step);
    return Array.from({ length: Math.ceil(most) + 2 }, (_, index) => {
      const value = (first + index) * step;
      return [value, numeral(value, this.digits(step))];
    });
  }
}
