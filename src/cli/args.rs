//! The command line, as `clap` reads it.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint, value_parser};
use geoprove::{Format, Method, Options, Target};

use super::system::{OrderName, Systems};

const USAGE: &str = "prove [OPTIONS] <FILE|FOLDER|->...\n       prove [OPTIONS] <COMMAND>";
const EXAMPLES: &str = "\
Examples:
  prove euler.geo                         decide every query in a file
  prove --explain euler.geo               add a proof that a student can read
  prove --json --jobs 8 theorems          a folder, one JSON object for each query
  prove --certificates proofs euler.geo   keep the proofs
  prove check proofs                      verify them, without any search
  prove --report euler.html euler.geo     see the figure, and drag its points
  prove emit --to geo imo.txt             translate AlphaGeometry's problems
  prove solve --digits 50 system.ms       solve polynomial equations
  echo 'triangle ABC; prove on(orthocenter(ABC), perpendicular_line(A, BC))' | prove -

Exit status, the first that applies:
  2  bad input or usage
  1  a decided verdict other than the expected one, or a rejected certificate
  3  a query left undecided
  0  otherwise

Perl also ships a `prove`. To keep both, link this one under another name, such as `geoprove`.";

/// Proves and refutes theorems of plane geometry, and solves polynomial systems.
#[derive(Parser)]
#[command(name = "prove", version, after_help = EXAMPLES)]
#[command(arg_required_else_help = true, subcommand_negates_reqs = true)]
#[command(disable_help_subcommand = true, override_usage = USAGE)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub run: Run,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Verify certificates, without any search
    Check {
        /// Certificate files, folders of them, or - for standard input
        #[arg(required = true, value_name = "CERTIFICATE")]
        certificates: Vec<PathBuf>,
    },
    /// Write problems as polynomials, as a Singular script, or in the .geo language
    Emit {
        /// What to write
        #[arg(long, value_name = "FORM")]
        to: TargetName,
        #[command(flatten)]
        selection: Selection,
    },
    /// Compute the reduced Gröbner basis of a polynomial system
    Basis {
        /// The term order; the first variable is the largest
        #[arg(long, default_value = "grevlex")]
        order: OrderName,
        #[command(flatten)]
        systems: Systems,
    },
    /// Count the solutions of a polynomial system, and print the real ones
    Solve(Systems),
    /// Print the completion script for a shell
    Completions {
        /// The shell to write it for
        shell: clap_complete::Shell,
    },
}

/// Which problems to read.
#[derive(Args, Clone)]
pub(super) struct Selection {
    /// Files (.geo, .txt, .ggb), folders of them, or - for standard input
    #[arg(required = true, value_name = "FILE|FOLDER|-")]
    pub inputs: Vec<PathBuf>,
    /// Take only the problems of this name; may be repeated
    #[arg(long, value_name = "NAME")]
    pub only: Vec<String>,
    /// Take every Nth problem, starting with the Ith (I is from 1 to N)
    #[arg(long, value_name = "I/N")]
    pub shard: Option<Shard>,
    /// The language of the input [default: by extension, or else by content]
    #[arg(long)]
    format: Option<FormatName>,
}

#[derive(Args)]
pub(super) struct Run {
    #[command(flatten)]
    pub selection: Selection,
    /// Write a certificate for each verdict into this folder
    #[arg(long, value_name = "FOLDER", value_hint = ValueHint::DirPath)]
    pub certificates: Option<PathBuf>,
    /// Draw an SVG figure for each query into this folder
    #[arg(long, value_name = "FOLDER", value_hint = ValueHint::DirPath)]
    pub figures: Option<PathBuf>,
    /// Write the whole run as one web page, with figures that can be dragged
    #[arg(long, value_name = "FILE.html", value_hint = ValueHint::FilePath)]
    pub report: Option<PathBuf>,
    /// Add a proof in a geometer's steps, or the working of a `solve`
    #[arg(long)]
    pub explain: bool,
    /// Explain without searching for auxiliary points
    #[arg(long)]
    pub no_auxiliary: bool,
    /// Write the explanations as Markdown (.md) or LaTeX (.tex); implies --explain
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub handout: Option<PathBuf>,
    /// Run again whenever an input is saved
    #[arg(long)]
    pub watch: bool,
}

/// What every command takes.
#[derive(Args)]
pub(super) struct Common {
    /// Print one JSON object a line, one for each query
    #[arg(long, global = true)]
    pub json: bool,
    /// Allow only the conditions that constructions need in order to exist
    #[arg(long, global = true)]
    strict: bool,
    /// The route that proofs take
    #[arg(long, global = true, default_value = "auto")]
    method: MethodName,
    /// The time for each query
    #[arg(long, global = true, value_name = "SECONDS", default_value = "30", value_parser = seconds)]
    timeout: Duration,
    /// The memory for the whole run [default: 4096, or half of what the system allows]
    #[arg(long, global = true, value_name = "MIB", value_parser = value_parser!(u32).range(1..))]
    memory: Option<u32>,
    /// The number of threads [default: one for each core]
    #[arg(long, short, global = true, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    /// The digits that solutions are printed to
    #[arg(long, global = true, value_name = "N", default_value = "20", value_parser = value_parser!(u32).range(1..=100_000))]
    digits: u32,
    /// List complex solutions as well as real ones
    #[arg(long, global = true)]
    complex: bool,
    /// Prove an algebraic result that would otherwise be only overwhelmingly likely
    #[arg(long, global = true)]
    certify: bool,
}

impl Common {
    pub(super) fn options(&self) -> Options {
        let mut options = Options::default();
        options.strict = self.strict;
        options.method = match self.method {
            MethodName::Auto => Method::Auto,
            MethodName::Groebner => Method::Groebner,
        };
        options.timeout = self.timeout;
        if let Some(mebibytes) = self.memory {
            options.memory = (mebibytes as usize).saturating_mul(1 << 20);
        }
        options.digits = self.digits as usize;
        options.complex = self.complex;
        options.certify = self.certify;
        options
    }

    pub(super) fn jobs(&self) -> usize {
        let cores = || std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
        self.jobs.map_or_else(cores, usize::from)
    }
}

impl Selection {
    pub(super) fn format(&self) -> Option<Format> {
        self.format.map(|name| match name {
            FormatName::Geo => Format::Geo,
            FormatName::Alphageometry => Format::AlphaGeometry,
            FormatName::Formalgeo => Format::FormalGeo,
            FormatName::Ggb => Format::GeoGebra,
        })
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum FormatName {
    Geo,
    Alphageometry,
    Ggb,
    Formalgeo,
}

#[derive(Clone, Copy, ValueEnum)]
enum MethodName {
    Auto,
    Groebner,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum TargetName {
    Polynomials,
    Singular,
    Geo,
}

impl From<TargetName> for Target {
    fn from(name: TargetName) -> Self {
        match name {
            TargetName::Polynomials => Self::Polynomials,
            TargetName::Singular => Self::Singular,
            TargetName::Geo => Self::Geo,
        }
    }
}

/// One of `count` parts of the input, which are dealt in turn like cards.
#[derive(Clone, Copy)]
pub(super) struct Shard {
    number: usize,
    count: usize,
}

impl Shard {
    pub(super) fn holds(self, index: usize) -> bool {
        index % self.count == self.number - 1
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.split_once('/').map(|(i, n)| (i.parse(), n.parse())) {
            Some((Ok(number), Ok(count))) if (1..=count).contains(&number) => {
                Ok(Self { number, count })
            }
            _ => Err("write I/N with I from 1 to N, as in 2/8"),
        }
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(value) if value > 0.0 => Ok(Duration::try_from_secs_f64(value).unwrap_or(Duration::MAX)),
        _ => Err("write a number of seconds above zero, as in 30 or 0.5"),
    }
}
