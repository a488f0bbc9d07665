//! Lattice reduction in exact integers (Lenstra, Lenstra and Lovász; in the form of Cohen, *A Course
//! in Computational Algebraic Number Theory*, Algorithm 2.6.7).

use crate::arith::Int;

pub(super) type Vector = Vec<Int>;

/// Independent vectors with their Gram–Schmidt data, for as many as have been reached.
struct Reduction {
    basis: Vec<Vector>,
    /// The Gram determinant of the first `k` vectors.
    volumes: Vec<Int>,
    /// For `j < k`, the Gram–Schmidt coefficient of vector `k` on vector `j`, times `volumes[j + 1]`.
    weights: Vec<Vec<Int>>,
}

/// A reduced basis of a sublattice that holds every vector of squared length at most `bound`.
pub(crate) fn short_vectors(basis: Vec<Vector>, bound: &Int) -> Vec<Vector> {
    let mut run = Reduction { basis, volumes: vec![Int::ONE], weights: Vec::new() };
    let mut k = 0;
    while k < run.basis.len() {
        if k == run.weights.len() {
            run.orthogonalize(k);
        }
        if k > 0 && run.improve(k) {
            k -= 1;
        } else {
            (0..k.saturating_sub(1)).rev().for_each(|j| run.shorten(k, j));
            k += 1;
        }
    }
    // A vector that uses the last one is at least as long as that one's orthogonal part.
    while k > 0 && run.volumes[k] > bound * &run.volumes[k - 1] {
        k -= 1;
    }
    run.basis.truncate(k);
    run.basis
}

impl Reduction {
    fn orthogonalize(&mut self, k: usize) {
        let mut row: Vec<Int> = Vec::new();
        for j in 0..=k {
            let mut value = Int::dot(self.basis[k].iter().zip(&self.basis[j]));
            let other = if j == k { &row } else { &self.weights[j] };
            for i in 0..j {
                value = (&self.volumes[i + 1] * value - &row[i] * &other[i])
                    .div_exact(&self.volumes[i]);
            }
            row.push(value);
        }
        self.volumes.extend(row.pop());
        self.weights.push(row);
    }

    /// Subtracts the nearest multiple of vector `j` from vector `k`.
    fn shorten(&mut self, k: usize, j: usize) {
        let volume = &self.volumes[j + 1];
        if self.weights[k][j].bits() + 1 < volume.bits() {
            return;
        }
        let rest = self.weights[k][j].symmetric_residue(volume);
        let multiple = (&self.weights[k][j] - &rest).div_exact(volume);
        self.weights[k][j] = rest;
        for rows in [&mut self.basis, &mut self.weights] {
            let (before, after) = rows.split_at_mut(k);
            after[0]
                .iter_mut()
                .zip(&before[j])
                .for_each(|(entry, other)| *entry -= &(other * &multiple));
        }
    }

    /// Swaps vector `k` with the one before, if that shrinks a volume by a quarter.
    fn improve(&mut self, k: usize) -> bool {
        self.shorten(k, k - 1);
        let (weight, volumes) = (self.weights[k][k - 1].clone(), &mut self.volumes);
        let swapped =
            (&volumes[k - 1] * &volumes[k + 1] + &weight * &weight).div_exact(&volumes[k]);
        if &swapped * Int::from(4) >= &volumes[k] * Int::from(3) {
            return false;
        }
        self.basis.swap(k - 1, k);
        self.weights.swap(k - 1, k);
        self.weights[k - 1].pop();
        self.weights[k].push(weight.clone());
        for row in &mut self.weights[k + 1..] {
            let old = std::mem::take(&mut row[k]);
            row[k] = (&volumes[k + 1] * &row[k - 1] - &weight * &old).div_exact(&volumes[k]);
            row[k - 1] = (&swapped * old + &weight * &row[k]).div_exact(&volumes[k + 1]);
        }
        volumes[k] = swapped;
        true
    }
}
