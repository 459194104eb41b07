//! A transform: a matrix and the parameters that it is built from, kept in step whichever is edited.

mod angle;
mod cells;
mod kinds;
mod recover;
mod reflect;
mod shear;
mod validity;

use glam::{Mat4, Quat, Vec3};

pub use self::kinds::{ParameterSpec, TransformKind, TransformSpec};
pub(crate) use self::recover::fovy_taken_as_radians;
pub(crate) use self::validity::{is_viewport_matrix, lies_along, same_point};
use crate::core::math::{Cell, CoordinateSystem, quaternion, same_numbers};
use crate::core::node::properties::{Property, field, properties};
use crate::core::text::message::phrase;

/// The numbers of all parameters in order; see [`TransformKind::parameters`]. Unused places are 0.
pub type Parameters = [f32; 9];

/// The numbers of a transform. Editing cells by hand can make the matrix differ from its parameters.
#[derive(Clone, Copy, Debug)]
pub struct TransformValue {
    pub matrix: Mat4,
    pub parameters: Parameters,
}

impl PartialEq for TransformValue {
    fn eq(&self, other: &Self) -> bool {
        same_numbers(self.matrix.as_ref(), other.matrix.as_ref()) && same_numbers(&self.parameters, &other.parameters)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Transform {
    pub kind: TransformKind,
    pub value: TransformValue,
    /// While locked, only the cells of the kind's mask can be edited.
    pub locked: bool,
    /// Couples cells and parameters: a uniform scale, a symmetric volume, sine with cosine, a unit quaternion or
    /// normal, a shear that keeps volumes.
    pub synergies: bool,
    pub system: CoordinateSystem,
    /// A muted transform counts as the identity in its sequence.
    pub muted: bool,
    pub stored: Option<Box<TransformValue>>,
    /// The node shows its formula in place of its numbers.
    pub shows_formula: bool,
}

properties! {
    undo_label: phrase("Show formula");
    SHOW_FORMULA = Property::new("showFormula", "show_formula", field!(Transform.shows_formula))
        .with_getter("is_formula_shown").saved_only_if_changed();
}

impl Transform {
    pub fn new(kind: TransformKind) -> Self {
        let (parameters, system) = (kind.default_parameters(), CoordinateSystem::default());
        let value = TransformValue { matrix: kind.build(&parameters, system), parameters };
        Self {
            kind,
            value,
            locked: true,
            synergies: kind.starts_with_synergies(),
            system,
            muted: false,
            stored: None,
            shows_formula: false,
        }
    }

    pub fn matrix(&self) -> Mat4 {
        self.value.matrix
    }

    /// What the transform contributes to its sequence.
    pub fn effective_matrix(&self) -> Mat4 {
        if self.muted { Mat4::IDENTITY } else { self.value.matrix }
    }

    /// The matrix that the parameters give.
    pub fn built_matrix(&self) -> Mat4 {
        self.kind.build(&self.value.parameters, self.system)
    }

    pub fn parameter(&self, name: &str) -> Option<&[f32]> {
        self.kind.parameters().find(|(spec, _)| spec.name == name).map(|(_, range)| &self.value.parameters[range])
    }

    pub fn is_editable(&self, cell: Cell) -> bool {
        !self.locked || self.kind.masks(cell)
    }

    /// Whether the parameters are ones that synergies could have left: a uniform scale, a symmetric volume.
    pub fn obeys_synergies(&self) -> bool {
        let [a, b, c, d, ..] = self.value.parameters;
        match self.kind {
            TransformKind::Scale => a == b && a == c,
            TransformKind::Ortho | TransformKind::Frustum => a == -b && c == -d,
            _ => true,
        }
    }

    /// Sets one number of [`Parameters`], applies the synergies and rebuilds. False if there is no such number.
    pub fn set_parameter_number(&mut self, index: usize, number: f32) -> bool {
        if !self.kind.parameters().any(|(_, range)| range.contains(&index)) {
            return false;
        }
        self.value.parameters[index] = number;
        self.apply_synergies(index);
        self.rebuild();
        true
    }

    /// Sets a whole parameter, applies the synergies and rebuilds. False for a wrong name or length.
    pub fn set_parameter(&mut self, name: &str, numbers: &[f32]) -> bool {
        let found = self.kind.parameters().find(|(spec, range)| spec.name == name && range.len() == numbers.len());
        let Some((_, range)) = found else { return false };
        self.value.parameters[range.clone()].copy_from_slice(numbers);
        self.set_parameter_number(range.start, numbers[0])
    }

    fn apply_synergies(&mut self, edited: usize) {
        let numbers = &mut self.value.parameters;
        let number = numbers[edited];
        match self.kind {
            _ if !self.synergies => {}
            TransformKind::Scale => numbers[..3].fill(number),
            TransformKind::Ortho | TransformKind::Frustum if edited < 4 => numbers[edited ^ 1] = -number,
            TransformKind::Shear => shear::keep_volume_of_factors(numbers, edited),
            TransformKind::Reflect if edited < 3 => {
                let normal = Vec3::from_slice(numbers);
                normal.normalize_or(normal).write_to_slice(numbers);
            }
            TransformKind::Quat => {
                // Normalising only approaches ±1, so dragging well past it snaps there.
                let unit = match numbers[..4].iter().position(|component| component.abs() > 1.2) {
                    Some(large) => {
                        std::array::from_fn(|index| if index == large { numbers[large].signum() } else { 0.0 })
                    }
                    None => quaternion::normalized(Quat::from_slice(numbers)).to_array(),
                };
                numbers[..4].copy_from_slice(&unit);
            }
            _ => {}
        }
    }

    /// Computes the matrix from the parameters, which discards hand edits, and locks.
    pub fn rebuild(&mut self) {
        self.synergies |= self.kind.euler_axis().is_some();
        if self.kind == TransformKind::Scale {
            self.apply_synergies(0);
        }
        self.value.matrix = self.built_matrix();
        self.locked = true;
    }

    pub fn reset(&mut self) {
        self.synergies |= self.kind == TransformKind::Quat;
        self.value.parameters = self.kind.default_parameters();
        self.rebuild();
    }

    pub fn store(&mut self) {
        self.stored = Some(Box::new(self.value));
    }

    pub fn restore(&mut self) {
        if let Some(stored) = &self.stored {
            self.value = **stored;
        }
    }

    /// A Free transform has no lock.
    pub fn set_locked(&mut self, locked: bool) {
        self.locked = locked || self.kind == TransformKind::Free;
    }

    pub fn set_synergies(&mut self, on: bool) {
        self.synergies = on && self.kind.has_synergies();
    }

    pub fn set_coordinate_system(&mut self, system: CoordinateSystem) {
        if self.kind.has_coordinate_system() {
            self.system = system;
            self.rebuild();
        }
    }
}
