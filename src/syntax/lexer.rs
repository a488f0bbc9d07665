//! The tokens of `.geo` text, with the signs that mathematics is pasted in.
//!
//! Tokens carry no text: their spans point into the source. `layout` turns names into keywords
//! and tells opening bars from closing ones.

use logos::Logos;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[\t\x0B\x0C\p{Zs}\u{200B}\u{200E}\u{200F}\u{2060}\u{FEFF}]+")]
#[logos(skip(r"#[^\n\r\u{85}\u{2028}\u{2029}]*", allow_greedy = true))]
pub(crate) enum Token {
    #[regex(r"\p{L}[\p{L}\p{M}\p{Nd}_₀-₉'′″‴’‘´\u{200C}\u{200D}]*", priority = 1)]
    Name,
    #[regex(r"[0-9]+(\.[0-9]+)?|\.[0-9]+|[¼-¾⅐-⅞]")]
    Number,
    #[regex(r#""([^"\\\n\r]|\\[^\n\r])*""#)]
    #[regex(r#"[“”„][^“”"\n\r]*[“”"]|«[^»\n\r]*»|‘[^’\n\r]*’"#)]
    Title,
    #[regex(r"⁻?[⁰¹²³⁴-⁹]+")]
    Superscript,
    #[regex(r"[\n\r\u{85}\u{2028}\u{2029}]")]
    LineEnd,
    /// The end of a statement.
    #[token(";")]
    End,
    #[token("on")]
    #[token("∈")]
    On,
    #[token("not")]
    #[token("¬")]
    Not,
    #[token("and")]
    #[token("∧")]
    And,
    #[token("or")]
    #[token("∨")]
    Or,
    #[regex(r"[iI][mM][pP][lL][iI][eE][sS]|⇒|⟹")]
    Implies,
    /// The word `iff` is this only after an operand.
    #[regex("⇔|⟺")]
    Iff,
    #[token("pi")]
    #[token("π")]
    Pi,
    #[token("deg")]
    #[regex("[°º˚]")]
    Degrees,
    #[token("∠")]
    Angle,
    #[token("√")]
    Root,
    #[regex("[⊥⟂]")]
    Perpendicular,
    #[token("∥")]
    Parallel,
    #[regex("[~∼∽]")]
    Similar,
    #[regex("[≅≌]")]
    Congruent,
    #[regex("[△▵∆]")]
    TriangleSign,
    #[regex("[:∶]")]
    Colon,
    #[token("+")]
    Plus,
    #[regex("[-−‐‑‒–—]")]
    Minus,
    #[regex("[*·×⋅∗∙]")]
    Times,
    #[regex("[/÷⁄∕]")]
    Divide,
    #[token("^")]
    #[token("**")]
    Caret,
    #[regex("==?")]
    Equal,
    // The last form is how "≠" decomposes.
    #[regex("!=|≠|=\u{338}")]
    NotEqual,
    #[token("<")]
    Less,
    #[regex("<=|[≤⩽≦]")]
    LessOrEqual,
    #[token(">")]
    Greater,
    #[regex(">=|[≥⩾≧]")]
    GreaterOrEqual,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[regex("[|∣]")]
    Bar,
    CloseBar,
    Keyword(Keyword),
    /// Text that is no token.
    Stray,
}

impl Token {
    /// Whether an expression may end with this token.
    pub(super) fn ends_operand(self) -> bool {
        use Token::*;
        matches!(self, Name | Number | Superscript | Pi | Degrees | Close | CloseBar)
    }

    /// Whether an operand may start with this token, signs apart.
    pub(super) fn starts_operand(self) -> bool {
        use Token::*;
        matches!(self, Name | Number | Pi | Angle | TriangleSign | Root | Open | Bar)
    }

    /// Whether this token is a comma or an operator, after which a statement runs on.
    pub(super) fn wants_more(self) -> bool {
        use Token::*;
        matches!(self, Comma | On | Not | And | Or | Implies | Iff)
            || matches!(self, Similar | Congruent | Colon)
            || matches!(self, Plus | Minus | Times | Divide | Caret)
            || matches!(self, Perpendicular | Parallel | Equal | NotEqual)
            || matches!(self, Less | LessOrEqual | Greater | GreaterOrEqual)
    }
}

/// A word that starts a statement or a block. Elsewhere it is an ordinary name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keyword {
    Strict,
    Theorem,
    Points,
    Triangle,
    /// One of [`SHAPE_WORDS`].
    Shape,
    Lines,
    Circles,
    Angles,
    Parameters,
    Unknowns,
    Assume,
    Prove,
    Expect,
    Solve,
    Eliminate,
    Locus,
    Envelope,
    Relate,
    Minimize,
    Maximize,
    Discover,
    Show,
}

/// The words that name or qualify a polygon.
#[rustfmt::skip]
pub(super) const SHAPE_WORDS: [&str; 25] = [
    "acute", "obtuse", "right", "scalene", "equilateral", "isosceles", "convex", "cyclic", "regular",
    "triangle", "quadrilateral", "pentagon", "hexagon", "heptagon", "octagon", "nonagon", "decagon",
    "polygon", "parallelogram", "rectangle", "rhombus", "square", "trapezoid", "trapezium", "kite",
];

impl Keyword {
    pub(super) const SPELLINGS: [(&str, Self); 24] = [
        ("strict", Self::Strict),
        ("theorem", Self::Theorem),
        ("problem", Self::Theorem),
        ("points", Self::Points),
        ("point", Self::Points),
        ("triangle", Self::Triangle),
        ("parameters", Self::Parameters),
        ("parameter", Self::Parameters),
        ("unknowns", Self::Unknowns),
        ("unknown", Self::Unknowns),
        ("assume", Self::Assume),
        ("prove", Self::Prove),
        ("expect", Self::Expect),
        ("solve", Self::Solve),
        ("eliminate", Self::Eliminate),
        ("locus", Self::Locus),
        ("envelope", Self::Envelope),
        ("relate", Self::Relate),
        ("minimize", Self::Minimize),
        ("minimise", Self::Minimize),
        ("maximize", Self::Maximize),
        ("maximise", Self::Maximize),
        ("discover", Self::Discover),
        ("show", Self::Show),
    ];

    /// The keyword as it is written, if it starts a query.
    pub(super) fn query(self) -> Option<&'static str> {
        use Keyword::*;
        let asks =
            [Prove, Solve, Eliminate, Locus, Envelope, Relate, Minimize, Maximize, Discover, Show];
        let spelling = Self::SPELLINGS.iter().find(|(_, keyword)| *keyword == self)?;
        asks.contains(&self).then_some(spelling.0)
    }

    /// The declaration that a word starts if a name follows it. Elsewhere these are plain names.
    pub(super) fn before_a_name(word: &str) -> Option<Self> {
        match word.to_ascii_lowercase().as_str() {
            "line" | "lines" => Some(Self::Lines),
            "circle" | "circles" => Some(Self::Circles),
            "angle" | "angles" => Some(Self::Angles),
            word => SHAPE_WORDS.contains(&word).then_some(Self::Shape),
        }
    }

    pub(super) fn from_word(word: &str) -> Option<Self> {
        Self::SPELLINGS
            .iter()
            .find(|(spelling, _)| spelling.eq_ignore_ascii_case(word))
            .map(|&(_, keyword)| keyword)
    }
}
