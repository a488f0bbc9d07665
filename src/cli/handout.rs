//! The explanations of a run as one document.

use std::path::Path;

use geoprove::{Error, Outcome};

use super::files::write_whole;

pub(super) struct Handout<'a> {
    path: &'a Path,
    sections: Vec<String>,
}

impl<'a> Handout<'a> {
    pub(super) fn new(path: &'a Path) -> Self {
        Self { path, sections: Vec::new() }
    }

    fn is_latex(&self) -> bool {
        self.path.extension().is_some_and(|own| own.eq_ignore_ascii_case("tex"))
    }

    pub(super) fn add(&mut self, outcome: &Outcome) {
        self.sections.extend(if self.is_latex() {
            outcome.to_latex()
        } else {
            outcome.to_markdown()
        });
    }

    pub(super) fn write(&self) -> Result<(), Error> {
        let mut text = self.sections.join("\n");
        if self.is_latex() {
            text = format!(
                "\\documentclass{{article}}\n\\usepackage{{amssymb}}\n\\setlength{{\\parindent}}{{0pt}}\n\
                 \\begin{{document}}\n\n{text}\n\\end{{document}}\n"
            );
        }
        write_whole(self.path, text.as_bytes())
    }
}
