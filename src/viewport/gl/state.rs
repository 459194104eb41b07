//! Blending, depth, stencil, culling and scissoring, always set as a whole.

use glam::{IVec2, UVec2};

use super::Gl;

/// Pixels from `min` up to, but not including, `max`. OpenGL counts from the bottom left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rect {
    pub min: IVec2,
    pub max: IVec2,
}

impl Rect {
    pub(crate) const EMPTY: Self = Self { min: IVec2::ZERO, max: IVec2::ZERO };

    pub fn new(x: i32, y: i32, width: i32, height: i32) -> Self {
        let min = IVec2::new(x, y);
        Self { min, max: min.saturating_add(IVec2::new(width, height)) }
    }

    pub(crate) fn of_size(size: UVec2) -> Self {
        Self { min: IVec2::ZERO, max: size.as_ivec2() }
    }

    pub fn size(self) -> UVec2 {
        self.max.saturating_sub(self.min).max(IVec2::ZERO).as_uvec2()
    }

    pub fn is_empty(self) -> bool {
        self.max.cmple(self.min).any()
    }

    pub(crate) fn intersection(self, other: Self) -> Self {
        Self { min: self.min.max(other.min), max: self.max.min(other.max) }
    }

    pub(crate) fn union(self, other: Self) -> Self {
        match (self.is_empty(), other.is_empty()) {
            (true, _) => other,
            (_, true) => self,
            _ => Self { min: self.min.min(other.min), max: self.max.max(other.max) },
        }
    }

    /// The same pixels of a target of this height, counted from its other edge.
    pub(crate) fn upside_down(self, height: u32) -> Self {
        Self { min: self.min.with_y(height as i32 - self.max.y), max: self.max.with_y(height as i32 - self.min.y) }
    }

    pub fn grown(self, pixels: i32) -> Self {
        if self.is_empty() { self } else { Self { min: self.min - pixels, max: self.max + pixels } }
    }

    /// Up to four rectangles that cover what `hole` leaves of this one.
    pub fn without(self, hole: Self) -> impl Iterator<Item = Self> {
        let hole = hole.intersection(self);
        let hole = if hole.is_empty() { Self { min: self.min, max: self.min } } else { hole };
        [
            Self { min: self.min, max: self.max.with_y(hole.min.y) },
            Self { min: self.min.with_y(hole.max.y), max: self.max },
            Self { min: hole.min.with_x(self.min.x), max: hole.max.with_x(hole.min.x) },
            Self { min: hole.min.with_x(hole.max.x), max: hole.max.with_x(self.max.x) },
        ]
        .into_iter()
        .filter(|rect| !rect.is_empty())
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Blend {
    #[default]
    Off,
    /// "Over" for colours not yet multiplied by their alpha.
    Straight,
    /// "Over" for colours already multiplied by their alpha.
    Premultiplied,
    /// Adds the colours, and multiplies the target's alpha by one minus the source's.
    Accumulate,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Depth {
    #[default]
    Off,
    Test,
    TestAndWrite,
    /// Writes without testing.
    Overwrite,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Stencil {
    #[default]
    Off,
    /// Marks the samples that pass the depth test.
    Write(u8),
    /// Draws only where this mark is.
    Equal(u8),
}

/// Which samples of a pixel a fragment is written to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Coverage {
    /// Those inside the primitive.
    #[default]
    Shape,
    /// All of them, which a software renderer does twice as fast. Not for what writes depth: llvmpipe then sets that
    /// of the first sample only.
    WholePixels,
    /// A share of them, given by the fragment's alpha. That is then written as 1.
    FromAlpha,
}

/// Which triangles to leave out, by their winding in the picture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cull {
    #[default]
    Off,
    Clockwise,
    CounterClockwise,
}

impl Cull {
    pub fn opposite(self) -> Self {
        match self {
            Self::Off => Self::Off,
            Self::Clockwise => Self::CounterClockwise,
            Self::CounterClockwise => Self::Clockwise,
        }
    }
}

/// The default turns everything off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct DrawState {
    pub blend: Blend,
    pub depth: Depth,
    pub cull: Cull,
    /// Adds a depth offset that puts triangles just behind others that lie in the same place.
    pub has_depth_offset: bool,
    /// Draws only the edges of triangles.
    pub is_wireframe: bool,
    /// Turns on clip distances 0 to 5, which the program must write, for cutting to a frustum.
    pub is_cut: bool,
    /// Turns on clip distance 6, which the program must write, for cutting at a mirror's plane.
    pub is_mirrored: bool,
    pub stencil: Stencil,
    pub coverage: Coverage,
    /// Confines clearing too.
    pub scissor: Option<Rect>,
}

impl Gl {
    pub(crate) fn set_state(&self, state: DrawState) {
        // SAFETY: these calls take plain values.
        unsafe {
            let switch = |capability, on| if on { gl::Enable(capability) } else { gl::Disable(capability) };
            let rest = gl::ONE_MINUS_SRC_ALPHA;
            switch(gl::BLEND, state.blend != Blend::Off);
            match state.blend {
                Blend::Off => {}
                Blend::Straight => gl::BlendFuncSeparate(gl::SRC_ALPHA, rest, gl::ONE, rest),
                Blend::Premultiplied => gl::BlendFunc(gl::ONE, rest),
                Blend::Accumulate => gl::BlendFuncSeparate(gl::ONE, gl::ONE, gl::ZERO, rest),
            }
            switch(gl::DEPTH_TEST, state.depth != Depth::Off);
            gl::DepthFunc(if state.depth == Depth::Overwrite { gl::ALWAYS } else { gl::LEQUAL });
            gl::DepthMask((state.depth != Depth::Test).into());
            switch(gl::CULL_FACE, state.cull != Cull::Off);
            gl::CullFace(if state.cull == Cull::CounterClockwise { gl::FRONT } else { gl::BACK });
            switch(gl::POLYGON_OFFSET_FILL, state.has_depth_offset);
            gl::PolygonOffset(1.0, 8.0);
            gl::PolygonMode(gl::FRONT_AND_BACK, if state.is_wireframe { gl::LINE } else { gl::FILL });
            for plane in 0..6 {
                switch(gl::CLIP_DISTANCE0 + plane, state.is_cut);
            }
            switch(gl::CLIP_DISTANCE6, state.is_mirrored);
            switch(gl::STENCIL_TEST, state.stencil != Stencil::Off);
            if let Stencil::Write(mark) | Stencil::Equal(mark) = state.stencil {
                let is_written = state.stencil == Stencil::Write(mark);
                gl::StencilFunc(if is_written { gl::ALWAYS } else { gl::EQUAL }, mark.into(), !0);
                gl::StencilOp(gl::KEEP, gl::KEEP, if is_written { gl::REPLACE } else { gl::KEEP });
            }
            switch(gl::MULTISAMPLE, state.coverage != Coverage::WholePixels);
            switch(gl::SAMPLE_ALPHA_TO_COVERAGE, state.coverage == Coverage::FromAlpha);
            switch(gl::SAMPLE_ALPHA_TO_ONE, state.coverage == Coverage::FromAlpha);
            switch(gl::SCISSOR_TEST, state.scissor.is_some());
            if let Some(rect) = state.scissor {
                gl::Scissor(rect.min.x, rect.min.y, rect.size().x as i32, rect.size().y as i32);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hole_and_the_rest_cover_the_rectangle_once() {
        let whole = Rect::new(2, 3, 10, 8);
        for hole in [Rect::EMPTY, whole, Rect::new(4, 5, 3, 2), Rect::new(-5, 6, 10, 50), Rect::new(40, 40, 2, 2)] {
            let area: u32 =
                whole.without(hole).chain([whole.intersection(hole)]).map(|r| r.size().element_product()).sum();
            assert_eq!(area, 80);
            assert!(whole.without(hole).all(|piece| piece.intersection(hole).is_empty()));
        }
    }
}
