//! Bases and solutions of polynomial systems in msolve's file format.

use std::io::BufRead;
use std::sync::Arc;
use std::time::Instant;

use super::error::Source;
use super::read::stem;
use super::run::guarded;
use super::{Error, Options};
use crate::groebner::{Order, Settings};
use crate::import::msolve;
use crate::query::system::{self, SystemAnswer};
use crate::report::{SystemOutcome, progress_text};
use crate::syntax::{Diagnostic, Heading, decode, limits};

/// The work spent on a proof that was not asked for: enough for a textbook system, and too little
/// to notice on a large one.
const CASUAL_PROOF: u64 = 2_000_000;

/// What is asked about a polynomial system.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// The reduced Gröbner basis in lex order.
    LexBasis,
    /// The reduced Gröbner basis in graded lex order.
    GrlexBasis,
    /// The reduced Gröbner basis in graded reverse lex order.
    GrevlexBasis,
    /// The dimension, the number of solutions, and their digits.
    Solve,
}

/// Answers a question about the system that `reader` holds: a line of variables, a line with the
/// characteristic, then polynomials separated by commas. `progress` is told of each long step.
///
/// ```
/// use geoprove::{Options, Question};
///
/// let text = "x, y \n 0 \n x/3 - y, y - 2".as_bytes();
/// let outcome = geoprove::system("lines.ms", text, Question::Solve, &Options::default(), |_| {})?;
/// assert_eq!(outcome.lines().last().unwrap(), "  x = 6, y = 2");
/// # Ok::<(), geoprove::Error>(())
/// ```
pub fn system(
    file: &str,
    reader: impl BufRead,
    question: Question,
    options: &Options,
    progress: impl Fn(&str) + Send + Sync + 'static,
) -> Result<SystemOutcome, Error> {
    let start = Instant::now();
    let text = decode::read_text(reader, limits::SYSTEM_BYTES)
        .map_err(|cause| Error::in_file(file, cause))?;
    let source = Arc::new(Source { file: file.to_owned(), text, first_line: 1 });
    let (shared, own_options) = (Arc::clone(&source), options.clone());
    let work = move || answer(&shared.text, question, &own_options, &progress);
    let keyword = if question == Question::Solve { "solve" } else { "basis" };
    let result = match guarded(options, work, |_| None) {
        Ok(Ok(answer)) => Ok(answer),
        Ok(Err(diagnostic)) => {
            return Err(Error::new(
                &source,
                Heading { name: None, query: Some(keyword) },
                diagnostic,
            ));
        }
        Err(reason) => Err(reason),
    };
    let (name, threads) = (stem(file).to_owned(), options.threads.max(1));
    Ok(SystemOutcome {
        file: file.to_owned(),
        name,
        keyword,
        result,
        time: start.elapsed(),
        threads,
    })
}

fn answer(
    text: &str,
    question: Question,
    options: &Options,
    progress: &(impl Fn(&str) + Sync),
) -> Result<SystemAnswer, Diagnostic> {
    let system = msolve::read(text)?;
    let settings = Settings {
        threads: options.threads.max(1),
        proof_work: (!options.certify).then_some(CASUAL_PROOF),
        progress: &|step| progress(&progress_text(step)),
    };
    let order = match (question, system.prime) {
        (Question::LexBasis, _) => Order::Lex,
        (Question::GrlexBasis, _) => Order::GrLex,
        (Question::GrevlexBasis, _) => Order::GrevLex,
        (Question::Solve, None) => {
            return Ok(system::solve(&system, options.digits, options.complex, &settings));
        }
        (Question::Solve, Some((_, span))) => {
            let error = Diagnostic::new("real solutions need the characteristic 0", span);
            return Err(error
                .with_hint("modulo a prime, `prove basis --order lex` gives a triangular system"));
        }
    };
    Ok(system::basis(&system, &order, &settings))
}
