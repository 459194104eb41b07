//! The commands of TeX that stand for one symbol or one word.

use super::{Atom, Face, Role};

const SYMBOLS: &str = "alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ vartheta θ iota ι \
    kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ upsilon υ phi φ varphi φ chi χ psi ψ omega ω Gamma Γ \
    Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω ell ℓ cdot · times × div ÷ pm ± mp ∓ circ ∘ ast ∗ \
    otimes ⊗ le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ approx ≈ equiv ≡ sim ∼ in ∈ perp ⊥ parallel ∥ to → rightarrow → \
    leftarrow ← gets ← leftrightarrow ↔ mapsto ↦ Rightarrow ⇒ implies ⇒ Leftrightarrow ⇔ iff ⇔ infty ∞ partial ∂ \
    sum ∑ prod ∏ degree ° prime ′ top T ldots … dots … cdots ⋯ vdots ⋮ ddots ⋱ langle ⟨ rangle ⟩ vert | lvert | \
    rvert | Vert ‖ lVert ‖ rVert ‖ | ‖ { { } } % % $ $ & & # # _ _";

const FUNCTIONS: [&str; 14] =
    ["sin", "cos", "tan", "cot", "tg", "cotg", "arcsin", "arccos", "arctan", "det", "min", "max", "log", "exp"];

/// The atom of a command, given without its backslash.
pub(super) fn named(command: &str) -> Option<Atom> {
    if FUNCTIONS.contains(&command) {
        return Some(Atom::Letters { text: command.to_owned(), face: Face::Upright, role: Role::Function });
    }
    let space = match command {
        "!" => Some(-2),
        "," => Some(3),
        ":" | ";" | " " => Some(5),
        "quad" => Some(18),
        "qquad" => Some(36),
        _ => None,
    };
    if let Some(space) = space {
        return Some(Atom::Space(space));
    }
    let face = if command == "top" { Face::Upright } else { Face::Italic };
    Some(of_letter(letter_named(command)?, face))
}

pub(super) fn letter_named(command: &str) -> Option<char> {
    let mut words = SYMBOLS.split(' ');
    while let (Some(name), Some(symbol)) = (words.next(), words.next()) {
        if name == command {
            return symbol.chars().next();
        }
    }
    None
}

/// `face` is that of variables. Digits are never slanted, and signs are always upright.
pub(super) fn of_letter(letter: char, face: Face) -> Atom {
    let is_variable = letter.is_ascii_alphabetic() || ('α'..='ω').contains(&letter);
    let keeps_face = is_variable || (face == Face::Bold && letter.is_ascii_digit());
    let shown = match letter {
        '-' => '−',
        '∗' => '*',
        // Without serifs, a slanted l looks like a slash.
        'l' if face == Face::Italic => 'ℓ',
        _ => letter,
    };
    let role = match shown {
        '+' | '−' | '·' | '×' | '÷' | '±' | '∓' | '∘' | '⊗' => Role::Operator,
        '=' | '<' | '>' | '≤' | '≥' | '≠' | '≈' | '≡' | '∼' | '∈' | '⊥' | '∥' | ':' => Role::Relation,
        '→' | '←' | '↔' | '↦' | '⇒' | '⇔' => Role::Relation,
        '(' | '[' | '{' | '⟨' => Role::Opening,
        ')' | ']' | '}' | '⟩' => Role::Closing,
        ',' | ';' => Role::Punctuation,
        _ => Role::Ordinary,
    };
    let face = match shown {
        // The regular font's dot is too faint to stand for a product.
        '·' => Face::Bold,
        _ if keeps_face => face,
        _ => Face::Upright,
    };
    Atom::Letters { text: shown.to_string(), face, role }
}
