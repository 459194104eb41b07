//! Operators that follow a point to the window and back, and that take a model matrix apart. I3T 2.1 has none of them.

use glam::{DMat3, Mat4, Vec2, Vec3, Vec4};

use super::{Inputs, OperatorKind as Operator, each, one};
use crate::core::math::decompose::{self, Decomposition};
use crate::core::math::{quaternion, window};
use crate::core::node::value::pins::{FLOAT, MAT, QUAT, VEC3, VEC4};
use crate::core::node::value::{PinSpec, Value};
use crate::core::text::message::phrase;

const I: Mat4 = Mat4::IDENTITY;
/// That of a fresh viewport transform.
const DEFAULT_VIEWPORT: Vec4 = Vec4::new(0.0, 0.0, 640.0, 480.0);

const OBJECT: PinSpec = VEC3.named("obj").explained(phrase("A point in the model's own coordinates"));
const WINDOW: PinSpec =
    VEC3.named("win").explained(phrase("Pixels from the bottom left corner, and depth from 0 at near to 1 at far"));
const MODEL: PinSpec = MAT.named("model").explained(phrase("The view matrix times the model matrix"));
const PROJECTION: PinSpec = MAT.named("proj").explained(phrase("The projection matrix: from view space to clip space"));
const VIEWPORT: PinSpec =
    VEC4.named("viewport").explained(phrase("x, y, width and height in pixels; without a wire 0, 0, 640, 480"));
const CENTER: PinSpec = FLOAT.explained(phrase("The middle of the region, in pixels from the bottom left corner"));
const SIZE: PinSpec =
    FLOAT.explained(phrase("The size of the region in pixels; unless it is positive, the result is the identity"));

const PICK_MATRIX: &str = "PickMatrix";

const fn addition(keyword: &'static str, label: &'static str, help: &'static str) -> Operator {
    Operator { is_addition: true, ..Operator::new(keyword, label, help) }
}

pub static ALL: [Operator; 5] = [
    addition("Project", "project", phrase("Where a point lands in the window, as glm::project gives it"))
        .pins(&[OBJECT, MODEL, PROJECTION, VIEWPORT], &[WINDOW])
        .code(&["glm::project({0?}, {1?}, {2?}, {3?glm::vec4(0.0f, 0.0f, 640.0f, 480.0f)})"])
        .computes(|i| one(through_camera(i, window::project))),
    addition(
        "UnProject",
        "unProject",
        phrase("The point that lies under a pixel at a given depth, as glm::unProject gives it; undoes project"),
    )
    .pins(&[WINDOW, MODEL, PROJECTION, VIEWPORT], &[OBJECT])
    .code(&["glm::unProject({0?}, {1?}, {2?}, {3?glm::vec4(0.0f, 0.0f, 640.0f, 480.0f)})"])
    .computes(|i| one(through_camera(i, window::unproject))),
    addition(
        PICK_MATRIX,
        "pickMatrix",
        phrase("Put to the left of a projection, it makes a small region fill the window, as glm::pickMatrix does"),
    )
    .pins(&[CENTER.named("x"), CENTER.named("y"), SIZE.named("width"), SIZE.named("height"), VIEWPORT], &[MAT])
    .code(&["glm::pickMatrix(glm::vec2({0?}, {1?}), glm::vec2({2}, {3}), {4?glm::vec4(0.0f, 0.0f, 640.0f, 480.0f)})"])
    .computes(|i| {
        let [x, y, width, height] = i.floats();
        one(window::pick_matrix(Vec2::new(x, y), Vec2::new(width, height), i.or(4, DEFAULT_VIEWPORT)))
    }),
    addition(
        "NormalMatrix",
        "normal matrix",
        phrase(
            "The inverse transpose of the upper 3×3. It keeps normals perpendicular under uneven scale and shear, and \
             outward under a mirror; normalise them afterwards. A singular matrix has no inverse and gives its \
             cofactors, which turn normals across the flattened model",
        ),
    )
    .pins(&[MAT], &[MAT])
    .code(&["normalMatrixOf({0})"])
    .computes(|i| one(decompose::normal_matrix(&i.or(0, I)))),
    addition(
        "MatrixToTRS",
        "mat -> TRS",
        phrase(
            "Decomposes M into translation · rotation · shear · scale. A mirror gives one negative scale factor. \
             Slanted axes give a shear, without which T · R · S is not M. A singular matrix gives a zero in the \
             scale or on the shear's diagonal. The bottom row is ignored",
        ),
    )
    .pins(
        &[MAT],
        &[
            VEC3.named("T").explained(phrase("The translation: the last column")),
            QUAT.named("R").explained(phrase("The rotation; never a mirror")),
            VEC3.named("S").explained(phrase("The scale; a mirror negates the factor that leaves the least rotation")),
            MAT.named("shear")
                .explained(phrase("What remains between R and S; the identity if the axes are perpendicular")),
        ],
    )
    .code(&["glm::vec3({0}[3])", "glm::quat_cast(rotationOf({0}))", "scaleOf({0})", "shearOf({0})"])
    .computes(|i| {
        let matrix = i.or(0, I);
        let Decomposition { rotation, shear, scale } =
            Decomposition::of(DMat3::from_mat4(matrix.as_dmat4()), decompose::FLAT);
        let [rotation, shear] = [rotation, shear].map(|part| Mat4::from_mat3(part.as_mat3()));
        let translation = Value::from(matrix.w_axis.truncate());
        each([translation, quaternion::from_matrix(&rotation).into(), scale.as_vec3().into(), shear.into()])
    }),
];

fn through_camera(inputs: &Inputs, follow: fn(Vec3, Mat4, Mat4, Vec4) -> Vec3) -> Vec3 {
    follow(inputs.or(0, Vec3::ZERO), inputs.or(1, I), inputs.or(2, I), inputs.or(3, DEFAULT_VIEWPORT))
}

impl Operator {
    /// Whether GLM asserts that these inputs never occur, although it has a result for them.
    pub(crate) fn trips_glm_assertion(&self, input: impl Fn(usize) -> Option<f32>) -> bool {
        self.keyword == PICK_MATRIX && input(2).zip(input(3)).is_some_and(|(width, height)| width.min(height) <= 0.0)
    }
}
