//! The `prove` command.

fn main() {}
