//! Processor time and peak memory of a command, by GNU time.

use std::fmt;
use std::process::Command;

pub const PROVE: &str = env!("CARGO_BIN_EXE_prove");
const RUNS: usize = 3;

pub struct Cost {
    /// User and system time together.
    pub seconds: f64,
    pub mebibytes: f64,
    pub output: String,
}

/// The cheapest of a few runs of a shell command on one core.
pub fn measure(script: &str) -> Cost {
    let runs = (0..RUNS).map(|_| once(script));
    runs.min_by(|a, b| a.seconds.total_cmp(&b.seconds)).unwrap()
}

/// One run of it.
pub fn once(script: &str) -> Cost {
    let ran = Command::new("time")
        .args(["-f", "%U %S %M", "taskset", "-c", "0", "sh", "-c", script])
        .output()
        .expect("GNU time and taskset are installed");
    let errors = String::from_utf8_lossy(&ran.stderr);
    let figures = errors.lines().last().unwrap().split(' ');
    let figures: Vec<f64> = figures.map(|figure| figure.parse().unwrap()).collect();
    Cost {
        seconds: figures[0] + figures[1],
        mebibytes: figures[2] / 1024.0,
        output: String::from_utf8_lossy(&ran.stdout).into_owned(),
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:8.3} s {:6.1} MiB", self.seconds, self.mebibytes)
    }
}
