//! The theorems of the corpus, and near misses of them.

use std::path::{Path, PathBuf};
use std::process::Command;

use fastrand::Rng;

use crate::polygons::predicate_of;
use crate::read::{read, split, tokens};
use crate::{binary, setting};

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> =
        folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

/// Every block under `theorems/` that has points and only `prove` queries, with its name.
pub fn theorems() -> Vec<(String, String)> {
    let topics = entries(&Path::new(env!("CARGO_MANIFEST_DIR")).join("theorems"));
    let files = topics.iter().filter(|path| path.is_dir()).flat_map(|topic| entries(topic));
    let files = files.filter(|file| file.extension().is_some_and(|extension| extension == "geo"));
    files.flat_map(|file| blocks(&std::fs::read_to_string(file).unwrap())).collect()
}

/// The shared olympiad sets, as `prove` translates them.
pub fn olympiad() -> Vec<(String, String)> {
    let folder = Path::new(&setting("SHARED", "../shared".to_owned())).join("olympiad");
    let translated = |file| {
        let mut emit = Command::new(binary());
        let output = emit.args(["emit", "--to", "geo"]).arg(folder.join(file)).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        blocks(&String::from_utf8(output.stdout).unwrap())
    };
    ["jgex_ag_231.txt", "imo_ag_30.txt", "jgex_declared.geo"]
        .into_iter()
        .flat_map(translated)
        .collect()
}

fn blocks(text: &str) -> Vec<(String, String)> {
    let mut found = Vec::new();
    for block in tokens(text).split_inclusive(|&token| token == "}") {
        let has = |words: &[&str]| block.iter().any(|token| words.contains(token));
        let other_queries = [
            "solve",
            "eliminate",
            "locus",
            "envelope",
            "relate",
            "discover",
            "show",
            "minimize",
            "maximize",
        ];
        let has_points = has(&["point", "points", "on"])
            || block.iter().any(|word| predicate_of(word).is_some());
        if has(&["prove"]) && has_points && !has(&other_queries) {
            let name = block[block.iter().position(|&token| token == "{").unwrap() - 1];
            let text = block
                .join(" ")
                .replace(" (", "(")
                .replace(" . ", ".")
                .replace("; expect", "expect");
            found.push((name.to_owned(), text.trim_start_matches("; ").to_owned()));
        }
    }
    found
}

/// The block with one use of a point replaced by a point that was named before that statement.
pub fn changed(block: &str, rng: &mut Rng) -> Option<String> {
    let model = read(block)?;
    let points = &model.questions.last()?.setting.points;
    let names: Vec<&str> = points.iter().map(|(name, _)| name.as_str()).collect();
    let (mut known, mut named, mut uses) = (Vec::new(), Vec::new(), Vec::new());
    let (words, mut is_use) = (tokens(block), false);
    for (place, &word) in words.iter().enumerate().skip_while(|&(_, &word)| word != "{") {
        match (word, split(word, &names)) {
            (";", _) => {
                known.append(&mut named);
                is_use = false;
            }
            ("assume" | "prove" | "=" | "on", _) => is_use = true,
            (_, Some(parts)) if is_use => uses.push((place, parts, known.len())),
            (_, Some(parts)) => named.extend(parts),
            _ => {}
        }
    }
    uses.retain(|(_, parts, count)| known[..*count].iter().any(|name| !parts.contains(name)));
    let (place, mut parts, count) = rng.choice(uses)?;
    let others: Vec<&str> =
        known[..count].iter().copied().filter(|name| !parts.contains(name)).collect();
    let slot = rng.usize(..parts.len());
    parts[slot] = rng.choice(others)?;
    let start = words[place].as_ptr().addr() - block.as_ptr().addr();
    Some([&block[..start], &parts.concat(), &block[start + words[place].len()..]].concat())
}
