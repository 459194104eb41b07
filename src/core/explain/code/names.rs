//! Identifiers and comments made from what users typed.

use rustc_hash::{FxHashMap, FxHashSet};

use super::helpers;

const LONGEST_NAME: usize = 32;

/// Keywords, lower-case macros, and the functions and variables that generated code uses, in either language.
const RESERVED: &str = "\
    abs acos active alignas alignof and asin asm assert atan attribute auto bitand bitor bool break buffer case cast \
    catch cdecl centroid char clamp class coherent common compl concept const consteval constexpr constinit continue \
    cos cross decltype default defined delete determinant discard do dot double else enum errno explicit export \
    extern external false far filter fixed flat float for friend glm goto half highp i386 if in inline inout input \
    int interface invariant inverse layout length linux long lowp main max mediump min mix mod modelId modelMatrix \
    mutable namespace near new noexcept noinline noperspective normalize not nullptr operator or out output packed \
    partition pascal patch position pow precise precision print private protected public radians readonly register \
    requires resource restrict return sample shared short sign signed sin sizeof small smooth sqrt static std stderr \
    stdin stdout struct subroutine superp switch tan template this throw transpose true try typedef typeid typename \
    typeof uint uintBitsToFloat uniform union unix unsigned using varying virtual void volatile while writeonly xor";

/// GLSL's families of types, such as `dmat2x3` and `usampler2D`. Each may have one more letter in front.
const TYPE_FAMILIES: [&str; 6] = ["vec", "mat", "sampler", "image", "texture", "subpassInput"];

#[derive(Default)]
pub struct Names {
    taken: FxHashSet<String>,
    /// The last number tried after each stem.
    counters: FxHashMap<String, u32>,
}

impl Names {
    /// A new identifier in camel case, from `label` if anything is left of it and else from `fallback`.
    pub fn fresh(&mut self, label: Option<&str>, fallback: &str) -> String {
        let stem = label.and_then(identifier).or_else(|| identifier(fallback)).unwrap_or_else(|| "value".to_owned());
        let counter = self.counters.entry(stem.clone()).or_default();
        loop {
            *counter += 1;
            let name = if *counter == 1 { stem.clone() } else { format!("{stem}{counter}") };
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}

/// Makes an identifier of a label. It has no underscore and starts in lower case, which avoids nearly all macros and
/// reserved prefixes.
fn identifier(label: &str) -> Option<String> {
    let ascii = deunicode::deunicode_with_tofu(label, " ");
    let words = ascii.split(|character: char| !character.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let mut name: String = words.map(capitalized).collect();
    name.truncate(LONGEST_NAME);
    let capitals = name.bytes().take_while(u8::is_ascii_uppercase).count();
    name[..capitals].make_ascii_lowercase();
    let is_usable = name.bytes().next()?.is_ascii_alphabetic() && !is_reserved(&name);
    Some(if is_usable { name } else { format!("my{}", capitalized(&name)) })
}

fn capitalized(word: &str) -> String {
    word[..1].to_ascii_uppercase() + &word[1..]
}

/// Whether the name is reserved in either language, or could become so when a number is appended.
fn is_reserved(name: &str) -> bool {
    let is_type = |name: &str| {
        let mut endings = TYPE_FAMILIES.iter().filter_map(|family| name.strip_prefix(family));
        endings.any(|ending| !ending.starts_with(|character: char| character.is_ascii_lowercase()))
    };
    RESERVED.split(' ').any(|word| word == name) || helpers::is_defined(name) || is_type(name) || is_type(&name[1..])
}

/// Text that can neither end a `//` comment nor carry it on into the next line.
pub fn comment(label: &str) -> String {
    let ascii = deunicode::deunicode_with_tofu(label, " ").replace("??", "?");
    let words = ascii.split(|character: char| !character.is_ascii_graphic() || character == '\\');
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ").trim_end_matches(['/', ' ']).to_owned()
}
