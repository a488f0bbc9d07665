//! Which constant angles to make parameters.
//!
//! The cosine of 37° has degree 48, and a school problem needs nothing of it but that some angles
//! are sums and multiples of others. A few of the angles become parameters, and the rest are short
//! combinations of those and a round angle. With too few relations the claim is false, and with a
//! coincidence taken for one it may be; the exact field comes last.

use num_integer::Integer;

use super::oracle::Knowledge;
use crate::arith::{Interval, Real};
use crate::certificate::{Element, Enclosures, Field, Product, Subjects};
use crate::sorting::Sorting;

/// For each cosine, how often its angle holds that of each other.
pub(super) type Multiples = Vec<Vec<i8>>;

/// The round angles, as parts of 180°, the plainest first.
const ROUND: [i64; 3] = [2, 6, 12];
const MOST_COSINES: usize = 20;
const MOST_PARAMETERS: usize = 3;
/// The most angles in one combination, counted with their multiples.
const LONGEST: i8 = 4;
/// Up to this degree the exact field costs no more than a parameter.
const LOW_DEGREE: usize = 4;

/// The ways worth trying, and the degree of the field that they avoid.
pub(super) fn variations(subjects: &Subjects<'_>) -> (Vec<Multiples>, usize) {
    let cosines = subjects.cosines();
    let order = subjects.setting.terms.cosine_order(cosines.iter().map(|&(term, _)| term));
    let order = order.map_or(1, |(_, order)| order);
    let degree = (1..order).filter(|k| k.gcd(&(2 * order)) == 1).count();
    let mut found = Vec::new();
    if degree <= LOW_DEGREE || cosines.len() > MOST_COSINES {
        return (found, degree);
    }
    let half_turn = order.lcm(&ROUND[2]);
    let angles: Vec<i64> =
        cosines.iter().map(|(_, turn)| (turn * half_turn).to_integer()).collect();
    let is_fixed = |angle: i64| angle % (half_turn / ROUND[2]) == 0;
    for round in ROUND.map(|parts| half_turn / parts) {
        let is_like = |a: i64, b: i64| (a - b) % round == 0 || (a + b) % round == 0;
        let is_new = |&i: &usize| !angles[..i].iter().any(|&other| is_like(angles[i], other));
        let classes: Vec<usize> =
            (0..angles.len()).filter(|&i| !is_fixed(angles[i])).filter(is_new).collect();
        let mut bases: Vec<Vec<usize>> = vec![Vec::new()];
        let mut combinations: Vec<Vec<i8>> = vec![Vec::new()];
        for _ in 0..MOST_PARAMETERS {
            bases = extended(&bases, &classes, |basis| basis.is_sorted_by(|a, b| a < b));
            let multiples: Vec<i8> = (-LONGEST..=LONGEST).collect();
            combinations = extended(&combinations, &multiples, |c| length(c) <= LONGEST as usize);
            combinations.order_by_key(|combination| length(combination));
            let row = |basis: &[usize], angle: i64| {
                let mut row = vec![0; angles.len()];
                let fits = |combination: &&Vec<i8>| {
                    let parts =
                        basis.iter().zip(*combination).map(|(&i, &k)| angles[i] * i64::from(k));
                    (angle - parts.sum::<i64>()) % round == 0
                };
                if !is_fixed(angle) {
                    basis
                        .iter()
                        .zip(combinations.iter().find(fits)?)
                        .for_each(|(&i, &k)| row[i] = k);
                }
                Some(row)
            };
            let rows = |basis: &Vec<usize>| angles.iter().map(|&angle| row(basis, angle)).collect();
            let shortest =
                bases.iter().filter_map(rows).min_by_key(|rows: &Multiples| length(&rows.concat()));
            found.extend(shortest.filter(|rows| !found.contains(rows)));
        }
    }
    (found, degree)
}

fn length(multiples: &[i8]) -> usize {
    multiples.iter().map(|k| usize::from(k.unsigned_abs())).sum()
}

/// Each list with each item after it, as far as the results are `wanted`.
fn extended<T: Copy>(lists: &[Vec<T>], items: &[T], wanted: impl Fn(&[T]) -> bool) -> Vec<Vec<T>> {
    let longer =
        lists.iter().flat_map(|list| items.iter().map(|&item| [list, &[item][..]].concat()));
    longer.filter(|list| wanted(list)).collect()
}

/// Whether no polynomial of a search vanishes at the true angles, to which `near` gives the first
/// parameters. Otherwise a condition might be zero on a whole branch there, and hide it.
pub(super) fn are_typical(mut near: Enclosures<Interval>, knowledge: &Knowledge) -> bool {
    const BITS: u32 = 256;
    const MOST_OTHERS: usize = 200;
    let (angles, mut random) = (near.parameters.len() as u32, fastrand::Rng::with_seed(1));
    near.parameters.extend((0..MOST_OTHERS).map(|_| Interval::exactly(random.f64(), BITS)));
    let field = Field::new(knowledge.factors.clone());
    let has_angle = |id: &_| knowledge.factors.get(*id).vars()[0].0 < angles;
    knowledge.factors.with_table(|table| table.ids()).filter(has_angle).all(|id| {
        let factor = Element::Base(Product::of(id));
        near.value(&field, &factor).is_none_or(|value| value.strict_sign().is_some())
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compile::compile;
    use crate::syntax::parse;

    fn variations_of(claim: &str) -> (Vec<Multiples>, usize) {
        let text = format!("prove {claim}");
        let query = compile(&parse(&text, "t").remove(0).unwrap(), &text).unwrap().remove(0);
        variations(&Subjects::new(&query.setting, &query.goal().unwrap()))
    }

    #[test]
    fn the_first_variation_keeps_the_most_relations() {
        // 38° = 2·19° and 71° = 90° − 19°; 30° stays as it is.
        let (found, degree) = variations_of("cos(38°) + cos(19°) + cos(71°) > cos(30°)");
        assert_eq!(found[0], [[0, 2, 0, 0], [0, 1, 0, 0], [0, -1, 0, 0], [0, 0, 0, 0]]);
        assert_eq!(degree, 48);
    }

    #[test]
    fn a_small_field_is_used_as_it_is() {
        assert_eq!(variations_of("cos(36°) > cos(72°)"), (Vec::new(), 2));
    }
}
