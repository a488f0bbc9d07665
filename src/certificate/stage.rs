//! Solving the equations of one stage over the field built so far.
//!
//! Invariant: every generic figure of the case gives values to the unknowns at which the stage's
//! variables have their `values` and all of `equations` vanish. Steps only draw consequences, so no
//! figure is lost; a solution that is no figure costs a case and nothing else.

use super::case::Case;
use super::evaluate::Stuck;
use super::field::{Element, Symbol};
use super::format::{StageKind, Step};
use super::rejection::Rejection;
use crate::compile::Term;

#[derive(Clone, Default)]
pub(crate) struct OpenStage {
    pub values: Vec<(Term, Element)>,
    pub equations: Vec<Element>,
    pub unknowns: Vec<Symbol>,
    /// The unknowns that stand for quotients and roots.
    pub aliases: Vec<(Symbol, Term)>,
    /// The dimension of the solutions, less the parameters already chosen.
    pub freedom: usize,
    pub(super) created: usize,
}

impl OpenStage {
    pub(super) fn new_unknown(&mut self) -> Element {
        self.unknowns.push(Symbol::Unknown(self.created));
        self.created += 1;
        Element::symbol(Symbol::Unknown(self.created - 1))
    }

    /// The unknowns that the variables still depend on.
    pub(crate) fn essential(&self) -> Vec<Symbol> {
        let occurs =
            |&unknown: &Symbol| self.values.iter().any(|(_, value)| value.contains(unknown));
        self.unknowns.iter().copied().filter(occurs).collect()
    }

    /// The same, if each is a variable's own. A parameter made of one can be read off the figure.
    fn coordinates(&self) -> Result<Vec<Symbol>, Rejection> {
        let essential = self.essential();
        Rejection::Rule("free")
            .unless(self.aliases.iter().all(|(alias, _)| !essential.contains(alias)))?;
        Ok(essential)
    }
}

impl Element {
    /// The coefficients of 1, x, y and x² + y², if it is a combination of those.
    pub(crate) fn as_circle(&self, x: Symbol, y: Symbol) -> Option<[Element; 4]> {
        let rows: Vec<Vec<Self>> =
            self.coefficients(x).iter().map(|row| row.coefficients(y)).collect();
        let at = |i: usize, j: usize| {
            rows.get(i).and_then(|row| row.get(j)).cloned().unwrap_or(Self::integer(0))
        };
        let fits = |(i, row): (usize, &Vec<Self>)| {
            i < 3 && row.len() <= if i == 0 { 3 } else { 1 } && row.iter().all(Self::is_known)
        };
        (rows.iter().enumerate().all(fits)).then(|| [at(0, 0), at(1, 0), at(0, 1), at(2, 0)])
    }
}

impl Case<'_> {
    pub(crate) fn open(&self) -> Result<&OpenStage, Rejection> {
        self.stage.as_ref().ok_or(Rejection::Missing("stage"))
    }

    fn equation(&self, index: usize) -> Result<Element, Rejection> {
        self.open()?.equations.get(index).cloned().ok_or(Rejection::Missing("equation"))
    }

    fn with_stage(mut self, change: impl FnOnce(&mut OpenStage)) -> Self {
        if let Some(stage) = &mut self.stage {
            change(stage);
        }
        self
    }

    /// The coefficients of 1, x, y and x² + y² of an equation that has no other terms.
    pub(crate) fn circle(&self, equation: &Element, [x, y]: [Symbol; 2]) -> Option<[Element; 4]> {
        let other = equation.as_circle(y, x)?;
        equation.as_circle(x, y).filter(|own| self.field.sub(&own[3], &other[3]).is_zero())
    }

    pub(super) fn solving_step(mut self, step: &Step) -> Result<Vec<Self>, Rejection> {
        let single = self.stage.is_some()
            && self.construction.stages[self.begun - 1].kind == StageKind::Tangent;
        match step {
            Step::Begin { origin } => self.begin(origin.as_deref())?,
            Step::Recall => self.recall()?,
            Step::Change { unknown, offset, scale } => {
                let (offset, scale) = (self.read(offset)?, self.read(scale)?);
                Rejection::NotInvertible.unless(offset.is_known() && self.field.is_unit(&scale))?;
                self.substitute(
                    *unknown,
                    &self.field.add(&offset, &self.field.mul(&scale, &Element::symbol(*unknown))),
                )?;
            }
            Step::Reduce { equation, by, unknown } => {
                Rejection::Missing("unknown").unless(self.open()?.unknowns.contains(unknown))?;
                let rest = self.field.pseudo_remainder(
                    self.equation(*equation)?,
                    &self.equation(*by)?,
                    *unknown,
                );
                self = self.with_stage(|stage| stage.equations[*equation] = rest);
            }
            Step::Factor { equation, cofactor, factors } => {
                let multiple = self.field.mul(&self.equation(*equation)?, &self.read(cofactor)?);
                let (mut product, mut cases) = (Element::integer(1), Vec::new());
                for (factor, exponent) in factors {
                    let factor = self.read(factor)?;
                    product = self.field.mul(&product, &self.field.pow(&factor, *exponent));
                    cases
                        .push(self.clone().with_stage(|stage| stage.equations[*equation] = factor));
                }
                Rejection::Identity("factorisation")
                    .unless(self.field.sub(&product, &multiple).is_zero())?;
                Rejection::Rule("tangent").unless(!single || cases.len() == 1)?;
                return Ok(cases);
            }
            Step::Solve { equation: index, unknown } => {
                let value = match &self.equation(*index)?.coefficients(*unknown)[..] {
                    [constant, slope] => {
                        self.field.mul(constant, &self.field.inverse(slope)?).negated()
                    }
                    _ if single => return Err(Rejection::Rule("tangent")),
                    coefficients => {
                        let root = self.field.adjoin(coefficients)?;
                        let square =
                            root.top().and_then(|symbol| self.field.radicand(symbol)).cloned();
                        square.iter().try_for_each(|square| self.assume_positive(square))?;
                        root
                    }
                };
                self = self.with_stage(|stage| stage.equations[*index] = Element::integer(0));
                self.substitute(*unknown, &value)?;
            }
            Step::Free { unknown, equation } => return self.free(*unknown, *equation),
            Step::Circle { equation } => {
                return self.parametrise_circle(*equation).map(|case| vec![case]);
            }
            Step::Unsolvable { equation } => {
                return Rejection::NoContradiction
                    .unless(self.field.is_unit(&self.equation(*equation)?))
                    .map(|()| Vec::new());
            }
            _ => return Err(Rejection::Rule("step")),
        }
        Ok(vec![self])
    }

    /// Ends the stage before, and begins the next with its variables as `origin` plus unknowns.
    fn begin(&mut self, origin: Option<&str>) -> Result<(), Rejection> {
        let construction = self.construction.clone();
        if let Some(stage) = self.stage.take() {
            Rejection::Rule("begin").unless(stage.essential().is_empty())?;
            for (term, value) in stage.values {
                if construction.frame_points.get(1).is_some_and(|axis| axis[0] == term) {
                    self.assume_positive(&value)?;
                }
                self.set(term, value);
            }
        }
        self.begun += 1;
        let Some(next) = construction.stages.get(self.begun - 1) else {
            return Rejection::Missing("stage").unless(self.begun == construction.stages.len() + 1);
        };
        let mut stage = OpenStage {
            freedom: next.variables.len() - next.equations.len(),
            ..OpenStage::default()
        };
        let zero = Element::integer(0);
        let values: Vec<Element> = match construction
            .frame_points
            .iter()
            .position(|point| next.variables == point)
        {
            Some(0) => vec![zero; 2],
            Some(1) if construction.frame.unit => vec![Element::integer(1), zero],
            Some(1) => {
                stage.freedom -= 1;
                vec![stage.new_unknown(), zero]
            }
            Some(_) => {
                let (corner, positive) =
                    construction.frame.chart.ok_or(Rejection::Frame)?.corner(&mut self.field)?;
                positive.iter().try_for_each(|element| self.assume_positive(element))?;
                let base = self.value(construction.frame_points[1][0])?;
                corner.iter().map(|coordinate| self.field.mul(coordinate, &base)).collect()
            }
            None => {
                let points = &construction.facts.subjects.setting.points;
                let at = origin
                    .map(|label| points.get(label).ok_or(Rejection::Missing("point")))
                    .transpose()?;
                let mut offsets = self.evaluate(at.map_or(&[], |point| &point.at[..]), false)?;
                offsets.resize(next.variables.len(), zero);
                offsets.iter().map(|offset| self.field.add(offset, &stage.new_unknown())).collect()
            }
        };
        stage.values = next.variables.iter().copied().zip(values).collect();
        self.stage = Some(stage);
        self.recall()?;
        if next.kind != StageKind::Regular {
            let OpenStage { unknowns, equations, .. } = self.open()?;
            Rejection::Rule("quadratic").unless(match unknowns[..] {
                [x] if next.variables.len() == 1 => {
                    equations.iter().all(|e| e.coefficients(x).len() <= 3)
                }
                [x, y] if next.variables.len() == 2 => {
                    equations.iter().all(|e| self.circle(e, [x, y]).is_some())
                }
                _ => false,
            })?;
        }
        Ok(())
    }

    /// Replaces the equations by those of the stage, at the present values.
    fn recall(&mut self) -> Result<(), Stuck> {
        let (essential, construction) = (self.open()?.essential(), self.construction.clone());
        self.stage
            .iter_mut()
            .for_each(|stage| (stage.equations, stage.unknowns) = (Vec::new(), essential.clone()));
        let own = self.evaluate(&construction.stages[self.begun - 1].equations, true)?;
        self.stage.iter_mut().for_each(|stage| stage.equations.extend(own.clone()));
        Ok(())
    }

    fn substitute(&mut self, unknown: Symbol, value: &Element) -> Result<(), Rejection> {
        let stage = self
            .stage
            .as_mut()
            .filter(|stage| stage.unknowns.contains(&unknown))
            .ok_or(Rejection::Missing("unknown"))?;
        stage.unknowns.retain(|&other| other != unknown || value.contains(unknown));
        for element in
            stage.values.iter_mut().map(|(_, element)| element).chain(&mut stage.equations)
        {
            *element = self.field.horner(&element.coefficients(unknown), value);
        }
        Ok(())
    }

    /// Makes an unknown a parameter. On a curve that fails only where the leading coefficient in
    /// the other unknown is zero, which is then a second case.
    fn free(mut self, unknown: Symbol, equation: Option<usize>) -> Result<Vec<Self>, Rejection> {
        let (mut others, freedom) = (self.open()?.coordinates()?, self.open()?.freedom);
        Rejection::Missing("unknown").unless(others.contains(&unknown))?;
        others.retain(|&other| other != unknown);
        let special = match (equation, &others[..]) {
            (None, _) if others.len() < freedom => None,
            (Some(index), &[other]) if freedom == 1 => {
                let curve = self.equation(index)?;
                let planar = self
                    .open()?
                    .unknowns
                    .iter()
                    .all(|&u| u == unknown || u == other || !curve.contains(u));
                let leading = curve
                    .coefficients(other)
                    .pop()
                    .filter(|_| planar)
                    .ok_or(Rejection::Rule("free"))?;
                Some(self.clone().with_stage(|stage| stage.equations.push(leading)))
            }
            _ => return Err(Rejection::Rule("free")),
        };
        let parameter = self.field.new_parameter();
        self.substitute(unknown, &parameter)?;
        Ok([self.with_stage(|stage| stage.freedom -= 1)].into_iter().chain(special).collect())
    }

    /// Gives a point on a circle through the origin of the unknowns by the slope of its chord.
    fn parametrise_circle(mut self, index: usize) -> Result<Self, Rejection> {
        let (&[x, y], 1) = (&self.open()?.coordinates()?[..], self.open()?.freedom) else {
            return Err(Rejection::Rule("circle"));
        };
        let [constant, a, b, k] =
            self.circle(&self.equation(index)?, [x, y]).ok_or(Rejection::Rule("circle"))?;
        let (slope, field) = (self.field.new_parameter(), &self.field);
        Rejection::Rule("circle").unless(
            constant.is_zero() && field.is_unit(&field.add(&field.square(&a), &field.square(&b))),
        )?;
        let scale = field
            .inverse(&field.mul(&k, &field.add(&Element::integer(1), &field.square(&slope))))?;
        let run = field.mul(&field.add(&a, &field.mul(&b, &slope)), &scale).negated();
        let rise = field.mul(&run, &slope);
        self = self
            .with_stage(|stage| (stage.equations[index], stage.freedom) = (Element::integer(0), 0));
        self.substitute(x, &run)?;
        self.substitute(y, &rise)?;
        Ok(self)
    }
}
