//! From C++ with GLM to GLSL, word by word.

use super::Language;

pub fn spell(cpp: &str, language: Language) -> String {
    if language == Language::Cpp {
        return cpp.to_owned();
    }
    // A quaternion is a vec4, and `quat(…)` a helper that makes one.
    let text = cpp.replace("glm::quat ", "vec4 ").replace("glm::", "");
    let mut glsl = String::with_capacity(text.len());
    for section in text.split_inclusive(is_separator) {
        let word = section.trim_end_matches(is_separator);
        glsl.push_str(match word {
            "NAN" => "uintBitsToFloat(0x7fc00000u)",
            "INFINITY" => "uintBitsToFloat(0x7f800000u)",
            _ if word.starts_with(|character: char| character.is_ascii_digit()) => word.trim_end_matches('f'),
            _ => word,
        });
        glsl.push_str(&section[word.len()..]);
    }
    glsl
}

/// The names of the functions that a piece of code calls or defines.
pub fn calls(code: &str) -> impl Iterator<Item = &str> {
    code.split_inclusive(is_separator).filter_map(|section| section.strip_suffix('('))
}

fn is_separator(character: char) -> bool {
    !character.is_ascii_alphanumeric() && character != '_'
}
