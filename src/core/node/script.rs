//! The scripting node, as data. `core::lua` runs it.

use std::sync::Arc;

use crate::core::node::value::{PinSpec, PinType};

/// The types that a script can give its pins; `ValueType` in Lua numbers them from 1.
pub(crate) const PIN_TYPES: [(PinType, &str); 5] = [
    (PinType::Float, "Float"),
    (PinType::Vec3, "Vec3"),
    (PinType::Vec4, "Vec4"),
    (PinType::Matrix, "Matrix"),
    (PinType::Quat, "Quat"),
];

/// What the editor offers for a node without a script.
pub const TEMPLATE: &str = "\
-- Pins are listed by name, in alphabetical order.
self.operation = Operation.new(
  {x = ValueType.Float, y = ValueType.Float},
  {result = ValueType.Vec3})

-- Runs once, after the script is loaded.
self.on_init = function()
end

-- Runs whenever an input changes.
self.on_update_values = function()
  local x, y = self.node:get_input(\"x\") or 0, self.node:get_input(\"y\") or 0
  self.node:set_output(\"result\", Vec3.new(x, y, 0))
end
";

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Script {
    pub text: Arc<str>,
    /// As the script last declared them. Until it has, they are unknown pins, as many as the wires need.
    pub inputs: Vec<PinSpec>,
    pub outputs: Vec<PinSpec>,
}

impl Script {
    pub(crate) fn is_blank(&self) -> bool {
        self.text.trim().is_empty() && self.inputs.is_empty() && self.outputs.is_empty()
    }

    pub(crate) fn has_declared_pins(&self) -> bool {
        let pins = || self.inputs.iter().chain(&self.outputs);
        pins().next().is_some() && pins().all(|pin| pin.pin_type != PinType::Unknown)
    }
}

/// For each old pin, the new one that takes over its wires: its namesake, or else one that it was renamed to.
pub fn successors(old: &[PinSpec], new: &[PinSpec]) -> Vec<Option<usize>> {
    let is_new_name = |index: &usize| old.iter().all(|pin| pin.caption != new[*index].caption);
    let mut unclaimed: Vec<_> = (0..new.len()).filter(is_new_name).collect();
    let successor = |(index, pin): (usize, &PinSpec)| {
        if pin.pin_type == PinType::Unknown {
            return (index < new.len()).then_some(index);
        }
        new.iter().position(|other| other.caption == pin.caption).or_else(|| {
            let renamed = unclaimed.iter().position(|&other| new[other].pin_type == pin.pin_type)?;
            Some(unclaimed.remove(renamed))
        })
    };
    old.iter().enumerate().map(successor).collect()
}
