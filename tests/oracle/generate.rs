//! Random statements. True claims are found by measuring one figure of the construction, so some
//! of them hold on its branch alone.

use fastrand::Rng;

use crate::figure::random_figure;
use crate::read::read;

/// A step as a definition and as assumptions. `a` to `d` are earlier points and `n`, `m` new ones.
const STEPS: &[(&str, &str)] = &[
    ("point $n", ""),
    ("$n = midpoint($a$b)", "midpoint($n, $a$b)"),
    ("$n = midpoint($a$b)", "collinear($a, $b, $n); congruent($n$a, $n$b)"),
    ("$n = reflect($a, $b)", "midpoint($b, $a$n)"),
    ("$n = ($a + 2*$b) / 3", "between($a, $n, $b); |$a$n| = 2 * |$n$b|"),
    ("$n = $a + $c - $b", "parallel($a$b, $c$n); parallel($b$c, $a$n)"),
    ("$n = $a + $c - $b", "parallel($a$b, $c$n); congruent($b$c, $a$n)"),
    ("$n = centroid($a$b$c)", "3 * $n = $a + $b + $c"),
    ("$n = intersection($a$b, $c$d)", "collinear($a, $b, $n); collinear($c, $d, $n)"),
    ("$n = intersection($a$b, parallel_line($c, $a$d))", "on($n, $a$b); parallel($c$n, $a$d)"),
    ("$n = foot($a, $b$c)", "collinear($b, $c, $n); perpendicular($a$n, $b$c)"),
    ("$n = foot($a, $b$c)", "collinear($b, $c, $n); angle($a$n$b) = 90°"),
    ("$n = reflect($a, $b$c)", "congruent($b$a, $b$n); congruent($c$a, $c$n)"),
    ("$n = circumcenter($a$b$c)", "congruent($n$a, $n$b); |$n$a| = |$n$c|"),
    ("$n = orthocenter($a$b$c)", "perpendicular($a$n, $b$c); perpendicular($b$n, $a$c)"),
    (
        "$n = incenter($a$b$c)",
        "angle($b$a$n) = angle($n$a$c); angle($a$b$n) = angle($n$b$c); inside($n, $a$b$c)",
    ),
    (
        "$n = excenter($a$b$c)",
        "directed_angle($b$a$n) = directed_angle($n$a$c); directed_angle($a$b$n) = directed_angle($n$b$c)",
    ),
    (
        "$n = intersection(bisector($b$a$c), $b$c)",
        "collinear($b, $c, $n); angle($b$a$n) = angle($n$a$c)",
    ),
    (
        "$n = intersection(external_bisector($b$a$c), $b$c)",
        "collinear($b, $c, $n); |$n$b| * |$a$c| = |$n$c| * |$a$b|",
    ),
    (
        "$n = second_intersection(bisector($b$a$c), circle($a$b$c), $a)",
        "concyclic($a, $b, $c, $n); congruent($n$b, $n$c)",
    ),
    (
        "$n = second_intersection($a$d, circle($a$b$c), $a)",
        "collinear($a, $d, $n); concyclic($a, $b, $c, $n)",
    ),
    (
        "$n = second_intersection($a$c, circle($b, $a), $a)",
        "collinear($a, $c, $n); congruent($b$a, $b$n)",
    ),
    (
        "$n = intersection(tangent_line($a, circle($a$b$c)), $b$c)",
        "collinear($b, $c, $n); tangent($a$n, circle($a$b$c))",
    ),
    ("$n = invert($a, circle($b, $c))", "collinear($a, $b, $n); |$b$a| * |$b$n| = |$b$c|^2"),
    ("$n = rotate($a, $b, 60°)", "congruent($a$b, $a$n); congruent($a$b, $b$n)"),
    ("$n = rotate($a, $b, 90°)", "perpendicular($a$b, $b$n); congruent($a$b, $b$n)"),
    ("$n on line($a$b)", "collinear($a, $b, $n)"),
    ("$n on segment($a$b)", "between($a, $n, $b)"),
    ("$n on circle($a, $b)", "congruent($a$b, $a$n)"),
    ("$n on circle($a$b$c)", "concyclic($a, $b, $c, $n)"),
    ("$n on bisector($a$b$c)", "directed_angle($a$b$n) = directed_angle($n$b$c)"),
    ("$n on perpendicular_bisector($a$b)", "|$n$a| = |$n$b|"),
    ("$n on parallel_line($a, $b$c)", "area($a$b$c) = area($n$b$c)"),
    (
        "$n, $m = intersections($a$b, circle($a, $c))",
        "collinear($a, $b, $n); congruent($a$n, $a$c); midpoint($a, $n$m)",
    ),
    (
        "$n, $m = intersections($a$b, circle($c, $d))",
        "collinear($a, $b, $n); collinear($a, $b, $m); |$c$n| = |$c$d|; |$c$m| = |$c$d|",
    ),
    (
        "$n, $m = intersections(circle($a, $c), circle($b, $a))",
        "|$a$n| = |$a$c|; |$b$n| = |$a$b|; |$a$m| = |$a$c|; |$b$m| = |$a$b|",
    ),
];

type Place = [f64; 2];

/// A kind of claim: its text, the sizes of its groups of different points, and a measure that is
/// zero where it holds.
struct Kind(&'static str, &'static [usize], fn(&[Place]) -> f64);

fn length(a: Place, b: Place) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

fn heading(a: Place, b: Place) -> f64 {
    (b[1] - a[1]).atan2(b[0] - a[0])
}

fn turn(p: &[Place]) -> f64 {
    heading(p[1], p[2]) - heading(p[1], p[0])
}

pub fn angle(p: &[Place]) -> f64 {
    turn(p).sin().abs().atan2(turn(p).cos())
}

fn area(a: Place, b: Place, c: Place) -> f64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

const EQUATIONS: &[Kind] = &[
    Kind("collinear($a, $b, $c)", &[3], |p| area(p[0], p[1], p[2])),
    Kind("concyclic($a, $b, $c, $d)", &[4], |p| {
        (turn(p) - turn(&[p[0], p[3], p[2]])).sin() / turn(p).sin()
    }),
    Kind("parallel($a$b, $c$d)", &[4], |p| (heading(p[0], p[1]) - heading(p[2], p[3])).sin()),
    Kind("perpendicular($a$b, $c$d)", &[2, 2], |p| {
        (heading(p[0], p[1]) - heading(p[2], p[3])).cos()
    }),
    Kind("congruent($a$b, $c$d)", &[2, 2], |p| length(p[0], p[1]) - length(p[2], p[3])),
    Kind("|$a$b| = 2 * |$c$d|", &[2, 2], |p| length(p[0], p[1]) - 2.0 * length(p[2], p[3])),
    Kind("|$a$b| + |$b$c| = |$a$c|", &[3], |p| {
        length(p[0], p[1]) + length(p[1], p[2]) - length(p[0], p[2])
    }),
    Kind("|$a$b| * |$a$c| = |$a$d| * |$a$e|", &[5], |p| {
        length(p[0], p[1]) * length(p[0], p[2]) - length(p[0], p[3]) * length(p[0], p[4])
    }),
    Kind("area($a$b$c) = area($d$e$f)", &[3, 3], |p| {
        area(p[0], p[1], p[2]).abs() / area(p[3], p[4], p[5]).abs() - 1.0
    }),
    Kind("angle($a$b$c) = angle($d$e$f)", &[3, 3], |p| angle(p) - angle(&p[3..])),
    Kind("angle($a$b$c) = 2 * angle($d$e$f)", &[3, 3], |p| angle(p) / angle(&p[3..]) - 2.0),
    Kind("angle($a$b$c) + angle($d$e$f) = 180°", &[3, 3], |p| {
        ((angle(p) + angle(&p[3..])) / 2.0).cos()
    }),
    Kind("angle($a$b$c) = 60°", &[3], |p| angle(p).cos() - 0.5),
    Kind("directed_angle($a$b$c) = directed_angle($d$e$f)", &[3, 3], |p| {
        (turn(p) - turn(&p[3..])).sin() / turn(p).sin()
    }),
];

/// Claims that hold in a whole region of figures, if they hold at all.
const INEQUALITIES: &[Kind] = &[
    Kind("angle($a$b$c) + angle($c$b$d) = angle($a$b$d)", &[4], |p| {
        angle(p) + angle(&[p[2], p[1], p[3]]) - angle(&[p[0], p[1], p[3]])
    }),
    Kind("|$a$b| < |$c$d|", &[2, 2], |p| (length(p[0], p[1]) - length(p[2], p[3])).max(0.0)),
    Kind("|$a$b| >= |$c$d|", &[2, 2], |p| (length(p[0], p[1]) - length(p[2], p[3])).min(0.0)),
    Kind("angle($a$b$c) < 90°", &[3], |p| turn(p).cos().min(0.0)),
    Kind("angle($a$b$c) > angle($b$c$d)", &[4], |p| (angle(p) - angle(&p[1..])).min(0.0)),
    Kind("|$a$b| + |$b$c| <= 2 * |$c$d|", &[4], |p| {
        (length(p[0], p[1]) + length(p[1], p[2]) - 2.0 * length(p[2], p[3])).max(0.0)
    }),
    Kind("same_side($a, $b, $c$d)", &[4], |p| {
        (area(p[2], p[3], p[0]) * area(p[2], p[3], p[1])).min(0.0)
    }),
    Kind("opposite_sides($a, $b, $c$d)", &[4], |p| {
        (area(p[2], p[3], p[0]) * area(p[2], p[3], p[1])).max(0.0)
    }),
    Kind("between($a, $b, $c)", &[3], |p| turn(p).cos() + 1.0),
];

/// Inequalities that hold for any points, with equality in special figures alone.
pub const TIGHT: &[&str] = &[
    "|$a$b| + |$b$c| $> |$a$c|",
    "|$a$b|^2 + |$a$c|^2 $> 2 * |$a$b| * |$a$c|",
    "|$a$b| * |$a$c| $> 2 * area($a$b$c)",
    "(|$a$b| - |$b$c|)^2 $> 0",
    "|$a$b|^2 + |$a$c|^2 $> 4 * area($a$b$c)",
    "2 * |$a$b|^2 + 2 * |$b$c|^2 $> |$a$c|^2",
];

/// Definitions that nothing uses. They exist in every figure with a triangle ABC.
pub const UNUSED: &[&str] = &[
    "Z = midpoint(AB)",
    "Z = orthocenter(ABC)",
    "Z = circumcenter(ABC)",
    "Z = foot(A, BC)",
    "Z = reflect(B, CA)",
    "Z = incenter(ABC)",
];

const NAMES: &[u8] = b"ABCDEFGHIJKLM";

/// A template with `$a`, `$b`, … replaced by the given points, and `$n`, `$m` by new ones.
pub fn filled(template: &str, points: &[usize], first_new: usize) -> String {
    let slots = ('a'..).zip(points.iter().copied()).chain([('n', first_new), ('m', first_new + 1)]);
    slots.fold(template.to_owned(), |text, (slot, point)| {
        text.replace(&format!("${slot}"), &char::from(NAMES[point]).to_string())
    })
}

pub fn different(count: usize, among: usize, rng: &mut Rng) -> Vec<usize> {
    let mut points: Vec<usize> = (0..among).collect();
    rng.shuffle(&mut points);
    points.truncate(count);
    points
}

struct Construction {
    points: usize,
    definitions: Vec<String>,
    assumptions: Vec<String>,
    /// The points of each step.
    steps: Vec<Vec<usize>>,
    figure: Vec<Place>,
}

impl Construction {
    fn random(rng: &mut Rng) -> Option<Self> {
        let mut made = Self {
            points: 3,
            definitions: vec!["triangle ABC".into()],
            assumptions: Vec::new(),
            steps: Vec::new(),
            figure: Vec::new(),
        };
        for _ in 0..rng.usize(1..=4) {
            let (definition, assumptions) = STEPS[rng.usize(..STEPS.len())];
            let count =
                ["$a", "$b", "$c", "$d"].iter().filter(|&slot| definition.contains(slot)).count();
            let (used, first) = (different(count, made.points, rng), made.points);
            (used.len() == count).then_some(())?;
            made.definitions.push(filled(definition, &used, first));
            made.assumptions
                .extend(assumptions.split_terminator("; ").map(|text| filled(text, &used, first)));
            made.points += 1 + usize::from(definition.contains("$m"));
            made.steps.push(used.into_iter().chain(first..made.points).collect());
        }
        let model = read(&format!("{{ {}; prove A = A }}", made.definitions.join("; ")))?;
        let setting = &model.questions[0].setting;
        let mut figure = (0..3).find_map(|_| random_figure(&model.tape, setting, rng))?;
        made.figure = setting.points.iter().map(|&(_, point)| figure.position(point)).collect();
        Some(made)
    }

    /// An atom that has the given truth value in the figure, if one is found. It is one that speaks
    /// of more than one step, where there is any.
    fn atom(&self, kinds: &[Kind], truth: bool, rng: &mut Rng) -> Option<String> {
        const TRIES: usize = 600;
        (0..TRIES).find_map(|attempt| {
            let Kind(text, groups, measure) = kinds[rng.usize(..kinds.len())];
            let points: Vec<usize> =
                groups.iter().flat_map(|&size| different(size, self.points, rng)).collect();
            let (first, second) = points
                .split_at_checked(groups[0])
                .filter(|_| points.len() == groups.iter().sum::<usize>())?;
            let is_direct =
                self.steps.iter().any(|step| points.iter().all(|point| step.contains(point)));
            let is_dull = first.iter().all(|point| second.contains(point))
                || is_direct && attempt < TRIES / 2;
            let places: Vec<Place> = points.iter().map(|&point| self.figure[point]).collect();
            (!is_dull && (measure(&places).abs() < 1e-9) == truth).then(|| filled(text, &points, 0))
        })
    }

    fn claim(&self, rng: &mut Rng) -> Option<String> {
        let shape = rng.usize(..23);
        if shape >= 20 {
            let tight = filled(rng.choice(TIGHT)?, &different(3, self.points, rng), 0);
            return Some(match shape {
                20 => tight.replace("$>", ">"),
                21 => tight.replace("$>", ">="),
                _ => format!(
                    "not {} implies {}",
                    tight.replace("$>", ">"),
                    self.atom(EQUATIONS, rng.bool(), rng)?
                ),
            });
        }
        let mut atom = |kinds, chance: f64| self.atom(kinds, rng.f64() < chance, rng);
        Some(match shape {
            0 => format!("{} and {}", atom(EQUATIONS, 1.0)?, atom(EQUATIONS, 0.7)?),
            1 => format!("{} or {}", atom(EQUATIONS, 0.6)?, atom(EQUATIONS, 0.3)?),
            2 => format!("{} implies {}", atom(EQUATIONS, 0.2)?, atom(EQUATIONS, 0.4)?),
            3 => format!("{} implies {}", atom(INEQUALITIES, 1.0)?, atom(EQUATIONS, 0.9)?),
            4 => format!("not {}", atom(EQUATIONS, 0.2)?),
            5 | 6 => atom(INEQUALITIES, 1.0)?,
            _ => atom(EQUATIONS, 0.75)?,
        })
    }

    /// The same construction as points and assumptions, now and then with the points out of order.
    fn declared(mut self, rng: &mut Rng) -> Vec<String> {
        let mut names: Vec<String> =
            NAMES[..self.points].iter().map(|&name| char::from(name).into()).collect();
        if rng.usize(..8) == 0 {
            rng.shuffle(&mut names);
        }
        rng.shuffle(&mut self.assumptions);
        let mut statements = vec![format!("points {}", names.join(", "))];
        statements.extend((rng.usize(..4) > 0).then(|| "triangle ABC".to_owned()));
        statements.extend(self.assumptions.iter().map(|text| format!("assume {text}")));
        statements
    }
}

#[derive(Clone)]
pub struct Statement {
    pub is_strict: bool,
    pub premises: Vec<String>,
    pub claim: String,
}

impl Statement {
    /// Odd seeds give declared ones.
    pub fn random(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        loop {
            let Some(construction) = Construction::random(rng) else {
                continue;
            };
            let Some(claim) = construction.claim(rng) else {
                continue;
            };
            let assumption = match rng.usize(..12) {
                0 => construction.atom(&EQUATIONS[..5], false, rng),
                1 | 2 => construction.atom(INEQUALITIES, true, rng),
                _ => None,
            };
            let mut premises =
                if seed % 2 == 1 { construction.declared(rng) } else { construction.definitions };
            premises.extend(assumption.map(|text| format!("assume {text}")));
            return Self { is_strict: rng.usize(..25) == 0, premises, claim };
        }
    }

    pub fn block(&self, name: &str) -> String {
        let strict = if self.is_strict { "strict " } else { "" };
        format!("{strict}theorem {name} {{ {}; prove {} }}", self.premises.join("; "), self.claim)
    }
}

/// The statement with this seed, as a block with the given name. Some have a point to no purpose.
pub fn statement(name: &str, seed: u64) -> String {
    let (mut statement, rng) = (Statement::random(seed), &mut Rng::with_seed(!seed));
    statement.premises.extend(UNUSED.get(rng.usize(..5 * UNUSED.len())).map(|&own| own.into()));
    statement.block(name)
}
