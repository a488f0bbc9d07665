//! What a file asks, and the last line of each translation.
//!
//! A file without a query command asks whether its Boolean objects are true. If it has none, it
//! asks what holds among its points.

use super::archive::{Construction, Element, Step};
use super::formula::Definition;
use super::object::Object;
use super::{Figure, Freedom, MOST_TEXT, Translated, as_call};
use crate::import::writer::Translation;
use crate::import::{Evidence, plane};
use crate::syntax::{Diagnostic, excerpt};

const COMMANDS: [&str; 4] = ["Prove", "ProveDetails", "LocusEquation", "Envelope"];
const MOST_QUERIES: usize = 100;

/// The name of a query, and its translation.
type Query = (String, Result<Translation, Diagnostic>);

#[derive(Clone, Copy)]
enum Question<'c> {
    /// One of the `COMMANDS`, or `Locus`.
    Command(&'c Step),
    Truth(&'c Step),
    Discovery,
}

impl Step {
    /// The command that the definition starts with.
    fn command(&self) -> &str {
        let text = self.definition.as_deref().unwrap_or_default();
        text.split_once(['(', '[']).map_or("", |(name, _)| name)
    }
}

impl Construction {
    /// Translates each query. A file's only query is named after the file.
    pub(crate) fn translate(&self, file: &str) -> Result<Vec<Query>, String> {
        let questions = self.questions();
        let labels = self.steps.iter().flat_map(|step| &step.labels);
        let elements = labels.filter_map(|label| self.elements.get(label));
        let points = elements.filter(|element| element.kind == "point");
        let size = plane::size(&points.filter_map(Element::position).collect::<Vec<_>>());
        let translate = |&question: &Question| {
            let (name, span) = match question {
                Question::Command(step) | Question::Truth(step) if questions.len() > 1 => {
                    (format!("{file}_{}", excerpt(&step.labels.concat())), step.span)
                }
                Question::Command(step) | Question::Truth(step) => (file.to_owned(), step.span),
                Question::Discovery => (file.to_owned(), self.steps[self.steps.len() - 1].span),
            };
            let translation = Figure::new(self, &name, size, span).translate(question);
            (name, translation)
        };
        match questions.len() {
            _ if self.steps.is_empty() => Err("there is no construction in it".to_owned()),
            ..=MOST_QUERIES => Ok(questions.iter().map(translate).collect()),
            _ => Err(format!("there are more than {MOST_QUERIES} queries in it")),
        }
    }

    fn questions(&self) -> Vec<Question<'_>> {
        let calls = |names: &[&str]| -> Vec<_> {
            let steps = self.steps.iter().filter(|step| names.contains(&step.command()));
            steps.map(Question::Command).collect()
        };
        let commands = calls(&COMMANDS);
        if !commands.is_empty() {
            return commands;
        }
        let truths = self.steps.iter().filter(|step| self.is_statement(step));
        let mut questions: Vec<_> = truths.map(Question::Truth).collect();
        if questions.is_empty() {
            questions.push(Question::Discovery);
        }
        questions.extend(calls(&["Locus"]));
        questions
    }

    /// Whether a step makes a Boolean object that is no check box.
    fn is_statement(&self, step: &Step) -> bool {
        let text = step.definition.as_deref().filter(|text| !["true", "false"].contains(text));
        let element = step.labels.first().and_then(|label| self.elements.get(label));
        text.is_some_and(|text| match element {
            Some(element) => element.kind == "boolean",
            None => {
                step.command().starts_with("Are")
                    || step.command() == "IsTangent"
                    || text.contains(['≟', '≠', '∥', '⊥', '∈'])
            }
        })
    }
}

impl Figure<'_> {
    fn translate(mut self, question: Question) -> Result<Translation, Diagnostic> {
        let asked = match question {
            Question::Command(step) => self.query(step),
            Question::Truth(step) => self.truth(step),
            Question::Discovery => self.discovery(),
        };
        let (query, evidence) = asked.map_err(|cause| Diagnostic::new(cause, self.origin))?;
        self.writer.ask(&query, evidence, self.origin);
        Ok(self.writer.finish())
    }

    fn parse(&mut self, step: &Step) -> Translated<Definition> {
        let text = step.definition.as_deref().unwrap_or_default();
        self.spend(text.len())?;
        Ok(Definition::parse(text, self.construction))
    }

    /// Translates the steps that a question needs.
    fn build(&mut self, question: &Definition) -> Translated<()> {
        let (origin, construction) = (self.origin, self.construction);
        for (index, definition) in self.dependencies(question.labels.clone())? {
            self.origin = construction.steps[index].span;
            self.step(&construction.steps[index], definition.as_ref())?;
        }
        self.origin = origin;
        Ok(())
    }

    fn truth(&mut self, step: &Step) -> Translated<(String, Evidence)> {
        let question = self.parse(step)?;
        self.build(&question)?;
        match self.evaluate(question.tree.as_ref()?, &question)? {
            Object::Formula(formula) => Ok(self.claim(&formula.claim)),
            other => Err(format!("a {} is neither true nor false", other.kind())),
        }
    }

    fn query(&mut self, step: &Step) -> Translated<(String, Evidence)> {
        let question = self.parse(step)?;
        let question = self.with_locus_spelt_out(question);
        let call = question.tree.as_ref().ok().and_then(as_call);
        // `LocusEquation(Locus(B, A))` asks what `Locus(B, A)` does.
        let call = match call {
            Some(("LocusEquation", [inner])) => as_call(inner).or(call),
            _ => call,
        };
        if let Some((_, [_, mover])) = call {
            let label = question.as_label(mover).ok_or("the mover must be a named point")?;
            self.freedom = Freedom::Only(label.to_owned());
            let label = excerpt(label);
            self.note(&format!(
                "only {label} moves, and saved places are rounded to twelve digits"
            ));
        }
        self.build(&question)?;
        let (command, arguments) = call.ok_or("this expression is not supported")?;
        let query = match (command, &self.evaluate_all(arguments, &question)?[..]) {
            ("Prove" | "ProveDetails", [Object::Formula(formula)]) => {
                return Ok(self.claim(&formula.claim));
            }
            ("LocusEquation" | "Locus", [Object::Point(tracer), _]) => format!("locus {tracer}"),
            ("LocusEquation", [Object::Formula(condition), Object::Point(tracer)]) => {
                format!("assume {}\nlocus {tracer}", condition.text)
            }
            ("Envelope", [Object::Circle(circle), _]) => format!("envelope {}", circle.text),
            ("Envelope", [path, _]) if path.line().is_some() => {
                let line = path.line().map(|line| line.standing_alone()).unwrap_or_default();
                format!("envelope {line}")
            }
            _ => {
                return Err(format!(
                    "`{}` is not supported with these arguments",
                    excerpt(command)
                ));
            }
        };
        Ok((query, Evidence::None))
    }

    /// For the equation of a locus that is an object, the `Locus` command that made it.
    fn with_locus_spelt_out(&self, question: Definition) -> Definition {
        let construction = self.construction;
        let locus = || {
            let ("LocusEquation", [locus]) = as_call(question.tree.as_ref().ok()?)? else {
                return None;
            };
            let step =
                &construction.steps[*construction.defined_by.get(question.as_label(locus)?)?];
            let text = step.definition.as_deref().filter(|text| text.len() <= MOST_TEXT)?;
            text.starts_with("Locus(").then(|| Definition::parse(text, construction))
        };
        locus().unwrap_or(question)
    }

    fn claim(&mut self, claim: &str) -> (String, Evidence) {
        let evidence = match self.drags.as_saved(claim).filter(|_| !self.is_guessed) {
            Some(false) => {
                self.note("the claim fails in the saved figure");
                Evidence::Fails
            }
            _ if self.is_widened && self.drags.never_fails(claim) => Evidence::HoldsThroughout,
            _ => Evidence::None,
        };
        (format!("prove {claim}"), evidence)
    }

    /// Translates every point that can be, and says which steps were left out.
    fn discovery(&mut self) -> Translated<(String, Evidence)> {
        let (origin, construction) = (self.origin, self.construction);
        let is_point =
            |label: &&String| construction.elements.get(*label).is_some_and(|e| e.kind == "point");
        let is_defined = |label: &&String| {
            construction.elements.get(*label).is_some_and(|point| point.position().is_some())
        };
        let labels = construction.steps.iter().flat_map(|step| &step.labels);
        let labels = labels.filter(|label| !label.is_empty()).filter(is_point).filter(is_defined);
        let mut followers = Vec::new();
        for (index, definition) in self.dependencies(labels.cloned().collect())? {
            let step = &construction.steps[index];
            let used = definition.iter().flat_map(|definition| &definition.labels);
            if used.into_iter().any(|label| !self.objects.contains_key(label)) {
                followers.extend(step.labels.iter().filter(is_point).map(String::as_str));
                continue;
            }
            self.origin = step.span;
            if let Err(cause) = self.attempt(step, definition.as_ref()) {
                self.spend(0)?;
                self.note(&format!("{} is left out: {cause}", excerpt(&step.labels.join(", "))));
            }
        }
        self.origin = origin;
        if !followers.is_empty() {
            self.note(&format!("so is what depends on that: {}", excerpt(&followers.join(", "))));
        }
        if self.points.len() < 3 {
            let cause = "the file has no query, no Boolean object, and fewer than three points \
                         that can be read";
            return Err(cause.to_owned());
        }
        Ok(("discover".to_owned(), Evidence::None))
    }

    /// Translates a step, or leaves no trace of it.
    fn attempt(&mut self, step: &Step, definition: Option<&Definition>) -> Translated<()> {
        let (mark, count, allowed) = (self.writer.mark(), self.points.len(), self.drags.allowed());
        let result = self.step(step, definition).and_then(|()| match self.drags.allowed()[0] {
            true => Ok(()),
            false => Err("as read, it does not exist in the saved figure".to_owned()),
        });
        if result.is_err() {
            self.writer.rewind(mark);
            self.points.truncate(count);
            self.drags.allow(allowed);
            step.labels.iter().for_each(|label| _ = self.objects.remove(label));
        }
        result
    }
}
