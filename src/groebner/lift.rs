//! Vectors over ℚ from their images modulo more and more primes.

use super::parallel;
use super::settings::{Progress, Settings};
use crate::arith::{Fields, Int, LANES, Lanes, Prime, RandomPrimes, RationalVector, Reconstructor};
use crate::budget;

/// The number of primes grows by at least one part in this many between reconstructions.
const GROWTH: usize = 12;
/// A batch rarely holds an unlucky prime, so this many failures in a row blame the trace.
const FAILURES: usize = 2;

/// The images of some vectors, with what they mean.
pub(super) struct Image<S> {
    pub shape: S,
    pub vectors: Vec<Vec<Lanes>>,
}

/// The vectors whose images `image` computes. It returns `None` for unlucky primes, and so does
/// this function if all primes seem to be.
pub(super) fn lift<S: PartialEq + Send>(
    source: &mut RandomPrimes,
    settings: &Settings,
    image: impl Fn(&Fields) -> Option<Image<S>> + Sync,
) -> Option<(S, Vec<RationalVector>)> {
    let mut primes: Vec<Prime> = Vec::new();
    let mut batches: Vec<Image<S>> = Vec::new();
    let mut lifted: Vec<RationalVector> = Vec::new();
    let mut failures = 0;
    loop {
        let count = (1 + batches.len() / GROWTH).next_multiple_of(settings.threads);
        let draw = |_| Fields::new(std::array::from_fn(|_| source.draw()));
        let fields: Vec<_> = (0..count).map(draw).collect();
        let done = lifted.len();
        let images = parallel::map(settings.threads, fields.iter(), |fields| {
            let mut image = image(fields)?;
            image.vectors.iter_mut().take(done).for_each(|vector| *vector = Vec::new());
            Some(image)
        });
        for (fields, image) in fields.iter().zip(images) {
            match image
                .filter(|image| batches.first().is_none_or(|first| first.shape == image.shape))
            {
                Some(image) => {
                    failures = 0;
                    primes.extend(fields.primes());
                    batches.push(image);
                }
                None if failures + 1 >= FAILURES => return None,
                None => failures += 1,
            }
        }
        (settings.progress)(Progress::Lifting { primes: primes.len() });
        if !batches.is_empty() && reconstruct(&primes, &mut batches, &mut lifted) {
            return Some((batches.swap_remove(0).shape, lifted));
        }
    }
}

/// Lifts the next vectors while the primes suffice, frees their images, and says if all are done.
fn reconstruct<S>(
    primes: &[Prime],
    batches: &mut [Image<S>],
    lifted: &mut Vec<RationalVector>,
) -> bool {
    let reconstructor = Reconstructor::new(primes);
    for index in lifted.len()..batches[0].vectors.len() {
        let len = batches[0].vectors[index].len();
        budget::reserve(len * primes.len() * 4);
        let with_hint = |hint: &Int| {
            reconstructor.vector(len, hint, |entry, residues| {
                for (lanes, batch) in residues.chunks_exact_mut(LANES).zip(&*batches) {
                    lanes.copy_from_slice(&batch.vectors[index][entry].0);
                }
            })
        };
        // Neighbouring vectors tend to share most of their denominator.
        let neighbour = lifted.last().map(|vector| &vector.denominator).filter(|d| !d.is_one());
        match neighbour.and_then(with_hint).or_else(|| with_hint(&Int::ONE)) {
            Some(vector) => lifted.push(vector),
            None => return false,
        }
        batches.iter_mut().for_each(|batch| batch.vectors[index] = Vec::new());
    }
    true
}
