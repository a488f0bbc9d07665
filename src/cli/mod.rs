//! The command line: everything that opens a file or prints.

mod args;
mod batch;
mod console;
mod files;
mod handout;
mod inputs;
mod system;
mod tally;
mod watch;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use geoprove::{Error, Question, Target};

use args::{Arguments, Command, Common, Selection};
use console::Console;
use tally::Tally;

pub(crate) fn main() -> ExitCode {
    let Arguments { command, run, common } = Arguments::parse();
    if command.is_some() && !run.selection.inputs.is_empty() {
        let kind = clap::error::ErrorKind::ArgumentConflict;
        let message = "a command comes before its files; write `./check` for a file of that name";
        Arguments::command().error(kind, message).exit();
    }
    let console = Console::new(common.json);
    let tally = match command {
        None if run.watch => watch::run(&run, &common, &console),
        None => batch::run(&run, &common, &console),
        Some(Command::Check { certificates }) => check(&certificates, &common, &console),
        Some(Command::Emit { to, selection }) => emit(to.into(), &selection, &common, &console),
        Some(Command::Basis { order, systems }) => {
            system::run(order.into(), &systems, &common, &console)
        }
        Some(Command::Solve(systems)) => system::run(Question::Solve, &systems, &common, &console),
        Some(Command::Completions { shell }) => completions(shell, &console),
    };
    tally.exit_status()
}

fn check(paths: &[PathBuf], common: &Common, console: &Console) -> Tally {
    let options = common.options();
    let mut tally = Tally::default();
    for input in inputs::expand(paths, inputs::is_certificate) {
        let checked = input.and_then(|input| geoprove::check(&input.name, input.open()?, &options));
        match checked {
            Ok(checked) => {
                tally.add_certificate(checked.status());
                console.result(|| checked.to_json(), |colour| checked.to_text(colour));
            }
            Err(error) => report(&error, &mut tally, console),
        }
    }
    console.summary(&tally);
    tally
}

fn emit(target: Target, selection: &Selection, common: &Common, console: &Console) -> Tally {
    let options = common.options();
    let mut tally = Tally::default();
    let mut separator = "";
    for problem in inputs::select(inputs::problems(selection), selection, |problem| problem) {
        match problem.and_then(|problem| problem.emit(target, &options)) {
            Ok(text) if text.is_empty() => {}
            Ok(text) => {
                console.print(&format!("{separator}{}", text.trim_end()));
                separator = "\n";
            }
            Err(error) => report(&error, &mut tally, console),
        }
    }
    tally
}

fn completions(shell: clap_complete::Shell, console: &Console) -> Tally {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "prove", &mut script);
    console.print(String::from_utf8_lossy(&script).trim_end());
    Tally::default()
}

fn report(error: &Error, tally: &mut Tally, console: &Console) {
    tally.add_error();
    console.error(error);
}
