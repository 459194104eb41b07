//! Damages text at random, for the tests of the readers of user files.

/// The text with a few random cuts, copies and awkward words, for testing the readers.
pub(crate) fn mutated(text: &str, random: &mut fastrand::Rng) -> String {
    const WORDS: &[&str] = &[
        "0",
        "1",
        "2",
        "-1",
        "99999999999",
        "1e999",
        ".nan",
        "null",
        "\"",
        "[",
        "]",
        "{",
        "}",
        ",",
        ":",
        "=",
        "\n",
        " ",
        "ř",
        "\0",
        "&a ",
        "*a",
        "#",
    ];
    let mut letters: Vec<char> = text.chars().collect();
    for _ in 0..random.usize(1..4) {
        let start = random.usize(..=letters.len());
        let longest = if random.bool() { 2 } else { 80 };
        let end = (start + random.usize(..longest)).min(letters.len());
        let inserted: Vec<char> = match random.u8(..3) {
            0 => Vec::new(),
            1 => letters[start..end].repeat(2),
            _ => WORDS[random.usize(..WORDS.len())].chars().collect(),
        };
        letters.splice(start..end, inserted);
    }
    letters.into_iter().collect()
}
