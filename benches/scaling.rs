//! Whether ten times the input costs ten times the time and memory, and no more.

mod measure;

use measure::{Cost, PROVE, measure};

/// A zigzag between two parallels: each point uses the one before, and the claim needs them all.
fn chain(length: usize) -> String {
    let mut text = "triangle ABC\ntop = parallel_line(C, AB)\nP0 on line(AB)\n".to_owned();
    for i in 1..=length {
        let (direction, rail) = if i % 2 == 1 { ("AC", "top") } else { ("CB", "AB") };
        text += &format!("P{i} = intersection(parallel_line(P{}, {direction}), {rail})\n", i - 1);
    }
    text + &format!("prove ratio(P0, P{length}, AB) = {}\n", length / 2)
}

fn theorems(count: usize) -> String {
    let theorem = |i| {
        format!(
            "theorem t{i} {{\n  triangle ABC\n  D = (A + {i}*B) / (1 + {i})\n  \
             E = intersection(parallel_line(D, BC), AC)\n  prove ratio(AE, EC) = {i}\n}}\n"
        )
    };
    (1..=count).map(theorem).collect()
}

/// The cost of one run over `text`, from `repeats` of them, since the clock is coarse.
fn cost(text: &str, repeats: usize) -> Cost {
    let path = format!("{}/scaling.geo", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, text).unwrap();
    let run = format!("'{PROVE}' --jobs 1 '{path}' | tail -n 1");
    let mut cost = measure(&vec![run; repeats].join("\n"));
    cost.seconds /= repeats as f64;
    cost
}

fn compare(kind: &str, write: fn(usize) -> String, size: usize, repeats: usize) {
    let [small, large] = [size / 10, size].map(|size| {
        let cost = cost(&write(size), repeats);
        let summary = cost.output.lines().last().unwrap_or_default();
        println!("{size:6} {kind:14}{cost}  {summary}");
        cost
    });
    let (time, memory) = (large.seconds / small.seconds, large.mebibytes / small.mebibytes);
    println!("       ten times the input: {time:.1} times the time, {memory:.1} times the memory");
}

fn main() {
    compare("constructions", chain, 300, 10);
    compare("theorems", theorems, 10_000, 1);
}
