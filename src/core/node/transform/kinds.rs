//! The table of transform kinds.

use std::ops::Range;

use glam::{Mat4, Quat, Vec3};

use super::{Parameters, shear};
use crate::core::math::{Cell, CoordinateSystem, build, quaternion};
use crate::core::text::message::phrase;

/// Defines the enum, the list of its variants and each one's spec together, so that no variant can lack either.
macro_rules! transform_kinds {
    ($($variant:ident => $spec:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum TransformKind {
            $($variant,)*
        }

        impl TransformKind {
            /// In the order of the add menu.
            pub const ALL: [Self; [$(stringify!($variant)),*].len()] = [$(Self::$variant),*];

            pub const fn spec(self) -> &'static TransformSpec {
                match self {
                    $(Self::$variant => &$spec,)*
                }
            }
        }
    };
}

transform_kinds! {
    Free => FREE,
    Translation => TRANSLATION,
    EulerX => EULER_X,
    EulerY => EULER_Y,
    EulerZ => EULER_Z,
    AxisAngle => AXIS_ANGLE,
    Quat => QUAT,
    Scale => SCALE,
    Shear => SHEAR,
    Reflect => REFLECT,
    LookAt => LOOK_AT,
    Ortho => ORTHO,
    Perspective => PERSPECTIVE,
    Frustum => FRUSTUM,
    Viewport => VIEWPORT,
}

#[derive(Debug)]
pub struct ParameterSpec {
    pub name: &'static str,
    /// One number, a vector's three or a quaternion's four.
    pub default: &'static [f32],
}

impl ParameterSpec {
    pub(crate) fn is_angle(&self) -> bool {
        matches!(self.name, "angle" | "fovy")
    }
}

#[derive(Debug)]
pub struct TransformSpec {
    /// The `type` in scene files and in Lua.
    pub keyword: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    pub parameters: &'static [ParameterSpec],
    /// The cells that can be edited while the transform is locked, row by row.
    mask: [&'static str; 4],
}

const fn parameter(name: &'static str, default: &'static [f32]) -> ParameterSpec {
    ParameterSpec { name, default }
}

const ANGLE: ParameterSpec = parameter("angle", &[0.0]);
const NEAR: ParameterSpec = parameter("near", &[1.0]);
const FAR: ParameterSpec = parameter("far", &[10.0]);
const NO_CELLS: [&str; 4] = ["...."; 4];
const SCALE_AND_OFFSET: [&str; 4] = ["x..x", ".x.x", "..xx", "...."];

const FREE: TransformSpec = TransformSpec {
    keyword: "Free",
    label: "free",
    help: phrase("Any matrix: its columns are the new X, Y and Z axes and the new origin"),
    parameters: &[],
    mask: ["xxxx"; 4],
};

const TRANSLATION: TransformSpec = TransformSpec {
    keyword: "Translation",
    label: "translate",
    help: phrase("Moves points by the vector in the last column; directions (w = 0) stay as they are"),
    parameters: &[parameter("translation", &[0.0; 3])],
    mask: ["...x", "...x", "...x", "...."],
};

const EULER_X: TransformSpec = TransformSpec {
    keyword: "EulerX",
    label: "eulerAngleX",
    help: phrase("Turns about the X axis; a positive angle takes Y towards Z"),
    parameters: &[ANGLE],
    mask: ["....", ".xx.", ".xx.", "...."],
};

const EULER_Y: TransformSpec = TransformSpec {
    keyword: "EulerY",
    label: "eulerAngleY",
    help: phrase("Turns about the Y axis; a positive angle takes Z towards X"),
    parameters: &[ANGLE],
    mask: ["x.x.", "....", "x.x.", "...."],
};

const EULER_Z: TransformSpec = TransformSpec {
    keyword: "EulerZ",
    label: "eulerAngleZ",
    help: phrase("Turns about the Z axis; a positive angle takes X towards Y"),
    parameters: &[ANGLE],
    mask: ["xx..", "xx..", "....", "...."],
};

const AXIS_ANGLE: TransformSpec = TransformSpec {
    keyword: "AxisAngle",
    label: "axisAngle",
    help: phrase("Turns about an axis through the origin, anticlockwise when the axis points at you"),
    parameters: &[parameter("axis", &[0.0, 1.0, 0.0]), ANGLE],
    mask: NO_CELLS,
};

const QUAT: TransformSpec = TransformSpec {
    keyword: "Quat",
    label: "quat",
    help: phrase("The rotation of a quaternion: (x, y, z) = sin(angle/2) · axis, w = cos(angle/2)"),
    parameters: &[parameter("quat", &[0.0, 0.0, 0.0, 1.0])],
    mask: NO_CELLS,
};

const SCALE: TransformSpec = TransformSpec {
    keyword: "Scale",
    label: "scale",
    help: phrase("Stretches along the axes by the factors on the diagonal; a negative factor mirrors"),
    parameters: &[parameter("scale", &[1.0; 3])],
    mask: ["x...", ".x..", "..x.", "...."],
};

const SHEAR: TransformSpec = TransformSpec {
    keyword: "Shear",
    label: "shear",
    help: phrase("Slants space: the factor xy adds that multiple of y to x, so parallel planes slide over each other"),
    parameters: &[
        parameter("xy", &[0.0]),
        parameter("xz", &[0.0]),
        parameter("yx", &[0.0]),
        parameter("yz", &[0.0]),
        parameter("zx", &[0.0]),
        parameter("zy", &[0.0]),
    ],
    mask: [".xx.", "x.x.", "xx..", "...."],
};

const REFLECT: TransformSpec = TransformSpec {
    keyword: "Reflect",
    label: "reflect",
    help: phrase("Mirrors in the plane that has this normal and passes through this point; the determinant is −1"),
    parameters: &[parameter("normal", &[1.0, 0.0, 0.0]), parameter("point", &[0.0; 3])],
    mask: NO_CELLS,
};

const LOOK_AT: TransformSpec = TransformSpec {
    keyword: "LookAt",
    label: "lookAt",
    help: phrase("A view matrix: takes eye to the origin and center onto the −Z axis, with up towards +Y"),
    parameters: &[
        parameter("eye", &[0.0, 0.0, 10.0]),
        parameter("center", &[0.0; 3]),
        parameter("up", &[0.0, 1.0, 0.0]),
    ],
    mask: NO_CELLS,
};

const ORTHO: TransformSpec = TransformSpec {
    keyword: "Ortho",
    label: "ortho",
    help: phrase("Parallel projection: maps a box in view space onto the NDC cube"),
    parameters: &[
        parameter("left", &[-5.0]),
        parameter("right", &[5.0]),
        parameter("bottom", &[-5.0]),
        parameter("top", &[5.0]),
        NEAR,
        FAR,
    ],
    mask: SCALE_AND_OFFSET,
};

const PERSPECTIVE: TransformSpec = TransformSpec {
    keyword: "Perspective",
    label: "perspective",
    help: phrase("Perspective projection from the vertical field of view and the ratio of width to height"),
    parameters: &[parameter("fovy", &[70.0_f32.to_radians()]), parameter("aspect", &[1.33]), NEAR, FAR],
    mask: ["x...", ".x..", "..xx", "...."],
};

const FRUSTUM: TransformSpec = TransformSpec {
    keyword: "Frustum",
    label: "frustum",
    help: phrase("Perspective projection through a window in the near plane, which may be off-centre"),
    parameters: &[
        parameter("left", &[-1.0]),
        parameter("right", &[1.0]),
        parameter("bottom", &[-1.0]),
        parameter("top", &[1.0]),
        NEAR,
        FAR,
    ],
    mask: ["x.x.", ".xx.", "..xx", "...."],
};

const VIEWPORT: TransformSpec = TransformSpec {
    keyword: "Viewport",
    label: "viewport",
    help: phrase("Maps the NDC cube onto a rectangle of pixels and a depth range"),
    parameters: &[
        parameter("x", &[0.0]),
        parameter("y", &[0.0]),
        parameter("width", &[640.0]),
        parameter("height", &[480.0]),
        parameter("near", &[0.0]),
        parameter("far", &[1.0]),
    ],
    mask: SCALE_AND_OFFSET,
};

impl TransformKind {
    pub fn by_keyword(keyword: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.spec().keyword == keyword)
    }

    /// 0, 1 or 2 for the rotations about X, Y and Z.
    pub(crate) fn euler_axis(self) -> Option<usize> {
        [Self::EulerX, Self::EulerY, Self::EulerZ].iter().position(|&kind| kind == self)
    }

    pub(crate) fn is_rotation(self) -> bool {
        self.euler_axis().is_some() || matches!(self, Self::AxisAngle | Self::Quat)
    }

    pub(crate) fn is_projection(self) -> bool {
        matches!(self, Self::Ortho | Self::Perspective | Self::Frustum)
    }

    /// Whether I3T 2.1 lacks this kind, so that a file must show it to that program as a `Free`.
    pub(crate) fn is_saved_as_free(self) -> bool {
        match self {
            Self::Shear | Self::Reflect => true,
            Self::Free
            | Self::Translation
            | Self::EulerX
            | Self::EulerY
            | Self::EulerZ
            | Self::AxisAngle
            | Self::Quat
            | Self::Scale
            | Self::LookAt
            | Self::Ortho
            | Self::Perspective
            | Self::Frustum
            | Self::Viewport => false,
        }
    }

    pub fn has_synergies(self) -> bool {
        self.starts_with_synergies() || matches!(self, Self::Shear | Self::Reflect)
    }

    /// Those of a shear and a reflection start off, since they would undo numbers as they are typed in one by one.
    pub(crate) fn starts_with_synergies(self) -> bool {
        self.euler_axis().is_some() || matches!(self, Self::Scale | Self::Quat | Self::Ortho | Self::Frustum)
    }

    pub fn has_coordinate_system(self) -> bool {
        self.is_projection() || self == Self::Viewport
    }

    pub fn masks(self, cell: Cell) -> bool {
        self.spec().mask[cell.row].as_bytes()[cell.column] == b'x'
    }

    /// Each parameter with the place of its numbers in [`Parameters`].
    pub fn parameters(self) -> impl Iterator<Item = (&'static ParameterSpec, Range<usize>)> {
        self.spec().parameters.iter().scan(0, |start, spec| {
            let range = *start..*start + spec.default.len();
            *start = range.end;
            Some((spec, range))
        })
    }

    pub fn default_parameters(self) -> Parameters {
        let mut parameters = Parameters::default();
        for (spec, range) in self.parameters() {
            parameters[range].copy_from_slice(spec.default);
        }
        parameters
    }

    pub fn build(self, parameters: &Parameters, system: CoordinateSystem) -> Mat4 {
        let vector = |start: usize| Vec3::from_slice(&parameters[start..]);
        let [a, b, c, d, e, f, ..] = *parameters;
        match self {
            Self::Free => Mat4::IDENTITY,
            Self::Translation => Mat4::from_translation(vector(0)),
            Self::EulerX => Mat4::from_rotation_x(a),
            Self::EulerY => Mat4::from_rotation_y(a),
            Self::EulerZ => Mat4::from_rotation_z(a),
            Self::AxisAngle => build::rotation(d, vector(0)),
            Self::Quat => build::from_quaternion(quaternion::normalized(Quat::from_xyzw(a, b, c, d))),
            Self::Scale => build::scale(vector(0)),
            Self::Shear => shear::matrix(parameters),
            Self::Reflect => build::reflection(vector(0), vector(3)),
            Self::LookAt => build::look_at(vector(0), vector(3), vector(6)),
            Self::Ortho => build::ortho([a, b, c, d, e, f], system),
            Self::Perspective => build::perspective([a, b, c, d], system),
            Self::Frustum => build::frustum([a, b, c, d, e, f], system),
            Self::Viewport => build::viewport([a, b, c, d, e, f], system),
        }
    }
}
