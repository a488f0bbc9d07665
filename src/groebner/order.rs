//! Term orders on exponent vectors whose first variable is the largest.

use std::cmp::Ordering;

pub(crate) type Exponent = u16;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    Lex,
    GrLex,
    GrevLex,
    /// Blocks of these sizes, then one of all the remaining variables, with grevlex inside each.
    Blocks(Vec<usize>),
    /// By weighted degree, then grevlex. Variables beyond the list weigh nothing.
    Weighted(Vec<u32>),
}

impl Order {
    /// Whether a monomial of higher total degree is always the larger.
    pub(super) fn is_graded(&self) -> bool {
        matches!(self, Self::GrLex | Self::GrevLex)
    }

    /// Compares unpacked exponent vectors of one length.
    pub(crate) fn rank(&self, a: &[u32], b: &[u32]) -> Ordering {
        let narrow = |exponents: &[u32]| -> Vec<Exponent> {
            exponents.iter().map(|&e| e.try_into().unwrap_or(Exponent::MAX)).collect()
        };
        let degree = |exponents: &[u32]| exponents.iter().map(|&e| u64::from(e)).sum::<u64>();
        self.compare(&narrow(a), &narrow(b), degree(a).cmp(&degree(b)))
    }

    /// Compares exponent vectors of one length, given how their total degrees compare.
    #[inline]
    pub(super) fn compare(&self, a: &[Exponent], b: &[Exponent], degrees: Ordering) -> Ordering {
        match self {
            Self::Lex => a.cmp(b),
            Self::GrLex => degrees.then_with(|| a.cmp(b)),
            Self::GrevLex => degrees.then_with(|| reverse_lex(a, b)),
            Self::Blocks(sizes) => compare_blocks(sizes, a, b, degrees),
            Self::Weighted(weights) => {
                let weigh = |exponents: &[Exponent]| -> u64 {
                    let terms = weights.iter().zip(exponents);
                    terms.map(|(&w, &e)| u64::from(w) * u64::from(e)).sum()
                };
                weigh(a).cmp(&weigh(b)).then(degrees).then_with(|| reverse_lex(a, b))
            }
        }
    }
}

fn compare_blocks(
    sizes: &[usize],
    mut a: &[Exponent],
    mut b: &[Exponent],
    degrees: Ordering,
) -> Ordering {
    let degree = |block: &[Exponent]| block.iter().map(|&e| u32::from(e)).sum::<u32>();
    for &size in sizes {
        let size = size.min(a.len());
        let (left, right) = (&a[..size], &b[..size]);
        let order = degree(left).cmp(&degree(right)).then_with(|| reverse_lex(left, right));
        if order.is_ne() {
            return order;
        }
        (a, b) = (&a[size..], &b[size..]);
    }
    degrees.then_with(|| reverse_lex(a, b))
}

/// The vector with the smaller exponent in the last place where they differ is the larger.
#[inline]
fn reverse_lex(a: &[Exponent], b: &[Exponent]) -> Ordering {
    let word = |four: &[Exponent; 4]| four.iter().rev().fold(0, |w, &e| w << 16 | u64::from(e));
    let ((a_head, a_words), (b_head, b_words)) = (a.as_rchunks::<4>(), b.as_rchunks::<4>());
    for (x, y) in a_words.iter().zip(b_words).rev() {
        if x != y {
            return word(y).cmp(&word(x));
        }
    }
    b_head.iter().rev().cmp(a_head.iter().rev())
}
