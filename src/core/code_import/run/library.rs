//! GLM and `<cmath>`. Most functions are in `glm.cpp`; here is what that file cannot say.

use std::f32::consts;
use std::sync::OnceLock;

use glam::Vec3;

use super::{Data, Machine};
use crate::core::code_import::guesses::Wanted;
use crate::core::code_import::syntax::{Expression, ExpressionKind, Program, Shape};
use crate::core::code_import::terms::{Quantity, TermKind};
use crate::core::math::CoordinateSystem;
use crate::core::text::message::Message;

/// The handedness and the depth range of a camera's function, as in `perspectiveLH_ZO`.
#[derive(Clone, Copy, Default)]
pub struct Convention {
    is_left_handed: bool,
    is_zero_to_one: bool,
}

pub fn program() -> Result<&'static Program, Message> {
    static LIBRARY: OnceLock<Result<Program, Message>> = OnceLock::new();
    LIBRARY.get_or_init(|| Program::parse(include_str!("../glm.cpp"))).as_ref().map_err(Clone::clone)
}

pub fn constant(name: &str) -> Option<Quantity> {
    Some(Quantity::real(match name {
        "M_PI" | "PI" => consts::PI,
        "M_PI_2" => consts::FRAC_PI_2,
        "M_PI_4" => consts::FRAC_PI_4,
        "M_SQRT2" => consts::SQRT_2,
        "M_SQRT1_2" => consts::FRAC_1_SQRT_2,
        "M_E" => consts::E,
        "FLT_MAX" => f32::MAX,
        "FLT_EPSILON" => f32::EPSILON,
        "INFINITY" => f32::INFINITY,
        "NAN" => f32::NAN,
        _ => return None,
    }))
}

/// Whether a function that we do not know is likely to change a matrix, as `glTranslatef` or `stack.rotate` do.
pub fn is_transformation(name: &str) -> bool {
    let name = name.to_lowercase();
    let words = ["translate", "rotate", "scale", "lookat", "perspective", "ortho", "frustum", "shear", "multmatrix"];
    words.iter().any(|word| name.contains(word))
}

/// The functions of `<cmath>` and GLM that none of our operators computes.
fn native(name: &str, count: usize) -> Option<fn(f32, f32) -> f32> {
    Some(match (name, count) {
        ("floor", 1) => |x, _| x.floor(),
        ("ceil", 1) => |x, _| x.ceil(),
        ("round", 1) => |x, _| x.round(),
        ("trunc", 1) => |x, _| x.trunc(),
        ("fract", 1) => |x, _| x - x.floor(),
        ("log", 1) => |x, _| x.ln(),
        ("log2", 1) => |x, _| x.log2(),
        ("log10", 1) => |x, _| x.log10(),
        ("sinh", 1) => |x, _| x.sinh(),
        ("cosh", 1) => |x, _| x.cosh(),
        ("tanh", 1) => |x, _| x.tanh(),
        ("atan", 1) => |x, _| x.atan(),
        ("atan" | "atan2", 2) => f32::atan2,
        ("fmod", 2) => |x, y| x % y,
        ("mod", 2) => |x, y| x - y * (x / y).floor(),
        ("step", 2) => |edge, x| f32::from(x >= edge),
        _ => return None,
    })
}

impl<'a> Machine<'a> {
    /// The name under which we know a function: `sinf` is `sin`, and `lookAtLH` is `lookAt` in another convention.
    pub(super) fn library_name(&self, name: &'a str) -> (&'a str, Convention) {
        let is_known =
            |name: &str| self.library.overloads.contains_key(name) || native(name, 1).or(native(name, 2)).is_some();
        if let Some(plain) = name.strip_suffix('f').filter(|plain| is_known(plain)) {
            return (plain, Convention::default());
        }
        let cameras = ["lookAt", "perspectiveFov", "perspective", "ortho", "frustum", "viewportMatrix"];
        let Some((plain, suffix)) = cameras.iter().find_map(|plain| Some((*plain, name.strip_prefix(plain)?))) else {
            return (name, Convention::default());
        };
        if !suffix.split('_').all(|part| matches!(part, "" | "LH" | "RH" | "ZO" | "NO")) {
            return (name, Convention::default());
        }
        let is_on = |yes, no, forced| {
            suffix.contains(yes) || (!suffix.contains(no) && self.program.macro_names.contains(forced))
        };
        let is_left_handed = is_on("LH", "RH", "GLM_FORCE_LEFT_HANDED");
        (plain, Convention { is_left_handed, is_zero_to_one: is_on("ZO", "NO", "GLM_FORCE_DEPTH_ZERO_TO_ONE") })
    }

    /// Turns the right-handed matrix with depth from −1 to 1 into the one that was asked for.
    pub(super) fn in_convention(&mut self, name: &str, convention: Convention, result: Data) -> Option<Data> {
        let Data::Numbers(mut matrix) = result else { return Some(result) };
        let terms = &mut self.outcome.terms;
        let role = matrix.term.map(|id| terms.list[id].role);
        let vector = |x, y, z| Quantity::new(Shape::VEC3, Vec3::new(x, y, z));
        if convention.is_zero_to_one && name != "lookAt" {
            if let Some(mut transform) = terms.as_transform(matrix.term?).filter(|_| !matrix.is_live) {
                transform.set_coordinate_system(CoordinateSystem::Vulkan);
                let value = transform.matrix().into();
                matrix = terms.add(TermKind::Transform(transform), value, false);
            } else {
                for (keyword, factors) in
                    [("MakeScale", vector(1.0, 1.0, 0.5)), ("MakeTranslation", vector(0.0, 0.0, 0.5))]
                {
                    let step = terms.apply(keyword, &[&factors])?;
                    matrix = terms.multiply_matrices(&step, &matrix);
                }
            }
        }
        if convention.is_left_handed && name == "lookAt" {
            let turn = terms.apply("MakeScale", &[&vector(-1.0, 1.0, -1.0)])?;
            matrix = terms.multiply_matrices(&turn, &matrix);
        } else if convention.is_left_handed {
            let mirror = terms.apply("MakeScale", &[&vector(1.0, 1.0, -1.0)])?;
            matrix = terms.multiply_matrices(&matrix, &mirror);
        }
        if let Some((id, role)) = matrix.term.zip(role) {
            terms.list[id].role = role;
        }
        Some(Data::Numbers(matrix))
    }

    /// A call in `glm.cpp` of one of our operators or transforms.
    pub(super) fn call_operator(&mut self, keyword: &str, arguments: &'a [Expression]) -> Option<Data> {
        let mut inputs = Vec::with_capacity(arguments.len());
        for argument in arguments {
            if matches!(&argument.kind, ExpressionKind::Name(name) if name == "unplugged") {
                inputs.push(None);
            } else {
                let value = self.evaluate(argument, Wanted::NOTHING);
                inputs.push(Some(self.numbers(value, Wanted::NOTHING)));
            }
        }
        let inputs: Vec<_> = inputs.iter().map(Option::as_ref).collect();
        if let ("QuatToMatrix", [Some(quaternion)]) = (keyword, &inputs[..]) {
            return self.outcome.terms.rotation_of(quaternion).map(Data::Numbers);
        }
        let mut outputs: Vec<_> =
            self.outcome.terms.outputs(keyword, &inputs)?.into_iter().map(Data::Numbers).collect();
        if outputs.len() == 1 { outputs.pop() } else { Some(Data::list(outputs)) }
    }

    pub(super) fn call_native(&mut self, name: &str, values: &[Data]) -> Option<Data> {
        if let ("value_ptr" | "to_string", [value]) = (name, values) {
            return Some(if name == "value_ptr" { value.clone() } else { Data::Nothing });
        }
        let function = native(name, values.len())?;
        let first = self.numbers(values[0].clone(), Wanted::shaped(Shape::Real));
        let shape = if first.shape.is_scalar() { Shape::Real } else { first.shape };
        let wanted = Wanted::shaped(Shape::Real).with_default(Vec3::ONE);
        let second = values.get(1).map_or(first.clone(), |value| self.numbers(value.clone(), wanted));
        let seconds = second.value.numbers().iter().cycle();
        let numbers: Vec<_> = first.value.numbers().iter().zip(seconds).map(|(x, y)| function(*x, *y)).collect();
        let result = Quantity::new(shape, crate::core::code_import::terms::value_of(shape, &numbers));
        Some(Data::Numbers(self.outcome.terms.freeze(result, &[&first, &second])))
    }
}
