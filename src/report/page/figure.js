// Lets the free points of each figure be dragged, and draws the shapes of src/drawing/shapes.rs.
//
// Points on the page are complex numbers, as [re, im].

const plus = (u, v) => [u[0] + v[0], u[1] + v[1]];
const scaled = (u, k) => [u[0] * k, u[1] * k];
const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const conjugate = ([a, b]) => [a, -b];
const pixels = (point) => point.map((x) => x.toFixed(1)).join(" ");
const polyline = (points) => `M${points.map(pixels).join("L")}`;

function arc(center, radius, rays, clockwise) {
  const points = rays.map((ray) => pixels(plus(center, scaled(ray, radius))));
  return `M${points.join(`A${radius} ${radius} 0 0 ${Number(clockwise)} `)}`;
}

function pathData(shape, at) {
  const along = ([from, to]) => scaled(minus(at[to], at[from]), 1 / distance(at[to], at[from]));
  switch (shape.kind) {
    case "straight": {
      const [base, direction] = [at[shape.line[0]], along(shape.line)];
      const reach = shape.covered.map((spot) => dot(minus(at[spot], base), direction));
      const ends = [Math.min(...reach) - shape.overhang, Math.max(...reach) + shape.overhang];
      return polyline(ends.map((end) => plus(base, scaled(direction, end))));
    }
    case "circle": {
      const compass = [[1, 0], [0, 1], [-1, 0], [0, -1], [1, 0]];
      return arc(at[shape.center], distance(at[shape.center], at[shape.rim]), compass, true);
    }
    case "bend":
      return bendPaths(shape, at).map(polyline).join("");
    case "region":
      return polyline(shape.corners.map((spot) => at[spot]));
    case "glyph": {
      const origin = scaled(plus(...shape.between.map((spot) => at[spot])), 0.5);
      const place = (point) => plus(origin, times(point, along(shape.line)));
      return shape.paths.map((path) => polyline(path.map(place))).join("");
    }
    case "arcs": {
      const [u, v] = shape.rays.map(along);
      const clockwise = u[0] * v[1] > u[1] * v[0];
      return shape.radii.map((radius) => arc(at[shape.vertex], radius, [u, v], clockwise)).join("");
    }
  }
}

class Figure {
  constructor(element, model) {
    Object.assign(this, model, { element, mechanism: new Mechanism(model.mechanism) });
    this.svg = element.querySelector("svg");
    this.handles = this.mechanism.steps
      .filter((step) => Number.isInteger(step.handle))
      .map((step) => [this.addHandle(step), step.handle]);
    this.draw();
  }

  toPage(point) {
    return plus(conjugate(times(point, this.view.factor)), this.view.origin);
  }

  toPlane(pixel) {
    const { factor, origin } = this.view;
    return scaled(conjugate(times(minus(pixel, origin), factor)), 1 / dot(factor, factor));
  }

  addHandle(step) {
    const handle = document.createElementNS(this.svg.namespaceURI, "circle");
    handle.classList.add("handle");
    handle.setAttribute("r", 10);
    handle.setAttribute("tabindex", 0);
    handle.setAttribute("aria-label", "A free point: drag it, or use the arrow keys");
    this.svg.append(handle);
    const follow = (event) => {
      const pointer = new DOMPoint(event.clientX, event.clientY);
      const { x, y } = pointer.matrixTransform(this.svg.getScreenCTM().inverse());
      this.drag(step, [x, y]);
    };
    handle.addEventListener("pointerdown", (event) => {
      event.preventDefault();
      const held = new AbortController();
      const options = { signal: held.signal };
      window.addEventListener("pointermove", follow, options);
      window.addEventListener("pointerup", () => held.abort(), options);
      window.addEventListener("pointercancel", () => held.abort(), options);
    });
    handle.addEventListener("keydown", (event) => {
      const keys = { ArrowLeft: [-6, 0], ArrowRight: [6, 0], ArrowUp: [0, -6], ArrowDown: [0, 6] };
      if (!keys[event.key]) return;
      event.preventDefault();
      this.drag(step, plus(this.toPage(this.mechanism.at(step.handle)), keys[event.key]));
    });
    return handle;
  }

  // Goes in short moves, so that each point keeps to its branch, and jumps where those are stuck.
  drag(step, pixel) {
    const { width, height } = this.svg.viewBox.baseVal;
    const goal = [width, height].map((size, i) => Math.min(Math.max(pixel[i], 0), size));
    const here = () => this.toPage(this.mechanism.at(step.handle));
    for (let left = Math.min(Math.ceil(distance(here(), goal) / 6), 16); left > 0; left--) {
      const next = plus(here(), scaled(minus(goal, here()), 1 / left));
      this.mechanism.move(step, this.toPlane(next));
    }
    this.draw();
  }

  draw() {
    const at = this.mechanism.spots.map((_, spot) => this.toPage(this.mechanism.at(spot)));
    const group = (name) => this.svg.querySelector(name).children;
    const put = (element, names, point) => {
      const exists = point.every(Number.isFinite);
      element.style.display = exists ? "" : "none";
      if (exists) names.forEach((name, i) => element.setAttribute(name, point[i].toFixed(1)));
    };
    this.shapes.forEach((shape, i) => {
      const data = pathData(shape, at);
      group(".shapes")[i].setAttribute("d", /NaN|Infinity/.test(data) ? "" : data);
    });
    this.dots.forEach((spot, i) => put(group(".dots")[i], ["cx", "cy"], at[spot]));
    this.handles.forEach(([handle, spot]) => put(handle, ["cx", "cy"], at[spot]));
    this.labels.forEach(({ spots: [a, b], share, offset }, i) => {
      const anchor = plus(at[a], times(minus(at[b], at[a]), share));
      put(group(".labels")[i], ["x", "y"], plus(anchor, offset));
    });
    if (this.mechanism.claim) this.caption();
  }

  caption() {
    const { mechanism } = this;
    const holds = mechanism.holds(mechanism.claim);
    this.element.className = holds ? "holds" : "fails";
    const truth = document.createElement("div");
    truth.className = "truth";
    truth.textContent = `The claim ${this.element.className} in this figure`;
    const lines = mechanism.readings.map((sides) => {
      const named = sides.filter((side) => side.words);
      return named.map((side) => `${side.words} = ${mechanism.read(side)}`).join(",  ");
    });
    this.element.querySelector("figcaption").replaceChildren(truth, lines.join("\n"));
  }
}

// A run may have thousands of figures, so each wakes when it comes into view.
{
  const wake = (element) => {
    const data = element.querySelector("script");
    data?.remove();
    if (data) new Figure(element, JSON.parse(data.textContent));
  };
  const observer = new IntersectionObserver((entries) => {
    entries.filter((entry) => entry.isIntersecting).forEach((entry) => wake(entry.target));
  });
  for (const element of document.querySelectorAll("figure")) {
    observer.observe(element);
    element.addEventListener("pointerenter", () => wake(element));
  }
}
