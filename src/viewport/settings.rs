//! How a view is drawn. Scenes and preferences store these; missing keys take their defaults.

use glam::{Vec3, Vec4};
use serde::{Deserialize, Serialize};

use super::{ModelInstance, Outline};
use crate::core::text::message::phrase;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct RenderSettings {
    pub show: Visibility,
    pub grid: GridSettings,
    pub local_grid: GridSettings,
    /// Samples per pixel; 1 or less turns MSAA off. The driver may offer fewer.
    pub msaa_samples: u32,
    pub transparency: Transparency,
    pub transparency_weight: TransparencyWeight,
    pub lighting: Lighting,
    pub shading: Shading,
    pub outline: OutlineSettings,
    /// They come from the theme, so they are not stored with a view.
    #[serde(skip)]
    pub colors: ViewColors,
}

impl Default for RenderSettings {
    fn default() -> Self {
        Self {
            show: Visibility::default(),
            grid: GridSettings::default(),
            local_grid: GridSettings::default(),
            msaa_samples: 4,
            transparency: Transparency::default(),
            transparency_weight: TransparencyWeight::default(),
            lighting: Lighting::default(),
            shading: Shading::default(),
            outline: OutlineSettings::default(),
            colors: ViewColors::default(),
        }
    }
}

impl RenderSettings {
    /// The look of a Screen with this view's quality and lighting: only models, on the Screen's background.
    pub fn for_screen(&self, outlines: bool) -> Self {
        Self {
            show: Visibility { outlines, ..Visibility::MODELS_ONLY },
            colors: ViewColors { background: Vec4::new(0.3, 0.3, 0.35, 1.0), ..self.colors },
            lighting: if self.lighting == Lighting::FollowsCamera { Lighting::Screen } else { self.lighting },
            ..self.clone()
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Visibility {
    pub objects: bool,
    pub axes: bool,
    pub grid: bool,
    pub cameras: bool,
    pub frustums: bool,
    pub lines: bool,
    pub outlines: bool,
}

impl Visibility {
    pub const MODELS_ONLY: Self = Self {
        objects: true,
        axes: false,
        grid: false,
        cameras: false,
        frustums: false,
        lines: false,
        outlines: false,
    };

    /// Guides go with the free lines.
    pub fn shows(self, model: &ModelInstance) -> bool {
        self.objects && model.visible && (self.lines || !model.is_guide)
    }
}

impl Default for Visibility {
    fn default() -> Self {
        Self { objects: true, axes: true, grid: true, cameras: true, frustums: true, lines: true, outlines: true }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct GridSettings {
    pub lines: bool,
    /// X, Y and Z.
    pub axes: [bool; 3],
    /// Fine lines per unit.
    pub size: f32,
    /// Pixels from a line's middle to where it has faded out.
    pub line_width: f32,
    /// Start and end of the fade with distance, from 0 at the eye to 1 at the grid's reach.
    pub fine_fade: [f32; 2],
    pub coarse_fade: [f32; 2],
}

impl Default for GridSettings {
    fn default() -> Self {
        Self {
            lines: true,
            axes: [true, false, true],
            size: 1.0,
            line_width: 1.08,
            fine_fade: [0.0, 0.21],
            coarse_fade: [0.0, 0.9],
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Transparency {
    /// Weighted blended order-independent transparency.
    #[default]
    Weighted,
    /// Whole objects, from far to near by their origins.
    Sorted,
}

/// How much a transparent surface counts, by its depth. The shader knows these by their numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum TransparencyWeight {
    /// Falls off across the depth range of the transparent objects in view, so it suits scenes of any size.
    #[default]
    Adaptive = 0,
    Off = 1,
    Equation7 = 2,
    Equation8 = 3,
    Equation9 = 4,
    Equation10 = 5,
    Equation9ColorBias = 6,
    Equation10AlphaBias = 7,
    InverseCube = 8,
    DistanceToFar = 9,
}

impl TransparencyWeight {
    /// In menu order, with labels.
    pub const ALL: [(Self, &str); 10] = [
        (Self::Adaptive, phrase("Adaptive")),
        (Self::Off, phrase("OFF")),
        (Self::Equation7, phrase("Equation 7")),
        (Self::Equation8, phrase("Equation 8")),
        (Self::Equation9, phrase("Equation 9")),
        (Self::Equation10, phrase("Equation 10")),
        (Self::Equation9ColorBias, "LOGL Eq. 9 color bias"),
        (Self::Equation10AlphaBias, "LOGL Eq. 10"),
        (Self::InverseCube, "z^-3"),
        (Self::DistanceToFar, "abs(z - zFar + Eps)"),
    ];
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Lighting {
    /// One light over the shoulder of each picture's own camera.
    #[default]
    FollowsCamera,
    /// `FollowsCamera` with the light further aside. A scene's camera often looks straight at a flat side, which a
    /// light near the camera would wash out, and mirror into the picture as a bright spot.
    Screen,
    /// A key and a fill light that stand still in the world.
    World,
    /// `World` with a softer key light.
    Preview,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Shading {
    Phong,
    #[default]
    BlinnPhong,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct OutlineSettings {
    /// Blur taps per pixel.
    pub downscale: f32,
    /// Blur taps to each side.
    pub kernel: u32,
    /// The blurred coverage from which the outline is solid.
    pub cutoff: f32,
    /// Dims the stretches that other objects hide.
    pub use_depth: bool,
    pub hidden_darken: f32,
    pub hidden_desaturate: f32,
}

impl OutlineSettings {
    /// In menu order, with labels.
    pub const PRESETS: [(Self, &str); 5] = [
        (Self::preset(1.0, 3, 0.15, true), phrase("Ultra")),
        (Self::preset(0.7, 3, 0.3, true), phrase("High")),
        (Self::preset(0.5, 2, 0.23, true), phrase("Medium")),
        (Self::preset(1.0 / 3.0, 2, 0.3, true), phrase("Low")),
        (Self::preset(0.25, 2, 0.5, false), phrase("Lowest")),
    ];

    const fn preset(downscale: f32, kernel: u32, cutoff: f32, use_depth: bool) -> Self {
        Self { downscale, kernel, cutoff, use_depth, hidden_darken: 0.5, hidden_desaturate: 0.4 }
    }
}

impl Default for OutlineSettings {
    fn default() -> Self {
        Self::PRESETS[1].0
    }
}

/// The defaults are those of the dark theme.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct ViewColors {
    /// An alpha below 1 gives a see-through picture.
    pub background: Vec4,
    pub grid: Vec4,
    /// X, Y and Z.
    pub grid_axes: [Vec4; 3],
    pub local_grid: Vec4,
    pub local_grid_axes: [Vec4; 3],
    pub selection: Vec3,
    pub influence: Vec3,
    pub hover: Vec3,
    pub tracked: Vec3,
    pub goal: Vec3,
}

impl ViewColors {
    pub(super) fn outline(&self, outline: Outline) -> Vec3 {
        match outline {
            Outline::Selection => self.selection,
            Outline::Influence => self.influence,
            Outline::Hover => self.hover,
            Outline::Tracked => self.tracked,
            Outline::Goal => self.goal,
        }
    }
}

impl Default for ViewColors {
    fn default() -> Self {
        let rgb = |red: u8, green: u8, blue: u8| Vec3::new(red.into(), green.into(), blue.into()) / 255.0;
        let rgba = |color: u32| Vec4::from_array(color.to_be_bytes().map(f32::from)) / 255.0;
        Self {
            background: rgb(35, 35, 35).extend(1.0),
            grid: rgba(0x737D8757),
            grid_axes: [0xFF2121EB, 0x83E01466, 0x0F72FFE0].map(rgba),
            local_grid: rgba(0xCCBF4D5A),
            local_grid_axes: [0xFF00FCE4, 0x00FF6CBB, 0x00F0FFE8].map(rgba),
            selection: rgb(242, 174, 46),
            influence: rgb(46, 200, 242),
            hover: rgb(205, 205, 205),
            tracked: rgb(165, 12, 221),
            goal: rgb(98, 211, 132),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn missing_keys_take_defaults_and_the_rest_survives_saving() {
        let settings: RenderSettings = serde_json::from_str(r#"{"msaaSamples": 2, "show": {"grid": false}}"#).unwrap();
        let show = Visibility { grid: false, ..Visibility::default() };
        assert_eq!(settings, RenderSettings { msaa_samples: 2, show, ..RenderSettings::default() });
        assert_eq!(
            serde_json::from_value::<RenderSettings>(serde_json::to_value(&settings).unwrap()).unwrap(),
            settings
        );
    }
}
