//! Reads nodes.

use std::sync::Arc;

use glam::{Mat4, Vec2};

use super::Reader;
use super::fields::{Fields, FromJson};
use super::transform::real_transform;
use crate::core::file::json_tree::Json;
use crate::core::file::names::{DETAILS, STAND_IN_KEY};
use crate::core::file::numbers::reveal_non_finite;
use crate::core::node::cycle::{CycleMode, Playback};
use crate::core::node::forms;
use crate::core::node::model::DEFAULT_ALIAS;
use crate::core::node::operators::{self, OperatorKind};
use crate::core::node::scene_objects::{self, SceneObject, SceneObjectKind};
use crate::core::node::script::PIN_TYPES;
use crate::core::node::transform::TransformKind;
use crate::core::node::value::PinSpec;
use crate::core::node::{
    Camera, CameraRole, Cycle, Kind, MAX_DECIMALS, Model, Node, NodeId, Note, Operator, Screen, Script, Sequence,
    Unknown,
};
use crate::message;

impl Reader {
    /// Reads an entry of `section`, with all that is inside it.
    pub(super) fn node(&mut self, section: &'static str, entry: Json, parent: Option<NodeId>) -> Option<NodeId> {
        self.node_with_role(section, Some(entry), parent, None)
    }

    /// Without an entry, the node has its defaults.
    fn node_with_role(
        &mut self,
        section: &'static str,
        entry: Option<Json>,
        parent: Option<NodeId>,
        role: Option<CameraRole>,
    ) -> Option<NodeId> {
        let keyword = entry.and_then(|entry| entry.get("type")?.as_str());
        let known = KnownKind::of(section, keyword);
        let revealed = known.and(entry).and_then(reveal_non_finite);
        let entry = revealed.as_ref().map(|tree| tree.root()).or(entry);
        let Some(mut fields) = entry.map_or_else(|| Some(Fields::default()), Fields::of) else {
            self.warnings.push(message!("An entry of “{}” is not a node and was left out", section));
            return None;
        };
        let id = self.id(&mut fields, role.is_some());
        // A container is listed before its contents, so a placeholder keeps its place while those are read.
        let place = self.contents.nodes.len();
        self.contents.nodes.push((id, Node::new(Kind::Screen(Screen::default()), Vec2::ZERO)));
        let mut kind = match known {
            Some(known) => self.kind(known, id, role, &mut fields),
            None => self.unknown(section, keyword.map(str::to_owned), id, &fields),
        };
        fields.read_properties(&mut kind);
        let position = fields.take("position").unwrap_or_else(|| {
            if parent.is_none() && !fields.rejected.iter().any(|key| key == "position") {
                self.warnings.push(message!("Node {}", id).because(message!("it has no position")));
            }
            Vec2::new(40.0, 80.0) + Vec2::splat(30.0) * (place % 20) as f32
        });
        let mut node = Node { parent, ..Node::new(kind, position) };
        node.label = label(&mut fields, self.is_ours).filter(|label| label != node.kind.default_title());
        fields.note_if_adjusted("position", Some(position), node.position);
        common_keys(&mut node, &mut fields);
        if fields.take("selected") == Some(true) {
            self.selected.push(id);
        }
        if !fields.rejected.is_empty() || !fields.adjusted.is_empty() {
            self.warn_of_rejected(&fields, Some(message!("Node {}", id)));
        }
        node.unknown_keys = fields.into_unknown_keys();
        self.contents.nodes[place].1 = node;
        Some(id)
    }

    /// The node's own id, or a spare one if that is missing or an earlier node has it.
    fn id(&mut self, fields: &mut Fields, may_lack_id: bool) -> NodeId {
        let listed = fields.take::<i32>("id");
        if let Some(id) = listed.filter(|&id| self.used_ids.insert(id)) {
            return NodeId(id);
        }
        loop {
            self.spare_id = self.spare_id.checked_add(1).unwrap_or(1);
            if self.listed_ids.insert(self.spare_id) {
                break;
            }
        }
        match listed {
            Some(id) => {
                self.warnings.push(message!("Two nodes have the id {}; the second is now {}", id, self.spare_id))
            }
            None if may_lack_id => {}
            None => self.warnings.push(message!("A node has no id; it is now {}", self.spare_id)),
        }
        NodeId(self.spare_id)
    }

    /// Reads what the table of properties does not describe.
    fn kind(&mut self, known: KnownKind, id: NodeId, role: Option<CameraRole>, fields: &mut Fields) -> Kind {
        if matches!(
            known,
            KnownKind::Operator(_) | KnownKind::Transform(_) | KnownKind::SceneObject(_) | KnownKind::Note { .. }
        ) {
            fields.skip("type");
        }
        match known {
            KnownKind::Operator(kind) => Kind::Operator(operator(kind, fields)),
            KnownKind::Transform(kind) => Kind::Transform(real_transform(kind, fields, self.is_ours)),
            KnownKind::Sequence => {
                let entries = fields.list("transforms").into_iter();
                let transforms = entries.filter_map(|entry| self.node("transforms", entry, Some(id))).collect();
                Kind::Sequence(Sequence { transforms, role })
            }
            KnownKind::Camera => {
                let mut entries = fields.list("sequences").into_iter();
                let sequences = CameraRole::ALL.map(|role| {
                    let entry = entries.next().filter(|entry| entry.is_object());
                    self.node_with_role("sequences", entry, Some(id), Some(role)).unwrap_or(id)
                });
                Kind::Camera(Camera::new(sequences))
            }
            KnownKind::Screen => {
                let (old_size, size) = (fields.take("aspect"), fields.take("screenSize"));
                if old_size.is_some() && size.is_none() {
                    self.old_screens.insert(id);
                }
                let screen = size.or(old_size).map_or_else(Screen::default, Screen::new);
                fields.note_if_adjusted("screenSize", size, screen.size);
                Kind::Screen(screen)
            }
            KnownKind::Model => Kind::Model(model(fields)),
            KnownKind::Cycle => {
                self.contents.playbacks.push((id, playback(fields)));
                Kind::Cycle(cycle(fields))
            }
            KnownKind::Spline => Kind::Spline(self.spline(id, fields)),
            KnownKind::SceneObject(kind) => {
                let mut object = SceneObject::new(kind);
                fields.nested("settings", |inner| inner.read_settings(&mut object.settings));
                Kind::SceneObject(object)
            }
            KnownKind::Script => Kind::Script(script(fields)),
            KnownKind::Note { is_frame } => Kind::Note(note(is_frame, fields)),
        }
    }

    fn unknown(&mut self, section: &'static str, keyword: Option<String>, id: NodeId, fields: &Fields) -> Kind {
        let keyword = keyword.unwrap_or_else(|| "?".to_owned());
        let warning = message!("this version cannot run a node of type “{}”; it is kept as it is", keyword);
        self.warnings.push(message!("Node {}", id).because(warning));
        let matrix = fields.peek("value").and_then(Mat4::from_json).filter(Mat4::is_finite).unwrap_or(Mat4::IDENTITY);
        Kind::Unknown(Unknown { section, keyword, input_count: 0, output_count: 0, matrix })
    }
}

/// A kind of node that this version can run.
#[derive(Clone, Copy)]
enum KnownKind {
    Operator(&'static OperatorKind),
    Transform(TransformKind),
    Sequence,
    Camera,
    Screen,
    Model,
    Cycle,
    Spline,
    SceneObject(&'static SceneObjectKind),
    Script,
    Note { is_frame: bool },
}

impl KnownKind {
    fn of(section: &str, keyword: Option<&str>) -> Option<Self> {
        match (section, keyword) {
            // The name in the beta of I3T 2.0.
            ("operators", Some("Pulse")) => Some(Self::Operator(&operators::PULSE_RELAY)),
            ("operators" | "moreOperators", _) => operators::by_keyword(keyword?).map(Self::Operator),
            ("transforms", _) => TransformKind::by_keyword(keyword?).map(Self::Transform),
            ("sequences", _) => Some(Self::Sequence),
            ("cameras", _) => Some(Self::Camera),
            ("screens", _) => Some(Self::Screen),
            ("models", _) => Some(Self::Model),
            ("cycles", _) => Some(Self::Cycle),
            ("splines", _) => Some(Self::Spline),
            ("sceneObjects", _) => scene_objects::by_keyword(keyword?).map(Self::SceneObject),
            ("scriptingNodes", _) => Some(Self::Script),
            ("annotations", Some("Note" | "Frame")) => Some(Self::Note { is_frame: keyword == Some("Frame") }),
            _ => None,
        }
    }
}

/// The label as the user typed it. I3T 2.1 shows `%%` as one sign and saves both.
fn label(fields: &mut Fields, is_ours: bool) -> Option<String> {
    let saved = fields.take::<String>("label");
    let own = fields.take_with("ownLabel", |own| Some((own.get("savedAs")?.as_str()?, own.get("text"))));
    match own {
        Some((saved_as, text)) if saved.as_deref() == Some(saved_as) => text.and_then(String::from_json),
        _ if is_ours => saved,
        _ => saved.map(|label| label.replace("%%", "%")),
    }
}

fn common_keys(node: &mut Node, fields: &mut Fields) {
    // A stand-in that is read at all has become an ordinary node.
    fields.skip(STAND_IN_KEY);
    // I3T 2.1 marks a viewport sequence that is switched off as not rendered; `showViewport` says that here.
    node.hidden = fields.take("render") == Some(false) && !node.is_camera_part();
    if let Some(decimals) = fields.take::<i32>("numberOfDecimals") {
        node.decimals = decimals.clamp(0, MAX_DECIMALS.into()) as u8;
        fields.note_if_adjusted("numberOfDecimals", Some(decimals), node.decimals.into());
    }
    node.code = fields.take_with("code", |origin| serde_json::from_value(origin.to_value()).ok().map(Arc::new));
    let name = fields.take::<String>("LOD");
    let detail = DETAILS.iter().find(|(_, known)| name.as_deref() == Some(known)).map(|(detail, _)| *detail);
    node.detail = detail.filter(|detail| node.kind.details().contains(detail)).unwrap_or(node.kind.details()[0]);
}

fn operator(kind: &'static OperatorKind, fields: &mut Fields) -> Operator {
    let mut operator = Operator::new(kind);
    if kind.is_constant() {
        let mut stored = operator.value.clone();
        fields.read_numbers("value", operator.value.numbers_mut());
        operator.stored = fields.read_numbers("savedValue", stored.numbers_mut()).then(|| Box::new(stored));
    } else if kind.keeps_value() {
        fields.read_numbers("heldValue", operator.value.numbers_mut());
    }
    if kind.has_half_angle() {
        fields.read("halfAngle", &mut operator.half_angle);
    }
    operator
}

fn script(fields: &mut Fields) -> Script {
    let pin = |pin: &serde_json::Value| {
        let (pin_type, _) = PIN_TYPES.iter().find(|(_, name)| pin["type"] == *name)?;
        Some(PinSpec::new(*pin_type).named(pin["name"].as_str()?))
    };
    let [inputs, outputs] = ["inputPins", "outputPins"].map(|key| {
        fields.take_with(key, |pins| {
            pins.to_value().as_array()?.iter().take(Kind::MAX_PINS).map(pin).collect::<Option<Vec<_>>>()
        })
    });
    let (inputs, outputs) = inputs.zip(outputs).unwrap_or_default();
    Script { text: fields.take::<String>("script").unwrap_or_default().into(), inputs, outputs }
}

fn model(fields: &mut Fields) -> Model {
    let mut model = Model::new(DEFAULT_ALIAS);
    fields.read("model", &mut model.alias);
    // A form that this version does not know stays among the unknown keys, and its stand-in is drawn.
    if let Some(form) = fields.peek("form").and_then(|form| forms::by_keyword(form.get("type")?.as_str()?)) {
        model = Model::of_form(form);
        fields.nested("form", |inner| {
            inner.skip("type");
            inner.read_settings(&mut model.parameters);
        });
    }
    fields.nested("style", |inner| inner.read_settings(&mut model.style));
    model
}

fn cycle(fields: &mut Fields) -> Cycle {
    let mut cycle = Cycle::default();
    let mode =
        fields.take_with("mode", |value| CycleMode::ALL.get(usize::try_from(i32::from_json(value)?).ok()?).copied());
    cycle.mode = mode.unwrap_or(cycle.mode);
    cycle
}

fn playback(fields: &mut Fields) -> Playback {
    let mut playback = Playback { value: fields.take("currentValue"), ..Playback::default() };
    fields.read("isRunning", &mut playback.running);
    fields.read("isReversed", &mut playback.reversed);
    playback
}

fn note(is_frame: bool, fields: &mut Fields) -> Note {
    let mut note = Note::new(is_frame);
    fields.read("text", &mut note.text);
    fields.read("color", &mut note.color);
    let size = fields.take("size");
    note.resize(size.unwrap_or(note.size));
    fields.note_if_adjusted("size", size, note.size);
    note
}
