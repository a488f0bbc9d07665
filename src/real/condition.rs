//! Boolean combinations of the signs of products of polynomials.

use super::point::Point;
use super::ring::Factor;
use super::tower::Tower;
use crate::compile::Signs;

#[derive(Clone, PartialEq)]
pub(super) enum Condition {
    /// A product has one of these signs. With each factor goes whether its power is odd.
    Sign(Vec<(Factor, bool)>, Signs),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

/// Polynomials whose signs settle a condition.
#[derive(Clone)]
pub(super) struct Reason {
    pub polys: Vec<Factor>,
    /// It fails by strict inequalities alone, and so on the boundary too.
    pub is_strict: bool,
}

impl Condition {
    pub(super) const TRUE: Self = Self::All(Vec::new());
    pub(super) const FALSE: Self = Self::Any(Vec::new());

    pub(super) fn truth(holds: bool) -> Self {
        if holds { Self::TRUE } else { Self::FALSE }
    }

    /// The conjunction if `all`, and else the disjunction.
    pub(super) fn join(parts: Vec<Self>, all: bool) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match part {
                Self::All(inner) if all => flat.extend(inner),
                Self::Any(inner) if !all => flat.extend(inner),
                decisive if decisive == Self::truth(!all) => return decisive,
                other if flat.contains(&other) => {}
                other => flat.push(other),
            }
        }
        match flat.len() {
            1 => flat.remove(0),
            _ if all => Self::All(flat),
            _ => Self::Any(flat),
        }
    }

    pub(super) fn polys(&self) -> Vec<&Factor> {
        match self {
            Self::Sign(factors, _) => factors.iter().map(|(factor, _)| factor).collect(),
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::polys).collect(),
        }
    }

    pub(super) fn is_strict(&self) -> bool {
        match self {
            Self::Sign(_, signs) => !signs.allows_zero(),
            Self::All(parts) | Self::Any(parts) => parts.iter().all(Self::is_strict),
        }
    }

    /// Its truth at a point and why, unless it depends on a root that is not real there.
    pub(super) fn at(&self, tower: &Tower, point: &mut Point) -> Option<(bool, Reason)> {
        let (parts, decisive) = match self {
            Self::All(parts) => (parts, false),
            Self::Any(parts) => (parts, true),
            Self::Sign(factors, signs) => {
                let (mut product, mut polys) = (Signs::POSITIVE, Vec::new());
                for (factor, is_odd) in factors {
                    let sign = tower.sign(point, factor)?;
                    if sign.is_eq() {
                        (product, polys) = (Signs::ZERO, vec![factor.clone()]);
                        break;
                    } else if sign.is_lt() && *is_odd {
                        product = product.mirrored();
                    }
                    polys.push(factor.clone());
                }
                return Some((signs.meets(product), Reason { polys, is_strict: self.is_strict() }));
            }
        };
        let mut whole = Reason { polys: Vec::new(), is_strict: true };
        for part in parts {
            let (holds, reason) = part.at(tower, point)?;
            if holds == decisive {
                return Some((holds, reason));
            }
            whole.polys.extend(reason.polys);
            whole.is_strict &= reason.is_strict;
        }
        Some((!decisive, whole))
    }
}
