//! A reader of one block of `.geo`, which evaluates as it parses.
//!
//! It is meant for well-formed input, and gives `None` for whatever it does not know.

use std::collections::{BTreeMap, BTreeSet};

use crate::conics::Conic;
use crate::fixed::Fixed;
use crate::model::{
    Formula, Model, NONNEGATIVE, NONZERO, POSITIVE, Question, Setting, Test, Unknown, Value, ZERO,
};
use crate::plane::{Circle, Line, Point, area};
use crate::polygons::predicate_of;
use crate::tape::{Real, Tape};

/// The first points of a block are those that are put into special positions.
const SHAPED_POINTS: usize = 8;

/// The tokens of a text, without comments and titles. A line end that ends a statement is `;`.
pub fn tokens(text: &str) -> Vec<&str> {
    let (mut rest, mut found, mut depth) = (text, Vec::<&str>::new(), 0);
    while let Some(first) = rest.chars().next() {
        let until = |ends: &dyn Fn(char) -> bool| rest.find(ends).unwrap_or(rest.len());
        let length = match first {
            '#' => until(&|c| c == '\n'),
            '"' => rest[1..].find('"').map_or(rest.len(), |end| end + 2),
            '0'..='9' => until(&|c| !c.is_ascii_digit() && c != '.'),
            '<' | '>' | '!' if rest[1..].starts_with('=') => 2,
            _ if first.is_alphabetic() => until(&|c| !c.is_alphanumeric() && !"_'".contains(c)),
            _ => first.len_utf8(),
        };
        let token;
        (token, rest) = rest.split_at(length);
        depth += i32::from(first == '(') - i32::from(first == ')');
        let runs_on = |last: &&str| {
            ", + - * / = ; { and or implies iff :".split(' ').any(|word| word == *last)
        };
        if first == '\n' && depth == 0 && !found.last().is_none_or(runs_on) {
            found.push(";");
        } else if !first.is_whitespace() && !"#\"".contains(first) {
            found.push(token);
        }
    }
    found
}

/// A word as a sequence of the given names.
pub fn split<'n>(word: &str, names: &[&'n str]) -> Option<Vec<&'n str>> {
    if word.is_empty() {
        return Some(Vec::new());
    }
    names
        .iter()
        .find_map(|&name| Some([vec![name], split(word.strip_prefix(name)?, names)?].concat()))
}

#[derive(Default)]
pub struct Reader<'t> {
    tokens: &'t [&'t str],
    names: BTreeMap<String, Value>,
    pub setting: Setting,
    /// What the constructions read so far need in order to exist.
    pub conditions: Vec<Test>,
    /// For each `tangent` of two circles, a real that is zero where they are one.
    pub contacts: Vec<Real>,
    /// The first name that the present statement defines.
    pub defining: &'t str,
    /// What each name is defined from, and the names read since the present statement began.
    parents: BTreeMap<String, BTreeSet<String>>,
    mentioned: BTreeSet<String>,
    /// For each question, the tokens of the formulas that its answer lists.
    listed: &'t [Vec<Vec<&'t str>>],
    questions: Vec<Question>,
}

pub fn read(text: &str) -> Option<Model> {
    read_with(text, &[])
}

/// The same with, for each question, the formulas that its answer lists.
pub fn read_with(text: &str, listed: &[Vec<&str>]) -> Option<Model> {
    let listed: Vec<Vec<_>> =
        listed.iter().map(|formulas| formulas.iter().map(|own| tokens(own)).collect()).collect();
    let tokens = tokens(text);
    let body = tokens.iter().position(|&token| token == "{")? + 1;
    let mut reader = Reader { tokens: &tokens[body..], listed: &listed, ..Reader::default() };
    let finished = reader.statements();
    let tape = Tape::take();
    finished.map(|()| Model { tape, is_strict: tokens[0] == "strict", questions: reader.questions })
}

impl<'t> Reader<'t> {
    fn next(&mut self) -> Option<&'t str> {
        self.tokens.split_off_first().copied()
    }

    fn eat(&mut self, token: &str) -> bool {
        self.tokens.first() == Some(&token) && self.next().is_some()
    }

    fn separated<T>(&mut self, by: &str, item: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(by) {
            items.push(item(self)?);
        }
        Some(items)
    }

    fn statements(&mut self) -> Option<()> {
        while !self.eat("}") {
            if self.eat("expect") {
                self.next();
            } else if self.eat("prove") {
                self.question()?;
            } else if self.eat("assume") {
                let assumed = self.separated(",", Self::formula)?;
                self.setting.hypotheses.extend(assumed);
                self.setting.used.append(&mut self.mentioned);
            } else if !self.eat(";") {
                self.declaration()?;
                let tests = std::mem::take(&mut self.conditions);
                self.setting.hypotheses.push(Formula::Atom { conditions: Vec::new(), tests });
                self.mentioned.clear();
            }
        }
        Some(())
    }

    /// An outermost antecedent is a hypothesis of its question.
    fn question(&mut self) -> Option<()> {
        self.contacts.clear();
        let mut parts = self.separated("implies", |reader| formula(reader.disjunction()?))?;
        if self.eat("iff") {
            let last = parts.pop()?;
            let implies =
                |then, given: Formula| Formula::Any(vec![Formula::Not(given.into()), then]);
            parts = vec![equivalent(parts.into_iter().rfold(last, implies), self.formula()?)];
        }
        let (claim, mut setting) = (parts.pop()?, self.setting.clone());
        setting.hypotheses.extend(parts);
        setting.used.append(&mut self.mentioned);
        let points: Vec<Point> = setting.points.iter().map(|&(_, point)| point).collect();
        let (mut steps, mut shapes) = (Vec::new(), Vec::new());
        for (place, &c) in points.iter().enumerate() {
            for (before, &b) in points[..place].iter().enumerate() {
                steps.push(c - b);
                for &a in points[..before].iter().filter(|_| place < SHAPED_POINTS) {
                    shapes.extend([area(a, b, c); 3]);
                    for [u, v] in [[b - a, c - a], [a - b, c - b], [a - c, b - c]] {
                        shapes.extend([u.dot(v), u.squared() - v.squared()]);
                    }
                }
            }
        }
        let contacts = std::mem::take(&mut self.contacts);
        let (rest, texts) = (self.tokens, self.listed.get(self.questions.len()));
        let listed = texts.into_iter().flatten().map(|tokens| {
            self.tokens = tokens;
            self.formula().filter(|_| self.tokens.is_empty())
        });
        let listed = listed.collect();
        (self.tokens, self.conditions, self.mentioned) = (rest, Vec::new(), BTreeSet::new());
        self.questions.push(Question { setting, claim, steps, shapes, contacts, listed });
        Some(())
    }

    /// The value of a name, which is noted with all that it is defined from.
    fn named(&mut self, name: &str) -> Value {
        self.mentioned.insert(name.to_owned());
        self.mentioned.extend(self.parents[name].iter().cloned());
        self.names[name].clone()
    }

    fn declaration(&mut self) -> Option<()> {
        let is_word = |tokens: &[&str]| !["=", ",", "on"].contains(&tokens[1]);
        let mut predicates = Vec::new();
        while let Some(own) = predicate_of(self.tokens[0]).filter(|_| is_word(self.tokens)) {
            predicates.push(self.next().map(|_| own)?);
        }
        let keywords = "point points line lines circle circles angle angles parameters unknowns";
        let keyword = keywords.split(' ').find(|keyword| is_word(self.tokens) && self.eat(keyword));
        let names = self.separated(",", Self::next)?;
        match keyword {
            _ if !predicates.is_empty() => self.shape(&predicates, &names.concat())?,
            Some(kind @ ("line" | "lines" | "circle" | "circles" | "angle" | "angles")) => {
                names.iter().for_each(|name| self.free(kind, name));
            }
            Some("point" | "points") => names.iter().for_each(|name| {
                let point = Value::Point(self.new_point(name));
                self.bind(name, point);
            }),
            Some(kind) => names.iter().for_each(|name| {
                let [number] = self.new_unknown(Some(name), kind == "parameters");
                self.bind(name, Value::Number(number));
            }),
            None if self.eat("on") => {
                let curve = self.sum()?;
                for name in names {
                    let point = Value::Point(self.new_point(name));
                    let Value::Tests(tests) =
                        self.call("on", vec![point.clone(), curve.clone()])?
                    else {
                        return None;
                    };
                    self.conditions.extend(tests);
                    self.bind(name, point);
                }
            }
            None => {
                self.eat("=").then_some(())?;
                self.defining = names[0];
                let defined = names.iter().copied().map(String::from).collect();
                self.setting.definitions.push((self.setting.hypotheses.len(), defined));
                let values = match self.sum()? {
                    Value::List(values) => values,
                    value => vec![value],
                };
                names.iter().zip(values).for_each(|(name, value)| self.bind(name, value));
            }
        }
        Some(())
    }

    /// A free object, whose unknowns are named as a counterexample names them.
    fn free(&mut self, kind: &str, name: &str) {
        let value = if kind.starts_with("line") {
            let [p, q] = ["P", "Q"].map(|part| self.new_point(&format!("{name}.{part}")));
            self.conditions.push(Test((q - p).squared(), NONZERO));
            Value::Line(Line(p, (q - p).unit()))
        } else if kind.starts_with("circle") {
            let center = self.new_point(&format!("center({name})"));
            let [radius] = self.new_unknown(Some(&format!("radius({name})")), false);
            self.conditions.push(Test(radius, POSITIVE));
            Value::Circle(Circle(center, radius))
        } else {
            let [cotangent] = self.new_unknown(Some(&format!("cot({name})")), false);
            Value::Angle { size: Real::from(1).atan2(cotangent), directed: false }
        };
        self.bind(name, value);
    }

    fn shape(&mut self, predicates: &[&str], joined: &str) -> Option<()> {
        let starts: Vec<usize> =
            joined.match_indices(char::is_uppercase).map(|(start, _)| start).collect();
        let mut corners = Vec::new();
        for (place, &start) in starts.iter().enumerate() {
            let name = &joined[start..starts.get(place + 1).copied().unwrap_or(joined.len())];
            if !self.names.contains_key(name) {
                let point = Value::Point(self.new_point(name));
                self.bind(name, point);
            }
            corners.push(self.named(name));
            self.setting.used.append(&mut self.mentioned);
        }
        for name in predicates.iter().chain(&["proper"]) {
            let Value::Tests(tests) = self.call(name, corners.clone())? else { return None };
            self.conditions.extend(tests);
        }
        Some(())
    }

    pub fn new_unknown<const N: usize>(
        &mut self,
        name: Option<&str>,
        is_parameter: bool,
    ) -> [Real; N] {
        let first = self.setting.variables();
        let name = name.map(str::to_owned);
        self.setting.unknowns.push(Unknown { name, variables: first..first + N, is_parameter });
        std::array::from_fn(|offset| Real::variable(first + offset))
    }

    pub fn new_point(&mut self, name: &str) -> Point {
        let [x, y] = self.new_unknown(Some(name), false);
        Point(x, y)
    }

    fn bind(&mut self, name: &str, value: Value) {
        if let Value::Point(point) = value {
            self.setting.points.push((name.to_owned(), point));
        }
        self.parents.insert(name.to_owned(), self.mentioned.clone());
        self.names.insert(name.to_owned(), value);
    }

    fn formula(&mut self) -> Option<Formula> {
        formula(self.equivalence()?)
    }

    fn equivalence(&mut self) -> Option<Value> {
        let left = self.implication()?;
        if self.eat("iff") {
            return Some(Value::Formula(equivalent(formula(left)?, self.formula()?)));
        }
        Some(left)
    }

    fn disjunction(&mut self) -> Option<Value> {
        let conjunction =
            |reader: &mut Self| joined(reader.separated("and", Self::negation)?, Formula::All);
        joined(self.separated("or", conjunction)?, Formula::Any)
    }

    fn implication(&mut self) -> Option<Value> {
        let left = self.disjunction()?;
        if self.eat("implies") {
            return joined(vec![negated(left)?, self.implication()?], Formula::Any);
        }
        Some(left)
    }

    fn negation(&mut self) -> Option<Value> {
        if self.eat("not") {
            return negated(self.negation()?);
        }
        let earlier = self.conditions.len();
        let mut left = self.separated(":", Self::sum)?;
        let mut tests = None;
        let relations = ["=", "!=", "<", "<=", ">", ">=", "~", "≅", "on"];
        while let Some(relation) = relations.into_iter().find(|relation| self.eat(relation)) {
            let right = self.separated(":", Self::sum)?;
            tests.get_or_insert(Vec::new()).extend(self.related(&left, relation, &right)?);
            left = right;
        }
        let tests = match (tests, left.pop()?) {
            (Some(tests), _) | (None, Value::Tests(tests)) => tests,
            (None, value) => return Some(value),
        };
        let conditions = self.conditions.split_off(earlier);
        Some(Value::Formula(Formula::Atom { conditions, tests }))
    }

    /// A relation between two values, or between two proportions.
    fn related(&mut self, left: &[Value], relation: &str, right: &[Value]) -> Option<Vec<Test>> {
        let name = match (left, relation, right) {
            (_, "~", _) => "similar",
            (_, "≅", _) => "congruent",
            (_, "on", _) => "on",
            ([left], _, [right]) => return compare(left.clone(), relation, right.clone()),
            _ => {
                let [p, q] = [left, right].map(|side| Vec::from_iter(side.iter().filter_map(size)));
                self.conditions
                    .extend([p[p.len() - 1], q[q.len() - 1]].map(|last| Test(last, NONZERO)));
                let gaps =
                    (1..p.len()).map(|k| p[k - 1] * q[q.len() - 1] - q[k - 1] * p[p.len() - 1]);
                return Some(gaps.map(|gap| Test(gap, ZERO)).collect());
            }
        };
        let operands = [left, right].concat().into_iter().flat_map(spread).collect();
        let Value::Tests(tests) = self.call(name, operands)? else { return None };
        Some(tests)
    }

    /// A curve by its equation, which is read once for each place at which its value is wanted.
    fn curve(&mut self, kind: &str) -> Option<Value> {
        let (tokens, names) = (self.tokens, self.names.clone());
        let conic = Conic::of(|Point(x, y)| {
            self.tokens = tokens;
            self.bind("x", Value::Number(x));
            self.bind("y", Value::Number(y));
            let sides = self.separated("=", Self::sum)?;
            sides.iter().filter_map(size).reduce(|left, right| left - right)
        });
        self.names = names;
        self.eat(")").then_some(conic?.read_as(kind))
    }

    fn sum(&mut self) -> Option<Value> {
        let mut sum = self.product()?;
        while let Some(sign) = ["+", "-"].into_iter().find(|sign| self.eat(sign)) {
            let other = self.product()?;
            sum = plus(sum, if sign == "-" { scaled(other, (-1).into())? } else { other })?;
        }
        Some(sum)
    }

    fn product(&mut self) -> Option<Value> {
        let mut product = self.power()?;
        while let Some(operator) = ["*", "/"].into_iter().find(|operator| self.eat(operator)) {
            product = match (product, operator, self.power()?) {
                (value, "/", Value::Number(divisor)) => {
                    self.conditions.push(Test(divisor, NONZERO));
                    scaled(value, Real::from(1) / divisor)?
                }
                (value, "/", Value::Angle { size: divisor, .. }) => {
                    self.conditions.push(Test(divisor, NONZERO));
                    Value::Number(size(&value)? / divisor)
                }
                (value, _, Value::Number(factor)) | (Value::Number(factor), "*", value) => {
                    scaled(value, factor)?
                }
                _ => return None,
            };
        }
        Some(product)
    }

    fn power(&mut self) -> Option<Value> {
        if self.eat("-") {
            return scaled(self.power()?, (-1).into());
        }
        Some(match self.primary()? {
            Value::Number(base) if self.eat("^") => {
                let exponent: u32 = self.next()?.parse().ok()?;
                Value::Number((0..exponent).fold(1.into(), |power, _| base * power))
            }
            Value::Number(degrees) if self.eat("°") || self.eat("deg") => {
                Value::Angle { size: degrees * Real::pi() / 180, directed: false }
            }
            Value::Point(Point(x, y)) if self.eat(".") => {
                Value::Number([x, y][["x", "y"].iter().position(|axis| self.eat(axis))?])
            }
            value => value,
        })
    }

    fn primary(&mut self) -> Option<Value> {
        match self.next()? {
            "pi" => Some(Value::Angle { size: Real::pi(), directed: false }),
            "(" => match &self.arguments(")")?[..] {
                [Value::Number(x), Value::Number(y)] => Some(Value::Point(Point(*x, *y))),
                [value] => Some(value.clone()),
                _ => None,
            },
            "|" => Some(Value::Number(match &self.arguments("|")?[..] {
                [Value::Number(number)] => number.abs(),
                path => size(&self.call("length", path.to_vec())?)?,
            })),
            digits if digits.starts_with(|c: char| c.is_ascii_digit()) => {
                Some(Value::Number(Real::exactly(Fixed::parse(digits)?)))
            }
            kind @ ("line" | "circle" | "conic")
                if self.tokens.get(1) == Some(&"x") || self.tokens.get(1) == Some(&"y") =>
            {
                self.next().and_then(|_| self.curve(kind))
            }
            name if self.eat("(") => {
                let arguments = self.arguments(")")?;
                self.call(name, arguments)
            }
            name if self.names.contains_key(name) => Some(self.named(name)),
            name => {
                let points: Vec<&str> =
                    self.setting.points.iter().map(|(name, _)| name.as_str()).collect();
                let parts: Vec<String> =
                    split(name, &points)?.into_iter().map(From::from).collect();
                Some(Value::List(parts.iter().map(|part| self.named(part)).collect()))
            }
        }
    }

    fn arguments(&mut self, closing: &str) -> Option<Vec<Value>> {
        let values = self.separated(",", Self::equivalence)?.into_iter();
        self.eat(closing).then(|| values.flat_map(spread).collect())
    }
}

fn spread(value: Value) -> Vec<Value> {
    match value {
        Value::List(values) => values,
        value => vec![value],
    }
}

/// A number, or an angle in radians.
fn size(value: &Value) -> Option<Real> {
    match *value {
        Value::Number(size) | Value::Angle { size, directed: false } => Some(size),
        _ => None,
    }
}

fn equivalent(left: Formula, right: Formula) -> Formula {
    let implies =
        |a: &Formula, b: &Formula| Formula::Any(vec![Formula::Not(a.clone().into()), b.clone()]);
    Formula::All(vec![implies(&left, &right), implies(&right, &left)])
}

fn joined(mut parts: Vec<Value>, join: fn(Vec<Formula>) -> Formula) -> Option<Value> {
    if parts.len() == 1 {
        return parts.pop();
    }
    Some(Value::Formula(join(parts.into_iter().map(formula).collect::<Option<_>>()?)))
}

fn formula(value: Value) -> Option<Formula> {
    match value {
        Value::Formula(formula) => Some(formula),
        _ => None,
    }
}

fn negated(value: Value) -> Option<Value> {
    Some(Value::Formula(Formula::Not(Box::new(formula(value)?))))
}

fn scaled(value: Value, factor: Real) -> Option<Value> {
    Some(match value {
        Value::Number(number) => Value::Number(number * factor),
        Value::Point(point) => Value::Point(point * factor),
        Value::Angle { size, directed } => Value::Angle { size: size * factor, directed },
        _ => return None,
    })
}

fn plus(left: Value, right: Value) -> Option<Value> {
    Some(match (left, right) {
        (Value::Number(a), Value::Number(b)) => Value::Number(a + b),
        (Value::Point(a), Value::Point(b)) => Value::Point(a + b),
        (Value::Angle { size: a, directed: first }, Value::Angle { size: b, directed: second }) => {
            Value::Angle { size: a + b, directed: first || second }
        }
        (left, right) => Value::Number(size(&left)? + size(&right)?),
    })
}

fn compare(left: Value, relation: &str, right: Value) -> Option<Vec<Test>> {
    let excess = match plus(left, scaled(right, (-1).into())?)? {
        Value::Point(Point(x, y)) if relation == "=" => {
            return Some(vec![Test(x, ZERO), Test(y, ZERO)]);
        }
        Value::Point(step) => step.squared(),
        Value::Angle { size, directed: true } => size.sin(),
        Value::Angle { size, .. } | Value::Number(size) => size,
        _ => return None,
    };
    Some(vec![match relation {
        "=" => Test(excess, ZERO),
        "!=" => Test(excess, NONZERO),
        ">" => Test(excess, POSITIVE),
        ">=" => Test(excess, NONNEGATIVE),
        "<" => Test(-excess, POSITIVE),
        _ => Test(-excess, NONNEGATIVE),
    }])
}
