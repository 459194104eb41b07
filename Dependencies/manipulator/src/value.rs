//! The things that can be edited.

use glam::{Mat3, Mat4, Quat, Vec3};

use crate::Axis;

/// One manipulator on screen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Item {
    /// The caller's name for it, the same in every frame.
    pub id: u64,
    /// Takes the space of the parameters to the world. For a model's transform that is the product of everything to
    /// its left; for a projection, the inverse of the camera's view matrix.
    pub world_from_parent: Mat4,
    pub value: Value,
}

/// The parameters of a transform. A drag returns the same variant, and leaves what it does not edit bit for bit.
///
/// Projections look down −Z. Their handles come from the parameters alone, so they suit OpenGL and Vulkan depth alike.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    Translation(Vec3),
    /// If `uniform`, every handle scales all three factors.
    Scale {
        factors: Vec3,
        uniform: bool,
    },
    /// A rotation about one axis. The angle counts on past a half or whole turn.
    Angle {
        axis: Axis,
        radians: f32,
    },
    /// The axis keeps its length, and both change continuously.
    AxisAngle {
        axis: Vec3,
        radians: f32,
    },
    /// Keeps its length.
    Quaternion(Quat),
    /// A drag never makes eye and center meet, nor `up` parallel to the line between them.
    LookAt {
        eye: Vec3,
        center: Vec3,
        up: Vec3,
    },
    /// If `mirrored`, dragging a side sets the opposite one to its negative.
    Ortho {
        volume: Volume,
        mirrored: bool,
    },
    Frustum {
        volume: Volume,
        mirrored: bool,
    },
    /// Left and right edit `aspect`; bottom and top edit `fovy_radians`.
    Perspective {
        fovy_radians: f32,
        aspect: f32,
        near: f32,
        far: f32,
    },
    /// One of many points, as of a curve. Its number is written beside it.
    ControlPoint {
        position: Vec3,
        number: Option<u16>,
        has_arrows: bool,
    },
    /// A plus sign that offers a place for one more such point.
    NewPoint(Vec3),
    /// The factors are the cells off the diagonal. If `keeps_volume`, those that would change the determinant have
    /// no handle.
    Shear {
        matrix: Mat3,
        keeps_volume: bool,
    },
    /// The plane through `point`. The normal keeps its length.
    Reflection {
        normal: Vec3,
        point: Vec3,
    },
    /// The columns are three basis vectors and an origin. The bottom row is left alone.
    Free(Mat4),
}

/// The six planes of a projection. A drag never takes one through its opposite, nor a frustum's through the eye.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Volume {
    pub left: f32,
    pub right: f32,
    pub bottom: f32,
    pub top: f32,
    pub near: f32,
    pub far: f32,
}

impl Volume {
    pub fn from_array([left, right, bottom, top, near, far]: [f32; 6]) -> Self {
        Self { left, right, bottom, top, near, far }
    }

    pub fn to_array(self) -> [f32; 6] {
        [self.left, self.right, self.bottom, self.top, self.near, self.far]
    }
}

impl Value {
    pub fn is_finite(&self) -> bool {
        let all = |numbers: &[f32]| numbers.iter().all(|number| number.is_finite());
        match *self {
            Self::Translation(vector) | Self::Scale { factors: vector, .. } => vector.is_finite(),
            Self::Angle { radians, .. } => radians.is_finite(),
            Self::AxisAngle { axis, radians } => axis.is_finite() && radians.is_finite(),
            Self::Quaternion(quaternion) => quaternion.is_finite(),
            Self::LookAt { eye, center, up } => eye.is_finite() && center.is_finite() && up.is_finite(),
            Self::Ortho { volume, .. } | Self::Frustum { volume, .. } => all(&volume.to_array()),
            Self::Perspective { fovy_radians, aspect, near, far } => all(&[fovy_radians, aspect, near, far]),
            Self::ControlPoint { position, .. } | Self::NewPoint(position) => position.is_finite(),
            Self::Shear { matrix, .. } => matrix.is_finite(),
            Self::Reflection { normal, point } => normal.is_finite() && point.is_finite(),
            Self::Free(matrix) => matrix.is_finite(),
        }
    }
}

/// Why an item has no handles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Disabled {
    SingularParent,
    NotFinite,
    FrustumWithoutNear,
}

impl Disabled {
    pub fn message(self) -> &'static str {
        match self {
            Self::SingularParent => "No manipulator: the transforms before this one flatten space",
            Self::NotFinite => "No manipulator: a number here or in an earlier transform is NaN or infinite",
            Self::FrustumWithoutNear => "No manipulator: near must not be zero",
        }
    }
}
