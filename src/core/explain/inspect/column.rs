//! A column of a matrix as a picture: where a basis vector, or the origin, is taken.

use glam::Vec4;

use super::{Subject, inverse};
use crate::core::document::Document;
use crate::core::node::value::Value;
use crate::core::node::{CameraRole, NodeId, sequence_pins};
use crate::core::teaching::staging::{Figure, FigureKind, FigureStyle};
use crate::core::text::formula::{Formula, Ink, number_source};

/// Those of the axes, and one for the origin.
pub(crate) const COLUMN_INKS: [Ink; 4] = [Ink::Red, Ink::Green, Ink::Blue, Ink::Orange];

impl Subject {
    /// The matrix that a node shows in its cells; `output` says which if it has several. `None` within a camera's
    /// projection or viewport, whose columns lie in no space that a Scene View shows.
    pub(crate) fn shown_by(document: &Document, id: NodeId, output: Option<usize>) -> Option<Self> {
        let mut subject = Self::all_of(document, id).into_iter().next()?;
        if let Some(index) = output {
            subject.matrix = document.output(id.pin(index)).and_then(Value::get)?;
        }
        for outer in document.ancestry(id) {
            match document.node(outer)?.sequence().and_then(|sequence| sequence.role) {
                // A view matrix's columns are the world's axes, counted in the camera's frame.
                Some(CameraRole::View) => {
                    let view = document.output(outer.pin(sequence_pins::LOCAL)).and_then(Value::get)?;
                    subject.world_from_frame = inverse(&view)?.as_mat4() * subject.world_from_frame;
                }
                Some(CameraRole::Projection | CameraRole::Viewport) => return None,
                None => {}
            }
        }
        Some(subject)
    }

    /// In world space: the basis vector before, dashed, and after, with its coordinates. For the last column, the way
    /// of the origin.
    pub fn column_figures(&self, column: usize) -> Vec<Figure> {
        let (before, after) = (self.world_from_frame, self.world_from_frame * self.matrix);
        let numbers = self.matrix.col(column).to_array().map(|number| number_source(number, 2));
        let caption = Formula::parse(&format!("{} = ({})", ["X", "Y", "Z", "O"][column], numbers.join(", ")));
        let plain = FigureStyle { ink: Some(COLUMN_INKS[column]), ..FigureStyle::default() };
        let faint = FigureStyle { is_thin: true, is_dashed: true, ..plain.clone() };
        let captioned = FigureStyle { caption: Some(caption), ..plain.clone() };
        let figure = |kind, points: &[Vec4], style| Figure { kind, points: points.to_vec(), style };
        let arrow = self.column_arrow(column);
        if column == 3 {
            return vec![figure(FigureKind::Arrow, &arrow, plain), figure(FigureKind::Dot, &arrow[1..], captioned)];
        }
        // The whole half of the axis shows the direction even where the unit vector is only a few pixels long.
        let axis = [after.w_axis, after.col(column)];
        vec![
            figure(FigureKind::Arrow, &[before.w_axis, before.w_axis + before.col(column)], faint),
            figure(FigureKind::Path, &axis, FigureStyle { is_dashed: true, ..plain }),
            figure(FigureKind::Arrow, &arrow, captioned),
        ]
    }

    /// The tail and the tip of a column's arrow, in world space.
    pub(crate) fn column_arrow(&self, column: usize) -> [Vec4; 2] {
        let after = self.world_from_frame * self.matrix;
        if column == 3 {
            [self.world_from_frame.w_axis, after.w_axis]
        } else {
            [after.w_axis, after.w_axis + after.col(column)]
        }
    }
}
