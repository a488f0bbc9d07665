//! From paths to problems, in an order that is the same on every machine.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::{Path, PathBuf};

use geoprove::{Error, Format, Problem};
use unicode_normalization::UnicodeNormalization;

use super::args::Selection;

/// Enough to see past the comments at the top of a file.
const HEAD_BYTES: usize = 1 << 16;

/// A file, or standard input.
pub(super) struct Input {
    pub name: String,
    pub path: PathBuf,
}

impl Input {
    fn new(path: PathBuf) -> Self {
        let name = match path.to_string_lossy() {
            name if name == "-" => "stdin".to_owned(),
            name => name.into_owned(),
        };
        Self { name, path }
    }

    pub(super) fn is_standard_input(&self) -> bool {
        self.path.as_os_str() == "-"
    }

    pub(super) fn open(&self) -> Result<Box<dyn BufRead>, Error> {
        if self.is_standard_input() {
            return Ok(Box::new(BufReader::with_capacity(HEAD_BYTES, io::stdin())));
        }
        let file = File::open(&self.path).map_err(|cause| Error::in_file(&self.name, cause))?;
        Ok(Box::new(BufReader::with_capacity(HEAD_BYTES, file)))
    }

    fn problems(
        &self,
        format: Option<Format>,
    ) -> Result<impl Iterator<Item = Result<Problem, Error>> + use<>, Error> {
        let mut reader = self.open()?;
        let mut head = Vec::new();
        let mut detect =
            || detect(&mut reader, &mut head).map_err(|cause| Error::in_file(&self.name, cause));
        let format = match (format, extension(&self.path).as_str()) {
            (Some(format), _) => format,
            (None, "geo") => Format::Geo,
            (None, "ggb") => Format::GeoGebra,
            (None, "txt") => detect()?.unwrap_or(Format::AlphaGeometry),
            (None, "ms") => {
                let hint = "this is a polynomial system; use `prove solve` or `prove basis`";
                return Err(Error::in_file(&self.name, hint));
            }
            (None, "jsonl") => Format::FormalGeo,
            (None, "json") if detect()? == Some(Format::FormalGeo) => Format::FormalGeo,
            (None, "json") => {
                let hint =
                    "this is no problem of FormalGeo; to verify a certificate, use `prove check`";
                return Err(Error::in_file(&self.name, hint));
            }
            (None, _) => detect()?.unwrap_or(Format::Geo),
        };
        Ok(geoprove::read(&self.name, format, Cursor::new(head).chain(reader)))
    }
}

/// Reads into `head` until its format shows, so that it does not matter how a pipe cuts it up.
fn detect(reader: &mut dyn BufRead, head: &mut Vec<u8>) -> io::Result<Option<Format>> {
    loop {
        let length = head.len();
        head.extend_from_slice(reader.fill_buf()?);
        reader.consume(head.len() - length);
        let format = Format::detect(head);
        if format.is_some() || head.len() == length || head.len() >= HEAD_BYTES {
            return Ok(format);
        }
    }
}

pub(super) fn extension(path: &Path) -> String {
    let extension = path.extension().unwrap_or_default();
    extension.to_string_lossy().to_lowercase()
}

pub(super) fn is_certificate(path: &Path) -> bool {
    extension(path) == "json"
}

/// Whether a file in a folder holds problems. Most `.txt` and JSON files do not.
pub(super) fn holds_problems(path: &Path) -> bool {
    let format = match extension(path).as_str() {
        "geo" | "ggb" => return true,
        "txt" => Format::AlphaGeometry,
        "json" | "jsonl" => Format::FormalGeo,
        _ => return false,
    };
    (Input::new(path.to_owned()).open())
        .is_ok_and(|mut reader| reader.fill_buf().ok().and_then(Format::detect) == Some(format))
}

/// The files named, and the `wanted` ones under each folder named, sorted by name.
pub(super) fn expand(paths: &[PathBuf], wanted: fn(&Path) -> bool) -> Vec<Result<Input, Error>> {
    let mut inputs = Vec::new();
    for path in paths {
        let before = inputs.len();
        if path.is_dir() && path.as_os_str() != "-" {
            walk(path, wanted, &mut inputs);
        } else {
            inputs.push(Ok(Input::new(path.clone())));
        }
        if inputs.len() == before {
            let cause = "this folder holds no file of a kind that the command reads";
            inputs.push(Err(Error::in_file(&path.to_string_lossy(), cause)));
        }
    }
    inputs
}

/// Hidden files are skipped, and links to folders are not followed, so no walk can loop.
fn walk(folder: &Path, wanted: fn(&Path) -> bool, inputs: &mut Vec<Result<Input, Error>>) {
    let mut entries = match fs::read_dir(folder).and_then(Iterator::collect::<io::Result<Vec<_>>>) {
        Ok(entries) => entries,
        Err(cause) => return inputs.push(Err(Error::in_file(&folder.to_string_lossy(), cause))),
    };
    entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    entries
        .sort_by_cached_key(|entry| entry.file_name().to_string_lossy().nfc().collect::<String>());
    for entry in entries {
        let path = entry.path();
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            walk(&path, wanted, inputs);
        } else if path.is_file() && wanted(&path) {
            inputs.push(Ok(Input::new(path)));
        }
    }
}

/// Every problem of the inputs, read as it is asked for.
pub(super) fn problems(selection: &Selection) -> impl Iterator<Item = Result<Problem, Error>> {
    let inputs = expand(&selection.inputs, holds_problems).into_iter();
    inputs.flat_map(|input| {
        let (problems, error) = match input.and_then(|input| input.problems(selection.format())) {
            Ok(problems) => (Some(problems), None),
            Err(error) => (None, Some(Err(error))),
        };
        problems.into_iter().flatten().chain(error)
    })
}

/// Applies `--only` and then `--shard`. A name that matches nothing ends the list with an error.
///
/// An error that belongs to no problem passes both: it may hide problems of any name or shard.
pub(super) fn select<T>(
    mut items: impl Iterator<Item = Result<T, Error>>,
    selection: &Selection,
    problem: fn(&T) -> &Problem,
) -> impl Iterator<Item = Result<T, Error>> {
    let wanted: Vec<String> = selection.only.iter().map(|n| n.nfc().collect()).collect();
    let mut unmatched = wanted.clone();
    let mut dealt = 0;
    std::iter::from_fn(move || {
        for item in &mut items {
            let name = item.as_ref().map_or_else(Error::name, |item| Some(problem(item).name()));
            let Some(name) = name else { return Some(item) };
            if wanted.is_empty() || wanted.iter().any(|other| other == name) {
                unmatched.retain(|other| other != name);
                dealt += 1;
                if selection.shard.is_none_or(|shard| shard.holds(dealt - 1)) {
                    return Some(item);
                }
            }
        }
        let cause = format!("no problem is called `{}`", unmatched.pop()?);
        Some(Err(Error::in_file("--only", cause)))
    })
}
