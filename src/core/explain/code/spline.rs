//! A Spline in code: a struct that holds its points, and the functions of `helpers/spline.cpp`.

use super::spelling::spell;
use super::template::Piece;
use super::{Language, Line, literal};
use crate::core::document::Document;
use crate::core::math::spline::Basis;
use crate::core::node::{NodeId, Pin, Spline, spline_pins};

/// A made-up pin index that names the spline's struct, so that it is planned and written like an output.
pub const PATH: usize = usize::MAX;

/// `parent` and `t` are the outputs wired to the spline.
pub fn expression(pin: Pin, spline: &Spline, parent: Option<Pin>, t: Option<Pin>) -> Vec<Piece> {
    let text = |text: &str| Piece::Text(text.to_owned());
    let around = |before, index, after| vec![text(before), Piece::Value(pin.node.pin(index)), text(after)];
    match pin.index {
        spline_pins::VIEW => around("viewAlong(", spline_pins::FRAME, ")"),
        spline_pins::POSITION => around("glm::vec3(", spline_pins::FRAME, "[3])"),
        spline_pins::TANGENT => around("-glm::normalize(glm::vec3(", spline_pins::FRAME, "[2]))"),
        spline_pins::LENGTH => around("splineLength(", PATH, ")"),
        _ => {
            let placed = parent.into_iter().flat_map(|parent| [Piece::Value(parent), text(" * ")]);
            let t = t.map_or_else(|| text(&literal::float(spline.t)), Piece::Value);
            placed.chain(around("splineFrame(", PATH, ", ")).chain([t, text(")")]).collect()
        }
    }
}

/// Fills a variable of the struct. A path without points acts as one point at the origin.
pub fn statements(spline: &Spline, name: &str) -> String {
    let path = &spline.path;
    let points = if path.points().is_empty() { &[glam::Vec3::ZERO] } else { path.points() };
    let mut lines = vec![
        format!("Spline {name};"),
        format!("{name}.isBSpline = {};", path.basis() == Basis::BSpline),
        format!("{name}.closed = {};", path.is_closed()),
        format!("{name}.constantSpeed = {};", spline.constant_speed),
        format!("{name}.level = {};", spline.level),
        format!("{name}.count = {};", points.len()),
    ];
    let point =
        |(index, point): (usize, &glam::Vec3)| format!("{name}.points[{index}] = {};", literal::vector(point.as_ref()));
    lines.extend(points.iter().enumerate().map(point));
    lines.join("\n")
}

/// The structs, with room for the longest spline that the lines mention; empty if there is none.
pub fn types(document: &Document, lines: &[Line], language: Language) -> String {
    let count = |id: NodeId| Some(document.node(id)?.spline()?.path.points().len().max(1));
    let Some(room) = lines.iter().filter_map(|line| count(line.node)).max() else { return String::new() };
    let types = format!(
        "// A uniform cubic B-spline or Catmull-Rom spline.\n\
         struct Spline {{\n    bool isBSpline, closed, constantSpeed, level;\n    int count;\n    glm::vec3 points[{room}];\n}};\n\n\
         struct SplineWalk {{\n    glm::vec3 forward, up;\n    float way;\n}};\n\n"
    );
    spell(&types, language)
}
