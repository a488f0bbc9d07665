//! Seeded mutation fuzzing of the readers: no input may make them panic or hang.
//!
//! Each test tries a few hundred inputs. For a long run, set `GEOPROVE_FUZZ_SECONDS`, and
//! `GEOPROVE_FUZZ_SEED` for other inputs than last time.

use std::fs;
use std::io::{Cursor, Write};
use std::sync::Once;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use fastrand::Rng;
use geoprove::{Format, Options, Status, Target};

const QUICK_ROUNDS: usize = 300;
/// The limit of each query. Reading has none, so it is timed here.
const QUERY_TIME: Duration = Duration::from_millis(300);
const HANG: Duration = Duration::from_secs(60);

/// Queries run on threads that turn a panic into `unknown`, so panics are counted by a hook.
static PANICS: AtomicUsize = AtomicUsize::new(0);

const SPLINTERS: &str = "( ) { } [ ] | , ; \n \r \" \\ # = ? @ _ ' . - ^ / * ° π ² ′ ∠ ⊥ \u{301} \
    \u{FEFF} 0 1 -1 0.5 1/0 0^0 255 65536 4294967295 18446744073709551616 1e999 null [] {} on not";

fn options() -> Options {
    let mut options = Options::default();
    options.timeout = QUERY_TIME;
    options.memory = 1 << 30;
    options
}

fn variable(name: &str) -> Option<u64> {
    std::env::var(name).ok().map(|value| value.parse().unwrap())
}

/// Runs of letters, runs of digits, and other bytes singly.
fn words(bytes: &[u8]) -> Vec<&[u8]> {
    let is_letter = |byte: &u8| byte.is_ascii_alphabetic() || *byte == b'_' || *byte > 127;
    let both_digits = |a: &u8, b: &u8| a.is_ascii_digit() && b.is_ascii_digit();
    bytes.chunk_by(|a, b| is_letter(a) && is_letter(b) || both_digits(a, b)).collect()
}

/// Most changes swap like for like, so that many inputs get past the parser.
fn mutate(rng: &mut Rng, samples: &[Vec<u8>]) -> Vec<u8> {
    let splinters: Vec<&[u8]> = SPLINTERS.split(' ').map(str::as_bytes).collect();
    let mut parts = words(&samples[rng.usize(..samples.len())]);
    let donor = words(&samples[rng.usize(..samples.len())]);
    let class = |word: &[u8]| {
        (word[0].is_ascii_uppercase(), word[0].is_ascii_lowercase(), word[0].is_ascii_digit())
    };
    for _ in 0..rng.usize(1..=3) {
        let at = rng.usize(..parts.len());
        let end = parts.len().min(at + rng.usize(1..12));
        match rng.u8(..12) {
            0 => parts[at] = splinters[rng.usize(..splinters.len())],
            1 => parts.insert(at, splinters[rng.usize(..splinters.len())]),
            2 if end - at < parts.len() => drop(parts.drain(at..end)),
            3 => drop(parts.splice(at..at, parts[at..end].repeat(1 << rng.u8(..9)))),
            4 => drop(
                parts
                    .splice(at..end, donor.iter().copied().skip(rng.usize(..donor.len())).take(12)),
            ),
            kind => {
                let source = if kind < 8 { &donor } else { &parts };
                let candidates = (0..20).map(|_| source[rng.usize(..source.len())]);
                let alike = { candidates }.find(|word| class(word) == class(parts[at]));
                parts[at] = alike.unwrap_or(parts[at]);
            }
        }
    }
    let mut bytes = parts.concat();
    let at = rng.usize(..bytes.len());
    match rng.u8(..30) {
        0 => bytes[at] = rng.u8(..),
        1 => bytes.truncate(at),
        _ => {}
    }
    bytes
}

/// Feeds `target` with mutated samples. It says whether it accepted the input.
fn fuzz(samples: &[Vec<u8>], target: impl Fn(&[u8]) -> bool) {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            PANICS.fetch_add(1, Ordering::SeqCst);
            report(panic);
        }));
    });
    let mut rng = Rng::with_seed(variable("GEOPROVE_FUZZ_SEED").unwrap_or(0));
    let length = Duration::from_secs(variable("GEOPROVE_FUZZ_SECONDS").unwrap_or(0));
    let (start, mut rounds, mut accepted) = (Instant::now(), 0, 0);
    while rounds < QUICK_ROUNDS || start.elapsed() < length {
        let input = mutate(&mut rng, samples);
        let began = Instant::now();
        let result = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| target(&input)));
        let is_sound = PANICS.load(Ordering::SeqCst) == 0 && began.elapsed() < HANG;
        assert!(is_sound, "round {rounds}:\n{}", String::from_utf8_lossy(&input));
        accepted += usize::from(result.unwrap());
        rounds += 1;
    }
    println!("{rounds} inputs, {accepted} accepted");
    assert!(0 < accepted && accepted < rounds);
}

/// Reads and compiles the problems, and words every error.
fn compiles(format: Format, bytes: &[u8]) -> bool {
    let results = geoprove::read("fuzz", format, bytes).take(8).map(|problem| {
        let compiled = problem.and_then(|problem| problem.emit(Target::Polynomials, &options()));
        compiled.inspect_err(|error| drop((error.to_string(), error.to_json())))
    });
    results.filter(Result::is_ok).count() > 0
}

fn corpus(topics: &[&str]) -> Vec<Vec<u8>> {
    let entries =
        topics.iter().flat_map(|topic| fs::read_dir(format!("theorems/{topic}")).unwrap());
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths.iter().map(|path| fs::read(path).unwrap()).collect()
}

#[test]
fn geo() {
    let samples =
        corpus(&["centres", "circles", "conics", "degenerate", "measures", "school", "triangles"]);
    fuzz(&samples, |bytes| compiles(Format::Geo, bytes));
}

#[test]
fn alphageometry() {
    let lines = include_str!("alphageometry.rs").lines().filter(|line| line.contains(" ? "));
    let samples = lines.map(|line| format!("name\n{}\n", line.trim_end_matches("\");").trim()));
    let pictured = include_str!("fuzz/alphageometry2.txt").lines().map(str::to_owned);
    let samples: Vec<_> = samples.chain(pictured).map(String::into_bytes).collect();
    fuzz(&samples, |bytes| compiles(Format::AlphaGeometry, bytes));
}

#[test]
fn formalgeo() {
    let samples = include_str!("fuzz/formalgeo.jsonl").lines().map(|line| line.as_bytes().to_vec());
    fuzz(&Vec::from_iter(samples), |bytes| compiles(Format::FormalGeo, bytes));
}

#[test]
fn geogebra() {
    fuzz(&[include_bytes!("fuzz/geogebra.xml").to_vec()], |xml| {
        let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
        archive.start_file("geogebra.xml", zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(xml).unwrap();
        compiles(Format::GeoGebra, archive.finish().unwrap().get_ref())
    });
}

#[test]
fn certificates() {
    let mut samples = Vec::new();
    for text in corpus(&["degenerate", "measures"]) {
        for problem in geoprove::read("sample", Format::Geo, &text[..]) {
            let certificates = problem.unwrap().run(&Options::default()).collect::<Vec<_>>();
            samples.extend(certificates.iter().flatten().filter_map(|o| o.certificate()));
        }
    }
    let mut samples: Vec<_> = samples.into_iter().map(String::into_bytes).collect();
    // These have every kind of witness.
    let stored = fs::read_dir("tests/data/certificates/1").unwrap();
    let mut paths: Vec<_> = stored.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    samples.extend(paths.into_iter().map(|path| fs::read(path).unwrap()));
    fuzz(&samples, |bytes| {
        geoprove::check("fuzz", bytes, &options()).is_ok_and(|c| c.status() == Status::Success)
    });
}
