//! Writes a scene as the Lua that rebuilds it.

mod literal;

use std::fmt::Write;

use glam::{Vec2, Vec3};

use self::literal::{Literal, joined};
use super::api::{DETAILS, parameter_numbers, type_number};
use crate::core::document::{Document, Wire};
use crate::core::file;
use crate::core::math::{CoordinateSystem, same_numbers};
use crate::core::node::model::{DEFAULT_ALIAS, is_built_in};
use crate::core::node::properties::Settings;
use crate::core::node::transform::{Transform, TransformKind, TransformValue};
use crate::core::node::value::PinSpec;
use crate::core::node::{Camera, Cycle, Kind, Model, Node, NodeId, Operator};

/// Lua allows 200 local variables, so a larger scene keeps its nodes in a table.
const MAX_LOCALS: usize = 150;

/// Run on an empty scene, the result saves to the same bytes. In another scene, nodes whose ids are taken get new ones.
pub fn to_script(document: &Document) -> String {
    let uses_table = document.nodes().count() > MAX_LOCALS;
    let mut writer = Writer { document, uses_table, text: String::new(), subject: String::new() };
    writer.line(format_args!("-- The views, imported models and restrictions."));
    writer.line(format_args!("I3T.load_settings({})", file::settings_text(document).literal()));
    if uses_table {
        writer.line(format_args!("local nodes = {{}}"));
    }
    for (id, node) in document.nodes().filter(|(_, node)| !node.is_camera_part()) {
        writer.node(id, node);
    }
    writer.text.push('\n');
    for (id, sequence) in document.nodes().filter_map(|(id, node)| Some((id, node.sequence()?))) {
        writer.subject = writer.name(id);
        for &item in sequence.transforms.iter().rev() {
            writer.call("push", &writer.name(item));
        }
    }
    for Wire { output, input } in document.wires() {
        let (from, to) = (writer.name(output.node), writer.name(input.node));
        writer.line(format_args!("I3T.plug({from}:get_id(), {}, {to}:get_id(), {})", output.index, input.index));
    }
    if !document.selection().is_empty() {
        let selected = joined(document.selection().iter().map(|&id| writer.name(id)));
        writer.line(format_args!("I3T.set_selection({{{selected}}})"));
    }
    writer.text
}

struct Writer<'a> {
    document: &'a Document,
    uses_table: bool,
    text: String,
    /// The variable that methods are called on.
    subject: String,
}

impl Writer<'_> {
    fn line(&mut self, line: std::fmt::Arguments) {
        _ = writeln!(self.text, "{line}");
    }

    fn name(&self, id: NodeId) -> String {
        if self.uses_table { format!("nodes[{id}]") } else { format!("node_{id}").replace('-', "_") }
    }

    fn call(&mut self, method: &str, arguments: &str) {
        _ = writeln!(self.text, "{}:{method}({arguments})", self.subject);
    }

    /// Calls a setter unless a new node has this value anyway.
    fn set<T: Literal + ?Sized>(&mut self, method: &str, value: &T, initial: &T) {
        let literal = value.literal();
        if literal != initial.literal() {
            self.call(method, &literal);
        }
    }

    fn node(&mut self, id: NodeId, node: &Node) {
        let keyword = node.kind.keyword().literal();
        let constructor = match &node.kind {
            Kind::Operator(_) => format!("Operator.new({keyword})"),
            Kind::Transform(_) => format!("Transform.new({keyword})"),
            Kind::Model(Model { form: Some(form), .. }) => format!("Form.new({})", form.keyword.literal()),
            Kind::Script(_) => "ScriptingNode.new()".to_owned(),
            Kind::Unknown(unknown) => {
                let (section, matrix) = (unknown.section.literal(), unknown.matrix.literal());
                format!(
                    "UnknownNode.new({section}, {keyword}, {}, {}, {matrix})",
                    unknown.input_count, unknown.output_count
                )
            }
            Kind::Sequence(_)
            | Kind::Camera(_)
            | Kind::Screen(_)
            | Kind::Model(_)
            | Kind::Cycle(_)
            | Kind::Spline(_)
            | Kind::SceneObject(_)
            | Kind::Note(_) => format!("{}.new()", node.kind.keyword()),
        };
        let parts = node.camera().into_iter().flat_map(|camera| camera.sequences);
        self.line(format_args!("\nI3T.use_ids({})", joined([id].into_iter().chain(parts).map(|id| id.to_string()))));
        self.declare(id, node, &constructor);
        match &node.kind {
            Kind::Operator(operator) => self.operator(operator),
            Kind::Transform(transform) => {
                self.transform(transform);
                self.properties(&node.kind);
            }
            Kind::Camera(camera) => {
                self.properties(&node.kind);
                self.camera_parts(camera);
            }
            Kind::Screen(screen) => {
                self.call("set_screen_size", &screen.size.literal());
                self.properties(&node.kind);
            }
            Kind::Model(model) => {
                self.mesh(model);
                self.properties(&node.kind);
            }
            Kind::Cycle(cycle) => {
                self.properties(&node.kind);
                self.playback(id, cycle);
            }
            Kind::Spline(spline) => {
                self.call("set_points", &format!("{{{}}}", joined(spline.path.points().iter().map(Vec3::literal))));
                self.properties(&node.kind);
            }
            Kind::Note(note) => {
                self.set("set_text", note.text.as_str(), "");
                self.call("set_size", &note.size.literal());
                self.call("set_color", &note.color.literal());
            }
            Kind::Script(script) => {
                let pins = |pins: &[PinSpec]| {
                    joined(pins.iter().map(|pin| format!("{{{}, {}}}", pin.caption.literal(), type_number(pin))))
                };
                let (inputs, outputs) = (pins(&script.inputs), pins(&script.outputs));
                self.call("set_saved_script", &format!("{}, {{{inputs}}}, {{{outputs}}}", script.text.literal()));
            }
            Kind::Sequence(_) | Kind::SceneObject(_) | Kind::Unknown(_) => {}
        }
        for (key, value) in node.kind.settings().into_iter().flat_map(Settings::changed) {
            self.call("set_setting", &format!("{}, {}", key.literal(), value.literal()));
        }
    }

    /// Makes the node the subject, and sets what all nodes have.
    fn declare(&mut self, id: NodeId, node: &Node, expression: &str) {
        let (name, keyword) = (self.name(id), if self.uses_table { "" } else { "local " });
        self.line(format_args!("{keyword}{name} = {expression}"));
        self.subject = name;
        let initial = Node::new(node.kind.clone(), Vec2::ZERO);
        self.set("set_label", node.title(), initial.title());
        self.set("set_render", &!node.hidden, &true);
        // A camera passes its number on to its sequences.
        if node.decimals != initial.decimals || node.is_camera_part() {
            self.call("set_number_of_decimals", &node.decimals.to_string());
        }
        if let Some(level) = DETAILS.iter().position(|&detail| detail == node.detail && detail != initial.detail) {
            self.call("set_lod", &level.to_string());
        }
        self.set("set_position", &node.position, &Vec2::ZERO);
        if let Some(origin) = &node.code {
            self.call("set_code_origin", &serde_json::to_string(&**origin).unwrap_or_default().literal());
        }
        if let Some(keys) = &node.unknown_keys {
            self.call("set_extra_keys", &serde_json::to_string(&**keys).unwrap_or_default().literal());
        }
    }

    fn operator(&mut self, operator: &Operator) {
        let initial = Operator::new(operator.kind).value;
        if let Some(stored) = operator.stored.as_deref() {
            self.set("set_value", stored, &initial);
            self.call("store", "");
        }
        let setter = if operator.kind.is_constant() { "set_value" } else { "set_held_value" };
        self.set(setter, &operator.value, operator.stored.as_deref().unwrap_or(&initial));
        self.set("set_half_angle", &operator.half_angle, &false);
    }

    /// `built` follows what the lines written so far make of the transform.
    fn transform(&mut self, wanted: &Transform) {
        let mut built = Transform::new(wanted.kind);
        self.coordinate_system(wanted.system);
        built.set_coordinate_system(wanted.system);
        self.synergies(&mut built, wanted.synergies);
        if let Some(stored) = &wanted.stored {
            self.transform_value(&mut built, stored);
            self.call("store", "");
        }
        self.transform_value(&mut built, &wanted.value);
        self.synergies(&mut built, wanted.synergies);
        if !wanted.locked {
            self.call("unlock", "");
        }
        self.set("set_muted", &wanted.muted, &false);
    }

    fn coordinate_system(&mut self, system: CoordinateSystem) {
        if system == CoordinateSystem::Vulkan {
            self.call("set_coordinate_system", "\"Vulkan\"");
        }
    }

    fn synergies(&mut self, built: &mut Transform, wanted: bool) {
        if built.synergies != wanted {
            built.set_synergies(wanted);
            self.call(if wanted { "enable_synergies" } else { "disable_synergies" }, "");
        }
    }

    /// Sets the parameters by name, unless hand edits or synergies would make that give other numbers.
    fn transform_value(&mut self, built: &mut Transform, wanted: &TransformValue) {
        let (kind, mut trial, mut calls) = (built.kind, built.clone(), Vec::new());
        for (spec, range) in kind.parameters() {
            let numbers = &wanted.parameters[range.clone()];
            if !same_numbers(numbers, &trial.value.parameters[range]) {
                trial.set_parameter(spec.name, numbers);
                calls.push(format!("{}, {}", spec.name.literal(), parameter_numbers(kind, numbers).literal()));
            }
        }
        if trial.value == *wanted {
            for arguments in &calls {
                self.call("set_default_value", arguments);
            }
            *built = trial;
        } else if kind == TransformKind::Free {
            self.call("set_value", &wanted.matrix.literal());
        } else {
            let count = kind.parameters().map(|(_, range)| range.len()).sum();
            let parameters = joined(wanted.parameters[..count].iter().map(f32::literal));
            self.call("set_numbers", &format!("{}, {{{parameters}}}", wanted.matrix.literal()));
        }
        built.value = *wanted;
    }

    fn properties(&mut self, kind: &Kind) {
        let Some(defaults) = kind.with_default_properties() else { return };
        let mut properties = kind.properties().to_vec();
        properties.sort_by_key(|property| property.export_rank);
        for property in properties {
            if let (Some(value), Some(default)) = (property.get(kind), property.get(&defaults)) {
                self.set(property.lua_setter, &value, &default);
            }
        }
    }

    fn camera_parts(&mut self, camera: &Camera) {
        let name = self.subject.clone();
        for (id, getter) in camera.sequences.into_iter().zip(["get_view", "get_projection", "get_viewport"]) {
            if let Some(part) = self.document.node(id) {
                self.declare(id, part, &format!("{name}:{getter}()"));
            }
        }
    }

    fn mesh(&mut self, model: &Model) {
        if !is_built_in(&model.alias) {
            self.call("set_model", &format!("{}, true", model.alias.literal()));
        } else if model.form.is_none() {
            self.set("set_model", model.alias.as_str(), DEFAULT_ALIAS);
        }
    }

    fn playback(&mut self, id: NodeId, cycle: &Cycle) {
        let playback = self.document.playback(id);
        self.call("set_mode", &(cycle.mode as u8).to_string());
        if playback.running {
            self.call("play", "");
        }
        self.call("set_current_value", &playback.value.unwrap_or_default().literal());
        self.set("set_reversed", &playback.reversed, &false);
    }
}
