//! The Model node.

use glam::Vec3;

use super::forms::effects::{MIRROR, MIRROR_OUTPUTS};
use super::forms::{Form, PLACEMENT, TEXTURE_MATRIX};
use super::style::{PICTURE, STYLE};
use crate::core::node::properties::{Property, SettingValue, Settings, field, properties};
use crate::core::node::value::PinSpec;
use crate::core::text::message::phrase;

pub const DEFAULT_ALIAS: &str = "Cube";
/// What scenes older than I3T 2.1 call the Cube.
pub(crate) const OLD_CUBE_ALIAS: &str = "default_cube";

pub const BUILT_IN_ALIASES: [&str; 14] = [
    "Arrow",
    "Arrow X",
    "Arrow Y",
    "Arrow Z",
    "Axes",
    "Bunny",
    "Cube",
    "Duck",
    "Metal Box",
    "Plane",
    "Sphere",
    "Suzanne",
    "Teapot",
    "Wooden Box",
];

pub fn is_built_in(alias: &str) -> bool {
    alias == OLD_CUBE_ALIAS || BUILT_IN_ALIASES.contains(&alias)
}

#[derive(Clone, Debug, PartialEq)]
pub struct Model {
    /// A built-in or imported model. One that is not there is drawn as a Cube and keeps its name.
    pub alias: String,
    /// With a form, the alias is only its stand-in for I3T 2.1.
    pub form: Option<&'static Form>,
    /// The form's settings.
    pub parameters: Settings,
    pub style: Settings,
    pub visible: bool,
    pub show_axes: bool,
    pub opaque: bool,
    /// Used while the model is not opaque.
    pub opacity: f32,
    pub back_face_culling: bool,
    pub tint: Vec3,
    pub tint_strength: f32,
    /// Whether the Scene Views trace its motion.
    pub trail: bool,
    /// Whether its last input is [`TEXTURE_MATRIX`].
    pub has_texture_pin: bool,
}

properties! {
    undo_label: phrase("Change model");
    VISIBLE = Property::new("visible", "set_visible", field!(Model.visible)).with_getter("is_visible");
    SHOW_AXES = Property::new("showAxes", "show_axes", field!(Model.show_axes));
    OPAQUE = Property::new("opaque", "set_opaque", field!(Model.opaque));
    OPACITY = Property::new("opacity", "set_opacity", field!(Model.opacity));
    BACK_FACE_CULLING = Property::new("backFaceCulling", "set_back_face_culling", field!(Model.back_face_culling))
        .saved_only_if_changed();
    TINT = Property::new("tint", "set_tint", field!(Model.tint));
    TINT_STRENGTH = Property::new("tintStrength", "set_tint_strength", field!(Model.tint_strength));
    TRAIL = Property::new("trail", "set_trail", field!(Model.trail)).saved_only_if_changed();
    TEXTURE_PIN = Property::new("texturePin", "show_texture_pin", field!(Model.has_texture_pin)).saved_only_if_changed();
}

impl Model {
    pub fn new(alias: &str) -> Self {
        Self {
            alias: alias.to_owned(),
            form: None,
            parameters: Settings::default(),
            style: Settings::new(STYLE),
            visible: true,
            show_axes: true,
            opaque: true,
            opacity: 1.0,
            back_face_culling: false,
            tint: Vec3::ONE,
            tint_strength: 0.5,
            trail: false,
            has_texture_pin: false,
        }
    }

    pub(crate) fn of_form(form: &'static Form) -> Self {
        Self { form: Some(form), parameters: Settings::new(form.settings), ..Self::new(form.stand_in) }
    }

    /// What it shows: a form's keyword, or a mesh's alias.
    pub fn name(&self) -> &str {
        self.form.map_or(&self.alias, |form| form.keyword)
    }

    /// The aliases of its mesh and of its picture, which is empty if it has none.
    pub(crate) fn aliases(&self) -> [&str; 2] {
        [&self.alias, self.style.text(PICTURE)]
    }

    /// Gives its mesh and its picture the aliases that `new_alias` has for them.
    pub(crate) fn rename_aliases<'a>(&mut self, new_alias: impl Fn(&str) -> Option<&'a String>) {
        if let Some(alias) = new_alias(&self.alias) {
            self.alias = alias.clone();
        }
        if let Some(alias) = new_alias(self.style.text(PICTURE)) {
            self.set_picture(alias);
        }
    }

    pub(crate) fn set_picture(&mut self, alias: &str) {
        // This cannot fail: the style has this text.
        _ = self.style.set(PICTURE, SettingValue::Text(alias.into()));
    }

    pub fn is_form(&self, keyword: &str) -> bool {
        self.form.is_some_and(|form| form.keyword == keyword)
    }

    pub fn outputs(&self) -> &'static [PinSpec] {
        if self.is_form(MIRROR) { MIRROR_OUTPUTS } else { &[] }
    }

    pub fn inputs(&self) -> &'static [PinSpec] {
        let all = self.form.map_or(&[PLACEMENT, TEXTURE_MATRIX][..], |form| form.inputs);
        if self.has_texture_pin { all } else { &all[..all.len() - 1] }
    }

    /// The index of the input that takes the texture matrix, while there is one.
    pub fn texture_pin(&self) -> Option<usize> {
        if self.has_texture_pin { Some(self.inputs().len() - 1) } else { None }
    }
}
