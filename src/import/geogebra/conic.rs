//! Ellipses, hyperbolas and parabolas: how they are made, cut and touched.
//!
//! As on a circle, two points of a conic are told apart by their order along the line that joins
//! them, and the saved figure says which is meant.

use super::object::{Arrow, Bearing, Line, Object, Point, list};
use super::{Figure, Translated};

use Object::Point as P;

#[derive(Clone, Debug)]
pub(super) struct Conic {
    pub text: String,
    pub given: Given,
}

/// What a conic was made from.
#[derive(Clone, Debug)]
pub(super) enum Given {
    /// The built-in, the foci, and a point or half the major axis.
    Foci(&'static str, [Point; 2], Box<Object>),
    Directrix(Point, Line),
    Points(Vec<Point>),
    /// The coefficients of x², y², 1, 2xy, 2x and 2y.
    Equation([String; 6]),
}

impl Conic {
    pub(super) fn new(given: Given) -> Self {
        let text = match &given {
            Given::Foci(name, [f, g], size) => match &**size {
                P(point) => format!("{name}({f}, {g}, {point})"),
                size => format!("{name}({f}, {g}, {})", size.number().unwrap_or_default()),
            },
            Given::Directrix(focus, line) => format!("parabola({focus}, {})", line.text),
            Given::Points(points) => format!("conic({})", list(points)),
            Given::Equation([xx, yy, one, xy, x, y]) => {
                format!("conic({xx}*x^2 + 2*{xy}*x*y + {yy}*y^2 + 2*{x}*x + 2*{y}*y + {one})")
            }
        };
        Self { text, given }
    }
}

impl Figure<'_> {
    /// The conic that a command makes, or `None` if it makes none from such arguments.
    pub(super) fn conic(&mut self, name: &str, arguments: &[Object]) -> Option<Conic> {
        Some(Conic::new(match (name, arguments) {
            ("Ellipse" | "Hyperbola", [P(f), P(g), size]) => {
                let name = match size {
                    P(_) if name == "Ellipse" => "ellipse",
                    P(_) => "hyperbola",
                    _ => self.kind_by_axis(&format!("|{}|", list([f, g])), &size.number()?)?,
                };
                Given::Foci(name, [f.clone(), g.clone()], Box::new(size.clone()))
            }
            ("Parabola", [P(focus), line]) => Given::Directrix(focus.clone(), line.line()?),
            ("Conic", [_, _, _, _, _]) => Given::Points(Object::points(arguments)?),
            _ => return None,
        }))
    }

    /// Both commands give an ellipse if the axis is longer than the distance of the foci, and
    /// otherwise a hyperbola.
    fn kind_by_axis(&mut self, distance: &str, half_axis: &str) -> Option<&'static str> {
        let is_ellipse = self.drags.saved().holds(&format!("2 * {half_axis} > {distance}"))?;
        let (name, words) =
            if is_ellipse { ("ellipse", "longer") } else { ("hyperbola", "shorter") };
        self.note(&format!("the axis of the {name} stays {words} than {distance}, as it is saved"));
        Some(name)
    }

    pub(super) fn meet_conic(
        &mut self,
        other: &Object,
        conic: &Conic,
        label: Option<&String>,
    ) -> Translated<Point> {
        let line = other.line().ok_or("a conic can be intersected only with a line")?;
        let (straight, curved) = (&line.text, &conic.text);
        let tip = line.arrow.tip(&line.base);
        let ends = cuts(&format!("{}, {tip}", line.base), conic);
        self.spend(ends[0].0.len() + self.points.len())?;
        let known = ends.each_ref().map(|end| self.known_as(end, other));
        if self.drags.by_construction(&format!("tangent({straight}, {curved})")) {
            let contact = || format!("intersection({straight}, polar({}, {curved}))", line.base);
            let contact = known[0].as_ref().map_or_else(contact, |same| same.0.clone());
            let point = self.define_point(label, &contact)?;
            self.note(&format!(
                "{straight} touches {curved} at {point}, as it does in the saved figure"
            ));
            return Ok(point);
        }
        let saved = self.saved_position(label).ok_or(super::choice::UNSAID)?;
        let is_single = self.drags.by_construction(&format!("{} = {}", ends[0], ends[1]));
        let end = self.nearer_end(&ends, |at| (at - saved).length());
        let end = end.or(is_single.then_some(0)).ok_or(super::choice::UNSAID)?;
        if let Some(point) = self.beside_known([straight, curved], &ends, &known, end, label)? {
            return Ok(point);
        }
        let point = self.new_point(label);
        self.write(&format!(
            "point {point}\nassume on({point}, {straight}), on({point}, {curved})"
        ));
        self.drags.define(&point.0, &ends[end].0);
        if !is_single {
            let twin = Point(format!("second_intersection({straight}, {curved}, {point})"));
            self.assume(&line.arrow.has_place(end, &point, &twin));
            let place = ["first", "second"][end];
            self.note(&format!("{point} is the {place} intersection along {straight}"));
        }
        self.settle(point, label)
    }

    /// The tangent at a point of the conic, or the two from any other point.
    pub(super) fn conic_tangents(
        &mut self,
        from: &Point,
        conic: &Conic,
        labels: &[String],
    ) -> Translated<Vec<Object>> {
        let arguments = format!("{from}, {}", conic.text);
        let line = |text, arrow| {
            Object::Line(Line { text, base: from.clone(), arrow, bearing: Bearing::Unknown })
        };
        if self.drags.by_construction(&format!("on({arguments})")) {
            let text = format!("tangent_line({arguments})");
            let across = self.normal(conic, from, &text).turned();
            return Ok(vec![line(text, across)]);
        }
        let polar = format!("polar({arguments})");
        let ends = cuts(&polar, conic);
        let (names, first) = self.name_tangents(from, &conic.text, &ends, labels);
        let contacts = names.each_ref().map(|name| Point(format!("intersection({name}, {polar})")));
        let turn = format!("signed_area({from}, {}, {})", contacts[0], contacts[1]);
        // The polar of a pole outside the conic keeps the pole on one side, so one sign fits all.
        let is_left = first.and(self.drags.saved().holds(&format!("{turn} < 0")));
        let is_left = is_left.ok_or("the file does not say which of the two tangents this is")?;
        self.assume(&format!("{turn} {} 0", if is_left { "<" } else { ">" }));
        let side = if is_left { "left" } else { "right" };
        let [own, other] = &names;
        self.note(&format!("seen from {from}, {own} touches to the {side} of where {other} does"));
        let tangents = names.into_iter().zip(&contacts);
        Ok(tangents.map(|(name, contact)| line(name, Arrow::new(from, contact))).collect())
    }

    /// A vector across the `tangent` at a point, which never vanishes.
    fn normal(&self, conic: &Conic, at: &Point, tangent: &str) -> Arrow {
        let aside = match &conic.given {
            Given::Foci(_, [focus, _], _) | Given::Directrix(focus, _) => focus,
            Given::Points(points) => {
                let is_same = self.drags.trace(&at.0).coincides(&self.drags.trace(&points[0].0));
                &points[usize::from(is_same)]
            }
            Given::Equation([xx, yy, _, xy, x, y]) => {
                let row = |a, b, c| format!("{a} * {at}.x + {b} * {at}.y + {c}");
                let gradient = Point(format!("({}, {})", row(xx, xy, x), row(xy, yy, y)));
                return Arrow::new(&Point::at(0, 0), &gradient);
            }
        };
        Arrow::new(aside, &Point(format!("foot({aside}, {tangent})")))
    }
}

/// The two points where a line cuts the conic, in order, as text that only the sketch reads.
fn cuts(line: &str, conic: &Conic) -> [Point; 2] {
    ["first_cut", "second_cut"].map(|name| Point(format!("{name}({line}, {})", conic.text)))
}
