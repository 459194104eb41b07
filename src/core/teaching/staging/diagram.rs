//! A flat drawing in a lesson's text, described by one figure on each line: `arrow 0,0 2,1 red "$\vec a$"`.

use glam::{Vec2, Vec3, Vec3Swizzles, Vec4Swizzles};

use super::{Figure, FigureKind, FigureStyle};
use crate::core::math::expression::{self, AngleUnit};
use crate::core::text::formula::{Formula, Ink};
use crate::core::text::message::Message;
use crate::message;

const MAX_FIGURES: usize = 500;
const MAX_GRID_CELLS: f32 = 50.0;
const MAX_COORDINATE: f32 = 1e6;
/// At UI scale 1.
const DEFAULT_HEIGHT: f32 = 170.0;

/// Each shape, with what must follow its name.
const SHAPES: [(&str, &str); 11] = [
    ("point", "x,y"),
    ("label", "x,y \"…\""),
    ("line", "x,y x,y …"),
    ("arrow", "x,y x,y …"),
    ("polygon", "x,y x,y x,y …"),
    ("box", "x,y x,y"),
    ("circle", "x,y r"),
    ("arc", "x,y r 0 90"),
    ("axes", "x,y x,y"),
    ("grid", "x,y x,y"),
    ("height", "170"),
];

/// X runs to the right and Y up, with the same unit.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagram {
    pub figures: Vec<Figure>,
    /// The most pixels that the figures may take from top to bottom, at UI scale 1.
    pub height: f32,
    /// One for each line that was skipped.
    pub mistakes: Vec<Message>,
}

/// What follows the name of a shape, in any order.
#[derive(Default)]
struct Arguments {
    points: Vec<Vec3>,
    numbers: Vec<f32>,
    captions: Vec<Formula>,
    has_head: bool,
    style: FigureStyle,
}

impl Diagram {
    pub fn parse(text: &str) -> Self {
        let mut diagram = Self { figures: Vec::new(), height: DEFAULT_HEIGHT, mistakes: Vec::new() };
        let lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('%'));
        for line in lines {
            if diagram.figures.len() + diagram.mistakes.len() >= MAX_FIGURES {
                diagram.mistakes.push(message!("The diagram has too many figures"));
                break;
            }
            if let Err(mistake) = diagram.add(line) {
                diagram.mistakes.push(mistake.about(line));
            }
        }
        diagram
    }

    /// The least and the greatest coordinates of the figures, without their captions.
    pub(crate) fn bounds(&self) -> Option<(Vec2, Vec2)> {
        let points = || self.figures.iter().flat_map(|figure| &figure.points).map(|point| point.xy());
        points().reduce(Vec2::min).zip(points().reduce(Vec2::max))
    }

    fn add(&mut self, line: &str) -> Result<(), Message> {
        let (name, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let Some((_, usage)) = SHAPES.into_iter().find(|(shape, _)| *shape == name) else {
            return Err(message!("a line starts with one of: {}", SHAPES.map(|(shape, _)| shape).join(", ")));
        };
        let Arguments { points, numbers, captions, has_head, mut style } = Arguments::parse(rest)?;
        style.caption = captions.first().cloned();
        let figure = |kind| Figure::through(kind, points.iter().copied(), style.clone());
        match (name, &points[..], &numbers[..]) {
            ("height", [], &[height]) => self.height = height.clamp(20.0, 800.0),
            ("point", [_], []) => self.figures.push(figure(FigureKind::Dot)),
            ("label", [_], []) if style.caption.is_some() => self.figures.push(figure(FigureKind::Label)),
            ("line", [_, _, ..], []) => self.figures.push(figure(FigureKind::Path)),
            ("arrow", [_, _, ..], []) => self.figures.push(figure(FigureKind::Arrow)),
            ("polygon", [_, _, _, ..], []) => self.figures.push(figure(FigureKind::Polygon)),
            ("box", &[min, max], []) => {
                let corners = [min, min.with_x(max.x), max, min.with_y(max.y)];
                self.figures.push(Figure::through(FigureKind::Polygon, corners, style));
            }
            ("circle", &[center], &[radius]) => self.figures.push(Figure::ring(center, Vec3::Z, radius, style)),
            ("arc", &[center], &[radius, from, to]) => {
                let start = radius * Vec2::from_angle(from.to_radians()).extend(0.0);
                self.figures.extend(Figure::arc(center, start, Vec3::Z, to - from, has_head, style));
            }
            ("axes", &[from, to], []) => {
                for (axis, name) in ["$x$", "$y$"].into_iter().enumerate() {
                    let caption = Some(captions.get(axis).cloned().unwrap_or_else(|| Formula::caption(name)));
                    let style = FigureStyle { caption, is_thin: true, ink: style.ink.or(Some(Ink::Gray)), ..style };
                    let ends = [from, to].map(|end| end * Vec3::AXES[axis]);
                    self.figures.push(Figure::through(FigureKind::Arrow, ends, style));
                }
            }
            ("grid", &[first, second], []) => {
                let counts = (second - first).xy().abs().round().min(Vec2::splat(MAX_GRID_CELLS));
                style.ink = style.ink.or(Some(Ink::Gray));
                let counts = counts.as_usizevec2().to_array();
                self.figures.extend(Figure::grid(first.min(second), [Vec3::X, Vec3::Y], counts, &style));
            }
            _ => return Err(message!("write it as: {} {}", name, usage)),
        }
        Ok(())
    }
}

impl Arguments {
    fn parse(text: &str) -> Result<Self, Message> {
        let mut arguments = Self::default();
        for (index, piece) in text.split('"').enumerate() {
            if index % 2 == 1 {
                arguments.captions.push(Formula::caption(piece));
                continue;
            }
            for word in piece.replace(", ", ",").split_whitespace() {
                arguments
                    .add(word)
                    .ok_or_else(|| message!("“{}” is not a point, a number, a colour or a style", word))?;
            }
        }
        Ok(arguments)
    }

    fn add(&mut self, word: &str) -> Option<()> {
        let number = |text| expression::evaluate(text, AngleUnit::Degrees).ok().filter(|it| it.abs() <= MAX_COORDINATE);
        match word {
            "dashed" => self.style.is_dashed = true,
            "thin" => self.style.is_thin = true,
            "filled" => self.style.is_filled = true,
            "head" => self.has_head = true,
            _ => {
                if let Some(ink) = Ink::named(word) {
                    self.style.ink = Some(ink);
                } else if let Some(side) = FigureStyle::side_named(word) {
                    self.style.side = Some(side);
                } else if let Some((x, y)) = word.split_once(',') {
                    self.points.push(Vec3::new(number(x)?, number(y)?, 0.0));
                } else if let Some((radius, degrees)) = word.split_once('@') {
                    self.points.push(number(radius)? * Vec2::from_angle(number(degrees)?.to_radians()).extend(0.0));
                } else {
                    self.numbers.push(number(word)?);
                }
            }
        }
        Some(())
    }
}
