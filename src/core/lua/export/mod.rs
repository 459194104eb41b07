//! Writes a scene as the Lua that rebuilds it.

mod literal;

use std::fmt::Write;

use glam::{Vec2, Vec3};

use self::literal::{Literal, joined};
use super::api::{DETAILS, parameter_numbers, type_number};
use crate::core::document::{Document, Wire};
use crate::core::file;
use crate::core::math::{CoordinateSystem, same_numbers};
use crate::core::node::camera::CameraLook;
use crate::core::node::cycle::CycleField;
use crate::core::node::model::{DEFAULT_ALIAS, is_built_in};
use crate::core::node::properties::Settings;
use crate::core::node::spline::{BASES, STROKES, name_of};
use crate::core::node::transform::{Transform, TransformKind, TransformValue};
use crate::core::node::value::PinSpec;
use crate::core::node::{Camera, Cycle, Kind, Model, Node, NodeId, Operator, Spline};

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
        sequence.transforms.iter().rev().for_each(|&item| writer.call("push", &writer.name(item)));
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
            kind => format!("{}.new()", kind.keyword()),
        };
        let parts = node.camera().into_iter().flat_map(|camera| camera.sequences);
        self.line(format_args!("\nI3T.use_ids({})", joined([id].into_iter().chain(parts).map(|id| id.to_string()))));
        self.declare(id, node, &constructor);
        match &node.kind {
            Kind::Operator(operator) => self.operator(operator),
            Kind::Transform(transform) => self.transform(transform),
            Kind::Camera(camera) => self.camera(camera),
            Kind::Screen(screen) => self.call("set_screen_size", &screen.size.literal()),
            Kind::Model(model) => self.model(model),
            Kind::Cycle(cycle) => self.cycle(id, cycle),
            Kind::Spline(spline) => self.spline(spline),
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
            Kind::Sequence(_) | Kind::Unknown(_) => {}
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
            calls.iter().for_each(|arguments| self.call("set_default_value", arguments));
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

    fn camera(&mut self, camera: &Camera) {
        let (look, initial, name) = (&camera.look, CameraLook::default(), self.subject.clone());
        self.coordinate_system(look.system);
        self.set("show_viewport", &camera.show_viewport, &false);
        self.set("show_camera", &look.show_body, &initial.show_body);
        self.set("show_axes", &look.show_axes, &initial.show_axes);
        self.set("show_frustum", &look.show_frustum, &initial.show_frustum);
        self.set("fill_frustum", &look.fill_frustum, &initial.fill_frustum);
        self.set("set_frustum_color", &look.fill_color, &initial.fill_color);
        self.set("set_frustum_outline_color", &look.outline_color, &initial.outline_color);
        for (id, getter) in camera.sequences.into_iter().zip(["get_view", "get_projection", "get_viewport"]) {
            if let Some(part) = self.document.node(id) {
                self.declare(id, part, &format!("{name}:{getter}()"));
            }
        }
    }

    fn model(&mut self, model: &Model) {
        let initial = Model::new(DEFAULT_ALIAS);
        if !is_built_in(&model.alias) {
            self.call("set_model", &format!("{}, true", model.alias.literal()));
        } else if model.form.is_none() {
            self.set("set_model", model.alias.as_str(), DEFAULT_ALIAS);
        }
        self.set("set_visible", &model.visible, &initial.visible);
        self.set("show_axes", &model.show_axes, &initial.show_axes);
        self.set("set_opaque", &model.opaque, &initial.opaque);
        self.set("set_opacity", &model.opacity, &initial.opacity);
        self.set("set_back_face_culling", &model.back_face_culling, &initial.back_face_culling);
        self.set("set_tint", &model.tint, &initial.tint);
        self.set("set_tint_strength", &model.tint_strength, &initial.tint_strength);
        self.set("set_trail", &model.trail, &initial.trail);
    }

    fn spline(&mut self, spline: &Spline) {
        let (initial, path) = (Spline::default(), &spline.path);
        self.call("set_points", &format!("{{{}}}", joined(path.points().iter().map(Vec3::literal))));
        self.set("set_basis", name_of(BASES, path.basis()), name_of(BASES, initial.path.basis()));
        self.set("set_closed", &path.is_closed(), &initial.path.is_closed());
        self.set("set_constant_speed", &spline.constant_speed, &initial.constant_speed);
        self.set("set_level", &spline.level, &initial.level);
        self.set("set_t", &spline.t, &initial.t);
        self.set("set_visible", &spline.visible, &initial.visible);
        self.set("set_stroke", name_of(STROKES, spline.stroke), name_of(STROKES, initial.stroke));
        self.set("set_tube_radius", &spline.radius, &initial.radius);
        self.set("set_color", &spline.color, &initial.color);
    }

    fn cycle(&mut self, id: NodeId, cycle: &Cycle) {
        let (initial, playback) = (Cycle::default(), self.document.playback(id));
        for (setter, field) in [
            ("set_from", CycleField::From),
            ("set_to", CycleField::To),
            ("set_step", CycleField::Step),
            ("set_step_duration", CycleField::StepDuration),
            ("set_manual_step", CycleField::ManualStep),
        ] {
            self.set(setter, &cycle.get(field), &initial.get(field));
        }
        self.set("set_smooth", &cycle.smooth, &initial.smooth);
        self.call("set_mode", &(cycle.mode as u8).to_string());
        if playback.running {
            self.call("play", "");
        }
        self.call("set_current_value", &playback.value.unwrap_or_default().literal());
        self.set("set_reversed", &playback.reversed, &false);
    }
}
