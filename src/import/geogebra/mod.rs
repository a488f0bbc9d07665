//! Translates GeoGebra constructions into `.geo`, one problem for each query in them.
//!
//! Only the steps that a query depends on are translated. For `Prove` and `ProveDetails` the free
//! objects stay free; for `LocusEquation` and `Envelope` all but the mover stay where they were
//! saved. Each step is also carried out in floating point, and a point that does not come out
//! where the file has it is an error, so that no misread step gets a verdict.

mod angle;
mod archive;
mod choice;
mod commands;
mod conic;
mod drags;
mod formula;
mod free;
mod image;
mod object;
mod path;
mod queries;
mod statements;

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::plane::Vector;
use super::sketch::{Sketch, Value};
use super::writer::{Names, Writer};
use crate::syntax::ast::{Expr, ExprKind, Span};
use crate::syntax::is_plain_name;
pub(crate) use archive::{Construction, read};
use archive::{Element, Step};
use drags::{Drags, Trace};
use formula::Definition;
use object::{Bearing, Line, Object, Point};

/// A value, or why the step that is being translated has none.
type Translated<T> = Result<T, String>;

/// Bytes that one query may read and write. Nested commands can double a text at each level.
const MOST_TEXT: usize = 1 << 20;

/// Which free objects may move.
enum Freedom {
    Everything,
    Only(String),
}

/// The translation of one query, as far as it has come.
struct Figure<'c> {
    construction: &'c Construction,
    freedom: Freedom,
    /// The labels that the query depends on.
    needed: FxHashSet<String>,
    /// The labels of numbers that count corners or pick from a list, and so keep their values.
    counts: FxHashSet<String>,
    objects: FxHashMap<String, Object>,
    /// The named points, in order.
    points: Vec<(Point, Trace)>,
    /// The lines and circles of the parts that have intersections beyond their ends.
    extended: FxHashSet<String>,
    drags: Drags,
    /// The file left a position or a choice open, so the first of the `drags` is not its own.
    is_guessed: bool,
    /// The translation allows figures that no drag reaches.
    is_widened: bool,
    names: Names,
    writer: Writer,
    /// The step that is being translated.
    origin: Span,
    /// Bytes counted against `MOST_TEXT`.
    spent: usize,
}

impl<'c> Figure<'c> {
    fn new(construction: &'c Construction, name: &str, size: f64, origin: Span) -> Self {
        Self {
            construction,
            freedom: Freedom::Everything,
            needed: FxHashSet::default(),
            objects: FxHashMap::default(),
            points: Vec::new(),
            counts: FxHashSet::default(),
            extended: FxHashSet::default(),
            drags: Drags::new(size),
            is_guessed: false,
            is_widened: false,
            names: Names::default(),
            writer: Writer::new(name, origin),
            origin,
            spent: 0,
        }
    }

    /// The steps that some labels depend on, by their place in the construction.
    fn dependencies(
        &mut self,
        mut labels: Vec<String>,
    ) -> Translated<BTreeMap<usize, Option<Definition>>> {
        let mut steps = BTreeMap::new();
        while let Some(label) = labels.pop() {
            let index = self.construction.defined_by[&label];
            self.needed.insert(label);
            if steps.contains_key(&index) {
                continue;
            }
            let text = self.construction.steps[index].definition.as_deref();
            self.spend(text.map_or(0, str::len))?;
            let definition = text.map(|text| Definition::parse(text, self.construction));
            labels.extend(definition.iter().flat_map(|d| d.labels.iter().cloned()));
            self.counts.extend(definition.as_ref().and_then(counted).map(str::to_owned));
            steps.insert(index, definition);
        }
        Ok(steps)
    }

    fn step(&mut self, step: &Step, definition: Option<&Definition>) -> Translated<()> {
        let element = step.labels.first().and_then(|label| self.construction.elements.get(label));
        // A free object may be saved as the expression or the equation that was typed for it.
        let is_free = |definition: &Definition| {
            let is_pair =
                definition.tree.as_ref().is_ok_and(|t| matches!(t.kind, ExprKind::Pair(..)));
            let is_equation = step.definition.as_ref().is_some_and(|text| text.contains('='));
            let is_typed = |element: &Element| {
                element.slider.is_some()
                    || is_equation && ["line", "conic"].contains(&&*element.kind)
            };
            definition.labels.is_empty() && (is_pair || element.is_some_and(is_typed))
        };
        let Some(definition) = definition.filter(|definition| !is_free(definition)) else {
            let object = self.free_object(&step.labels[0])?;
            self.objects.insert(step.labels[0].clone(), object);
            return Ok(());
        };
        let tree = definition.tree.as_ref()?;
        let objects = match as_call(tree) {
            Some((command, arguments)) => {
                let arguments = self.evaluate_all(arguments, definition)?;
                self.command(command, &arguments, &step.labels)?
            }
            None => vec![self.evaluate(tree, definition)?],
        };
        for (label, object) in step.labels.iter().zip(objects) {
            if self.needed.contains(label) {
                let object = self.name(label, object)?;
                self.spend(object.size())?;
                self.objects.insert(label.clone(), object);
            }
        }
        Ok(())
    }

    /// Applies the object's saved settings, and defines a name unless its text is as short as one.
    fn name(&mut self, label: &String, mut object: Object) -> Translated<Object> {
        let unsaved = Element::default();
        let element = self.construction.elements.get(label).unwrap_or(&unsaved);
        let text = match &mut object {
            Object::Point(Point(text)) if element.kind == "vector" => {
                return Ok(Object::Vector(text.clone()));
            }
            Object::Point(point) if !is_plain_name(&point.0) => {
                return self.define_point(Some(label), &point.0).map(Object::Point);
            }
            Object::Angle(angle) if element.kind == "angle" => {
                return angle.clone().styled(element.style).map(Object::Angle);
            }
            Object::Line(line) => {
                self.orient(line, element);
                Some(&mut line.text)
            }
            Object::Circle(circle) => Some(&mut circle.text),
            Object::Conic(conic) => Some(&mut conic.text),
            Object::Number(text) if text.contains(char::is_alphabetic) => Some(text),
            _ => None,
        };
        if let Some(text) = text.filter(|text| !is_plain_name(text)) {
            let name = self.names.value(label);
            self.write(&format!("{name} = {text}"));
            self.drags.define(&name, text);
            *text = name;
        }
        self.extended.extend(object.curve().filter(|_| element.is_extended));
        Ok(object)
    }

    /// Takes the sense of a line from its saved equation, if its construction does not tell it.
    fn orient(&self, line: &mut Line, element: &Element) {
        let position = |point: &Point| self.drags.saved().point(&point.0);
        if line.bearing == Bearing::Unknown
            && let Some([a, b, _]) = element.coordinates
            && let Some((base, tip)) =
                position(&line.base).zip(position(&line.arrow.tip(&line.base)))
        {
            if (tip - base).dot(Vector { x: b, y: -a }) < 0.0 {
                line.arrow = line.arrow.clone().reversed();
            }
            line.bearing = Bearing::Sense;
        }
    }

    fn saved_position(&self, label: Option<&String>) -> Option<Vector> {
        self.construction.elements.get(label?)?.position()
    }

    /// Names a point, which the caller then declares, places in the drags and settles.
    fn new_point(&mut self, label: Option<&String>) -> Point {
        Point(self.names.point(&label.map_or("P".to_owned(), |l| l.replace(['{', '}'], ""))))
    }

    /// Checks a new point against the file, and makes it one of the earlier points.
    fn settle(&mut self, point: Point, label: Option<&String>) -> Translated<Point> {
        /// As a share of the figure. A misreading is off by more, and typed coordinates by less.
        const SLACK: f64 = 0.01;
        let figure = self.drags.saved();
        if let Some((saved, built)) = self.saved_position(label).zip(figure.point(&point.0))
            && (saved - built).length() > SLACK * figure.size + 1e-6 * saved.length()
            && !self.is_guessed
        {
            return Err(format!(
                "{point} is saved at ({:.3}, {:.3}), but this step as read puts it at ({:.3}, {:.3})",
                saved.x, saved.y, built.x, built.y
            ));
        }
        self.points.push((point.clone(), self.drags.trace(&point.0)));
        Ok(point)
    }

    fn define_point(&mut self, label: Option<&String>, value: &str) -> Translated<Point> {
        self.spend(value.len())?;
        let point = self.new_point(label);
        self.write(&format!("{point} = {value}"));
        self.drags.define(&point.0, value);
        self.settle(point, label)
    }

    fn assume(&mut self, formula: &str) {
        self.write(&format!("assume {formula}"));
        self.drags.assume(formula);
    }

    /// A number from 0 to 1 in place of one that the file does not have.
    fn guess(&mut self) -> f64 {
        self.is_guessed = true;
        self.drags.guess()
    }

    fn note(&mut self, words: &str) {
        self.writer.note(words, self.origin);
    }

    fn spend(&mut self, bytes: usize) -> Translated<()> {
        /// So that the number of steps is limited too.
        const LEAST: usize = 16;
        self.spent += bytes.max(LEAST);
        if self.spent > MOST_TEXT {
            return Err("the construction behind this query is too large".to_owned());
        }
        Ok(())
    }

    fn write(&mut self, statements: &str) {
        self.writer.write(statements, self.origin);
    }
}

/// The value of a number's text, if it names nothing.
fn constant(text: &str) -> Option<f64> {
    match Sketch::new(1.0).read(text)? {
        Value::Number(number) => Some(number.value),
        _ => None,
    }
}

/// The label that a step uses as a count, if it is a number.
fn counted(definition: &Definition) -> Option<&str> {
    let (command, arguments) = as_call(definition.tree.as_ref().ok()?)?;
    definition.as_label(arguments.last()?).filter(|_| commands::COUNTING.contains(&command))
}

fn as_call(expr: &Expr) -> Option<(&str, &[Expr])> {
    match &expr.kind {
        ExprKind::Call(name, arguments) => Some((&name.text, arguments)),
        _ => None,
    }
}
