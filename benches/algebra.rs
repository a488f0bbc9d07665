//! The worked examples, elimination, decomposition, polynomial arithmetic and a linear system,
//! each beside Singular.

#[path = "../tests/worked/examples.rs"]
mod examples;
mod measure;

use examples::{Example, examples, strings};
use fastrand::Rng;
use measure::{Cost, PROVE, measure};

/// The seconds after which Singular is stopped.
const LIMIT: u32 = 12;

fn save(name: &str, text: &str) -> String {
    let path = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, text).unwrap();
    format!("'{path}'")
}

fn ours(paths: &str) -> Cost {
    let cost =
        measure(&format!("'{PROVE}' --jobs 1 --timeout 600 {paths} >/dev/null && echo done"));
    assert_eq!(cost.output, "done\n", "{paths} was left unanswered");
    cost
}

fn singular(script: &str) -> Cost {
    let path = save("algebra.sing", &format!("option(redSB); {script}\nquit;"));
    let cost = measure(&format!("ulimit -t {LIMIT}; Singular -q {path}; true"));
    assert!(!cost.output.contains("   ? "), "{}", cost.output);
    cost
}

/// Singular's commands for a worked example. It converts finite lex bases by FGLM, as we do.
fn commands(example: &Example) -> String {
    let more = &example.more;
    let list = |key: &str| strings(&more[key]).join(", ");
    let poly = more["polynomial"].as_str().unwrap_or("0");
    let field = [&["0".to_owned()], &example.parameters[..]].concat().join(", ");
    let ring = |order: &str, extra: &str| {
        format!("({field}), ({}{extra}), {order}", example.unknowns.join(", "))
    };
    let order = match more["order"].as_str() {
        Some("lex") => "lp",
        Some("grlex") => "Dp",
        _ => "dp",
    };
    let reorder = format!("ring R2 = {}; ideal J", ring(order, ""));
    let basis = |of: &str| {
        let convert = format!("{reorder} = fglm(R, G);");
        let direct = format!("{reorder} = std(imap(R, I));");
        format!(
            "I = {of}; ideal G = std(I); if (dim(G) == 0 && \"{order}\" == \"lp\") {{ {convert} }} else {{ {direct} }}"
        )
    };
    let solve = "ideal G = std(I); vdim(G); def S = solve(G, 20, \"nodisplay\"); kill S;";
    let work = match example.operation.as_str() {
        "basis" if order == "dp" => "ideal G = std(I);".to_owned(),
        "basis" => basis("I"),
        "reduce" => format!("{reorder} = std(imap(R, I)); reduce({poly}, J);"),
        "member" => format!("reduce({poly}, std(I));"),
        "radical_member" => format!(
            "ring R2 = {}; ideal J = std(imap(R, I) + (1 - t0*({poly})));",
            ring("dp", ", t0")
        ),
        "intersection" => basis(&format!("intersect(I, ideal({}))", list("other"))),
        "quotient" => basis(&format!("quotient(I, ideal({}))", list("other"))),
        "eliminate" | "implicitize" => {
            format!("eliminate(I, {});", strings(&more["eliminate"]).join("*"))
        }
        "dimension" => "dim(std(I));".to_owned(),
        "count" => "vdim(std(I));".to_owned(),
        "hilbert_polynomial" => "hilb(std(I), 2);".to_owned(),
        "decompose" => "primdecGTZ(I);".to_owned(),
        "syzygies" => "syz(I);".to_owned(),
        "solve" => solve.to_owned(),
        "singular_points" => format!("I = I, jacob(I[1]); {solve}"),
        _ if more["point"].is_array() => {
            format!("I = ideal(matrix(I) - matrix(ideal({}))); {solve}", list("point"))
        }
        _ => {
            let images = list("images");
            let graph = ring("lp", &format!(", {images}"));
            format!("ring R2 = {graph}; std(ideal(matrix(imap(R, I)) - matrix(ideal({images}))));")
        }
    };
    let generators = list("polynomials");
    format!(
        "ring R = {}; ideal I = {generators}; {work} kill R; if (defined(R2)) {{ kill R2; }}\n",
        ring("dp", "")
    )
}

/// One computation in both programs. Each is repeated, and its start-up time is taken off.
struct Job {
    name: &'static str,
    unknowns: String,
    ours: String,
    theirs: String,
    repeats: usize,
}

impl Job {
    fn new(
        name: &'static str,
        unknowns: &str,
        [ours, theirs]: [String; 2],
        repeats: usize,
    ) -> Self {
        Self { name, unknowns: unknowns.to_owned(), ours, theirs, repeats }
    }

    fn run(&self) {
        let geo = format!("problem job {{\nunknowns {}\n{}\n}}\n", self.unknowns, self.ours);
        let blocks: String =
            (0..self.repeats).map(|k| geo.replacen("job", &format!("job{k}"), 1)).collect();
        let ring = format!("LIB \"primdec.lib\"; ring R = 0, ({}), dp;", self.unknowns);
        let once = format!("def result = {}; kill result;\n", self.theirs);
        let theirs = singular(&(ring.clone() + &once.repeat(self.repeats))).seconds
            - singular(&ring).seconds;
        let [ours, theirs] = [ours(&save("algebra.geo", &blocks)).seconds, theirs]
            .map(|s| 1e3 * s / self.repeats as f64);
        println!("{:44}{ours:10.2} ms{theirs:10.2} ms", self.name);
    }
}

fn elimination(name: &'static str, unknowns: &str, gone: &str, polys: &str) -> Job {
    let ours = format!("assume {} = 0\neliminate {gone}", polys.replace(',', " = 0,"));
    Job::new(
        name,
        unknowns,
        [ours, format!("eliminate(ideal({polys}), {})", gone.replace(',', "*"))],
        1000,
    )
}

fn call(ours: &str, theirs: &str, arguments: &str) -> [String; 2] {
    [format!("show {ours}({arguments})"), format!("{theirs}({arguments})")]
}

/// In `a` to `h`, of degree up to 5 in each.
fn sparse(rng: &mut Rng, terms: usize) -> String {
    let term = |_| {
        ('a'..='h').fold(rng.u32(1..100).to_string(), |term, name| {
            format!("{term}*{name}^{}", rng.u32(..6))
        })
    };
    format!("(1 + {})", (1..terms).map(term).collect::<Vec<_>>().join(" + "))
}

fn linear_system(rng: &mut Rng, size: usize) -> Job {
    let unknowns: Vec<_> = (0..size).map(|k| format!("x{k}")).collect();
    let row = |_| {
        unknowns
            .iter()
            .fold(rng.u32(..10).to_string(), |sum, x| format!("{sum} {:+}*{x}", rng.i32(-9..10)))
    };
    let (rows, unknowns): (Vec<_>, _) = ((0..size).map(row).collect(), unknowns.join(", "));
    let ours = format!("assume {} = 0\nsolve {unknowns}", rows.join(" = 0\nassume "));
    Job::new(
        "linear system, 200 unknowns",
        &unknowns,
        [ours, format!("std(ideal({}))", rows.join(", "))],
        1,
    )
}

fn jobs() -> Vec<Job> {
    let offset = "(x-u)^2 + (y-v)^2 + (z-w)^2 - 1, 2*u^2 + v^2 + w^2 - 2, u*v + v*x - 2*u*y, w*y - v*z, u*w + w*x - 2*u*z";
    let coupler = "a^2 + b^2 - 4, (c-7)^2 + d^2 - 25, (a-c)^2 + (b-d)^2 - 36, 3*x - 2*a - c + 2*(d-b), 3*y - 2*b - d - 2*(c-a)";
    let permanents =
        "ideal(a*e+b*d, a*f+c*d, b*f+c*e, a*h+b*g, a*i+c*g, b*i+c*h, d*h+e*g, d*i+f*g, e*i+f*h)";
    let mut rng = Rng::with_seed(1);
    let [f, g, h] = [(); 3].map(|()| sparse(&mut rng, 150));
    let (eight, dense) = ("a, b, c, d, e, f, g, h", "(1 + x + y + z + t)");
    vec![
        elimination("elimination, ellipsoid offset", "w, v, u, z, y, x", "w, v, u", offset),
        elimination(
            "elimination, four-bar coupler curve",
            "a, b, c, d, x, y",
            "a, b, c, d",
            coupler,
        ),
        Job::new(
            "decomposition, 2×2 permanents of a 3×3",
            "a, b, c, d, e, f, g, h, i",
            call("primary_decomposition", "primdecGTZ", permanents),
            2,
        ),
        Job::new(
            "product, dense, 10,626 terms each",
            "x, y, z, t",
            call("gcd", "gcd", &format!("1, {dense}^20 * ({dense}^20 + 1)")),
            3,
        ),
        Job::new(
            "gcd, sparse, 22,000 terms each",
            eight,
            call("gcd", "gcd", &format!("{f}*{g}, {f}*{h}")),
            10,
        ),
        Job::new(
            "factor, dense, 10,626 terms",
            "x, y, z, t",
            call("factor", "factorize", &format!("({dense}^10 + 1) * ({dense}^10 + 2)")),
            20,
        ),
        linear_system(&mut rng, 200),
    ]
}

/// The examples about the four-bar linkage, or all the others.
fn worked_examples(files: &str, linkage: bool) {
    let is_chosen = |example: &&Example| {
        example.more["name"].as_str().unwrap().starts_with("four_bar") == linkage
    };
    let script: String = examples().iter().filter(is_chosen).map(commands).collect();
    let ours = ours(&format!("'{}'/{files}", env!("CARGO_MANIFEST_DIR")));
    let theirs = singular(&format!("LIB \"primdec.lib\"; LIB \"solve.lib\";\n{script}"));
    println!("{files:28}{ours}{theirs}");
}

fn main() {
    println!("ours, then Singular, which is stopped after {LIMIT} s");
    worked_examples("theorems/algebra/*.geo", false);
    jobs().iter().for_each(Job::run);
    worked_examples("theorems/algebra/hard/*.geo", true);
}
