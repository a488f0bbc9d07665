//! Translates GeoGebra constructions into `.geo`, one problem for each query in them.
//!
//! Only the steps that a query depends on are translated. For `Prove` and `ProveDetails` the free
//! objects stay free; for `LocusEquation` and `Envelope` all but the mover stay where they were
//! saved.

mod archive;
mod choice;
mod commands;
mod formula;
mod object;
mod plane;

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::writer::{Names, Translation, Writer};
use crate::syntax::ast::{Expr, ExprKind, Span};
use crate::syntax::{Diagnostic, excerpt, is_plain_name};
pub(crate) use archive::{Construction, read};
use archive::{Element, Step};
use formula::Definition;
use object::{Line, Object, Point};
use plane::{Vector, decimal};

/// A value, or why the step that is being translated has none.
type Translated<T> = Result<T, String>;

const QUERIES: [&str; 4] = ["Prove", "ProveDetails", "LocusEquation", "Envelope"];
const MOST_QUERIES: usize = 100;
/// Bytes that one query may read and write. Nested commands can double a text at each level.
const MOST_TEXT: usize = 1 << 20;

/// The name of a query, and its translation.
type Query = (String, Result<Translation, Diagnostic>);

impl Construction {
    /// Translates each query. A file's only query is named after the file.
    pub(crate) fn translate(&self, file: &str) -> Result<Vec<Query>, String> {
        let is_query = |step: &&Step| {
            let text = step.definition.as_deref().unwrap_or_default();
            QUERIES.contains(&text.split(['(', '[']).next().unwrap_or_default())
        };
        let queries: Vec<&Step> = self.steps.iter().filter(is_query).collect();
        let translate = |query: &&Step| {
            let name = match queries.len() {
                1 => file.to_owned(),
                _ => format!("{file}_{}", excerpt(&query.labels.concat())),
            };
            let translation = Figure::new(self, &name, query.span).translate(query);
            (name, translation)
        };
        match queries.len() {
            0 => Err("there is no Prove, ProveDetails, LocusEquation or Envelope in it".to_owned()),
            1..=MOST_QUERIES => Ok(queries.iter().map(translate).collect()),
            _ => Err(format!("there are more than {MOST_QUERIES} queries in it")),
        }
    }
}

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
    objects: FxHashMap<String, Object>,
    /// The named points, in order.
    points: Vec<Point>,
    /// The points that each line or circle, by its text, is known to pass through.
    incidences: FxHashMap<String, Vec<Point>>,
    names: Names,
    writer: Writer,
    /// The step that is being translated.
    origin: Span,
    /// Bytes counted against `MOST_TEXT`.
    spent: usize,
}

impl<'c> Figure<'c> {
    fn new(construction: &'c Construction, name: &str, origin: Span) -> Self {
        Self {
            construction,
            freedom: Freedom::Everything,
            needed: FxHashSet::default(),
            objects: FxHashMap::default(),
            points: Vec::new(),
            incidences: FxHashMap::default(),
            names: Names::default(),
            writer: Writer::new(name, origin),
            origin,
            spent: 0,
        }
    }

    fn translate(mut self, query: &Step) -> Result<Translation, Diagnostic> {
        match self.state(query) {
            Ok(()) => Ok(self.writer.finish()),
            Err(cause) => Err(Diagnostic::new(cause, self.origin)),
        }
    }

    fn state(&mut self, query: &Step) -> Translated<()> {
        let construction = self.construction;
        let text = query.definition.as_deref().unwrap_or_default();
        self.spend(text.len())?;
        let question = Definition::parse(text, construction);
        let steps = self.dependencies(&question)?;
        let call = question.tree.as_ref().ok().and_then(as_call);
        if let Some((_, [_, mover])) = call {
            let label = question.as_label(mover).ok_or("the mover must be a named point")?;
            self.freedom = Freedom::Only(label.to_owned());
        }
        for (index, definition) in steps {
            self.origin = construction.steps[index].span;
            self.step(&construction.steps[index], definition.as_ref())?;
        }
        self.origin = query.span;
        let (command, arguments) = call.ok_or("this expression is not supported")?;
        let statements = match (command, &self.evaluate_all(arguments, &question)?[..]) {
            ("Prove" | "ProveDetails", [Object::Formula(claim)]) => format!("prove {claim}"),
            ("LocusEquation", [Object::Point(tracer), _]) => format!("locus {}", tracer.text),
            ("LocusEquation", [Object::Formula(condition), Object::Point(tracer)]) => {
                format!("assume {condition}\nlocus {}", tracer.text)
            }
            ("Envelope", [path, _]) if path.line().is_some() => {
                format!("envelope {}", path.line().map(|l| l.standing_alone()).unwrap_or_default())
            }
            _ => return Err(format!("`{command}` is not supported with these arguments")),
        };
        self.write(&statements);
        Ok(())
    }

    /// The steps that `question` depends on, by their place in the construction.
    fn dependencies(
        &mut self,
        question: &Definition,
    ) -> Translated<BTreeMap<usize, Option<Definition>>> {
        let mut steps = BTreeMap::new();
        let mut labels = question.labels.clone();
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
            steps.insert(index, definition);
        }
        Ok(steps)
    }

    fn step(&mut self, step: &Step, definition: Option<&Definition>) -> Translated<()> {
        let objects = match definition {
            None => vec![self.free_object(&step.labels[0])?],
            Some(definition) => {
                let tree = definition.tree.as_ref()?;
                if let Some((command, arguments)) = as_call(tree) {
                    let arguments = self.evaluate_all(arguments, definition)?;
                    self.command(command, &arguments, &step.labels)?
                } else if definition.labels.is_empty() && matches!(tree.kind, ExprKind::Pair(..)) {
                    vec![self.free_object(&step.labels[0])?]
                } else {
                    vec![self.evaluate(tree, definition)?]
                }
            }
        };
        for (label, object) in step.labels.iter().zip(objects) {
            if self.needed.contains(label) {
                let object = self.name(label, object);
                self.objects.insert(label.clone(), object);
            }
        }
        Ok(())
    }

    fn free_object(&mut self, label: &String) -> Translated<Object> {
        let unsaved = Element::default();
        let element = self.construction.elements.get(label).unwrap_or(&unsaved);
        let pinned = self.is_pinned(Some(label));
        match (&*element.kind, element.value) {
            ("point", _) => {
                let point = self.new_point(Some(label));
                let name = &point.text;
                self.write(&match pinned.then_some(point.position) {
                    Some(Some(Vector { x, y })) => {
                        format!("{name} = ({}, {})", decimal(x), decimal(y))
                    }
                    Some(None) => return Err("this point has no coordinates".to_owned()),
                    None => format!("point {name}"),
                });
                Ok(Object::Point(point))
            }
            ("numeric", Some(value)) if pinned => {
                Ok(Object::Quantity(format!("({})", decimal(value))))
            }
            ("numeric", _) => {
                let name = self.names.value(label);
                self.write(&format!("parameters {name}"));
                Ok(Object::Quantity(name))
            }
            ("angle", Some(value)) => {
                Ok(Object::Quantity(format!("({}°)", decimal(value.to_degrees()))))
            }
            (kind, _) => Err(format!("a free {} is not supported", excerpt(kind))),
        }
    }

    /// Defines a name for the object, unless its text is as short as one.
    fn name(&mut self, label: &str, mut object: Object) -> Object {
        let element = self.construction.elements.get(label);
        let text = match &mut object {
            Object::Point(point) if !is_plain_name(&point.text) => {
                return Object::Point(self.define_point(label, &point.text));
            }
            Object::Line(Line { text, direction }) => {
                let saved = element.and_then(|e| e.coordinates);
                *direction = saved.and_then(|[a, b, _]| Vector::finite(-b, a)).or(*direction);
                text
            }
            Object::Circle(circle) => {
                circle.centre.position = element.and_then(|e| e.centre).or(circle.centre.position);
                &mut circle.text
            }
            Object::Quantity(text) if text.contains(char::is_alphabetic) => text,
            _ => return object,
        };
        if !is_plain_name(text) {
            let name = self.names.value(label);
            self.write(&format!("{name} = {text}"));
            let known = self.incidences.get(&*text).cloned().unwrap_or_default();
            self.note_incidences(&name, &known);
            *text = name;
        }
        object
    }

    /// Names a point, which the caller then declares.
    fn new_point(&mut self, label: Option<&String>) -> Point {
        let element = label.and_then(|label| self.construction.elements.get(label));
        let point = Point {
            text: self.names.point(&label.map_or("P".to_owned(), |l| l.replace(['{', '}'], ""))),
            position: element.and_then(Element::position),
        };
        self.points.push(point.clone());
        point
    }

    fn define_point(&mut self, label: &str, value: &str) -> Point {
        let point = self.new_point(Some(&label.to_owned()));
        self.write(&format!("{} = {value}", point.text));
        point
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

fn as_call(expr: &Expr) -> Option<(&str, &[Expr])> {
    match &expr.kind {
        ExprKind::Call(name, arguments) => Some((&name.text, arguments)),
        _ => None,
    }
}
