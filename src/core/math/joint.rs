//! A model file's tree of matrices, as the importer reads it and the document turns it into sequences.

use glam::Mat4;
use serde::{Deserialize, Serialize};

/// A node of a model file.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Joint {
    pub name: String,
    /// The index of an earlier joint.
    pub parent: Option<usize>,
    /// Their product takes the joint's space to its parent's.
    pub steps: Vec<Step>,
    /// The index of the rigid piece that the joint carries.
    pub piece: Option<usize>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Step {
    /// Gets only the transforms that do something.
    Fixed(Mat4),
    /// Gets a rotation about each axis in any case, by which the joint can be posed.
    Posable(Mat4),
}

impl Step {
    pub(crate) fn matrix(self) -> Mat4 {
        match self {
            Self::Fixed(matrix) | Self::Posable(matrix) => matrix,
        }
    }
}
