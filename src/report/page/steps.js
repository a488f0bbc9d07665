// Pointing at a step of an explanation lights up the points, lines and angles of its claim.
{
  // The places of the points that a text such as `A'B, C` lists, or nothing if it is something else.
  const listed = (text, places) => {
    if (!text) return [];
    for (const [name, place] of places) {
      const rest = text.startsWith(name) && listed(text.slice(name.length).replace(/^, /, ""), places);
      if (rest) return [place, ...rest];
    }
  };
  const ring = (center, radius) => arc(center, radius, [[1, 0], [0, 1], [-1, 0], [0, -1], [1, 0]], true);
  const circle = ([a, b, c]) => {
    const [u, v] = [minus(a, c), minus(b, c)];
    const lift = times(minus(b, a), [0, dot(u, v) / dot(times(u, [0, 1]), v)]);
    const center = scaled(plus(plus(a, b), lift), 0.5);
    return ring(center, distance(center, a));
  };
  const wedge = ([a, b, c]) => {
    const [u, v] = [a, c].map((end) => scaled(minus(end, b), 1 / distance(end, b)));
    return polyline([a, b, c]) + arc(b, 22, [u, v], u[0] * v[1] > u[1] * v[0]);
  };
  const closed = (points) => polyline([...points, points[0]]);
  const halves = (points) => [points.slice(0, points.length / 2), points.slice(points.length / 2)];

  const outline = (name, points) => {
    if (points.length < 3 || name === "collinear") return polyline(points);
    if (name === "concyclic") return circle(points);
    if (name.endsWith("angle") && points.length === 3) return wedge(points);
    if (["area", "perimeter"].includes(name) || points.length % 2) return closed(points);
    return halves(points).map(closed).join("");
  };

  const light = (figure, claim) => {
    const dots = figure.querySelector(".dots").children;
    const place = (i) => ["cx", "cy"].map((axis) => Number(dots[i].getAttribute(axis)));
    const places = figure.dataset.names.split(" ").flatMap((name, i) => (name ? [[name, place(i)]] : []));
    const groups = [...claim.matchAll(/(\w+)\(([^()|]*)\)|\|([^|]*)\|/g)];
    const outlines = groups.map(([, name, inner, ends]) => {
      const points = listed(inner ?? ends, places);
      return points?.length ? outline(name ?? "", points) : "";
    });
    const points = claim.split(/[^\p{L}\p{N}_']+/u).flatMap((word) => listed(word, places) ?? []);
    const parts = [...outlines, ...points.map((point) => ring(point, 5))];
    const path = document.createElementNS(dots[0].namespaceURI, "path");
    path.classList.add("lit");
    path.setAttribute("d", parts.filter((part) => !/NaN|Infinity/.test(part)).join(""));
    figure.querySelector("svg").append(path);
  };

  const follow = ({ target }) => {
    document.querySelectorAll(".lit").forEach((path) => path.remove());
    const step = target.closest(".steps li");
    const figure = step?.closest("section").querySelector("figure");
    if (figure) light(figure, step.dataset.claim);
  };
  document.addEventListener("pointerover", follow);
  document.addEventListener("focusin", follow);
}
