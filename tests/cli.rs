//! The `prove` command, as a user and a script meet it.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Output, Stdio};

use serde_json::Value;
use tempfile::TempDir;

const TRUE: &str = "triangle ABC; prove collinear(A, midpoint(AB), B)";
const FALSE: &str = "triangle ABC; prove congruent(AB, AC)";
/// True, but its polynomials outgrow any limit.
const ENDLESS: &str = "unknowns a, b, c, d, e, f, g, h
    u = (a + b + c + d + e + f + g + h + 1)^90; v = (a*b + c*d + e*f + g*h + 2)^90
    prove (u + v) * (u - v) = u^2 - v^2";

fn block(name: &str, body: &str) -> String {
    format!("theorem {name} {{ {body} }}\n")
}

fn numbered(count: usize) -> String {
    (0..count).map(|i| block(&format!("t{i}"), TRUE)).collect()
}

/// A folder to work in.
struct Desk(TempDir);

impl Desk {
    fn with(files: &[(&str, &str)]) -> Self {
        let desk = Self(TempDir::new().unwrap());
        for (name, text) in files {
            desk.save(name, text);
        }
        desk
    }

    fn save(&self, name: &str, text: &str) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_prove"));
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command.env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
        command
    }

    fn run(&self, arguments: &str) -> Output {
        self.command(arguments).output().unwrap()
    }

    fn status(&self, arguments: &str) -> i32 {
        self.run(arguments).status.code().unwrap()
    }

    fn text(&self, arguments: &str) -> String {
        String::from_utf8(self.run(arguments).stdout).unwrap()
    }

    /// The value of `key` in each line of `--json`.
    fn column(&self, arguments: &str, key: &str) -> Vec<Value> {
        let text = self.text(&format!("{arguments} --json"));
        text.lines().map(|line| field(line, key)).collect()
    }

    fn start(&self, arguments: &str) -> (Child, impl BufRead + use<>) {
        let mut command = self.command(arguments);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let output = BufReader::new(child.stdout.take().unwrap());
        (child, output)
    }
}

fn field(line: &str, key: &str) -> Value {
    serde_json::from_str::<Value>(line).unwrap()[key].take()
}

fn next_field(output: &mut impl BufRead, key: &str) -> Value {
    field(&output.lines().next().unwrap().unwrap(), key)
}

#[test]
fn the_exit_status_is_the_first_that_applies() {
    let expected = format!("{FALSE}; expect refuted");
    let desk = Desk::with(&[
        ("true.geo", TRUE),
        ("false.geo", FALSE),
        ("expected.geo", &expected),
        ("endless.geo", ENDLESS),
        ("bad.geo", "prove ("),
        ("empty.geo", ""),
    ]);
    for (arguments, status) in [
        ("true.geo expected.geo", 0),
        ("endless.geo --timeout 0.05", 3),
        ("false.geo endless.geo --timeout 2", 1),
        ("false.geo bad.geo", 2),
        ("missing.geo", 2),
        ("empty.geo", 2),
        ("true.geo --only other", 2),
        ("true.geo --shard 3/2", 2),
        ("true.geo --timeout 0", 2),
        ("", 2),
    ] {
        assert_eq!(desk.status(arguments), status, "{arguments}");
    }
}

#[test]
fn a_bad_block_or_file_does_not_stop_the_others() {
    let text = [block("a", TRUE), block("b", "prove 2x = 1"), block("c", FALSE)].concat();
    let desk = Desk::with(&[("x.geo", &text)]);
    assert_eq!(desk.column("missing.geo x.geo", "name"), ["missing", "a", "b", "c"]);
    assert_eq!(desk.column("x.geo --only b", "line"), [2]);
    assert_eq!(desk.column("x.geo --only b", "column"), [20]);
    assert!(desk.text("x.geo").contains("1 proved, 1 refuted, 1 error (1 not as expected) in "));
}

#[test]
fn a_limit_ends_one_query_and_the_batch_goes_on() {
    let desk = Desk::with(&[("x.geo", &[block("a", ENDLESS), block("b", TRUE)].concat())]);
    let arguments = "x.geo --memory 48 --jobs 2";
    assert_eq!(desk.column(arguments, "verdict"), ["unknown", "proved"]);
    assert!(desk.text("x.geo --only a --timeout 0.05").contains("time limit"));
}

#[test]
fn folders_are_read_in_order_without_their_other_files() {
    let desk = Desk::with(&[
        ("all/b.geo", TRUE),
        ("all/a/set.txt", "listed\na b = segment; m = midpoint a b ? coll m a b"),
        ("all/notes.txt", "Is x = 1?"),
        ("all/.draft.geo", "prove ("),
    ]);
    assert_eq!(desk.column("all", "name"), ["listed", "b"]);
}

#[test]
fn jobs_keep_source_order_and_shards_partition_it() {
    let desk = Desk::with(&[("x.geo", &numbered(30))]);
    let names =
        |start, step| (start..30).step_by(step).map(|i| format!("t{i}")).collect::<Vec<_>>();
    assert_eq!(desk.column("x.geo --jobs 8", "name"), names(0, 1));
    for shard in 1..=4 {
        let arguments = format!("x.geo --shard {shard}/4");
        assert_eq!(desk.column(&arguments, "name"), names(shard - 1, 4));
    }
}

#[test]
fn standard_input_is_answered_before_it_ends() {
    let problem = "first\na b = segment; m = midpoint a b ? coll m a b\n";
    for text in [&block("first", TRUE), problem] {
        let desk = Desk::with(&[]);
        let (mut child, mut output) = desk.start("--json -");
        child.stdin.as_mut().unwrap().write_all(text.as_bytes()).unwrap();
        assert_eq!(next_field(&mut output, "name"), "first");
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn certificates_stay_in_their_folder_and_apart() {
    let problem = "a b = segment; m = midpoint a b ? coll m a b; cong m a m b";
    let names = ["../../out", "/etc/same", "same", "same", "SAME", "..", &"long".repeat(200)];
    let set: String = names.iter().map(|name| format!("{name}\n{problem}\n")).collect();
    let desk = Desk::with(&[("set.txt", &set)]);
    let mut paths = desk.column("set.txt --certificates out --shard 1/2", "certificate");
    paths.extend(desk.column("set.txt --certificates out --shard 2/2", "certificate"));
    assert_eq!(fs::read_dir(desk.0.path().join("out")).unwrap().count(), 2 * names.len());
    assert_eq!(desk.column("check out", "accepted"), vec![true; 2 * names.len()]);

    let first = paths[0].as_str().unwrap();
    let genuine = fs::read_to_string(desk.0.path().join(first)).unwrap();
    desk.save("forged.json", &genuine.replace("midpoint(AB)", "rotate(A, B, 90°)"));
    assert_eq!(desk.status(&format!("check {first}")), 0);
    assert_eq!(desk.status("check forged.json"), 1);
    assert_eq!(desk.status("check set.txt"), 2);
}

#[test]
fn a_translation_is_a_file_that_gets_the_same_verdicts() {
    let desk = Desk::with(&[("set.txt", "a/b \"c\"\nx y z = risos ? cong x y x z; cong x y y z")]);
    desk.save("set.geo", &desk.text("emit --to geo set.txt"));
    assert_eq!(desk.column("set.geo", "verdict"), ["proved", "refuted"]);
}

#[test]
fn colour_gives_way_to_no_color() {
    let desk = Desk::with(&[("x.geo", TRUE)]);
    let is_coloured = |variables: &[&str]| {
        let variables = variables.iter().map(|name| (name, "1"));
        desk.command("x.geo").envs(variables).output().unwrap().stdout.contains(&0x1B)
    };
    assert!(!is_coloured(&[]));
    assert!(is_coloured(&["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn help_and_completions_name_the_options() {
    let desk = Desk::with(&[]);
    for arguments in ["--help", "completions bash", "completions zsh", "completions fish"] {
        assert!(desk.text(arguments).contains("certificates"), "{arguments}");
    }
}

#[test]
fn watch_runs_again_after_a_save() {
    let desk = Desk::with(&[("x.geo", TRUE)]);
    let (mut child, mut output) = desk.start("--json --watch x.geo");
    let before = next_field(&mut output, "verdict");
    desk.save("x.geo", FALSE);
    let after = next_field(&mut output, "verdict");
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!([before, after], ["proved", "refuted"]);
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let desk = Desk::with(&[("x.geo", &numbered(5000))]);
    let (child, output) = desk.start("--json x.geo");
    drop(output);
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), ended.stderr), (Some(141), Vec::new()));
}

#[cfg(unix)]
#[test]
fn an_interrupt_leaves_whole_lines_and_whole_files() {
    let desk = Desk::with(&[("x.geo", &(numbered(2000) + &block("last", ENDLESS)))]);
    let (mut child, mut output) = desk.start("--json --certificates out x.geo");
    next_field(&mut output, "name");
    let signal = format!("kill -INT {}", child.id());
    Command::new("sh").args(["-c", &signal]).status().unwrap();
    let mut rest = String::new();
    output.read_to_string(&mut rest).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert!(rest.lines().all(|line| field(line, "verdict") == "proved"));
    let files = fs::read_dir(desk.0.path().join("out")).unwrap().count();
    assert_eq!(desk.column("check out", "accepted"), vec![true; files]);
}

#[test]
#[ignore = "needs GNU parallel"]
fn the_recipe_for_gnu_parallel_runs_every_problem_once() {
    let manual = include_str!("../docs/command-line.md");
    let recipe = manual.lines().find(|line| line.starts_with("parallel ")).unwrap();
    let recipe = recipe.replace("prove ", concat!(env!("CARGO_BIN_EXE_prove"), " "));
    let desk = Desk::with(&[("problems/x.geo", &numbered(50))]);
    let ran = Command::new("sh").args(["-c", &recipe]).current_dir(desk.0.path()).output();
    assert!(ran.unwrap().status.success());
    let results = fs::read_to_string(desk.0.path().join("results.jsonl")).unwrap();
    let mut names: Vec<_> = results.lines().map(|line| field(line, "name").to_string()).collect();
    assert_eq!(names.len(), 50);
    names.sort();
    names.dedup();
    assert_eq!(names.len(), 50);
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "writes and reads large files"]
fn outsized_input_is_refused_within_two_gibibytes() {
    let huge = 12 << 20;
    let sum = "x+".repeat(huge / 2);
    let problem = format!("name\na = free{} ? diff a a", "; a = free".repeat(huge / 10));
    let desk = Desk::with(&[
        ("brackets.geo", &format!("prove {}", "(".repeat(huge))),
        ("signs.geo", &format!("prove {}1 = 1", "-".repeat(1_900_000))),
        ("sum.geo", &format!("unknowns x; prove {sum}1 = 0")),
        ("number.geo", &format!("prove {} = 1", "9".repeat(huge))),
        ("name.geo", &format!("points {}", "A".repeat(huge))),
        ("braces.geo", &"}".repeat(huge)),
        ("unclosed.geo", &"theorem a {\n".repeat(huge / 12)),
        ("lines.geo", &"points A\n".repeat(huge)),
        ("power.geo", "prove 2^2^2^2^2^2^2 = 0"),
        ("problem.txt", &problem),
        ("deep.json", &"[".repeat(huge)),
        ("wide.json", &format!("[{}0]", "0,".repeat(5 * huge))),
    ]);
    let mut inputs = vec!["/dev/zero".to_owned(), "check /dev/zero".to_owned()];
    for entry in fs::read_dir(desk.0.path()).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        inputs.push(if name.ends_with(".json") { format!("check {name}") } else { name });
    }
    for input in inputs {
        let line = format!("ulimit -v 2097152; exec {} -j2 {input}", env!("CARGO_BIN_EXE_prove"));
        let ran = Command::new("sh").args(["-c", &line]).current_dir(desk.0.path()).output();
        let ran = ran.unwrap();
        assert_eq!(ran.status.code(), Some(2), "{input}");
        assert!(ran.stderr.len() < 100_000, "{input}");
    }
}
