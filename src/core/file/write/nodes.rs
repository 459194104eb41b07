//! Writes nodes.

use serde_json::{Map, Value, json};

use super::with_unknown_keys;
use crate::core::document::Document;
use crate::core::file::compatibility::stand_ins::{Counterpart, counterpart, holds_a_matrix};
use crate::core::file::names::DETAILS;
use crate::core::file::numbers::{encode, encode_all, encode_shaped, hide_non_finite};
use crate::core::math::CoordinateSystem;
use crate::core::node::properties::{Setting, SettingValue, Settings, Unit};
use crate::core::node::script::PIN_TYPES;
use crate::core::node::transform::{Parameters, Transform, TransformKind};
use crate::core::node::value::PinSpec;
use crate::core::node::{Kind, Model, Node, NodeId, Operator, Script};

#[derive(Default)]
struct JsonObject(Map<String, Value>);

impl JsonObject {
    fn set(&mut self, key: &str, value: impl Into<Value>) {
        self.0.insert(key.to_owned(), value.into());
    }

    /// For our own switches, which are written only when on.
    fn flag(&mut self, key: &str, on: bool) {
        if on {
            self.set(key, true);
        }
    }

    fn settings(&mut self, settings: &Settings, listed: impl IntoIterator<Item = &'static Setting>) {
        for setting in listed {
            match (settings.value(setting), setting.unit()) {
                (SettingValue::Number(number), Some(Unit::Whole)) => self.set(setting.key, number as i64),
                (value, _) => self.set(setting.key, encode_value(value)),
            }
        }
    }

    fn properties(&mut self, kind: &Kind) {
        let Some(defaults) = kind.with_default_properties() else { return };
        for property in kind.properties() {
            let Some(value) = property.get(kind) else { continue };
            if property.is_saved_only_if_changed && property.get(&defaults).as_ref() == Some(&value) {
                continue;
            }
            match property.group {
                Some(group) => self.0.entry(group).or_insert(json!({}))[property.key] = encode_value(value),
                None => self.set(property.key, encode_value(value)),
            }
        }
    }

    fn coordinate_system(&mut self, system: CoordinateSystem) {
        if system == CoordinateSystem::Vulkan {
            self.set("coordinateSystem", "Vulkan");
        }
    }
}

fn encode_value(value: SettingValue) -> Value {
    match value {
        SettingValue::Number(number) => encode(number),
        SettingValue::Flag(flag) => flag.into(),
        SettingValue::Text(text) => (*text).into(),
        SettingValue::Color(color) => encode_all(color.as_ref()),
        SettingValue::ColorWithOpacity(color) => encode_all(color.as_ref()),
    }
}

pub fn section(kind: &Kind) -> &'static str {
    match kind {
        Kind::Operator(operator) if operator.kind.is_addition => "moreOperators",
        Kind::Operator(_) => "operators",
        Kind::Transform(_) => "transforms",
        Kind::Sequence(_) => "sequences",
        Kind::Camera(_) => "cameras",
        Kind::Screen(_) => "screens",
        Kind::Model(_) => "models",
        Kind::Cycle(_) => "cycles",
        Kind::Spline(_) => "splines",
        Kind::SceneObject(_) => "sceneObjects",
        Kind::Script(_) => "scriptingNodes",
        Kind::Note(_) => "annotations",
        Kind::Unknown(unknown) => unknown.section,
    }
}

pub fn node(document: &Document, id: NodeId, node: &Node) -> Value {
    let mut entry = JsonObject::default();
    entry.set("id", id.0);
    let counterpart = counterpart(&node.kind);
    label(&mut entry, node, counterpart);
    entry.set("render", !node.hidden);
    entry.set("numberOfDecimals", node.decimals);
    entry.set("LOD", DETAILS.iter().find(|(detail, _)| *detail == node.detail).map_or("Full", |(_, name)| *name));
    entry.set("position", encode_all(node.position.as_ref()));
    if let Some(Ok(origin)) = node.code.as_deref().map(serde_json::to_value) {
        entry.set("code", origin);
    }
    entry.flag("selected", document.selection().contains(&id));
    match &node.kind {
        Kind::Operator(inner) => operator(&mut entry, inner, document.output(id.pin(0)).unwrap_or(&inner.value), node),
        Kind::Transform(inner) if inner.muted => {
            let mut real = JsonObject::default();
            transform(&mut real, inner);
            transform(&mut entry, &Transform::new(TransformKind::Free));
            entry.set("muted", real.0);
        }
        Kind::Transform(inner) if counterpart == Counterpart::Replaced => {
            let (mut real, mut free) = (JsonObject::default(), Transform::new(TransformKind::Free));
            free.value.matrix = inner.matrix();
            transform(&mut real, inner);
            transform(&mut entry, &free);
            entry.set("standsFor", real.0);
        }
        Kind::Transform(inner) => transform(&mut entry, inner),
        Kind::Camera(_) => entry.properties(&node.kind),
        Kind::Screen(screen) => entry.set("screenSize", encode_all(screen.size.as_ref())),
        Kind::Model(model) => {
            entry.set("model", model.alias.as_str());
            entry.properties(&node.kind);
            form_and_style(&mut entry, model);
        }
        Kind::Cycle(_) => cycle(&mut entry, document, id),
        Kind::Spline(spline) => {
            entry.set("points", spline.path.points().iter().map(|point| encode_all(point.as_ref())).collect::<Value>());
            entry.properties(&node.kind);
        }
        Kind::SceneObject(object) => {
            let mut settings = JsonObject::default();
            settings.settings(&object.settings, object.kind.settings);
            entry.set("type", object.kind.keyword);
            entry.set("settings", settings.0);
        }
        Kind::Script(inner) => script(&mut entry, inner),
        Kind::Note(note) => {
            entry.set("type", node.kind.keyword());
            entry.set("text", note.text.as_str());
            entry.set("size", encode_all(note.size.as_ref()));
            entry.set("color", encode_all(note.color.as_ref()));
        }
        Kind::Sequence(_) | Kind::Unknown(_) => {}
    }
    if matches!(node.kind, Kind::Transform(_) | Kind::Screen(_)) {
        entry.properties(&node.kind);
    }
    hide_non_finite(&mut entry.0);
    let children = node.children().iter().filter_map(|&id| Some(self::node(document, id, document.node(id)?)));
    match node.kind {
        Kind::Sequence(_) => entry.set("transforms", children.collect::<Value>()),
        Kind::Camera(_) => entry.set("sequences", children.collect::<Value>()),
        Kind::Operator(_)
        | Kind::Transform(_)
        | Kind::Screen(_)
        | Kind::Model(_)
        | Kind::Cycle(_)
        | Kind::Spline(_)
        | Kind::SceneObject(_)
        | Kind::Note(_)
        | Kind::Script(_)
        | Kind::Unknown(_) => {}
    }
    with_unknown_keys(entry.0.into(), &node.unknown_keys)
}

/// In English, since the same scene must give the same bytes in every language.
pub fn stand_in_label(real: &Node) -> String {
    let is_muted = real.transform().is_some_and(|transform| transform.muted);
    format!("stand-in for {}{}", if is_muted { "muted " } else { "" }, real.title())
}

/// `label` is the one for I3T 2.1, which reads it as a printf format and shows `%%` as one sign. Where that is not the
/// node's own, `ownLabel` has both, so that the reader can tell whether another program has renamed the node since.
fn label(entry: &mut JsonObject, node: &Node, counterpart: Counterpart) {
    let saved = match (counterpart, &node.label) {
        (Counterpart::Replaced, _) => stand_in_label(node).replace('%', "%%"),
        (Counterpart::Same, Some(label)) => label.replace('%', "%%"),
        (Counterpart::Absent, Some(label)) => label.clone(),
        (_, None) => return,
    };
    entry.set("label", saved.as_str());
    if node.label.as_ref() != Some(&saved) {
        entry.set("ownLabel", json!({ "text": node.label, "savedAs": saved }));
    }
}

fn operator(entry: &mut JsonObject, operator: &Operator, shown: &crate::core::node::value::Value, node: &Node) {
    entry.set("type", operator.kind.keyword);
    if operator.kind.is_constant() {
        entry.set("value", encode_shaped(shown.numbers()));
    } else if holds_a_matrix(node, operator) {
        entry.set("heldValue", encode_shaped(operator.value.numbers()));
    }
    if let Some(stored) = &operator.stored {
        entry.set("savedValue", encode_shaped(stored.numbers()));
    }
    if operator.kind.has_half_angle() {
        entry.set("halfAngle", operator.half_angle);
    }
}

fn transform(entry: &mut JsonObject, transform: &Transform) {
    let kind = transform.kind;
    let named = |parameters: &Parameters| -> Value {
        kind.parameters().map(|(spec, range)| (spec.name, encode_shaped(&parameters[range]))).collect()
    };
    entry.set("type", kind.spec().keyword);
    if kind != TransformKind::Free {
        entry.set("defaultValues", named(&transform.value.parameters));
        entry.set("savedDefaults", transform.stored.as_ref().map_or(json!({}), |stored| named(&stored.parameters)));
    }
    entry.set("value", encode_shaped(transform.value.matrix.as_ref()));
    if let Some(stored) = &transform.stored {
        entry.set("savedValue", encode_shaped(stored.matrix.as_ref()));
    }
    // I3T 2.1 applies synergies while loading, which would make such a transform uniform or symmetric.
    entry.set("synergies", transform.synergies && transform.obeys_synergies());
    entry.flag("synergiesOn", transform.synergies && !transform.obeys_synergies());
    entry.set("locked", transform.locked);
    entry.coordinate_system(transform.system);
}

/// The pins are saved so that a script that fails on opening still has them.
fn script(entry: &mut JsonObject, script: &Script) {
    let pin = |pin: &PinSpec| {
        let type_name = PIN_TYPES.iter().find(|(pin_type, _)| *pin_type == pin.pin_type).map(|(_, name)| *name);
        json!({ "name": &*pin.caption, "type": type_name })
    };
    entry.set("script", &*script.text);
    if script.has_declared_pins() {
        entry.set("inputPins", script.inputs.iter().map(pin).collect::<Value>());
        entry.set("outputPins", script.outputs.iter().map(pin).collect::<Value>());
    }
}

fn form_and_style(entry: &mut JsonObject, model: &Model) {
    if let Some(form) = model.form {
        let mut inner = JsonObject::default();
        inner.set("type", form.keyword);
        inner.settings(&model.parameters, form.settings);
        entry.set("form", inner.0);
    }
    if !model.style.changed().is_empty() {
        let mut inner = JsonObject::default();
        inner.settings(&model.style, model.style.changed().iter().filter_map(|(key, _)| model.style.find(key)));
        entry.set("style", inner.0);
    }
}

fn cycle(entry: &mut JsonObject, document: &Document, id: NodeId) {
    let (cycle, playback) = (document.wired_cycle(id).unwrap_or_default(), document.playback(id));
    entry.properties(&Kind::Cycle(cycle));
    entry.set("isRunning", playback.running);
    entry.set("mode", cycle.mode as u8);
    entry.set("currentValue", encode(playback.value.unwrap_or_default()));
    entry.flag("isReversed", playback.reversed);
}
