//! What the tests of the library's public face share.

use std::time::Duration;

use geoprove::{Error, Format, Options, Outcome, Status};

/// Runs every query of a file, and checks each certificate after a trip through JSON.
pub fn run(file: &str, format: Format, bytes: &[u8]) -> Vec<Result<Outcome, Error>> {
    let mut options = Options::default();
    // A busy machine must not turn a verdict into `unknown`.
    options.timeout = Duration::from_secs(300);
    let mut results = Vec::new();
    for problem in geoprove::read(file, format, bytes) {
        match problem {
            Ok(problem) => results.extend(problem.run(&options)),
            Err(error) => results.push(Err(error)),
        }
    }
    for outcome in results.iter().flatten() {
        if let Some(certificate) = outcome.certificate() {
            let checked = geoprove::check(file, certificate.as_bytes(), &options).unwrap();
            // That of another kind of query is for the claim which its answer makes.
            assert_eq!(checked.status(), Status::Success, "{checked}");
            assert_eq!(checked.verdict(), outcome.verdict().or(checked.verdict()), "{checked}");
            assert_eq!(checked.conditions(), outcome.conditions(), "{checked}");
        }
    }
    results
}
