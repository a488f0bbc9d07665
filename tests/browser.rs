//! Opens reports in headless Chromium, which is driven over a pipe by its DevTools protocol.
#![cfg(unix)]

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

/// Chromium reads commands on descriptor 3 and answers on 4. As root it cannot use its sandbox.
const LAUNCH: &str = r#"
    [ "$(id -u)" = 0 ] && set -- "$@" --no-sandbox
    exec "${CHROMIUM:-chromium}" --headless --disable-gpu --disable-quic --no-first-run \
        --disable-background-networking --disable-component-update --disable-sync \
        --window-size=1400,1000 --remote-debugging-pipe "$@" 3<&0 4>&1 >/dev/null 2>&1"#;

struct Browser {
    process: Child,
    answers: BufReader<ChildStdout>,
    session: Value,
    /// The requests and exceptions of the page so far.
    events: Vec<Value>,
    _folder: TempDir,
}

impl Browser {
    /// Runs `prove --report` on this text and some folders of the corpus, and opens the page.
    fn open(text: &str, folders: &[&str]) -> Self {
        Self::open_with(text, folders, &[])
    }

    fn open_with(text: &str, folders: &[&str], flags: &[&str]) -> Self {
        let folder = TempDir::new().unwrap();
        let [page, file, profile] =
            ["report.html", "input.geo", "profile"].map(|name| folder.path().join(name));
        std::fs::write(&file, text).unwrap();
        let mut prove = Command::new(env!("CARGO_BIN_EXE_prove"));
        prove.args(["--timeout", "120", "--report"]).args([&page, &file]).args(flags);
        prove.args(folders.iter().map(|folder| format!("theorems/{folder}")));
        assert_ne!(prove.output().unwrap().status.code(), Some(2));
        let mut process = Command::new("sh")
            .args(["-c", LAUNCH, "sh", &format!("--user-data-dir={}", profile.display())])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut browser = Self {
            answers: BufReader::new(process.stdout.take().unwrap()),
            process,
            session: Value::Null,
            events: Vec::new(),
            _folder: folder,
        };
        let target = browser.call("Target.createTarget", json!({"url": "about:blank"}));
        let target = json!({"targetId": target["targetId"], "flatten": true});
        browser.session = browser.call("Target.attachToTarget", target)["sessionId"].take();
        for domain in ["Runtime", "Network", "Page"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        browser.call("Page.navigate", json!({"url": format!("file://{}", page.display())}));
        browser.evaluate("new Promise(done => document.readyState == 'complete' ? done() : onload = () => done())");
        browser
    }

    fn call(&mut self, method: &str, parameters: Value) -> Value {
        let mut command = json!({"id": 1, "method": method, "params": parameters});
        if !self.session.is_null() {
            command["sessionId"] = self.session.clone();
        }
        write!(self.process.stdin.as_ref().unwrap(), "{command}\0").unwrap();
        loop {
            let mut bytes = Vec::new();
            self.answers.read_until(0, &mut bytes).unwrap();
            assert_eq!(bytes.pop(), Some(0), "Chromium has ended; is it on PATH?");
            let mut message: Value = serde_json::from_slice(&bytes).unwrap();
            if message["id"] == 1 {
                assert!(message["error"].is_null(), "{message}");
                return message["result"].take();
            }
            self.events.push(message);
        }
    }

    fn evaluate(&mut self, script: &str) -> Value {
        let request = json!({"expression": script, "returnByValue": true, "awaitPromise": true});
        let mut answer = self.call("Runtime.evaluate", request);
        assert!(answer["exceptionDetails"].is_null(), "{answer}");
        answer["result"]["value"].take()
    }

    /// The centres of the elements that a selector finds, in the window.
    fn centers(&mut self, selector: &str) -> Vec<[f64; 2]> {
        let script = format!(
            "[...document.querySelectorAll('{selector}')].map(e => e.getBoundingClientRect())
                .map(box => [box.x + box.width / 2, box.y + box.height / 2])"
        );
        serde_json::from_value(self.evaluate(&script)).unwrap()
    }

    fn mouse(&mut self, action: &str, [x, y]: [f64; 2]) {
        let event = json!({"type": action, "x": x, "y": y, "button": "left", "clickCount": 1});
        self.call("Input.dispatchMouseEvent", event);
    }

    fn drag(&mut self, from: [f64; 2], to: [f64; 2]) {
        self.mouse("mousePressed", from);
        self.mouse("mouseMoved", to);
        self.mouse("mouseReleased", to);
    }

    fn count(&self, event: &str) -> usize {
        self.events.iter().filter(|e| e["method"] == event).count()
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // Chromium quits when its pipe is closed, which `wait` does.
        drop(self.process.wait());
    }
}

fn distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

#[test]
#[ignore = "needs Chromium"]
fn dragging_a_point_moves_the_figure_and_the_claim_stays_true() {
    let mut browser = Browser::open(
        "theorem euler \"<img src=missing.png> & <b>bold</b>\" {
           triangle ABC
           O = circumcenter(ABC); G = centroid(ABC); H = orthocenter(ABC)
           prove |OH| = 3 * |OG|
         }
         theorem median { triangle ABC; prove perpendicular(line(A, midpoint(BC)), BC) }",
        &[],
    );
    browser.evaluate(
        "new Promise(done => { const look = () =>
            document.querySelector('.handle') ? done() : setTimeout(look, 20); look() })",
    );
    let (dots, caption) =
        ("section:first-child .dots circle", "document.querySelector('figcaption').innerText");
    let (before, words_before) = (browser.centers(dots), browser.evaluate(caption));
    let target = [before[0][0] + 60.0, before[0][1] + 35.0];
    browser.drag(before[0], target);

    let [a, b, c, o, g, h] = browser.centers(dots)[..] else { panic!("six points") };
    assert!(distance(a, target) < 1.0 && b == before[1] && c == before[2]);
    assert!(distance(h, before[5]) > 20.0);
    assert!((distance(o, a) - distance(o, b)).abs() < 0.5);
    assert!((distance(o, h) - 3.0 * distance(o, g)).abs() < 1.0);
    let words = browser.evaluate(caption);
    assert_ne!(words, words_before);
    let words = words.as_str().unwrap();
    let sides: Vec<&str> = words.split(['=', ',']).skip(1).step_by(2).map(str::trim).collect();
    assert!(words.starts_with("The claim holds") && sides[0] == sides[1], "{words}");

    let button = browser.centers("button.refuted")[0];
    browser.drag(button, button);
    let shown =
        "[...document.querySelectorAll('section:not([hidden]) h2')].map(e => e.textContent)";
    assert_eq!(browser.evaluate(shown), json!(["refuted median"]));
    let title = browser.evaluate("document.querySelector('.title').textContent");
    assert_eq!(title, "<img src=missing.png> & <b>bold</b>");
    assert_eq!(browser.count("Network.requestWillBeSent"), 1);
    assert_eq!(browser.count("Runtime.exceptionThrown"), 0);
}

/// Lists the figures that the script draws otherwise than the prover did, that do not move, or
/// whose claim's truth is not that of their verdict.
const SWEEP: &str = r##"(() => {
    const faults = [];
    let moved = 0;
    for (const figure of document.querySelectorAll("figure")) {
        const section = figure.closest("section");
        const fault = (words) => faults.push(`${section.querySelector("h2").textContent}: ${words}`);
        const paths = [...figure.querySelectorAll(".shapes path")];
        const ink = () => paths.map((path) => path.getTotalLength());
        const [drawn, isFailing] = [ink(), figure.querySelector("g").getAttribute("color") != "#1560bd"];
        figure.dispatchEvent(new PointerEvent("pointerenter"));
        if (ink().some((length, i) => Math.abs(length - drawn[i]) > 1 + length / 200)) fault("redrawn");
        if (figure.className && isFailing != (figure.className == "fails")) fault(figure.className);
        const handles = [...figure.querySelectorAll(".handle")];
        const state = () => handles.map((handle) => handle.outerHTML).join();
        const start = state();
        for (const handle of handles) {
            for (const key of ["ArrowUp", "ArrowUp", "ArrowLeft", "ArrowLeft", "ArrowLeft"]) {
                handle.dispatchEvent(new KeyboardEvent("keydown", { key }));
                if (section.dataset.kind == "proved" && figure.className != "holds") fault("fails");
            }
        }
        if (state() != start) moved++;
        else if (handles.length > 0) fault("stuck");
    }
    return [moved, [...new Set(faults)]];
})()"##;

#[test]
#[ignore = "needs Chromium"]
fn every_proved_claim_of_the_corpus_stays_true_as_its_points_move() {
    let mut browser = Browser::open(
        "O = (0, 0); P on circle(O, 2); prove |OP| = 2",
        &[
            "centres",
            "circles",
            "conics",
            "degenerate",
            "false",
            "measures",
            "projective",
            "quadrilaterals",
            "triangles",
        ],
    );
    let (moved, faults): (usize, Vec<String>) =
        serde_json::from_value(browser.evaluate(SWEEP)).unwrap();
    assert_eq!(faults, [""; 0]);
    assert!(moved > 100, "only {moved} figures moved");
    assert_eq!(browser.count("Runtime.exceptionThrown"), 0);
}

#[test]
#[ignore = "needs Chromium"]
fn pointing_at_a_step_lights_up_its_points() {
    let text = "triangle ABC; prove concurrent(line(A, foot(A, BC)), line(B, foot(B, CA)), line(C, foot(C, AB)))";
    let mut browser = Browser::open_with(text, &[], &["--explain"]);
    assert!(browser.centers(".lit").is_empty());
    let step = browser.centers(".steps li")[0];
    browser.mouse("mouseMoved", step);
    // A point is ringed if the stroke passes five pixels from it.
    let ringed = browser.evaluate(
        "[...document.querySelectorAll('.dots circle')].map((dot, i) => [dot.cx.baseVal.value, dot.cy.baseVal.value, i])
            .filter(([x, y]) => [[5, 0], [0, 5], [-5, 0], [0, -5]].every(([u, v]) =>
                document.querySelector('.lit').isPointInStroke(new DOMPoint(x + u, y + v))))
            .map(([, , i]) => document.querySelector('figure').dataset.names.split(' ')[i]).sort().join('')",
    );
    let claim = browser.evaluate("document.querySelector('.steps li').dataset.claim");
    let mut named = Vec::from_iter(claim.as_str().unwrap().matches(char::is_uppercase));
    named.sort_unstable();
    named.dedup();
    assert!(named.iter().any(|name| !"ABC".contains(name)), "an added point: {claim}");
    assert_eq!(ringed, named.concat());
    browser.mouse("mouseMoved", [2.0, 2.0]);
    assert!(browser.centers(".lit").is_empty());
    assert_eq!(browser.count("Runtime.exceptionThrown"), 0);
}
