//! FormalGeo's predicates, each as facts and the turns that it implies.

use super::drawing::{CircleName, Drawing, Point};
use super::fact::Fact;
use super::term::{Read, Term};

/// One predicate. Its other parts are written in the letters of the pattern, where `ω` is a circle.
pub(super) struct Predicate {
    pub pattern: &'static str,
    /// Facts, separated by `;`: the name of a kind and its points, or else a `.geo` formula.
    pub meaning: &'static str,
    /// Triangles and convex polygons that are anticlockwise.
    pub turns: &'static str,
}

const fn row(pattern: &'static str, meaning: &'static str, turns: &'static str) -> Predicate {
    Predicate { pattern, meaning, turns }
}

#[rustfmt::skip]
const PREDICATES: &[Predicate] = &[
    row("RightTriangle(ABC)", "perpendicular ABBC", "ABC"),
    row("IsoscelesTriangle(ABC)", "|AB| = |AC|", "ABC"),
    row("IsoscelesRightTriangle(ABC)", "quarter BAC", "ABC"),
    row("EquilateralTriangle(ABC)", "equilateral(ABC)", "ABC"),
    row("Kite(ABCD)", "|AB| = |AD|; |CB| = |CD|", "ABCD"),
    row("Parallelogram(ABCD)", "parallelogram ABCD", "ABCD"),
    row("Rhombus(ABCD)", "parallelogram ABCD; |AB| = |BC|", "ABCD"),
    row("Rectangle(ABCD)", "parallelogram ABCD; perpendicular ABBC", "ABCD"),
    row("Square(ABCD)", "quarter CBA; parallelogram ABCD", "ABCD"),
    row("Trapezoid(ABCD)", "parallel ADBC", "ABCD"),
    row("IsoscelesTrapezoid(ABCD)", "parallel ADBC; angles ABCBCD", "ABCD"),
    row("RightTrapezoid(ABCD)", "parallel ADBC; perpendicular ABBC", "ABCD"),
    row("IsMidpointOfLine(M,AB)", "middle AMB", ""),
    row("IsMidpointOfArc(M,ωAB)", "|AM| = |MB|", "AMB"),
    row("ParallelBetweenLine(AB,CD)", "parallel ABCD", ""),
    row("PerpendicularBetweenLine(AB,CD)", "perpendicular ABCD", ""),
    row("IsPerpendicularBisectorOfLine(CM,AB)", "middle AMB; perpendicular CMAB", ""),
    row("IsBisectorOfAngle(BD,ABC)", "angles ABDDBC", "ABD DBC"),
    row("IsMedianOfTriangle(AD,ABC)", "middle BDC", "ABC"),
    row("IsAltitudeOfTriangle(AD,ABC)", "on DBC; perpendicular ADBC", "ABC"),
    row("IsMidsegmentOfTriangle(DE,ABC)", "middle ADB; middle AEC", "ABC"),
    row("IsCircumcenterOfTriangle(P,ABC)", "|PA| = |PB| = |PC|", "ABC"),
    row("IsIncenterOfTriangle(P,ABC)", "angles CAPPAB; angles ABPPBC; angles BCPPCA", "ABC ABP BCP CAP"),
    row("IsCentroidOfTriangle(P,ABC)", "P = centroid(ABC)", "ABC"),
    row("IsOrthocenterOfTriangle(P,ABC)", "P = orthocenter(ABC)", "ABC"),
    row("CongruentBetweenTriangle(ABC,DEF)", "congruent(ABC, DEF)", "ABC DEF"),
    row("MirrorCongruentBetweenTriangle(ABC,DEF)", "congruent(ABC, DFE)", "ABC DEF"),
    row("SimilarBetweenTriangle(ABC,DEF)", "similar(ABC, DEF)", "ABC DEF"),
    row("MirrorSimilarBetweenTriangle(ABC,DEF)", "similar(ABC, DFE)", "ABC DEF"),
    row("IsAltitudeOfQuadrilateral(EF,ABCD)", "on EAD; on FBC; perpendicular EFBC; parallel ADBC", "ABCD"),
    row("IsMidsegmentOfQuadrilateral(EF,ABCD)", "middle AEB; middle CFD", ""),
    row("IsCircumcenterOfQuadrilateral(P,ABCD)", "|PA| = |PB| = |PC| = |PD|", "ABCD"),
    row("IsIncenterOfQuadrilateral(P,ABCD)", "angles DAPPAB; angles ABPPBC; angles BCPPCD", "ABCD ABP BCP CDP DAP"),
    row("CongruentBetweenQuadrilateral(ABCD,EFGH)", "congruent(ABCD, EFGH)", ""),
    row("MirrorCongruentBetweenQuadrilateral(ABCD,EFGH)", "congruent(ABCD, EHGF)", ""),
    row("SimilarBetweenQuadrilateral(ABCD,EFGH)", "similar(ABCD, EFGH)", ""),
    row("MirrorSimilarBetweenQuadrilateral(ABCD,EFGH)", "similar(ABCD, EHGF)", ""),
    row("CongruentBetweenArc(ωAB,κCD)", "radius(ω) = radius(κ)", ""),
    row("SimilarBetweenArc(ωAB,κCD)", "", ""),
    row("IsDiameterOfCircle(AB,ω)", "middle AωB", ""),
    row("IsTangentOfCircle(PA,ω)", "perpendicular PAωA", ""),
    row("IsCentreOfCircle(P,ω)", "P = center(ω)", ""),
];

/// The measures that need no turn. `meaning` is a `.geo` expression.
#[rustfmt::skip]
pub(super) const MEASURES: &[Predicate] = &[
    row("LengthOfLine(AB)", "|AB|", ""),
    row("PerimeterOfTriangle(ABC)", "perimeter(ABC)", "ABC"),
    row("AreaOfTriangle(ABC)", "area(ABC)", "ABC"),
    row("HeightOfTriangle(ABC)", "distance(A, BC)", "ABC"),
    row("RatioOfSimilarTriangle(ABC,DEF)", "|AB| / |DE|", "ABC DEF"),
    row("RatioOfMirrorSimilarTriangle(ABC,DEF)", "|AB| / |DF|", "ABC DEF"),
    row("PerimeterOfQuadrilateral(ABCD)", "perimeter(ABCD)", ""),
    row("AreaOfQuadrilateral(ABCD)", "area(ABCD)", ""),
    row("HeightOfQuadrilateral(ABCD)", "distance(A, BC)", ""),
    row("RatioOfSimilarQuadrilateral(ABCD,EFGH)", "|AB| / |EF|", ""),
    row("RatioOfMirrorSimilarQuadrilateral(ABCD,EFGH)", "|AB| / |EH|", ""),
    row("RatioOfSimilarArc(ωAB,κCD)", "radius(ω) / radius(κ)", ""),
    row("RadiusOfCircle(ω)", "radius(ω)", ""),
    row("DiameterOfCircle(ω)", "diameter(ω)", ""),
    row("PerimeterOfCircle(ω)", "perimeter(ω)", ""),
    row("AreaOfCircle(ω)", "area(ω)", ""),
    row("MeasureOfAngle(ABC)", "", ""),
    row("MeasureOfArc(ωAB)", "", ""),
    row("LengthOfArc(ωAB)", "", ""),
    row("AreaOfSector(ωAB)", "", ""),
    row("PerimeterOfSector(ωAB)", "", ""),
];

/// A predicate with its arguments.
pub(super) struct Instance {
    pub predicate: &'static Predicate,
    /// Each letter of the pattern, with the capital that stands in its place.
    letters: Vec<(char, char)>,
}

impl Predicate {
    pub(super) fn name(&self) -> &'static str {
        self.pattern.split('(').next().unwrap_or_default()
    }
}

impl Instance {
    pub(super) fn of_predicate(term: &Term, drawing: &mut Drawing) -> Read<Self> {
        Self::new(term, ("predicate", PREDICATES), drawing)
    }

    pub(super) fn new(
        term: &Term,
        (kind, table): (&str, &'static [Predicate]),
        drawing: &mut Drawing,
    ) -> Read<Self> {
        let (name, arguments) = term.call()?;
        let Some(predicate) = table.iter().find(|own| own.name() == name) else {
            let nearest = crate::syntax::suggest(name, table.iter().map(Predicate::name));
            let nearest = nearest.map(|name| format!("did you mean `{name}`?"));
            return Err(crate::syntax::Diagnostic { hint: nearest, ..term.unknown(kind, name) });
        };
        let form = predicate.pattern.replace('ω', "O").replace('κ', "K");
        let misfit = || term.error(format!("this does not have the form `{form}`"));
        let words =
            Vec::from_iter(predicate.pattern[name.len() + 1..].trim_end_matches(')').split(','));
        (words.len() == arguments.len()).then_some(()).ok_or_else(misfit)?;
        let mut letters = Vec::new();
        for (word, argument) in words.iter().zip(arguments) {
            let given = argument.letters()?;
            (given.len() == word.chars().count()).then_some(()).ok_or_else(misfit)?;
            let (mut circle, mut points) = (None, Vec::new());
            for (letter, capital) in word.chars().zip(given) {
                if letters.iter().any(|&(own, other)| own == letter && other != capital) {
                    return Err(misfit());
                } else if !letter.is_ascii() {
                    circle = Some(drawing.circle(capital, term.span));
                } else if points.contains(&Point(capital)) {
                    return Err(argument.error(format!("the point {capital} stands here twice")));
                } else {
                    points.push(drawing.point(capital));
                }
                letters.push((letter, capital));
            }
            circle.into_iter().for_each(|circle| drawing.put_on(circle, &points));
        }
        Ok(Self { predicate, letters })
    }

    fn capital(&self, letter: char) -> Option<char> {
        self.letters.iter().find(|(own, _)| *own == letter).map(|(_, capital)| *capital)
    }

    pub(super) fn circle(&self, letter: char) -> CircleName {
        CircleName(self.capital(letter).expect("the letter is in the pattern"))
    }

    pub(super) fn points<const N: usize>(&self, letters: [char; N]) -> [Point; N] {
        letters.map(|letter| Point(self.capital(letter).expect("the letter is in the pattern")))
    }

    pub(super) fn turns(&self) -> impl Iterator<Item = Vec<Point>> + '_ {
        let polygon = |word: &str| word.chars().flat_map(|letter| self.points([letter])).collect();
        self.predicate.turns.split_whitespace().map(polygon)
    }

    /// The points in some text of the pattern, where a circle stands for its centre.
    pub(super) fn points_in(&self, text: &str, drawing: &Drawing) -> Vec<Point> {
        let point = |letter: char| match self.capital(letter)? {
            capital if letter.is_ascii() => Some(Point(capital)),
            name => Some(drawing.circles[&CircleName(name)].center),
        };
        text.chars().filter_map(point).collect()
    }

    /// Some text of the pattern in the problem's own names.
    pub(super) fn filled(&self, text: &str) -> String {
        let name = |letter: char| match self.capital(letter) {
            Some(capital) if !letter.is_ascii() => CircleName(capital).to_string(),
            capital => capital.unwrap_or(letter).to_string(),
        };
        text.chars().map(name).collect()
    }

    pub(super) fn facts(&self, drawing: &Drawing) -> Vec<Fact> {
        let fact = |text: &str| {
            let points = self.points_in(text, drawing);
            Some(match (text.split(' ').next()?, &points[..]) {
                ("middle", &[a, m, b]) => Fact::Middle([a, m, b]),
                ("quarter", &[a, o, b]) => Fact::Quarter([a, o, b]),
                ("parallelogram", &[a, b, c, d]) => Fact::Parallelogram([a, b, c, d]),
                ("parallel", &[a, b, c, d]) => Fact::Parallel([a, b, c, d]),
                ("perpendicular", &[a, b, c, d]) => Fact::Perpendicular([a, b, c, d]),
                ("angles", &[a, b, c, d, e, f]) => Fact::Angles([[a, b, c], [d, e, f]]),
                ("on", &[p, a, b]) if a == b || drawing.line([a, b]).contains(&p) => return None,
                ("on", &[p, a, b]) => Fact::Formula(format!("{p} on {a}{b}"), points),
                ("P", &[point, center]) if point == center => return None,
                ("", _) => return None,
                ("radius(ω)", &[one, other]) if one == other => return None,
                _ => Fact::Formula(self.filled(text), points),
            })
        };
        self.predicate.meaning.split("; ").filter_map(fact).collect()
    }
}
