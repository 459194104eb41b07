//! Works round what assimp gets wrong in OBJ files and their material libraries.

use glam::{Affine2, Vec2};

use super::notes::{MapOptions, MaterialNotes, NotesByName};
use crate::core::file::imports::decode_name;
use crate::viewport::models::data::{MAP_COUNT, Wrap};

/// The keywords that name each of `Material::maps_mut`, in lower case. MTL has no occlusion map.
const MAP_KEYWORDS: [&[&str]; MAP_COUNT] =
    [&["map_kd"], &["norm", "map_kn", "map_bump", "bump"], &["map_ks", "map_pr"], &[], &["map_ke", "map_emissive"]];
const OPTIONS_WITH_NUMBERS: [&str; 7] = ["-s", "-o", "-t", "-mm", "-bm", "-boost", "-texres"];
const OPTIONS_WITH_A_WORD: [&str; 6] = ["-clamp", "-blendu", "-blendv", "-cc", "-imfchan", "-type"];

/// The OBJ text with `0.5` for each `.5` in a vertex, which assimp takes for no number. `None` if it has none.
pub fn with_leading_zeros(text: &[u8]) -> Option<Vec<u8>> {
    let (mut mended, mut copied, mut line_start) = (Vec::new(), 0, 0);
    for (at, &byte) in text.iter().enumerate() {
        if is_line_end(&byte) {
            line_start = at + 1;
        } else if byte == b'.' && at > line_start && text[at - 1].is_ascii_whitespace() {
            let (keyword, _) = split_word(&text[line_start..at]);
            if ["v", "vt", "vn"].contains(&keyword.as_str()) {
                mended.extend_from_slice(&text[copied..at]);
                mended.push(b'0');
                copied = at;
            }
        }
    }
    if mended.is_empty() {
        return None;
    }
    mended.extend_from_slice(&text[copied..]);
    Some(mended)
}

/// The library as assimp can read it. It expects a fixed count of numbers after a texture's option, and would take
/// a part of the file's name for one, so the options are left out; [`read_library`] has them.
pub fn plain_library(text: &[u8]) -> Vec<u8> {
    let mut plain = Vec::new();
    for line in text.split(is_line_end) {
        let (keyword, rest) = split_word(line);
        if is_texture_keyword(&keyword) {
            plain.extend_from_slice(&line.trim_ascii()[..keyword.len()]);
            plain.push(b' ');
            plain.extend_from_slice(Texture::parse(rest).file);
        } else if let ("ka" | "kd" | "ks" | "ke", [grey]) = (keyword.as_str(), &split_numbers(rest).0[..]) {
            plain.extend(format!("K{} {grey} {grey} {grey}", &keyword[1..]).bytes());
        } else {
            plain.extend_from_slice(line.trim_ascii());
        }
        plain.push(b'\n');
    }
    plain
}

/// Has an entry for every material that the library defines.
pub fn read_library(text: &[u8]) -> NotesByName {
    let mut materials: Vec<(Vec<u8>, MaterialNotes)> = Vec::new();
    for line in text.split(is_line_end) {
        let (keyword, rest) = split_word(line);
        if keyword == "newmtl" {
            materials.push((rest.to_vec(), MaterialNotes { name: decode_name(rest), ..MaterialNotes::default() }));
        }
        let Some((_, notes)) = materials.last_mut() else { continue };
        if keyword == "d" {
            // Some exporters write 0 for a solid material.
            notes.opacity = split_numbers(rest).0.first().copied().filter(|&opacity| opacity > 0.0);
        }
        if let Some(map) = MAP_KEYWORDS.iter().position(|keywords| keywords.contains(&keyword.as_str())) {
            let texture = Texture::parse(rest);
            notes.maps[map] = texture.options;
            notes.bump_strength = texture.bump_strength.or(notes.bump_strength);
        }
    }
    materials.into_iter().collect()
}

/// What follows a texture's keyword, such as `-s 2 2 -clamp on old wall.png`.
struct Texture<'a> {
    options: MapOptions,
    bump_strength: Option<f32>,
    file: &'a [u8],
}

impl<'a> Texture<'a> {
    fn parse(text: &'a [u8]) -> Self {
        let mut texture = Self { options: MapOptions::default(), bump_strength: None, file: text };
        let (mut scale, mut offset) = (Vec2::ONE, Vec2::ZERO);
        loop {
            let (option, rest) = split_word(texture.file);
            if OPTIONS_WITH_NUMBERS.contains(&option.as_str()) {
                let (numbers, rest) = split_numbers(rest);
                let pair = |usual: f32| Vec2::from([0, 1].map(|axis| numbers.get(axis).copied().unwrap_or(usual)));
                match option.as_str() {
                    "-s" => scale = pair(1.0),
                    "-o" => offset = pair(0.0),
                    "-bm" => texture.bump_strength = numbers.first().copied(),
                    _ => {}
                }
                texture.file = rest;
            } else if OPTIONS_WITH_A_WORD.contains(&option.as_str()) {
                let (word, rest) = split_word(rest);
                if option == "-clamp" && word == "on" {
                    texture.options.wrap = [Wrap::Clamp; 2];
                }
                texture.file = rest;
            } else {
                break;
            }
        }
        // MTL counts v from the image's bottom, and we count it from the top.
        let offset = Vec2::new(offset.x, 1.0 - scale.y - offset.y);
        texture.options.mapping.transform = Affine2::from_scale_angle_translation(scale, 0.0, offset);
        texture
    }
}

fn is_texture_keyword(keyword: &str) -> bool {
    keyword.starts_with("map_") || ["bump", "norm", "disp", "decal", "refl"].contains(&keyword)
}

fn is_line_end(byte: &u8) -> bool {
    b"\r\n".contains(byte)
}

/// The first word in lower case, and the rest without the space round it. A word that is not UTF-8 counts as empty.
fn split_word(text: &[u8]) -> (String, &[u8]) {
    let text = text.trim_ascii();
    let (word, rest) = text.split_at(text.iter().position(u8::is_ascii_whitespace).unwrap_or(text.len()));
    (str::from_utf8(word).unwrap_or_default().to_ascii_lowercase(), rest.trim_ascii())
}

/// Up to three numbers, and what follows them.
fn split_numbers(mut text: &[u8]) -> (Vec<f32>, &[u8]) {
    let mut numbers = Vec::new();
    while numbers.len() < 3 {
        let (word, rest) = split_word(text);
        let Some(number) = word.parse().ok().filter(|number: &f32| number.is_finite()) else { break };
        numbers.push(number);
        text = rest;
    }
    (numbers, text)
}
