//! Runs the queries of many problems on several threads, and prints them in source order.
//!
//! A reader hands each problem to the workers, and a channel for its results to the printer.
//! Both queues are bounded, so a stream of any length takes constant memory.

use std::path::PathBuf;
use std::sync::Mutex;
use std::sync::mpsc::{Receiver, Sender, SyncSender, channel, sync_channel};
use std::thread;

use geoprove::{Error, Options, Outcome, Problem, Report, Status, Verdict};

use super::args::{Common, Run};
use super::console::Console;
use super::files::{Folder, Stems, write_whole};
use super::handout::Handout;
use super::inputs;
use super::tally::Tally;

/// How many problems each worker may finish ahead of a slow one that is not yet printed.
const LEAD: usize = 256;

struct Job {
    problem: Problem,
    /// What the names of its files start with.
    stem: String,
}

/// An outcome as it is printed. The proof is dropped, since many of these may wait in line.
struct Finished {
    line: String,
    verdict: Option<Verdict>,
    status: Status,
    /// The outcome itself, if a report or a handout is being written.
    outcome: Option<Outcome>,
}

type Results = Sender<Result<Finished, Error>>;

/// The place of one problem in the output.
struct Slot {
    /// The file and the name, unless the problem could not be read.
    heading: Option<(String, String)>,
    results: Receiver<Result<Finished, Error>>,
}

struct Batch<'a> {
    run: &'a Run,
    options: Options,
    console: &'a Console,
    certificates: Option<Folder>,
    figures: Option<Folder>,
}

pub(super) fn run(run: &Run, common: &Common, console: &Console) -> Tally {
    let mut tally = Tally::default();
    match Batch::new(run, common, console) {
        Ok(batch) => batch.run(common.jobs(), &mut tally),
        Err(error) => super::report(&error, &mut tally, console),
    }
    console.summary(&tally);
    tally
}

impl<'a> Batch<'a> {
    fn new(run: &'a Run, common: &Common, console: &'a Console) -> Result<Self, Error> {
        let mut options = common.options();
        options.illustrate = run.figures.is_some() || run.report.is_some();
        options.explain = run.explain || run.handout.is_some();
        (options.auxiliary, options.threads) = (!run.no_auxiliary, common.jobs());
        run.handout.iter().try_for_each(|path| Handout::new(path).write())?;
        if let Some(path) = &run.report {
            // A path that cannot be written is better known before a long run than after it.
            write_whole(path, Report::default().to_html().as_bytes())?;
        }
        let folder = |path: &Option<_>| path.as_ref().map(PathBuf::as_path).map(Folder::create);
        Ok(Self {
            run,
            options,
            console,
            certificates: folder(&run.certificates).transpose()?,
            figures: folder(&run.figures).transpose()?,
        })
    }

    fn run(&self, workers: usize, tally: &mut Tally) {
        let (to_workers, jobs) = sync_channel(workers);
        let (to_printer, slots) = sync_channel(workers * LEAD);
        let jobs = Mutex::new(jobs);
        thread::scope(|scope| {
            scope.spawn(move || self.read(&to_workers, &to_printer));
            for _ in 0..workers {
                scope.spawn(|| {
                    let next = || jobs.lock().ok()?.recv().ok();
                    while let Some((job, results)) = next() {
                        self.work(&job, &results);
                    }
                });
            }
            self.print(&slots, tally);
        });
    }

    fn read(&self, workers: &SyncSender<(Job, Results)>, printer: &SyncSender<Slot>) {
        // Stems are given out before any problem is left to another shard, so shards agree on them.
        let writes_files = self.certificates.is_some() || self.figures.is_some();
        let mut stems = writes_files.then(Stems::default);
        let selection = &self.run.selection;
        let jobs = inputs::problems(selection).map(|problem| {
            let problem = problem?;
            let stem = stems.as_mut().map(|stems| stems.next(problem.file(), problem.name()));
            let stem = stem.unwrap_or_default();
            Ok(Job { problem, stem })
        });
        for job in inputs::select(jobs, selection, |job| &job.problem) {
            let (sender, results) = channel();
            let problem = job.as_ref().ok().map(|job| &job.problem);
            let heading = problem.map(|p| (p.file().to_owned(), p.name().to_owned()));
            self.console.progress().inc_length(1);
            drop(printer.send(Slot { heading, results }));
            match job {
                Ok(job) => drop(workers.send((job, sender))),
                Err(error) => drop(sender.send(Err(error))),
            }
        }
    }

    fn work(&self, job: &Job, results: &Results) {
        for (index, outcome) in job.problem.run(&self.options).enumerate() {
            let stem = match index {
                0 => job.stem.clone(),
                _ => format!("{}-{}", job.stem, index + 1),
            };
            drop(results.send(outcome.and_then(|outcome| self.finish(outcome, &stem))));
        }
        self.console.progress().inc(1);
    }

    /// Writes the files that belong to an outcome, and its line of output.
    fn finish(&self, outcome: Outcome, stem: &str) -> Result<Finished, Error> {
        let mut written = Vec::new();
        if let Some(folder) = &self.certificates
            && let Some(certificate) = outcome.certificate()
        {
            let path = folder.write(&format!("{stem}.json"), certificate.as_bytes())?;
            written.push(("certificate", path));
        }
        if let Some(folder) = &self.figures
            && let Some(figure) = outcome.to_svg()
        {
            let path = folder.write(&format!("{stem}.svg"), figure.as_bytes())?;
            written.push(("figure", path));
        }
        let json = || {
            let mut line = outcome.to_json();
            for (key, path) in &written {
                let entry = format!(",\"{key}\":{}", serde_json::json!(path.to_string_lossy()));
                line.insert_str(line.len() - 1, &entry);
            }
            line
        };
        Ok(Finished {
            line: self.console.format(json, |colour| outcome.to_text(colour)),
            verdict: outcome.verdict(),
            status: outcome.status(),
            outcome: (self.run.report.is_some() || self.run.handout.is_some()).then_some(outcome),
        })
    }

    fn print(&self, slots: &Receiver<Slot>, tally: &mut Tally) {
        let inputs = &self.run.selection.inputs;
        let names_files = inputs.len() > 1 || inputs.iter().any(|path| path.is_dir());
        let mut last_file = None;
        let mut page = self.run.report.as_ref().map(|_| Report::default());
        let mut handout = self.run.handout.as_deref().map(Handout::new);
        for Slot { heading, results } in slots {
            if let Some((file, name)) = heading {
                self.console.working_on(&name);
                if names_files && last_file.as_ref() != Some(&file) {
                    self.console.heading(&file, last_file.is_none());
                    last_file = Some(file);
                }
            }
            for result in results {
                match result {
                    Ok(Finished { line, verdict, status, outcome }) => {
                        handout
                            .iter_mut()
                            .zip(&outcome)
                            .for_each(|(own, outcome)| own.add(outcome));
                        if let (Some(page), Some(outcome)) = (&mut page, outcome) {
                            page.add(&outcome);
                        }
                        tally.add_outcome(verdict, status);
                        self.console.print(&line);
                    }
                    Err(error) => {
                        if let Some(page) = &mut page {
                            page.add_error(&error);
                        }
                        super::report(&error, tally, self.console);
                    }
                }
            }
        }
        if let Some(Err(error)) = handout.map(|own| own.write()) {
            super::report(&error, tally, self.console);
        }
        if let (Some(path), Some(page)) = (&self.run.report, page)
            && let Err(error) = write_whole(path, page.to_html().as_bytes())
        {
            super::report(&error, tally, self.console);
        }
    }
}
