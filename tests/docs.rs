//! Runs the examples in `README.md` and `docs/`.
//!
//! | Fenced block | What is done |
//! |---|---|
//! | `geo` | It is run, and must end with status 0. |
//! | `geo`, then `output` | It is run, and must print that output, less the summary line. |
//! | `geo NAME`, `text NAME` | It is saved under that name in the page's scratch folder. |
//! | `console` | Each `$` line is run there by `sh`, and must print the lines below it. |
//!
//! Times are ignored, as is the first line of a counterexample, since any other would do as well.
//! A line that is only `…` stands for any lines.
#![cfg(unix)]

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

struct Fence {
    line: usize,
    language: String,
    name: Option<String>,
    text: String,
}

fn pages() -> Vec<PathBuf> {
    let docs = fs::read_dir(Path::new(ROOT).join("docs")).unwrap();
    let docs = docs.map(|entry| entry.unwrap().path());
    let docs = docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    docs.chain([Path::new(ROOT).join("README.md")]).collect()
}

fn fences(page: &str) -> Vec<Fence> {
    let (mut lines, mut found) = (page.lines().zip(1..), Vec::new());
    while let Some((opening, line)) = lines.find(|(text, _)| text.trim_start().starts_with("```")) {
        let (indent, info) = opening.split_once("```").unwrap();
        let mut words = info.split_whitespace().map(str::to_owned);
        let body = lines.by_ref().take_while(|(text, _)| text.trim() != "```");
        let body =
            body.map(|(text, _)| text.strip_prefix(indent).unwrap_or(text).to_owned() + "\n");
        found.push(Fence {
            line,
            language: words.next().unwrap_or_default(),
            name: words.next(),
            text: body.collect(),
        });
    }
    found
}

/// Whether a command succeeded, and all that it printed.
fn shell(folder: &Path, command: &str) -> (bool, String) {
    let binaries = Path::new(env!("CARGO_BIN_EXE_prove")).parent().unwrap();
    let output = Command::new("sh")
        .args(["-c", &format!("exec 2>&1\n{command}")])
        .env("PATH", format!("{}:{}", binaries.display(), env::var("PATH").unwrap()))
        .env("NO_COLOR", "1")
        .current_dir(folder)
        .output()
        .unwrap();
    (output.status.success(), String::from_utf8(output.stdout).unwrap())
}

fn is_summary(line: &str) -> bool {
    let time = line.strip_suffix(" s").and_then(|line| line.rsplit_once(" in "));
    time.is_some_and(|(_, seconds)| seconds.parse::<f64>().is_ok())
}

/// The lines that are not blank, without what may change from one run or release to the next.
fn stable(text: &str) -> Vec<String> {
    let line = |line: &str| match (line.split_once("\"seconds\":"), line.rsplit_once(" in ")) {
        (Some((before, after)), _) => format!("{before}{}", &after[after.find(',').unwrap_or(0)..]),
        (_, Some((counts, _))) if is_summary(line) => counts.to_owned(),
        _ if line.trim_start().starts_with("fails at ") => "fails at".to_owned(),
        _ => line.to_owned(),
    };
    text.lines().map(str::trim_end).filter(|line| !line.is_empty()).map(line).collect()
}

fn fits(expected: &[String], actual: &[String]) -> bool {
    match expected {
        [] => actual.is_empty(),
        [any, rest @ ..] if any.trim() == "…" => {
            (0..=actual.len()).any(|n| fits(rest, &actual[n..]))
        }
        [first, rest @ ..] => actual.first() == Some(first) && fits(rest, &actual[1..]),
    }
}

/// What the examples of a page printed, for those that are wrong.
fn faults(page: &str) -> Vec<String> {
    let (folder, fences) = (tempfile::tempdir().unwrap(), fences(page));
    let folder = folder.path();
    std::os::unix::fs::symlink(Path::new(ROOT).join("theorems"), folder.join("theorems")).unwrap();
    let mut faults = Vec::new();
    for (index, fence) in fences.iter().enumerate() {
        let mut check = |is_right: bool, printed: &str| {
            faults.extend((!is_right).then(|| format!("line {} printed:\n{printed}", fence.line)));
        };
        if let Some(name) = &fence.name {
            fs::write(folder.join(name), &fence.text).unwrap();
        } else if fence.language == "geo" {
            fs::write(folder.join("example.geo"), &fence.text).unwrap();
            let command =
                "prove --timeout 300 example.geo 2>errors; code=$?; cat errors; exit $code";
            let (succeeded, printed) = shell(folder, command);
            let lines: Vec<&str> = printed.lines().filter(|line| !is_summary(line)).collect();
            let output = fences.get(index + 1).filter(|next| next.language == "output");
            let matches = |output: &Fence| fits(&stable(&output.text), &stable(&lines.join("\n")));
            check(output.map_or(succeeded, matches), &printed);
        } else if fence.language == "console" {
            for step in format!("\n{}", fence.text).split("\n$ ").skip(1) {
                let (command, expected) = step.split_once('\n').unwrap_or((step, ""));
                let (_, printed) = shell(folder, command);
                check(fits(&stable(expected), &stable(&printed)), &printed);
            }
        }
    }
    faults
}

#[test]
fn examples_do_what_the_pages_say() {
    let mut wrong = Vec::new();
    for path in pages() {
        let faults = faults(&fs::read_to_string(&path).unwrap());
        wrong.extend(faults.iter().map(|fault| format!("{}, {fault}", path.display())));
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_wrong_example_is_noticed() {
    let pages = [
        "```geo\npoints A, B\nprove A = B\n```",
        "```geo\npoint A\nprove A = A\n```\n```output\nrefuted      example: A = A\n```",
        "```text a\none\ntwo\n```\n```console\n$ cat a\n…\none\n```",
    ];
    assert_eq!(pages.map(|page| faults(page).len()), [1; 3]);
}
