// Builds a figure again from its free points, by the steps that src/drawing/mechanism.rs exports.
//
// Each value carries a bound on its rounding error, and counts as zero within that bound.

const EPSILON = 4 * Number.EPSILON;
const dot = (u, v) => u.reduce((sum, x, i) => sum + x * v[i], 0);
const minus = (u, v) => u.map((x, i) => x - v[i]);
const distance = (u, v) => Math.hypot(...minus(u, v));

class Mechanism {
  constructor(data) {
    Object.assign(this, data);
    this.values = Float64Array.from(this.nodes, ([, value]) => value);
    this.errors = this.values.map((value) => 1e-13 * Math.abs(value));
    this.evaluate();
    // Points that coincide from the start are meant to.
    this.apart = new Map();
    const earlier = [];
    for (const spot of this.steps.flatMap((step) => step.points)) {
      this.apart.set(spot, earlier.filter((other) => !this.coincide(spot, other)));
      earlier.push(spot);
    }
  }

  evaluate() {
    const { values, errors } = this;
    this.nodes.forEach(([operation, i, j], index) => {
      if (operation === "?") return;
      const [a, b, da, db] = [values[i], values[j], errors[i], errors[j]];
      let value, error = da;
      switch (operation) {
        case "=": value = i; error = 0; break;
        case "neg": value = -a; break;
        case "abs": value = Math.abs(a); break;
        case "+": value = a + b; error += db; break;
        case "-": value = a - b; error += db; break;
        case "*": value = a * b; error = Math.abs(a) * db + (Math.abs(b) + db) * da; break;
        case "/": value = a / b; error = (da + Math.abs(value) * db) / Math.abs(b); break;
        case "norm":
          value = a * a + b * b;
          error = (2 * Math.abs(a) + da) * da + (2 * Math.abs(b) + db) * db;
          break;
        case "sqrt": [value, error] = this.root(i); break;
      }
      values[index] = value;
      errors[index] = error + EPSILON * Math.abs(value);
    });
  }

  root(term) {
    const [value, error] = [this.values[term], this.errors[term]];
    if (Math.abs(value) <= error) return [0, Math.sqrt(2 * error)];
    return [Math.sqrt(value), error / Math.sqrt(value)];
  }

  get(terms) {
    return terms.map((term) => this.values[term]);
  }

  set(variables, values, errors) {
    variables.forEach((variable, i) => {
      this.values[variable] = values[i];
      this.errors[variable] = errors[i];
    });
    this.evaluate();
  }

  at(spot) {
    return this.get(this.spots[spot]);
  }

  coincide(a, b) {
    return distance(this.at(a), this.at(b)) <= 1e-8 * (1 + Math.hypot(...this.at(a)));
  }

  holds(formula) {
    if (formula.all) return formula.all.every((part) => this.holds(part));
    if (formula.any) return formula.any.some((part) => this.holds(part));
    const value = this.values[formula.term];
    const sign = Math.abs(value) <= this.errors[formula.term] ? 0 : Math.sign(value);
    return Boolean(formula.signs[sign + 1]);
  }

  // Takes one step of the construction, and says whether the figure still exists.
  solve(step) {
    const fits = () =>
      this.get(step.variables).every(Number.isFinite) &&
      step.facts.every((fact) => this.holds(fact)) &&
      step.points.every((spot) => !this.apart.get(spot).some((other) => this.coincide(spot, other)));
    if (!step.middle) return this.project(step) && fits();
    return this.solutions(step).some(([values, errors]) => {
      this.set(step.variables, values, errors);
      return fits();
    });
  }

  // The solutions of a step in closed form with their errors, the nearest to the last one first.
  solutions({ variables, middle, offset, discriminant }) {
    const errors = middle.map((term) => this.errors[term]);
    if (!offset) return [[this.get(middle), errors]];
    const [root, slack] = this.root(discriminant);
    offset.forEach((term, i) => {
      errors[i] += Math.abs(this.values[term]) * slack + 2 * root * this.errors[term];
    });
    const last = this.get(variables);
    return [root, -root]
      .map((r) => this.get(middle).map((m, i) => m + r * this.values[offset[i]]))
      .sort((p, q) => distance(p, last) - distance(q, last))
      .map((values) => [values, errors]);
  }

  // Newton's method with steps of least length, so that a point on a curve stays near its place.
  project({ variables, equations, jacobian }) {
    if (equations.length === 0) return true;
    for (let round = 0; round < 30; round++) {
      // Gram-Schmidt makes the rows orthogonal, and then each is solved by itself.
      const rows = [];
      let [shift, slack] = [variables.map(() => 0), 0];
      equations.forEach((equation, i) => {
        const slope = this.get(jacobian[i]);
        const row = rows.reduce((r, q) => minus(r, q.map((x) => (x * dot(r, q)) / dot(q, q))), slope);
        const size = (this.values[equation] - dot(slope, shift)) / dot(row, row);
        shift = shift.map((x, j) => x + size * row[j]);
        slack += this.errors[equation] / Math.hypot(...row);
        rows.push(row);
      });
      const point = minus(this.get(variables), shift);
      const hasArrived = Math.hypot(...shift) <= 1e-11 * (1 + Math.hypot(...point));
      // In a small figure far from the origin, rounding the point itself is the larger error.
      const error = (x) => (hasArrived ? 2 * slack + EPSILON * Math.abs(x) : 0);
      this.set(variables, point, point.map(error));
      if (hasArrived) return true;
    }
    return false;
  }

  // Moves a step's free point towards `target`, unless the figure would cease to exist.
  move(step, target) {
    const saved = [this.values.slice(), this.errors.slice()];
    const from = this.at(step.handle);
    // The point is a smooth function of the step's variables, and most often these themselves.
    const variables = step.variables.map((variable) => {
      const value = this.values[variable];
      const nudge = 1e-6 * (Math.abs(value) || 1);
      this.set([variable], [value + nudge], [0]);
      const slope = minus(this.at(step.handle), from).map((x) => x / nudge);
      this.set([variable], [value], [0]);
      return value + (dot(slope, minus(target, from)) / dot(slope, slope) || 0);
    });
    this.set(step.variables, variables, variables.map(() => 0));
    if (this.steps.slice(this.steps.indexOf(step)).every((next) => this.solve(next))) return true;
    [this.values, this.errors] = saved;
    return false;
  }

  // One side of the claim, as text.
  read(side) {
    const digits = (value, count) => {
      if (!Number.isFinite(value)) return "undefined";
      return (Math.abs(value) < 0.5 * 10 ** -count ? 0 : value).toFixed(count).replace("-", "−");
    };
    if (side.point) return `(${this.get(side.point).map((x) => digits(x, 3)).join(", ")})`;
    if (!side.parts) return digits(this.values[side.number], 3);
    let turn = side.constant;
    for (const [multiple, [x, y]] of side.parts) {
      turn += (multiple * Math.atan2(this.values[y], this.values[x])) / Math.PI;
    }
    if (side.directed) turn -= Math.floor(turn + 1e-9);
    return `${digits(180 * turn, 2)}°`;
  }
}
