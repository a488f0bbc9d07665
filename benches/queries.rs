//! The processor time of each shared query, of `discover` on a triangle's centres, and of the
//! whole of `theorems/queries`. Each query should take less than a second.

mod measure;

use measure::{Cost, PROVE, measure};

/// The clock is coarse, so a query is run this many times.
const REPEATS: usize = 10;

fn report(name: &str, arguments: &str, repeats: usize) -> Cost {
    let mut cost = measure(
        &vec![format!("'{PROVE}' --jobs 1 {arguments} >/dev/null || echo failed"); repeats]
            .join("\n"),
    );
    assert!(cost.output.is_empty(), "{name} was not answered");
    cost.seconds /= repeats as f64;
    println!("{name:28}{cost}");
    cost
}

fn main() {
    let shared = std::env::var("GEOPROVE_SHARED").unwrap_or("../shared".to_owned());
    let path = format!("{shared}/cases/queries.geo");
    let text = std::fs::read_to_string(&path).expect("GEOPROVE_SHARED names the shared data");
    let names = text.lines().filter_map(|line| line.strip_prefix("problem ")?.split(' ').next());
    let mut costs: Vec<Cost> =
        names.map(|name| report(name, &format!("--only {name} '{path}'"), REPEATS)).collect();
    costs.push(report("nine_points", "theorems/queries/nine_points.geo", REPEATS));
    report("theorems/queries", "theorems/queries", 1);
    assert!(costs.iter().all(|cost| cost.seconds < 1.0), "a query took a second or more");
}
