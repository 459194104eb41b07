//! Brackets and braces that grow with what they hold.

use glam::{Vec2, vec2};

use super::Typeset;
use super::setter::{AXIS, Setter};
use crate::core::text::formula::Face;

impl Setter<'_> {
    /// The brackets reach equally far above and below the axis. Round one line of text they are the font's own.
    pub(super) fn fenced(&self, left: Option<char>, body: Typeset, right: Option<char>) -> Typeset {
        let axis = self.length(AXIS);
        let reach = (body.above - axis).max(body.below + axis) + self.length(0.1);
        let fence = |sign: char| {
            if reach <= self.length(0.66) {
                self.letters(&sign.to_string(), Face::Upright)
            } else {
                self.tall_fence(sign, -axis - reach, reach - axis)
            }
        };
        let mut fenced = left.map(fence).unwrap_or_default();
        fenced.append(body);
        fenced.append(right.map(fence).unwrap_or_default());
        fenced
    }

    fn tall_fence(&self, sign: char, top: f32, bottom: f32) -> Typeset {
        let (margin, depth, height) = (self.length(0.14), self.length(0.26), bottom - top);
        // Each stroke is that of the opening bracket, from its top left corner.
        let upright = |x: f32| vec![vec2(x, 0.0), vec2(x, height)];
        let strokes = match sign {
            '[' | ']' => vec![vec![vec2(depth, 0.0), Vec2::ZERO, vec2(0.0, height), vec2(depth, height)]],
            '(' | ')' => {
                let bowed = |share: f32| vec2(depth * (2.0 * share - 1.0).abs().powf(2.5), share * height);
                vec![(0..=16).map(|step| bowed(step as f32 / 16.0)).collect()]
            }
            '{' | '}' => vec![brace(height, 1.5 * depth)],
            '⟨' | '⟩' => vec![vec![vec2(depth, 0.0), vec2(0.0, height / 2.0), vec2(depth, height)]],
            '‖' => vec![upright(0.0), upright(depth - 1.0)],
            _ => vec![upright((depth / 2.0).round())],
        };
        let is_closing = ")]}⟩".contains(sign);
        let mut fence = Typeset::default();
        for stroke in strokes {
            let placed = |point: Vec2| vec2(margin + if is_closing { depth - point.x } else { point.x }, top + point.y);
            fence.stroke(stroke.into_iter().map(placed).collect());
        }
        fence.width = fence.width.max(margin + depth) + margin;
        fence
    }

    /// A brace along the top or the bottom of `body`, with a note at its tip.
    pub(super) fn braced(&self, body: Typeset, note: Typeset, is_over: bool) -> Typeset {
        let (gap, depth, width) = (self.length(0.2), self.length(0.38), body.width.max(note.width));
        let left = ((width - body.width) / 2.0).round();
        let (outwards, edge) = if is_over { (-1.0, body.above) } else { (1.0, body.below) };
        let tip = edge + gap + depth;
        let placed = |point: Vec2| vec2(left + 1.0 + point.y, outwards * (tip - point.x));
        let mut braced = Typeset::default();
        braced.stroke(brace(body.width - 2.0, depth).into_iter().map(placed).collect());
        let note_reach = if is_over { note.below } else { note.above.max(self.length(0.55)) };
        let note_at = vec2((width - note.width) / 2.0, outwards * (tip + gap + note_reach));
        braced.place(note, note_at);
        braced.place(body, vec2(left, 0.0));
        braced
    }
}

/// An opening brace that runs down from y = 0, with its tip at x = 0 and its ends at x = `depth`.
fn brace(length: f32, depth: f32) -> Vec<Vec2> {
    let (spine, middle) = ((depth / 2.0).round(), length / 2.0);
    let bend = spine.min(length / 4.0);
    let half = [
        vec2(depth, 0.0),
        vec2(spine + 0.3 * bend, 0.3 * bend),
        vec2(spine, bend),
        vec2(spine, middle - bend),
        vec2(spine - 0.3 * bend, middle - 0.3 * bend),
    ];
    let mirrored = half.into_iter().rev().map(|point| point.with_y(length - point.y));
    half.into_iter().chain([vec2(0.0, middle)]).chain(mirrored).collect()
}
