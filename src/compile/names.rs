//! Looking names up, binding them, and splitting `A'BC` into points.

use super::builtins;
use super::context::{Binding, Compiled, Context};
use super::setting::{Location, SourceId};
use super::sketch::Act;
use super::value::Value;
use crate::syntax::ast::{Name, Span};
use crate::syntax::{Diagnostic, is_plain_name, suggest};

impl<'t> Context<'t> {
    pub(super) fn lookup(&mut self, name: &str, span: Span) -> Compiled<Value<'t>> {
        if let Some(value) = self.mention(name) {
            return Ok(self.brought_up_to_date(value));
        }
        match &self.splittings(name)[..] {
            [] => Err(self.unknown_name(name, span)),
            [only] => {
                let points = only.iter().filter_map(|part| match self.mention(part) {
                    Some(Value::Point(point)) => Some(point),
                    _ => None,
                });
                Ok(Value::Points(points.collect()))
            }
            [first, second, ..] => Err(Diagnostic::new(
                format!("`{name}` splits into points in more than one way"),
                span,
            )
            .with_hint(format!(
                "write `{}` or `{}`",
                first.join(", "),
                second.join(", ")
            ))),
        }
    }

    /// Fails if `name` is taken. A list of points is free only for a declaration.
    pub(super) fn check_fresh(&self, name: &Name, is_definition: bool) -> Compiled<()> {
        let text = &name.text;
        if let Some(earlier) = self.scope.get(text) {
            return Err(Diagnostic::new(format!("`{text}` is defined twice"), name.span)
                .with_label(earlier.span, "first defined here")
                .with_hint(format!("to say something about `{text}`, use `assume`")));
        }
        if is_definition && self.splittings(text).iter().any(|parts| parts.len() == 2) {
            return Err(Diagnostic::new(
                format!("`{text}` is a pair of points, and cannot be defined"),
                name.span,
            )
            .with_hint(format!("to give its length, write `assume |{text}| = …`")));
        }
        Ok(())
    }

    pub(super) fn bind(&mut self, name: &Name, mut value: Value<'t>) -> Compiled<()> {
        self.check_fresh(name, false)?;
        value.relabel(&name.text);
        self.setting.has_joined_name |= name.text.matches(char::is_uppercase).count() > 1;
        match &value {
            Value::Point(point) => {
                self.longest_point_name = self.longest_point_name.max(name.text.len());
                self.made.retain(|made| made.at.terms() != point.at.terms());
                let location = Location { at: point.at.terms(), named: true };
                self.note_coordinates(location.at);
                self.setting.points.insert(name.text.clone(), location);
            }
            Value::Line(line) if line.through.is_none() => {
                let direction = line.direction.terms();
                self.setting.lines.retain(|label, own| *own != direction || is_plain_name(label));
                self.setting.lines.insert(name.text.clone(), direction);
            }
            Value::Number(number) => self.setting.numbers.push((name.text.clone(), number.term)),
            _ => {}
        }
        let act = Act::Name(name.text.as_str().into());
        self.note(act, Vec::new(), value.objects());
        let binding = Binding { value, span: name.span, source: self.source() };
        self.scope.insert(name.text.clone(), binding);
        Ok(())
    }

    /// The value of a name, noting that the current statement depends on its definition.
    pub(super) fn mention(&mut self, name: &str) -> Option<Value<'t>> {
        let SourceId(current) = self.source();
        let binding = self.scope.get(name)?;
        self.setting.sources[current].uses.push(binding.source);
        if let Value::Point(_) = binding.value {
            self.setting.sources[current].points.push(name.into());
        }
        Some(binding.value.clone())
    }

    pub(super) fn is_point(&self, name: &str) -> bool {
        matches!(self.scope.get(name), Some(Binding { value: Value::Point(_), .. }))
    }

    /// Up to two ways to read `name` as declared points in a row.
    fn splittings<'n>(&self, name: &'n str) -> Vec<Vec<&'n str>> {
        // For each suffix, up to two readings: where the first point ends, and which reading follows.
        let mut readings: Vec<Vec<(usize, usize)>> = vec![Vec::new(); name.len() + 1];
        readings[name.len()].push((name.len(), 0));
        for start in (0..name.len()).rev() {
            crate::budget::spend(self.longest_point_name);
            for end in start + 1..=name.len().min(start + self.longest_point_name) {
                if name.get(start..end).is_some_and(|part| self.is_point(part)) {
                    let count = readings[end].len();
                    readings[start].extend((0..count).map(|next| (end, next)));
                    readings[start].truncate(2);
                }
            }
        }
        let spell = |mut choice: usize| {
            let (mut start, mut parts) = (0, Vec::new());
            while start < name.len() {
                let (end, next) = readings[start][choice];
                parts.push(&name[start..end]);
                (start, choice) = (end, next);
            }
            parts
        };
        (0..readings[0].len()).map(spell).collect()
    }

    fn unknown_name(&self, name: &str, span: Span) -> Diagnostic {
        let error = Diagnostic::new(format!("`{name}` is not defined"), span);
        let pieces = split_before_capitals(name);
        let missing: Vec<&str> =
            pieces.iter().copied().filter(|piece| !self.is_point(piece)).collect();
        if missing.len() < pieces.len() {
            let missing = missing.join(", ");
            error.with_hint(format!(
                "as a list of points it lacks {missing}: declare with `points {missing}`"
            ))
        } else if let Some(builtin) = builtins::find(name) {
            error.with_hint(format!("the built-in takes arguments: `{}`", builtin.signature))
        } else if let Some(close) = suggest(name, self.scope.keys()) {
            error.with_hint(format!("did you mean `{close}`?"))
        } else {
            error.with_hint("declare it first, with `points`, `parameters` or `unknowns`")
        }
    }
}

pub(crate) fn split_before_capitals(name: &str) -> Vec<&str> {
    let cuts = name.char_indices().filter(|&(index, letter)| index > 0 && letter.is_uppercase());
    let bounds: Vec<usize> =
        [0].into_iter().chain(cuts.map(|(index, _)| index)).chain([name.len()]).collect();
    bounds.windows(2).map(|pair| &name[pair[0]..pair[1]]).collect()
}
