// Arcs and conics as polylines, by the method of src/drawing/bends.rs.

const cross = (u, v) => u[0] * v[1] - u[1] * v[0];
const cis = (angle) => [Math.cos(angle), Math.sin(angle)];
const leftOf = ([x, y]) => [-y, x];

function arcPaths([a, b, c], shares) {
  const [u, v] = [minus(b, a), minus(c, a)];
  const offset = leftOf(minus(scaled(u, dot(v, v)), scaled(v, dot(u, u))));
  const center = plus(a, scaled(offset, 1 / (2 * cross(u, v))));
  const rays = [minus(a, b), minus(c, b)];
  const angle = Math.abs(Math.atan2(cross(...rays), dot(...rays)));
  const sweep = 2 * (Math.PI - angle) * Math.sign(cross(u, v));
  return [shares.map((share) => plus(center, times(minus(a, center), cis(sweep * share))))];
}

function conicPaths([origin, east, north, ...pairs], shares, reach) {
  const axes = [minus(east, origin), minus(north, origin)];
  const read = (pair) => axes.map((axis) => dot(minus(pair, origin), axis) / dot(axis, axis));
  const [a, b, c, d, e, f] = pairs.flatMap(read);
  const form = ([x, y]) => a * x * x + b * x * y + c * y * y;
  const gradient = ([x, y]) => [2 * a * x + b * y + d, b * x + 2 * c * y + e];
  const vertexAlong = (axis) => {
    const across = leftOf(axis);
    const base = scaled(across, -dot([d, e], across) / (2 * form(across)));
    const [slope, value] = [dot(gradient(base), axis), form(base) + dot([d, e], base) + f];
    const root = Math.sqrt(slope * slope - 4 * form(axis) * value) * (slope < 0 ? -1 : 1);
    const at = minus(base, scaled(axis, (2 * value) / (slope + root)));
    const isFlat = Math.abs(form(across)) < 1e-9 * Math.abs(form(axis));
    return at.every(Number.isFinite) && !isFlat ? at : null;
  };
  const axis = cis(Math.atan2(b, a - c) / 2);
  const vertex = vertexAlong(axis) ?? vertexAlong(leftOf(axis));
  if (!vertex) return [];
  const [normal, paths] = [gradient(vertex), [[]]];
  let side = 0;
  for (const share of shares) {
    const direction = cis(Math.atan2(normal[1], normal[0]) + Math.PI * (share + 0.5));
    const step = scaled(direction, -dot(normal, direction) / form(direction));
    const isNear = Math.hypot(...step) * Math.hypot(...axes[0]) < reach;
    if (!isNear || side * form(direction) < 0) paths.push([]);
    side = form(direction);
    const [x, y] = plus(vertex, step);
    if (isNear) paths.at(-1).push(plus(origin, plus(scaled(axes[0], x), scaled(axes[1], y))));
  }
  return paths.filter((path) => path.length > 1);
}

function bendPaths({ bend, steps, reach }, at) {
  const shares = Array.from({ length: steps + 1 }, (_, step) => step / steps);
  const points = (bend.arc ?? bend.conic).map((spot) => at[spot]);
  return bend.arc ? arcPaths(points, shares) : conicPaths(points, shares, reach);
}
