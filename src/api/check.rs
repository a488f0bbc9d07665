//! Verifies a certificate file, without any search.

use std::io::BufRead;
use std::time::Instant;

use super::run::guarded;
use super::{Error, Options};
use crate::certificate;
use crate::report::Checked;
use crate::syntax::{decode, limits};

/// Checks the certificate that `reader` holds, within the time and memory of `options`.
///
/// A file that is no certificate is an error. One whose proof fails is [`Checked`], and rejected.
pub fn check(file: &str, reader: impl BufRead, options: &Options) -> Result<Checked, Error> {
    let start = Instant::now();
    let json = decode::read_text(reader, limits::CERTIFICATE_BYTES)
        .map_err(|cause| Error::in_file(file, cause))?;
    let result = guarded(options, move || certificate::check(&json), |_| None);
    match result {
        Ok(Err(rejection)) if rejection.is_malformed() => Err(Error::in_file(file, rejection)),
        _ => Ok(Checked::new(file, result, start.elapsed())),
    }
}
