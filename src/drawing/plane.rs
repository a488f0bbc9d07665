//! Plane geometry in floating point, with points as complex numbers.

pub(crate) type Point = num_complex::Complex64;

/// The share of a figure's size within which two things count as meeting.
pub(super) const EXACT: f64 = 1e-6;

pub(crate) fn dot(u: Point, v: Point) -> f64 {
    u.re * v.re + u.im * v.im
}

pub(crate) fn cross(u: Point, v: Point) -> f64 {
    u.re * v.im - u.im * v.re
}

/// The length, without the care for overflow that makes `norm` slow.
pub(crate) fn length(u: Point) -> f64 {
    u.norm_sqr().sqrt()
}

pub(super) fn unit(u: Point) -> Point {
    u / length(u)
}

/// The turn from `u` to `v`, from -π to π.
pub(super) fn turn(u: Point, v: Point) -> f64 {
    cross(u, v).atan2(dot(u, v))
}

pub(super) fn distance_to_segment(point: Point, [a, b]: [Point; 2]) -> f64 {
    let share = dot(point - a, b - a) / (b - a).norm_sqr().max(f64::MIN_POSITIVE);
    length(a + (b - a) * share.clamp(0.0, 1.0) - point)
}

/// The lowest and the highest corner of the smallest upright box around some points.
pub(super) fn bounds(points: impl IntoIterator<Item = Point>) -> [Point; 2] {
    let far = Point::new(f64::INFINITY, f64::INFINITY);
    points.into_iter().fold([far, -far], |[low, high], p| {
        [
            Point::new(low.re.min(p.re), low.im.min(p.im)),
            Point::new(high.re.max(p.re), high.im.max(p.im)),
        ]
    })
}
