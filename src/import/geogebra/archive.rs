//! Unpacks a `.ggb` file and reads the construction in its `geogebra.xml`.

use std::io::{Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use rustc_hash::FxHashMap;

use crate::import::plane::Vector;
use crate::syntax::ast::Span;
use crate::syntax::normal_name;

const PACKED_BYTES: u64 = 64 << 20;
const UNPACKED_BYTES: u64 = 32 << 20;
const MOST_STEPS: usize = 100_000;

/// One line of the construction protocol.
pub(super) struct Step {
    pub labels: Vec<String>,
    /// A command or an expression; `None` for a free object.
    pub definition: Option<String>,
    /// The step's line in the listing.
    pub span: Span,
}

/// The range in which an angle object keeps its value.
#[derive(Clone, Copy, Default)]
pub(super) enum AngleStyle {
    /// From 0° to 360°.
    #[default]
    Anticlockwise,
    /// From 0° to 180°.
    NotReflex,
    /// From 180° to 360°.
    Reflex,
    Unbounded,
}

/// The ends of a slider, which may be expressions.
pub(super) struct Slider {
    pub least: String,
    pub most: String,
}

/// The state in which an object was saved.
#[derive(Default)]
pub(super) struct Element {
    pub kind: String,
    /// Homogeneous coordinates of a point or a line.
    pub coordinates: Option<[f64; 3]>,
    /// A conic's coefficients of x², y², 1, 2xy, 2x and 2y.
    pub matrix: Option<[f64; 6]>,
    pub value: Option<f64>,
    pub style: AngleStyle,
    pub slider: Option<Slider>,
    /// A segment, ray or arc is set to have intersections beyond its ends.
    pub is_extended: bool,
}

impl Element {
    pub(super) fn position(&self) -> Option<Vector> {
        let [x, y, z] = self.coordinates?;
        Vector::finite(x / z, y / z)
    }
}

#[derive(Default)]
pub(crate) struct Construction {
    /// The steps as text, one to a line, for errors to point into.
    pub listing: String,
    pub(super) steps: Vec<Step>,
    pub(super) elements: FxHashMap<String, Element>,
    /// The step that defines each label.
    pub(super) defined_by: FxHashMap<String, usize>,
}

pub(crate) fn read(reader: impl Read) -> Result<Construction, String> {
    let packed = read_at_most(reader, PACKED_BYTES, "the file")?;
    let mut archive = zip::ZipArchive::new(Cursor::new(packed))
        .map_err(|cause| format!("this is not a GeoGebra file ({cause})"))?;
    let entry = archive
        .by_name("geogebra.xml")
        .map_err(|cause| format!("cannot unpack geogebra.xml ({cause})"))?;
    let xml = read_at_most(entry, UNPACKED_BYTES, "the unpacked construction")?;
    parse(&String::from_utf8_lossy(&xml)).map_err(|cause| format!("geogebra.xml: {cause}"))
}

fn read_at_most(reader: impl Read, limit: u64, what: &str) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let read = reader.take(limit + 1).read_to_end(&mut bytes);
    match read.map_err(|cause| format!("cannot read {what}: {cause}"))? as u64 {
        length if length > limit => Err(format!("{what} is larger than {} MiB", limit >> 20)),
        _ => Ok(bytes),
    }
}

/// A tag's attributes, in order.
struct Attributes(Vec<(String, String)>);

impl Attributes {
    fn of(tag: &BytesStart) -> Result<Self, String> {
        let mut attributes = tag.attributes();
        let pairs = attributes.with_checks(false).map(|attribute| {
            let attribute = attribute.map_err(|cause| cause.to_string())?;
            let raw = String::from_utf8_lossy(attribute.value.as_ref().as_ref());
            let value = quick_xml::escape::unescape(&raw).map_err(|cause| cause.to_string())?;
            let key = String::from_utf8_lossy(attribute.key.as_ref().as_ref()).into_owned();
            Ok((key, normal_name(&value.replace(char::is_control, " "))))
        });
        pairs.collect::<Result<_, String>>().map(Self)
    }

    fn text(&self, key: &str) -> String {
        let pair = self.0.iter().find(|(other, _)| other == key);
        pair.map(|(_, value)| value.clone()).unwrap_or_default()
    }

    fn number(&self, key: &str) -> Option<f64> {
        self.text(key).parse().ok().filter(|x: &f64| x.is_finite())
    }

    fn values(self) -> Vec<String> {
        self.0.into_iter().map(|(_, value)| value).collect()
    }
}

/// The child of `<construction>` that is being read.
enum Parent {
    Command { name: String, inputs: Vec<String> },
    Element(String),
    Other,
}

pub(super) fn parse(xml: &str) -> Result<Construction, String> {
    let mut reader = quick_xml::Reader::from_str(xml);
    reader.config_mut().expand_empty_elements = true;
    let mut construction = Construction::default();
    let mut parent = Parent::Other;
    let (mut depth, mut inside) = (0_usize, false);
    loop {
        match reader.read_event().map_err(|cause| cause.to_string())? {
            Event::Start(tag) => {
                depth += 1;
                let name = String::from_utf8_lossy(tag.name().as_ref().as_ref()).into_owned();
                match depth {
                    2 => inside = name == "construction",
                    3 if inside => parent = construction.open(&name, &Attributes::of(&tag)?),
                    4 if inside => construction.detail(&mut parent, &name, Attributes::of(&tag)?),
                    _ => {}
                }
            }
            Event::End(_) => depth = depth.saturating_sub(1),
            Event::Eof if depth > 0 => return Err("the file ends too soon".to_owned()),
            Event::Eof => return Ok(construction),
            _ => {}
        }
        if construction.steps.len() > MOST_STEPS {
            return Err(format!("there are more than {MOST_STEPS} steps"));
        }
    }
}

impl Construction {
    fn open(&mut self, tag: &str, attributes: &Attributes) -> Parent {
        let label = attributes.text("label");
        match tag {
            "command" => {
                let (name, inputs) = (attributes.text("name"), Vec::new());
                return Parent::Command { name, inputs };
            }
            "expression" => self.add(vec![label], Some(attributes.text("exp"))),
            "element" => {
                if !self.defined_by.contains_key(&label) {
                    self.add(vec![label.clone()], None);
                }
                self.elements.entry(label.clone()).or_default().kind = attributes.text("type");
                return Parent::Element(label);
            }
            _ => {}
        }
        Parent::Other
    }

    fn detail(&mut self, parent: &mut Parent, tag: &str, attributes: Attributes) {
        match (&mut *parent, tag) {
            (Parent::Command { inputs, .. }, "input") => *inputs = attributes.values(),
            (Parent::Command { name, inputs }, "output") => {
                self.add(attributes.values(), Some(format!("{name}({})", inputs.join(", "))));
                *parent = Parent::Other;
            }
            (Parent::Element(label), _) => {
                let Some(element) = self.elements.get_mut(label) else {
                    return;
                };
                let three = |keys: [&str; 3]| {
                    let [a, b, c] = keys.map(|key| attributes.number(key));
                    Some([a?, b?, c?])
                };
                match (tag, attributes.text("val").as_str()) {
                    ("coords", _) => element.coordinates = three(["x", "y", "z"]),
                    ("matrix", _) => {
                        let halves = three(["A0", "A1", "A2"]).zip(three(["A3", "A4", "A5"]));
                        element.matrix = halves.map(|([a, b, c], [d, e, f])| [a, b, c, d, e, f]);
                    }
                    ("value", _) => element.value = attributes.number("val"),
                    // Old files have two switches in place of `angleStyle`.
                    ("angleStyle", "1") | ("allowReflexAngle", "false") => {
                        element.style = AngleStyle::NotReflex;
                    }
                    ("angleStyle", "2") | ("forceReflexAngle", "true") => {
                        element.style = AngleStyle::Reflex;
                    }
                    ("angleStyle", "3") => element.style = AngleStyle::Unbounded,
                    ("outlyingIntersections", "true") => element.is_extended = true,
                    ("slider", _) => {
                        let (least, most) = (attributes.text("min"), attributes.text("max"));
                        let has_range = !least.is_empty() || !most.is_empty();
                        element.slider = has_range.then_some(Slider { least, most });
                    }
                    _ => {}
                }
            }
            _ => {}
        }
    }

    fn add(&mut self, labels: Vec<String>, definition: Option<String>) {
        for label in labels.iter().filter(|label| !label.is_empty()) {
            self.defined_by.entry(label.clone()).or_insert(self.steps.len());
        }
        let start = self.listing.len();
        let meaning = definition.as_deref().unwrap_or("(free)");
        self.listing.extend([&labels.join(", "), " = ", meaning, "\n"]);
        let end = self.listing.len() - 1;
        let span = Span { start, end };
        self.steps.push(Step { labels, definition, span });
    }
}
