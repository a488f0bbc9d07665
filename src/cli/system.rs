//! `prove basis` and `prove solve`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use geoprove::Question;

use super::args::Common;
use super::console::Console;
use super::tally::Tally;
use super::{inputs, report};

#[derive(Args)]
pub(super) struct Systems {
    /// Files in msolve's format, folders of them, or - for standard input
    #[arg(required = true, value_name = "FILE.ms")]
    inputs: Vec<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum OrderName {
    Lex,
    Grlex,
    Grevlex,
}

impl From<OrderName> for Question {
    fn from(name: OrderName) -> Self {
        match name {
            OrderName::Lex => Self::LexBasis,
            OrderName::Grlex => Self::GrlexBasis,
            OrderName::Grevlex => Self::GrevlexBasis,
        }
    }
}

/// Takes the systems one after another, each on all the threads.
pub(super) fn run(
    question: Question,
    systems: &Systems,
    common: &Common,
    console: &Console,
) -> Tally {
    let mut options = common.options();
    options.threads = common.jobs();
    let is_system = |path: &Path| inputs::extension(path) == "ms";
    let (inputs, bar) = (inputs::expand(&systems.inputs, is_system), console.progress());
    bar.set_length(inputs.len() as u64);
    let mut tally = Tally::default();
    for input in inputs {
        let shown = bar.clone();
        let progress = move |step: &str| shown.set_message(step.to_owned());
        let outcome = input.and_then(|input| {
            geoprove::system(&input.name, input.open()?, question, &options, progress)
        });
        bar.inc(1);
        match outcome {
            Ok(outcome) => {
                tally.add_outcome(None, outcome.status());
                if common.json {
                    console.print(&outcome.to_json());
                } else {
                    outcome.lines().for_each(|line| console.print(&line));
                }
            }
            Err(error) => report(&error, &mut tally, console),
        }
    }
    bar.finish_and_clear();
    tally
}
