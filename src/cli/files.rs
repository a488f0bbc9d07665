//! Writes files whose names come from the input: whole, inside their folder, never onto another's.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use geoprove::Error;
use rustc_hash::FxHashMap;

use super::console::uninterrupted;

/// A folder that exists.
pub(super) struct Folder(PathBuf);

impl Folder {
    pub(super) fn create(path: &Path) -> Result<Self, Error> {
        fs::create_dir_all(path).map_err(|cause| unwritable(path, &cause))?;
        Ok(Self(path.to_owned()))
    }

    /// Writes the file `name`, which starts with one of [`Stems`], and returns its path.
    pub(super) fn write(&self, name: &str, contents: &[u8]) -> Result<PathBuf, Error> {
        let path = self.0.join(name);
        write_whole(&path, contents)?;
        Ok(path)
    }
}

fn unwritable(path: &Path, cause: &io::Error) -> Error {
    Error::in_file(&path.to_string_lossy(), format!("cannot write here: {cause}"))
}

/// Writes beside `path` and then renames, which also replaces a link rather than following it.
pub(super) fn write_whole(path: &Path, contents: &[u8]) -> Result<(), Error> {
    let _writing = uninterrupted();
    let draft = path.with_file_name(format!(
        ".{:016x}.part",
        fastrand::u64(..) ^ u64::from(std::process::id())
    ));
    let written = fs::File::create_new(&draft).and_then(|mut file| {
        let written = file.write_all(contents).and_then(|()| fs::rename(&draft, path));
        written.inspect_err(|_| drop(fs::remove_file(&draft)))
    });
    written.map_err(|cause| unwritable(path, &cause))
}

/// Hands out the starts of file names: a problem's name made harmless, and a hash.
///
/// The hash covers the input's path, the exact name and how often that pair has come before. So
/// a name survives edits to its problem, and separate runs can share a folder.
#[derive(Default)]
pub(super) struct Stems {
    occurrences: FxHashMap<u64, u64>,
}

impl Stems {
    pub(super) fn next(&mut self, file: &str, name: &str) -> String {
        /// In characters, which leaves room under the usual limit of 255 bytes.
        const LONGEST: usize = 50;
        let identity = [file.as_bytes(), &[0], name.as_bytes()];
        let identity = identity.into_iter().fold(FNV_OFFSET, fnv);
        let count = self.occurrences.entry(identity).or_default();
        *count += 1;
        let hash = fnv(identity, &count.to_le_bytes()) >> 16;
        let last_part = name.rsplit('/').next().unwrap_or(name);
        let harmless = |c: char| if c.is_alphanumeric() { c } else { '_' };
        let name: String = last_part.chars().take(LONGEST).map(harmless).collect();
        let name = if name.is_empty() { "_" } else { &name };
        format!("{name}-{hash:012x}")
    }
}

const FNV_OFFSET: u64 = 0xcbf2_9ce4_8422_2325;

/// The Fowler–Noll–Vo hash, variant 1a: unlike the library's, it is the same on every machine.
fn fnv(hash: u64, bytes: &[u8]) -> u64 {
    let step = |hash: u64, byte: &u8| (hash ^ u64::from(*byte)).wrapping_mul(0x0100_0000_01b3);
    bytes.iter().fold(hash, step)
}
