//! The kinds of node that can be added, and their places in the add menu.

use crate::core::node::forms::{self, Form};
use crate::core::node::model::BUILT_IN_ALIASES;
use crate::core::node::operators::{self, OperatorKind};
use crate::core::node::scene_objects::{self, SceneObject, SceneObjectKind};
use crate::core::node::transform::{Transform, TransformKind};
use crate::core::node::{Camera, Cycle, Kind, Model, NodeId, Note, Operator, Screen, Script, Sequence, Spline};
use crate::core::text::message::phrase;

#[derive(Clone, Debug, PartialEq)]
pub enum NodeType {
    Operator(&'static OperatorKind),
    Transform(TransformKind),
    Sequence,
    Camera,
    Screen,
    /// With the model's alias.
    Model(String),
    Form(&'static Form),
    Cycle,
    Spline,
    SceneObject(&'static SceneObjectKind),
    Script,
    Note,
    Frame,
}

impl NodeType {
    /// A fresh node's data. A camera's sequences are filled in when it is added to a document.
    pub fn fresh_kind(&self) -> Kind {
        match self {
            Self::Operator(kind) => Kind::Operator(Operator::new(kind)),
            Self::Transform(kind) => Kind::Transform(Transform::new(*kind)),
            Self::Sequence => Kind::Sequence(Sequence::default()),
            Self::Camera => Kind::Camera(Camera::new([NodeId(0); 3])),
            Self::Screen => Kind::Screen(Screen::default()),
            Self::Model(alias) => Kind::Model(Model::new(alias)),
            Self::Form(form) => Kind::Model(Model::of_form(form)),
            Self::Cycle => Kind::Cycle(Cycle::default()),
            Self::Spline => Kind::Spline(Spline::default()),
            Self::SceneObject(kind) => Kind::SceneObject(SceneObject::new(kind)),
            Self::Script => Kind::Script(Script::default()),
            Self::Note => Kind::Note(Note::new(false)),
            Self::Frame => Kind::Note(Note::new(true)),
        }
    }
}

impl NodeType {
    /// Other words by which a beginner looks for this kind, in English and parted by commas.
    pub(crate) fn synonyms(&self) -> &'static str {
        use TransformKind as Transform;
        match self {
            Self::Transform(Transform::Translation) => phrase("translation, move, shift, position, offset"),
            Self::Transform(kind) if kind.is_rotation() => phrase("rotate, rotation, turn, spin"),
            Self::Transform(Transform::Scale) => phrase("scaling, size, resize, stretch"),
            Self::Transform(Transform::Shear) => phrase("skew, slant"),
            Self::Transform(Transform::Reflect) => phrase("reflection, mirror, flip"),
            Self::Transform(Transform::LookAt) => phrase("view, look at"),
            Self::Transform(kind) if kind.is_projection() => phrase("projection, lens"),
            Self::Sequence => phrase("group, parent"),
            Self::Cycle => phrase("animation, time, loop"),
            Self::SceneObject(kind) => kind.synonyms,
            Self::Form(form) if form.keyword == "Sheet" => phrase("wave, Perlin noise, terrain, texture, picture"),
            Self::Operator(kind) => match kind.keyword {
                "Inversion" | "QuatInverse" => phrase("inverse, invert"),
                "MatrixMulMatrix" | "MatrixMulVector" | "QuatMulQuat" | "FloatMulFloat" => {
                    phrase("multiply, product, times")
                }
                "Vector3DotVector3" | "VectorDotVector" => phrase("dot product"),
                "Vector3CrossVector3" => phrase("cross product"),
                "FloatToFloat" => phrase("number, scalar"),
                "Vector3ToVector3" | "Vector4ToVector4" => phrase("vector, point"),
                _ => "",
            },
            _ => "",
        }
    }
}

impl Kind {
    /// A new node of the same kind, whose properties have their defaults. `None` for a kind without properties.
    pub(crate) fn with_default_properties(&self) -> Option<Self> {
        match self {
            Self::Camera(camera) => Some(Self::Camera(Camera::new(camera.sequences))),
            Self::Cycle(_) => Some(Self::Cycle(Cycle::default())),
            Self::Model(model) => Some(Self::Model(Model::new(&model.alias))),
            Self::Spline(_) => Some(Self::Spline(Spline::default())),
            Self::Screen(_) => Some(Self::Screen(Screen::default())),
            Self::Transform(transform) => Some(Self::Transform(Transform::new(transform.kind))),
            Self::Operator(_)
            | Self::Sequence(_)
            | Self::SceneObject(_)
            | Self::Note(_)
            | Self::Script(_)
            | Self::Unknown(_) => None,
        }
    }
}

pub(crate) const MODEL_MENU: &str = phrase("Model");

#[derive(Clone, Debug, PartialEq)]
pub struct MenuEntry {
    /// The submenus that lead to the entry. Only top-level names are translated.
    pub path: Vec<&'static str>,
    pub label: String,
    pub node_type: NodeType,
}

/// The add menu from top to bottom, with the given imported models.
pub fn entries<'a>(imported_aliases: impl IntoIterator<Item = &'a str>) -> Vec<MenuEntry> {
    let mut entries = Vec::new();
    let mut add = |path: &[&'static str], label: &str, node_type| {
        entries.push(MenuEntry { path: path.to_vec(), label: label.to_owned(), node_type });
    };
    for (group, forms) in forms::GROUPS {
        for form in forms {
            add(&[MODEL_MENU, group], form.keyword, NodeType::Form(form));
        }
    }
    for alias in BUILT_IN_ALIASES.into_iter().chain(imported_aliases) {
        add(&[MODEL_MENU], alias, NodeType::Model(alias.to_owned()));
    }
    add(&[], phrase("Matrix Sequence"), NodeType::Sequence);
    for kind in TransformKind::ALL {
        let mut path = vec![phrase("Transformation")];
        if kind.is_rotation() {
            path.push("rotate");
        } else if kind.is_projection() {
            path.push("projection");
        }
        add(&path, kind.spec().label, NodeType::Transform(kind));
    }
    add(&[], phrase("Camera"), NodeType::Camera);
    add(&[], phrase("Screen"), NodeType::Screen);
    for kind in scene_objects::ALL {
        add(&[], kind.label, NodeType::SceneObject(kind));
    }
    add(&[phrase("Animate")], phrase("Pulse"), NodeType::Operator(&operators::PULSE_RELAY));
    add(&[phrase("Animate")], phrase("Cycle"), NodeType::Cycle);
    add(&[phrase("Animate")], phrase("Spline"), NodeType::Spline);
    for (group, kinds) in operators::GROUPS {
        for kind in kinds {
            add(&[phrase("Operator"), group], kind.label, NodeType::Operator(kind));
        }
    }
    add(&[], phrase("Scripting node"), NodeType::Script);
    add(&[phrase("Annotation")], phrase("Note"), NodeType::Note);
    add(&[phrase("Annotation")], phrase("Frame"), NodeType::Frame);
    entries
}
