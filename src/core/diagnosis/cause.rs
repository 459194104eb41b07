//! The kinds of mistake that diagnosis knows.

use crate::core::text::message::phrase;

/// In the order in which findings are listed: a cause stands before those that can follow from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Cause {
    IntegerDivision,
    ResultUnused,
    DegreesAsRadians,
    NearNotPositive,
    EmptyVolume,
    EyeAtCenter,
    UpAlongView,
    Transposed,
    Singular,
    NotARotation,
    NotANumber,
    ProductOrder,
    ViewNotInverted,
    BehindCamera,
    BeforeNear,
    BeyondFar,
    OutsideView,
}

impl Cause {
    /// Its name in the output of `i3t diagnose`.
    pub fn keyword(self) -> &'static str {
        self.names().0
    }

    /// A few English words, short enough for a small Screen.
    pub fn headline(self) -> &'static str {
        self.names().1
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::IntegerDivision => ("integer-division", phrase("Division of whole numbers")),
            Self::ResultUnused => ("result-unused", phrase("A result is thrown away")),
            Self::DegreesAsRadians => ("degrees-as-radians", phrase("Degrees taken as radians")),
            Self::NearNotPositive => ("near-not-positive", phrase("near is not positive")),
            Self::EmptyVolume => ("empty-volume", phrase("The viewing volume is empty")),
            Self::EyeAtCenter => ("eye-at-center", phrase("eye equals center")),
            Self::UpAlongView => ("up-along-view", phrase("up lies along the view")),
            Self::Transposed => ("transposed", phrase("A matrix is transposed")),
            Self::Singular => ("singular", phrase("A matrix collapses space")),
            Self::NotARotation => ("not-a-rotation", phrase("Not a rotation")),
            Self::NotANumber => ("not-a-number", phrase("NaN or infinity")),
            Self::ProductOrder => ("product-order", phrase("Matrices in the wrong order")),
            Self::ViewNotInverted => ("view-not-inverted", phrase("The view matrix is not inverted")),
            Self::BehindCamera => ("behind-camera", phrase("Models are behind the camera")),
            Self::BeforeNear => ("before-near", phrase("Models are nearer than near")),
            Self::BeyondFar => ("beyond-far", phrase("Models are beyond far")),
            Self::OutsideView => ("outside-view", phrase("Models are out of view")),
        }
    }
}
