//! From what a statement mentions to a scene.
//!
//! Every point, line and circle that a built-in takes or makes is drawn. The built-ins that need
//! more than that, such as a right angle at a foot, are in `conventions`.

use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::bends::Bend;
use super::scene::{Ink, Mark, Presence, Reach, Scene, Spot, Stroke, Subject, Wedge};
use crate::compile::sketch::{Act, Mention, Object, Place};
use crate::compile::{Asked, Query, QueryKind, Term, Terms, Vector};
use crate::figure::Residues;
use crate::query::Answer;
use crate::sorting::Sorting;
use crate::syntax::ast::Comparison;

/// Things that are said to be equal, in classes.
pub(super) struct Classes<T>(Vec<Vec<T>>);

impl<T: PartialEq> Classes<T> {
    pub(super) fn join(&mut self, members: impl IntoIterator<Item = T>) {
        let mut class = Vec::new();
        for member in members {
            match self.0.iter().position(|other| other.contains(&member)) {
                Some(index) => class.extend(self.0.remove(index)),
                None if !class.contains(&member) => class.push(member),
                None => {}
            }
        }
        self.0.push(class);
    }
}

pub(super) struct Composer<'q> {
    pub scene: Scene,
    pub terms: &'q Terms,
    /// The segments and angles that are measured, by their terms.
    pub lengths: FxHashMap<Term, [Spot; 2]>,
    pub wedges: FxHashMap<Place, Wedge>,
    /// The angle that the newest one displaced there, by having the very same terms.
    pub twin: Option<Wedge>,
    /// Segments that the hypotheses make equal.
    pub equal: Classes<[Spot; 2]>,
    /// The radii of circles that are drawn already, which need no other sign.
    pub radii: Vec<[Spot; 2]>,
    claimed: Classes<[Spot; 2]>,
    pub angles: Classes<Wedge>,
    /// The ink of a relation or a measure in the statement at hand.
    pub ink: Ink,
    /// There is room for the medians or altitudes that explain a centre.
    pub explains: bool,
}

pub(super) fn sorted([a, b]: [Spot; 2]) -> [Spot; 2] {
    [a.min(b), a.max(b)]
}

/// Whether an expression is short enough not to crowd the figure.
fn fits(text: &str) -> bool {
    const LONGEST: usize = 12;
    text.replace("sqrt", "√").chars().count() <= LONGEST && !text.contains('|')
}

pub(super) fn compose(query: &Query, answer: &Answer) -> Scene {
    let setting = &query.setting;
    let is_center =
        |m: &&Mention| matches!(m.act, Act::Call("centroid" | "orthocenter" | "excenter"));
    let mut composer = Composer {
        explains: setting.sketch.iter().filter(is_center).count() <= 2
            && setting.points.len() <= 10,
        scene: Scene::default(),
        terms: &setting.terms,
        lengths: FxHashMap::default(),
        wedges: FxHashMap::default(),
        twin: None,
        equal: Classes(Vec::new()),
        radii: Vec::new(),
        claimed: Classes(Vec::new()),
        angles: Classes(Vec::new()),
        ink: Ink::Plain,
    };
    for (name, place) in setting.named_points() {
        let spot = composer.scene.spot(place, Presence::Named);
        let label = (name.to_owned(), Subject::Point(spot));
        composer.scene.labels.push(label);
    }
    for mention in &setting.sketch {
        crate::budget::spend(composer.scene.spots.len());
        let is_claim = mention.source == query.source;
        composer.ink = if is_claim { Ink::Claim } else { Ink::Plain };
        composer.read(mention);
    }
    composer.stress(&query.kind);
    composer.label_answers(&query.kind, answer);
    composer.label_centers(&setting.sketch);
    composer.finish()
}

impl<'q> Composer<'q> {
    fn read(&mut self, mention: &Mention) {
        let (given, made) = (&*mention.given, &*mention.made);
        match (&mention.act, &self.points(given)[..], made) {
            (Act::Call(name), ..) => {
                made.iter().for_each(|object| self.show(object, Ink::Plain));
                self.convention(name, given, made);
            }
            (Act::Triangle, corners, _) => {
                self.polygon(corners, Ink::Plain);
                if self.scene.outline.is_empty() {
                    self.scene.outline = corners.to_vec();
                }
            }
            (Act::Length, &[a, b], [value]) => self.length([a, b], value),
            (Act::Height, &[from], [value]) => self.height(from, &given[1], value),
            (Act::Sum, _, &[Object::Point(place)]) => self.sum(place),
            (Act::Compare(Comparison::Equal, texts), ..) => self.equation(given, texts),
            (Act::Name(name), _, [object]) => self.name(name, object),
            _ => {}
        }
    }

    /// The spots of those objects that are points of the scene.
    pub(super) fn points(&self, objects: &[Object]) -> Vec<Spot> {
        let spot = |object: &Object| match object {
            Object::Point(place) => self.scene.spots.get_index_of(place).map(Spot),
            _ => None,
        };
        objects.iter().filter_map(spot).collect()
    }

    pub(super) fn vector(&self, spot: Spot) -> Vector<'q> {
        self.terms.vector(self.scene.place(spot))
    }

    pub(super) fn add(&mut self, at: Vector<'q>, presence: Presence) -> Spot {
        self.scene.spot(at.terms(), presence)
    }

    /// Two spots on a line, or the centre of a circle and a spot on it.
    pub(super) fn pair(&mut self, object: &Object) -> Option<[Spot; 2]> {
        let (first, second) = match *object {
            Object::Line { base, direction, through } => {
                let further = || self.terms.vector(base) + self.terms.vector(direction);
                (base, through.unwrap_or_else(|| further().terms()))
            }
            Object::Circle { center, radius } => {
                (center, [self.terms.add(center[0], radius), center[1]])
            }
            _ => return None,
        };
        Some([first, second].map(|place| self.scene.spot(place, Presence::Helper)))
    }

    fn bend(&mut self, object: &Object) -> Option<Bend> {
        Some(match *object {
            Object::Arc(places) => {
                Bend::Arc(places.map(|place| self.scene.spot(place, Presence::Helper)))
            }
            Object::Conic { origin, coefficients: [a, b, c, d, e, f] } => {
                let [zero, one] = [0, 1].map(|value| self.terms.number(value).term);
                let steps = [[zero, zero], [one, zero], [zero, one], [a, b], [c, d], [e, f]];
                let places = steps.map(|step| self.terms.vector(origin) + self.terms.vector(step));
                Bend::Conic(places.map(|place| self.add(place, Presence::Helper)))
            }
            _ => return None,
        })
    }

    pub(super) fn show(&mut self, object: &Object, ink: Ink) {
        if let Some(bend) = self.bend(object) {
            return self.scene.stroke(Stroke::Bend(bend), ink);
        }
        match (object, self.pair(object)) {
            (&Object::Point(place), _) => _ = self.scene.spot(place, Presence::Dot),
            (Object::Circle { .. }, Some(spots)) => self.scene.stroke(Stroke::Circle(spots), ink),
            (Object::Line { through: None, .. }, Some(spots)) => {
                self.scene.straight(spots, Reach::Beyond, ink);
            }
            (_, Some(spots)) if ink == Ink::Claim => self.scene.straight(spots, Reach::Own, ink),
            (_, Some(spots)) => self.scene.straight(spots, Reach::All, ink),
            _ => {}
        }
    }

    pub(super) fn polygon(&mut self, corners: &[Spot], ink: Ink) {
        for (&a, &b) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            self.scene.straight([a, b], Reach::Own, ink);
        }
    }

    pub(super) fn equate(&mut self, segments: [[Spot; 2]; 2]) {
        if self.ink == Ink::Claim {
            self.claimed.join(segments.map(sorted));
        } else {
            self.equal.join(segments.map(sorted));
        }
    }

    /// Shows where a sum of points comes from: a line through two, or a parallelogram on three.
    fn sum(&mut self, place: Place) {
        let own = self.scene.spot(place, Presence::Dot);
        let earlier = self.scene.at_least(Presence::Dot).filter(|&s| s != own);
        let earlier = earlier.flat_map(|spot| self.scene.place(spot).map(|term| (term, spot)));
        let earlier: FxHashMap<Term, Spot> =
            earlier.filter(|&(term, _)| self.terms.as_constant(term).is_none()).collect();
        let inner = self.terms.below(place, |t| earlier.contains_key(&t));
        let operands = inner.iter().flat_map(|&t| self.terms.node(t).operands());
        let mut parents: Vec<Spot> = operands.filter_map(|t| earlier.get(&t).copied()).collect();
        parents.order();
        parents.dedup();
        parents.truncate(8);
        let mut residues = Residues::new(self.terms);
        for (index, &a) in parents.iter().enumerate() {
            for &b in &parents[..index] {
                let [p, q, r] = [a, b, own].map(|spot| self.vector(spot));
                if residues.is_zero(Vector::area([p, q, r]).term) {
                    let line = Stroke::Straight(vec![b, a, own], Reach::Own);
                    return self.scene.stroke(line, Ink::Plain);
                }
                let closes =
                    |&&c: &&Spot| residues.is_zero((p + q - r - self.vector(c)).norm().term);
                if let Some(&opposite) = parents.iter().find(closes) {
                    return self.polygon(&[own, a, opposite, b], Ink::Plain);
                }
            }
        }
    }

    /// The segment or the angle that a value is the measure of.
    fn measured(&self, object: &Object) -> Option<Subject> {
        match object {
            Object::Number(term) => self.lengths.get(term).copied().map(Subject::Segment),
            Object::Angle { parts, constant, .. } => match parts[..] {
                [(1.0, vector)] if *constant == 0.0 => {
                    self.wedges.get(&vector).copied().map(Subject::Angle)
                }
                _ => None,
            },
            _ => None,
        }
    }

    fn equation(&mut self, sides: &[Object], texts: &[String; 2]) {
        let [left, right] = sides else {
            // An unknown number of degrees is no object.
            let subject = sides.first().and_then(|side| self.measured(side));
            let text = texts.iter().find(|text| text.ends_with('°') && fits(text));
            let label = text.cloned().zip(subject).filter(|_| self.ink != Ink::Claim);
            return self.scene.labels.extend(label);
        };
        let (subject, value, text) = match (self.measured(left), self.measured(right)) {
            (Some(Subject::Segment(a)), Some(Subject::Segment(b))) => return self.equate([a, b]),
            (Some(Subject::Angle(a)), Some(Subject::Angle(b))) => {
                let a = self.twin.filter(|_| a == b).unwrap_or(a);
                return match self.ink {
                    Ink::Claim => self.scene.mark(Mark::Angles(vec![a, b]), Ink::Claim),
                    _ => self.angles.join([a, b]),
                };
            }
            (Some(subject), None) => (subject, right, &texts[1]),
            (None, Some(subject)) => (subject, left, &texts[0]),
            _ => return,
        };
        let is_plain = match value {
            Object::Angle { parts, directed, .. } => parts.is_empty() && !directed,
            _ => fits(text),
        };
        // The value of a directed angle need not be that of the angle as it is seen.
        let is_seen = !matches!(subject, Subject::Angle(wedge) if wedge.directed);
        let is_right = matches!(value, Object::Angle { constant: 0.5, .. });
        if is_plain && is_seen && !is_right && self.ink != Ink::Claim {
            self.scene.labels.push((text.clone(), subject));
        }
    }

    fn name(&mut self, name: &str, object: &Object) {
        let subject = match (object, self.pair(object)) {
            (Object::Circle { .. }, Some(spots)) => Some(Subject::Circle(spots)),
            (_, Some(spots)) => Some(Subject::Line(spots)),
            _ => self.bend(object).map(Subject::Bend).or_else(|| self.measured(object)),
        };
        let label = subject.map(|subject| (name.to_owned(), subject));
        self.scene.labels.extend(label);
    }

    /// Calls a centre that has no name by its kind, if it is the only one of that kind.
    fn label_centers(&mut self, sketch: &[Mention]) {
        for kind in ["circumcenter", "orthocenter", "incenter", "excenter", "centroid"] {
            let calls = sketch.iter().filter(|m| matches!(m.act, Act::Call(name) if name == kind));
            let mut spots: Vec<Spot> = calls.flat_map(|call| self.points(&call.made)).collect();
            spots.dedup();
            if let [spot] = spots[..]
                && self.scene.spots[spot.0] != Presence::Named
            {
                self.scene.labels.push((kind.to_owned(), Subject::Point(spot)));
            }
        }
    }

    /// Colours the point or line that a query asks for.
    fn stress(&mut self, kind: &QueryKind) {
        let arguments = match kind {
            QueryKind::Solve(arguments) => &arguments[..],
            QueryKind::Locus(argument) | QueryKind::Envelope(argument) => {
                std::slice::from_ref(argument)
            }
            _ => &[],
        };
        for argument in arguments {
            match argument.value {
                Asked::Point(place) => {
                    let spot = self.scene.spot(place, Presence::Dot);
                    self.scene.stressed.insert(spot);
                }
                Asked::Line(base, direction) => {
                    let line = Object::Line { base, direction, through: None };
                    self.show(&line, Ink::Bold);
                }
                Asked::Circle(center, radius) => {
                    self.show(&Object::Circle { center, radius }, Ink::Bold);
                }
                _ => {}
            }
        }
    }

    /// Writes its value beside each length and school angle that has just one.
    fn label_answers(&mut self, kind: &QueryKind, answer: &Answer) {
        let (QueryKind::Solve(arguments), Answer::Solved(solved)) = (kind, answer) else { return };
        let [row] = &solved.rows[..] else { return };
        for argument in arguments {
            let subject = match &argument.value {
                Asked::Number(term) => self.lengths.get(term).copied().map(Subject::Segment),
                Asked::Angle { parts, constant, directed: false } if constant.is_zero() => {
                    let whole = parts.first().filter(|part| parts.len() == 1 && part.0.is_one());
                    whole.and_then(|part| self.wedges.get(&part.1)).copied().map(Subject::Angle)
                }
                _ => None,
            };
            let place = solved.names.iter().position(|name| *name == argument.text);
            let (Some(subject), Some(value)) = (subject, place.map(|place| &row.values[place]))
            else {
                continue;
            };
            let unit = if matches!(subject, Subject::Angle(_)) { "°" } else { "" };
            let rounded =
                value.decimal.as_ref().and_then(|own| own.to_string().parse::<f64>().ok());
            let text = match rounded {
                _ if fits(&value.exact) && value.exact.ends_with(unit) && !value.is_a_root() => {
                    value.exact.clone()
                }
                Some(rounded) => format!("≈ {rounded:.2}{unit}"),
                None => continue,
            };
            match self.scene.labels.iter_mut().find(|(_, own)| *own == subject) {
                Some((name, _)) if text.starts_with('≈') => *name = format!("{name} {text}"),
                Some((name, _)) if *name != text => *name = format!("{name} = {text}"),
                Some(_) => {}
                None => self.scene.labels.push((text, subject)),
            }
        }
    }

    fn finish(mut self) -> Scene {
        for class in std::mem::take(&mut self.equal.0) {
            let rest = self.circles_of(class, Ink::Plain);
            self.mark_equal(rest, Ink::Plain);
        }
        for class in std::mem::take(&mut self.claimed.0) {
            self.circles_of(class.clone(), Ink::Faint);
            self.mark_equal(class, Ink::Claim);
        }
        for class in std::mem::take(&mut self.angles.0) {
            self.scene.mark(Mark::Angles(class), Ink::Plain);
        }
        self.find_outline();
        self.polygon(&self.scene.outline.clone(), Ink::Bold);
        self.scene
    }

    fn mark_equal(&mut self, segments: Vec<[Spot; 2]>, ink: Ink) {
        for &segment in &segments {
            self.scene.straight(segment, Reach::Own, ink);
        }
        if segments.len() > 1 {
            self.scene.mark(Mark::Equal(segments), ink);
        }
    }

    /// Draws as a circle the equal segments that share an end, and returns the others.
    fn circles_of(&mut self, class: Vec<[Spot; 2]>, ink: Ink) -> Vec<[Spot; 2]> {
        let mut centers = Vec::new();
        for &center in class.iter().flatten() {
            let radii = class.iter().filter(|segment| segment.contains(&center));
            let rims: Vec<Spot> = radii.map(|&[a, b]| if a == center { b } else { a }).collect();
            let is_drawn = rims.iter().any(|&rim| self.radii.contains(&[center, rim]));
            // Two equal segments are an isosceles triangle, unless their end has a centre's name.
            let is_called_o = self.initial(center) == Some('O');
            let least = if is_called_o && ink == Ink::Plain { 2 } else { 3 };
            if !centers.contains(&center) && (is_drawn || rims.len() >= least) {
                centers.push(center);
                if !is_drawn || rims.len() > 3 {
                    let circle = Stroke::Circle([center, rims[0]]);
                    self.scene.stroke(circle, ink);
                }
            }
        }
        let is_radius = |segment: &[Spot; 2]| segment.iter().any(|end| centers.contains(end));
        let (radii, mut rest): (Vec<_>, Vec<_>) = class.into_iter().partition(is_radius);
        if !rest.is_empty() {
            rest.extend(radii.first());
        }
        rest
    }

    fn initial(&self, spot: Spot) -> Option<char> {
        let is_own =
            |(_, subject): &&(_, Subject)| matches!(*subject, Subject::Point(s) if s == spot);
        self.scene.labels.iter().find(is_own)?.0.chars().next()
    }

    /// The first run of points with consecutive letters that strokes join into a polygon.
    fn find_outline(&mut self) {
        if !self.scene.outline.is_empty() {
            return;
        }
        let named: Vec<Spot> = self.scene.at_least(Presence::Named).take(12).collect();
        let lines = || {
            self.scene.strokes.keys().filter_map(|stroke| match stroke {
                Stroke::Straight(spots, _) => Some(spots),
                _ => None,
            })
        };
        let is_joined = |run: &[Spot]| lines().any(|line| run.iter().all(|s| line.contains(s)));
        let is_polygon = |run: &&[Spot]| {
            let corner = |index: usize| run[index % run.len()];
            let letter = |index| self.initial(corner(index)).map_or(0, u32::from);
            (1..run.len()).all(|i| letter(i) == letter(i - 1) + 1)
                && (0..run.len()).all(|i| {
                    is_joined(&[corner(i), corner(i + 1)])
                        && !is_joined(&[corner(i), corner(i + 1), corner(i + 2)])
                })
        };
        let letters: Vec<u32> =
            named.iter().map(|&spot| self.initial(spot).map_or(0, u32::from)).collect();
        let starts = (0..named.len()).filter(|&i| i == 0 || letters[i] != letters[i - 1] + 1);
        let runs = starts.flat_map(|start| [4, 3].map(|count| named.get(start..start + count)));
        self.scene.outline = runs.flatten().find(is_polygon).unwrap_or_default().to_vec();
    }
}
