//! Choosing the relations that fix a value, and putting them in order.
//!
//! Relations are admitted in rounds, as their lemmas follow from earlier ones. Gradients only choose
//! among them. A line is written after [`Writer::follows`] has solved what it cites afresh, from
//! other starting values, and found its claim true.

use rustc_hash::FxHashMap;

use super::equation::{Equation, QuantityId, solve};
use super::numbers;
use super::sheet::{EquationId, LemmaId, Level, Quantity, Sheet};
use super::span::{Row, Span};
use crate::explain::Line;
use crate::explain::deduce::{renumbered, sparsest};
use crate::explain::notation::{as_premise, in_words};

/// Gradients mislead where a value is at its extreme, and then another choice is made.
const ATTEMPTS: usize = 8;
/// A longer working is no help to anybody.
const MOST_LINES: usize = 60;
/// The most equations that a reader is asked to solve together, and the most advanced ones.
const MOST_TOGETHER: usize = 8;
const MOST_ADVANCED: usize = 2;
/// One value after another may cost so many times what fewer equations do that are solved together.
const IN_TURN: f64 = 1.7;

/// A relation, by its place on the sheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct RelationId(usize);

pub(super) struct Working {
    pub lines: Vec<Line>,
    /// All that it asserts, but for what is given and the goals.
    pub claims: Vec<String>,
}

struct Writer<'a> {
    sheet: &'a Sheet<'a>,
    gradients: &'a [Row],
    /// The relations in the order of their admission, with the round of each.
    admitted: Vec<(RelationId, usize)>,
    /// For each lemma, the round in which it was met and the ways that were open then.
    met: Vec<Option<(usize, Vec<usize>)>>,
    working: Working,
    /// The lines that have been written, by what they say.
    values: FxHashMap<QuantityId, usize>,
    said: FxHashMap<EquationId, Vec<usize>>,
    shown: FxHashMap<LemmaId, Vec<usize>>,
    used: Vec<RelationId>,
    /// The dearest relation of the first set that failed to give what its gradients promised.
    suspect: Option<EquationId>,
}

pub(super) fn find(
    sheet: &Sheet<'_>,
    goals: &[EquationId],
    mut barred: Vec<EquationId>,
) -> Option<Working> {
    let gradients =
        Vec::from_iter(sheet.equations.iter().map(|own| own.gradient(&sheet.values[0])));

    for _ in 0..ATTEMPTS {
        let (admitted, values, said, shown, used) = Default::default();
        let (met, gradients) = (vec![None; sheet.lemmas.len()], &gradients[..]);
        let working = Working { lines: Vec::new(), claims: Vec::new() };
        let mut writer = Writer {
            sheet,
            gradients,
            admitted,
            met,
            working,
            values,
            said,
            shown,
            used,
            suspect: None,
        };
        writer.admit(goals, &barred)?;
        match goals.iter().map(|&goal| writer.conclude(goal)).collect::<Option<Vec<_>>>() {
            Some(ends) => return Some(trimmed(writer.working, &ends)),
            None => barred.push(writer.suspect?),
        }
    }

    None
}

/// Without the lines that the ends do not rest on.
fn trimmed(Working { lines, claims }: Working, ends: &[usize]) -> Working {
    let places = renumbered(lines.len(), ends, |own| lines[own].from.clone());
    let kept = lines.into_iter().zip(&places).filter(|own| own.1.is_some());
    let moved = |line: Line| Line {
        from: line.from.iter().filter_map(|&own| places[own]).collect(),
        ..line
    };
    Working { lines: kept.map(|own| moved(own.0)).collect(), claims }
}

impl<'a> Writer<'a> {
    fn equation(&self, relation: RelationId) -> &'a Equation {
        &self.sheet.equations[self.sheet.relations[relation.0].equation.0]
    }

    fn admit(&mut self, goals: &[EquationId], barred: &[EquationId]) -> Option<()> {
        let sheet = self.sheet;
        let mut span = Span::generic(sheet.quantities.len());
        let (mut waiting, mut level) =
            (Vec::from_iter(0..sheet.relations.len()), Level::Elementary);
        waiting.retain(|&own| !barred.contains(&sheet.relations[own].equation));
        let mut is_reached = false;
        for round in 0.. {
            let follows = |span: &Span, all: &[EquationId]| {
                all.iter().all(|own| span.implies(&self.gradients[own.0]))
            };
            for (lemma, met) in sheet.lemmas.iter().zip(&mut self.met).filter(|own| own.1.is_none())
            {
                let ways = Vec::from_iter(
                    (0..lemma.ways.len()).filter(|&own| follows(&span, &lemma.ways[own].1)),
                );
                *met = (!ways.is_empty()).then_some((round, ways));
            }
            let before = waiting.len();
            waiting.retain(|&place| {
                let relation = &sheet.relations[place];
                let row = &self.gradients[relation.equation.0];
                let is_ready = relation.level <= level
                    && relation.lemmas.iter().all(|own| self.met[own.0].is_some());
                if is_ready && !row.is_empty() {
                    self.admitted.push((RelationId(place), round));
                    (!span.implies(row)).then(|| span.add(row, 0.0));
                }
                !is_ready
            });
            // One more round may bring a theorem that shortens the working.
            if is_reached {
                break;
            }
            is_reached = follows(&span, goals);
            if waiting.len() == before && !is_reached {
                (level == Level::Elementary).then_some(())?;
                level = Level::Advanced;
            }
        }
        Some(())
    }

    fn cost(&self, relation: RelationId) -> f64 {
        let own = &self.sheet.relations[relation.0];
        let lemma = |lemma: &LemmaId| match &self.met[lemma.0] {
            Some((round, _)) if !self.shown.contains_key(lemma) => {
                let weight = if self.sheet.lemmas[lemma.0].claim.is_some() { 2.0 } else { 0.6 };
                0.2 + weight * (*round as f64).powf(1.6)
            }
            _ => 0.0,
        };
        if self.used.contains(&relation) {
            0.05
        } else {
            own.cost + own.lemmas.iter().map(lemma).sum::<f64>()
        }
    }

    /// A cheap set among some relations whose gradients span a row.
    fn support(&self, row: &Row, among: &[RelationId]) -> Option<Vec<RelationId>> {
        let gradient =
            |own: &RelationId| &self.gradients[self.sheet.relations[own.0].equation.0][..];
        let costs = Vec::from_iter(among.iter().map(|&own| self.cost(own)));
        let mut columns = Vec::from_iter(among.iter().map(gradient).zip(costs.iter().copied()));
        let mut best: Option<(f64, Vec<RelationId>)> = None;
        // Dividing each cost by the last multiple makes the sum of multiples more like their number.
        for _ in 0..if among.len() > MOST_LINES { 3 } else { 1 } {
            let Some(multiples) = sparsest(row, &columns) else { break };
            let total = multiples.iter().map(|own| costs[own.0]).sum();
            multiples.iter().for_each(|&(own, multiple)| {
                columns[own].1 = costs[own] / multiple.abs().clamp(0.02, 50.0)
            });
            if best.as_ref().is_none_or(|own| total < own.0) {
                best = Some((total, multiples.iter().map(|own| among[own.0]).collect()));
            }
        }
        best.map(|own| own.1)
    }

    /// Relations that each give one more value, up to all those in an equation.
    fn in_turn(&self, target: &Equation, among: &[RelationId]) -> Option<Vec<RelationId>> {
        let mut found: FxHashMap<QuantityId, Vec<RelationId>> =
            self.values.keys().map(|&own| (own, Vec::new())).collect();
        let gathered = |found: &FxHashMap<_, Vec<RelationId>>, equation: &Equation| {
            let mut all = Vec::from_iter(
                equation.quantities.iter().filter_map(|own| found.get(own)).flatten().copied(),
            );
            all.sort_unstable();
            all.dedup();
            all
        };
        while !target.quantities.iter().all(|own| found.contains_key(own)) {
            crate::budget::spend(among.len());
            let offer = |&relation: &RelationId| {
                let mut open = self
                    .equation(relation)
                    .quantities
                    .iter()
                    .filter(|own| !found.contains_key(*own));
                let (&quantity, None) = (open.next()?, open.next()) else { return None };
                let row = &self.gradients[self.sheet.relations[relation.0].equation.0];
                row.iter().any(|own| own.0 == quantity.0).then_some(())?;
                let all = [gathered(&found, self.equation(relation)), vec![relation]].concat();
                Some((all.iter().map(|&own| self.cost(own)).sum::<f64>(), quantity, all))
            };
            let (_, quantity, all) =
                among.iter().filter_map(offer).min_by(|a, b| a.0.total_cmp(&b.0))?;
            found.insert(quantity, all);
        }
        Some(gathered(&found, target))
    }

    fn is_manageable(&self, block: &[RelationId]) -> bool {
        let advanced =
            block.iter().filter(|own| self.sheet.relations[own.0].level == Level::Advanced);
        block.len() <= MOST_TOGETHER && advanced.count() <= MOST_ADVANCED
    }

    fn before(&self, round: usize) -> Vec<RelationId> {
        self.admitted.iter().take_while(|own| own.1 < round).map(|own| own.0).collect()
    }

    fn write(&mut self, claim: &str, reason: String, from: Vec<usize>) -> Option<usize> {
        (self.working.lines.len() < MOST_LINES).then_some(())?;
        if reason != "given" {
            self.assert(claim);
        }
        self.working.lines.push(Line::new(claim.to_owned(), reason, from));
        Some(self.working.lines.len() - 1)
    }

    fn assert(&mut self, claim: &str) {
        if !self.working.claims.iter().any(|own| own == claim) {
            self.working.claims.push(claim.to_owned());
        }
    }

    fn lemma(&mut self, id: LemmaId) -> Option<Vec<usize>> {
        if let Some(lines) = self.shown.get(&id) {
            return Some(lines.clone());
        }
        let (lemma, (round, ways)) = (&self.sheet.lemmas[id.0], self.met[id.0].clone()?);
        let earlier = self.before(round);
        let price = |way: usize| -> f64 {
            let supports =
                lemma.ways[way].1.iter().map(|own| self.support(&self.gradients[own.0], &earlier));
            supports
                .map(|own| own.map_or(1e9, |own| own.into_iter().map(|own| self.cost(own)).sum()))
                .sum()
        };
        let priced =
            ways.iter().take(6).map(|&own| (if ways.len() > 1 { price(own) } else { 0.0 }, own));
        let (reason, needs) = &lemma.ways[priced.min_by(|a, b| a.0.total_cmp(&b.0))?.1];
        let from =
            needs.iter().map(|&own| self.derive(own, round)).collect::<Option<Vec<_>>>()?.concat();
        let lines = match &lemma.claim {
            Some(claim) => {
                let said = |own: &EquationId| as_premise(&self.sheet.equations[own.0].text);
                let said = Vec::from_iter(needs.iter().map(said)).join(", ");
                let reason =
                    if needs.is_empty() { reason.clone() } else { format!("{reason}: {said}") };
                vec![self.write(claim, reason, from)?]
            }
            None => from,
        };
        self.shown.insert(id, lines.clone());
        Some(lines)
    }

    /// The lines that show the lemmas of a relation.
    fn grounds(&mut self, id: RelationId) -> Option<Vec<usize>> {
        let lemmas = self.sheet.relations[id.0].lemmas.iter();
        let lines = lemmas.map(|&own| self.lemma(own)).collect::<Option<Vec<_>>>()?.concat();
        self.used.push(id);
        Some(lines)
    }

    fn relation(&mut self, id: RelationId) -> Option<Vec<usize>> {
        let relation = &self.sheet.relations[id.0];
        if !self.said.contains_key(&relation.equation) {
            let from = self.grounds(id)?;
            let line = self.write(&self.equation(id).text, relation.reason.clone(), from)?;
            self.said.insert(relation.equation, vec![line]);
        }
        self.said.get(&relation.equation).cloned()
    }

    fn open(&self, equations: &[&Equation]) -> Vec<QuantityId> {
        let all = equations.iter().flat_map(|own| &own.quantities);
        let mut open = Vec::from_iter(all.copied().filter(|own| !self.values.contains_key(own)));
        open.sort_unstable();
        open.dedup();
        open
    }

    /// Whether a claim holds at the solutions of some equations near the figure, with the known
    /// values put in; and if so, whether it does at all the solutions that are found further off.
    fn follows(
        &self,
        block: &[&Equation],
        target: &[&Equation],
        holds: &dyn Fn(&[f64]) -> bool,
    ) -> Option<bool> {
        let (open, mut rng) = (self.open(&[block, target].concat()), fastrand::Rng::with_seed(2));
        let is_possible =
            |values: &[f64], own: &QuantityId| match self.sheet.quantities.get_index(own.0) {
                Some((Quantity::Angle(..), _)) => (1e-6..180.0 - 1e-6).contains(&values[own.0]),
                Some((Quantity::Other(_), _)) => true,
                _ => values[own.0] > 1e-6,
            };
        let mut solution = |reach: f64| {
            let mut values = self.sheet.values[0].clone();
            open.iter().for_each(|own| values[own.0] *= (reach * (rng.f64() - 0.5)).exp());
            let is_solved = solve(block, &open, &mut values)
                && open.iter().all(|own| is_possible(&values, own));
            is_solved.then(|| holds(&values))
        };
        (solution(0.01)? && solution(0.003)?).then_some(())?;
        Some((0..12).all(|_| solution(4.0) != Some(false)))
    }

    /// Writes the line in which a claim follows from some relations and the known values.
    fn infer(
        &mut self,
        claim: &str,
        block: &[RelationId],
        target: &[&Equation],
        is_unique: bool,
    ) -> Option<usize> {
        let (mut reason, mut from) = match *block {
            [] => ("putting in the values".to_owned(), Vec::new()),
            [only]
                if !self.said.contains_key(&self.sheet.relations[only.0].equation)
                    && self.sheet.relations[only.0].reason != "given" =>
            {
                let (relation, text) = (&self.sheet.relations[only.0], &self.equation(only).text);
                self.assert(text);
                (format!("{}: {}", relation.reason, in_words(text)), self.grounds(only)?)
            }
            _ => {
                let from = block
                    .iter()
                    .map(|&own| self.relation(own))
                    .collect::<Option<Vec<_>>>()?
                    .concat();
                (
                    if block.len() == 1 { "substituting" } else { "solving together" }.to_owned(),
                    from,
                )
            }
        };
        if !is_unique {
            reason.push_str(", with the solution that fits the figure");
        }
        let all = block.iter().map(|&own| self.equation(own)).chain(target.iter().copied());
        from.extend(all.flat_map(|own| &own.quantities).filter_map(|own| self.values.get(own)));
        self.write(claim, reason, from)
    }

    /// Writes the value of a quantity that some relations fix, if it has a plain one.
    fn evaluate(&mut self, quantity: QuantityId, block: &[RelationId]) -> Option<()> {
        let (sheet, value) = (self.sheet, self.sheet.values[0][quantity.0]);
        let is_same =
            |values: &[f64]| (values[quantity.0] - value).abs() < 1e-8 * value.abs().max(1e-3);
        sheet.values.iter().all(|own| is_same(own)).then_some(())?;
        let equations = Vec::from_iter(block.iter().map(|&own| self.equation(own)));
        let line = if let [only] = *block
            && self.equation(only).fixes() == Some(quantity)
        {
            self.relation(only)?[0]
        } else {
            let entry = &sheet.quantities[quantity.0];
            let exact =
                if entry.is_angle { numbers::angle(value) } else { numbers::number(value) }?;
            let is_unique = self.follows(&equations, &[], &is_same)?;
            // A lemma of the block may need the same value, and then finds it in its own way.
            block.iter().try_for_each(|&own| self.grounds(own).map(drop))?;
            match self.values.get(&quantity) {
                Some(&line) => line,
                None => self.infer(&format!("{} = {exact}", entry.text), block, &[], is_unique)?,
            }
        };
        self.values.entry(quantity).or_insert(line);
        Some(())
    }

    /// Finds one more value by the fewest of some relations, and says whether it has.
    fn advance(&mut self, block: &[RelationId]) -> bool {
        let single = |&own: &RelationId| {
            Some((
                *self
                    .open(&[self.equation(own)])
                    .first()
                    .filter(|_| self.open(&[self.equation(own)]).len() == 1)?,
                vec![own],
            ))
        };
        let singles = Vec::from_iter(block.iter().filter_map(single));
        if singles.iter().any(|(quantity, own)| self.evaluate(*quantity, own).is_some()) {
            return true;
        }
        let rows = Vec::from_iter(block.iter().map(|own| {
            let row = self.gradients[self.sheet.relations[own.0].equation.0].iter().copied();
            Vec::from_iter(row.filter(|own| !self.values.contains_key(&QuantityId(own.0))))
        }));
        let columns = Vec::from_iter(rows.iter().map(|own| (&own[..], 1.0)));
        let fixing = |quantity: QuantityId| {
            let multiples = sparsest(&[(quantity.0, 1.0)], &columns)?;
            Some((quantity, Vec::from_iter(multiples.iter().map(|own| block[own.0]))))
        };
        let open = self.open(&Vec::from_iter(block.iter().map(|&own| self.equation(own))));
        let mut parts = Vec::from_iter(open.into_iter().filter_map(fixing));
        let is_measure = |own: QuantityId| {
            !matches!(self.sheet.quantities.get_index(own.0), Some((Quantity::Other(_), _)))
        };
        parts.sort_by_key(|own| (own.1.len(), is_measure(own.0), own.0));
        parts.retain(|own| own.1.len() > 1 && self.is_manageable(&own.1));
        parts.iter().any(|(quantity, own)| self.evaluate(*quantity, own).is_some())
    }

    /// The relations that still have to be combined for an equation, after all values that they give.
    fn reduced(&mut self, goal: EquationId, round: usize) -> Option<Vec<RelationId>> {
        let target = &self.sheet.equations[goal.0];
        if self.open(&[target]).is_empty() {
            return Some(Vec::new());
        }
        let earlier = self.before(round);
        let together = self.support(&self.gradients[goal.0], &earlier)?;
        let price = |all: &[RelationId]| all.iter().map(|&own| self.cost(own)).sum::<f64>();

        let in_turn =
            self.in_turn(target, &earlier).filter(|own| price(own) < IN_TURN * price(&together));
        let mut block = in_turn.unwrap_or(together);
        loop {
            block.retain(|&own| !self.open(&[self.equation(own)]).is_empty());
            if self.open(&[target]).is_empty() {
                return Some(Vec::new());
            } else if !self.advance(&block) {
                return Some(block);
            }
        }
    }

    fn finish(&mut self, goal: EquationId, block: &[RelationId]) -> Option<usize> {
        let target = &self.sheet.equations[goal.0];
        let equations = Vec::from_iter(block.iter().map(|&own| self.equation(own)));
        let is_unique = self.follows(&equations, &[target], &|values| target.holds(values));
        let Some(is_unique) = is_unique.filter(|_| self.is_manageable(block)) else {
            let dearest = block
                .iter()
                .map(|own| &self.sheet.relations[own.0])
                .max_by(|a, b| a.cost.total_cmp(&b.cost));
            self.suspect = self.suspect.or(dearest.map(|own| own.equation));
            return None;
        };
        let is_same = |own: &Equation| {
            own.quantities.len() == target.quantities.len()
                && in_words(&own.text).len() == in_words(&target.text).len()
                && own.quantities.iter().all(|own| target.quantities.contains(own))
        };
        match *block {
            [only] if is_same(self.equation(only)) => self.relation(only)?.first().copied(),
            _ => self.infer(&target.text, block, &[target], is_unique),
        }
    }

    /// The lines that show an equation, by the relations from before a round.
    fn derive(&mut self, goal: EquationId, round: usize) -> Option<Vec<usize>> {
        if self.gradients[goal.0].is_empty() {
            return Some(Vec::new());
        } else if let Some(lines) = self.said.get(&goal) {
            return Some(lines.clone());
        }
        let (block, target) = (self.reduced(goal, round)?, &self.sheet.equations[goal.0]);
        let lines = match self.open(&[target]).is_empty() {
            true => target.quantities.iter().map(|own| self.values[own]).collect(),
            false => vec![self.finish(goal, &block)?],
        };
        if !self.open(&[target]).is_empty() {
            self.said.insert(goal, lines.clone());
        }
        Some(lines)
    }

    /// The line that says a goal in its own words.
    fn conclude(&mut self, goal: EquationId) -> Option<usize> {
        let (block, target) = (self.reduced(goal, usize::MAX)?, &self.sheet.equations[goal.0]);
        let known = target.fixes().and_then(|own| self.values.get(&own).copied());
        let line = known.or_else(|| self.finish(goal, &block))?;
        let own = &mut self.working.lines[line];
        self.working.claims.retain(|claim| *claim != own.claim);
        *own = Line::new(target.text.clone(), own.reason.clone(), own.from.clone());
        Some(line)
    }
}
