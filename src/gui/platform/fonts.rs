//! The fonts of menus and dialogs. The Workspace has its own, which follow its zoom.

use damascene_fonts_jetbrains_mono::JETBRAINS_MONO_VARIABLE;
use damascene_fonts_roboto::{ROBOTO_BOLD, ROBOTO_ITALIC, ROBOTO_REGULAR};
use imgui::{FontAtlas, FontConfig, FontGlyphRanges, FontId, FontSource};
use lucide_icons::LUCIDE_FONT_BYTES;

use super::icons::{ICONS, MENU_ICONS};

/// The height of a line at UI scale 1.
const FONT_SIZE: f32 = 16.0;
/// That of indices and exponents.
const SMALL_FONT_SIZE: f32 = 13.0;

/// Latin with its accents, Greek, Cyrillic, punctuation and a few signs of mathematics.
const LETTERS: &[u32] = &[
    0x20, 0x17F, 0x391, 0x3C9, 0x400, 0x45F, 0x490, 0x491, 0x200B, 0x200B, 0x2010, 0x203A, 0x2070, 0x208E, 0x2113,
    0x2113, 0x2116, 0x2116, 0x2202, 0x2202, 0x220F, 0x2212, 0x221A, 0x221E, 0x2248, 0x2248, 0x2260, 0x2265, 0,
];

/// Arrows and signs that Roboto lacks. They are taken from the fixed-width font.
const SIGNS: &[u32] = &[
    0x211D, 0x211D, 0x2190, 0x2194, 0x21A6, 0x21A6, 0x21D2, 0x21D4, 0x2208, 0x2208, 0x2213, 0x2213, 0x2218, 0x2219,
    0x2225, 0x2225, 0x223C, 0x223C, 0x2261, 0x2261, 0x2297, 0x2297, 0x22A5, 0x22A5, 0x22C5, 0x22C5, 0x22EE, 0x22F1,
    0x25B8, 0x25B8, 0x27E8, 0x27E9, 0,
];

/// What formulas set in italics or in bold: ASCII, Greek, · and ℓ.
const VARIABLES: &[u32] = &[0x20, 0x7E, 0xB7, 0xB7, 0x391, 0x3C9, 0x2113, 0x2113, 0];

/// Whether the regular and bold fonts are loaded with this letter.
pub fn has_letter(letter: char) -> bool {
    let mut ranges = LETTERS.chunks_exact(2).chain(SIGNS.chunks_exact(2));
    ranges.any(|range| (range[0]..=range[1]).contains(&letter.into()))
}

/// The regular font is the default one.
#[derive(Clone, Copy)]
pub struct Fonts {
    pub regular: FontId,
    pub mono: FontId,
    pub bold: FontId,
    pub heading: FontId,
    /// For formulas. Of these only `small` has all letters.
    pub italic: FontId,
    pub small: FontId,
    pub small_italic: FontId,
    pub small_bold: FontId,
}

impl Fonts {
    /// Replaces the atlas's fonts with ones for this many real pixels to a unit.
    pub fn load(atlas: &mut FontAtlas, scale: f32) -> Self {
        let source = |data, size: f32, ranges, y_offset: f32| {
            let glyph_ranges = FontGlyphRanges::from_slice(ranges);
            let glyph_offset = [0.0, (y_offset * scale).round()];
            let config = FontConfig { glyph_ranges, glyph_offset, oversample_h: 2, ..FontConfig::default() };
            FontSource::TtfData { data, size_pixels: (size * scale).round(), config: Some(config) }
        };
        atlas.clear();
        let signs = || source(JETBRAINS_MONO_VARIABLE, FONT_SIZE, SIGNS, 0.0);
        Self {
            regular: atlas.add_font(&[
                source(ROBOTO_REGULAR, FONT_SIZE, LETTERS, 0.0),
                source(LUCIDE_FONT_BYTES, FONT_SIZE - 1.0, icon_ranges(), 2.5),
                signs(),
            ]),
            mono: atlas.add_font(&[source(JETBRAINS_MONO_VARIABLE, FONT_SIZE + 1.0, LETTERS, 0.0)]),
            bold: atlas.add_font(&[source(ROBOTO_BOLD, FONT_SIZE, LETTERS, 0.0), signs()]),
            heading: atlas.add_font(&[source(ROBOTO_BOLD, 1.4 * FONT_SIZE, LETTERS, 0.0)]),
            italic: atlas.add_font(&[source(ROBOTO_ITALIC, FONT_SIZE, VARIABLES, 0.0)]),
            small: atlas.add_font(&[
                source(ROBOTO_REGULAR, SMALL_FONT_SIZE, LETTERS, 0.0),
                source(JETBRAINS_MONO_VARIABLE, SMALL_FONT_SIZE, SIGNS, 0.0),
            ]),
            small_italic: atlas.add_font(&[source(ROBOTO_ITALIC, SMALL_FONT_SIZE, VARIABLES, 0.0)]),
            small_bold: atlas.add_font(&[source(ROBOTO_BOLD, SMALL_FONT_SIZE, VARIABLES, 0.0)]),
        }
    }
}

fn icon_ranges() -> &'static [u32] {
    static RANGES: std::sync::LazyLock<Vec<u32>> = std::sync::LazyLock::new(|| {
        let icons = ICONS.iter().chain(MENU_ICONS.iter().map(|(_, icon)| icon));
        let codes: std::collections::BTreeSet<_> = icons.map(|icon| u32::from(icon.unicode())).collect();
        codes.into_iter().flat_map(|code| [code, code]).chain([0]).collect()
    });
    &RANGES
}
