//! The translation tables against the English text in the source.

use std::collections::BTreeSet;
use std::path::Path;

use i3t::core::text::language::{Language, Translator};
use i3t::gui::{Example, has_letter};
use manipulator::Disabled;

use crate::support::rust_files;

const TABLES: [(Language, &str); 3] = [
    (Language::Czech, include_str!("../../Data/translations/cs.tsv")),
    (Language::Russian, include_str!("../../Data/translations/ru.tsv")),
    (Language::Ukrainian, include_str!("../../Data/translations/uk.tsv")),
];

/// Keys that are the same in every language, so the tables leave them out.
const NAMES: [&str; 7] = ["C++", "GLSL", "Lua", "MSAA", "NDC", "VK", "XZ"];

fn rows(table: &str) -> impl Iterator<Item = (&str, &str)> {
    let lines = table.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    lines.map(|line| line.split_once('\t').unwrap_or_else(|| panic!("no tab in {line:?}")))
}

/// Splits a string literal, given without its opening quote, into its value and the source after it.
fn read_literal(source: &str) -> (String, &str) {
    let (mut value, mut letters) = (String::new(), source.chars());
    loop {
        match letters.next().expect("an unfinished string") {
            '"' => return (value, letters.as_str()),
            '\\' => match letters.next().unwrap() {
                '\n' | '\r' => letters = letters.as_str().trim_start().chars(),
                'n' => value.push('\n'),
                escaped => value.push(escaped),
            },
            letter => value.push(letter),
        }
    }
}

/// Each string literal outside the unit tests, after the code since the previous one, without spaces and comments.
fn literals(source: &str) -> Vec<(String, String)> {
    let (mut found, mut code, mut rest) = (Vec::new(), String::new(), source);
    while let Some(letter) = rest.chars().next().filter(|_| !code.ends_with("#[cfg(test)]modtests{")) {
        let skip_past = |end: &str| rest.split_once(end).map_or("", |(_, after)| after);
        rest = if rest.starts_with("//") {
            skip_past("\n")
        } else if letter == 'r' && rest[1..].trim_start_matches('#').starts_with('"') {
            let (hashes, raw) = rest[1..].split_once('"').unwrap();
            raw.split_once(&format!("\"{hashes}")).unwrap().1
        } else if rest.starts_with("'\"'") || rest.starts_with("'\\\"'") {
            skip_past("\"'")
        } else if letter == '"' {
            let (value, after) = read_literal(&rest[1..]);
            found.push((std::mem::take(&mut code), value));
            after
        } else {
            code.extend((!letter.is_whitespace()).then_some(letter));
            &rest[letter.len_utf8()..]
        };
    }
    found
}

/// The calls that translate their first argument: the widgets name it `english`.
fn translating_calls(widgets: &Path) -> Vec<String> {
    let mut calls = ["phrase(", "message!(", "Item::new("].map(String::from).to_vec();
    for path in rust_files(widgets) {
        for function in std::fs::read_to_string(path).unwrap().split(" fn ").skip(1) {
            let parameters = function.split(')').next().unwrap();
            if parameters.split(',').nth(1).is_some_and(|first| first.trim_start().starts_with("english")) {
                calls.push(format!(".{}(", function.split(['(', '<']).next().unwrap()));
            }
        }
    }
    calls
}

/// All English text that reaches the translator.
fn english_texts() -> BTreeSet<String> {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let calls = translating_calls(&source.join("gui/widgets"));
    let translates = |code: &str| {
        let mut receivers = calls.iter().filter_map(|call| Some((call, code.strip_suffix(call)?)));
        receivers.any(|(call, receiver)| match call.as_str() {
            ".help(" | ".tr(" => true,
            method if method.starts_with('.') => receiver.ends_with("gui"),
            _ => true,
        })
    };
    let files = rust_files(&source).into_iter().flat_map(|path| literals(&std::fs::read_to_string(path).unwrap()));
    let marked = files.filter(|(code, _)| translates(code)).map(|(_, text)| text);
    let reasons = [Disabled::SingularParent, Disabled::NotFinite, Disabled::FrustumWithoutNear];
    let examples = Example::discover(None).into_iter().map(|example| example.title());
    let texts = marked.chain(reasons.map(|reason| reason.message().to_owned())).chain(examples);
    texts.filter(|text| text.contains(char::is_alphabetic) && !NAMES.contains(&text.as_str())).collect()
}

#[test]
fn every_text_is_translated_and_every_translation_is_used() {
    let texts = english_texts();
    let texts: BTreeSet<_> = texts.iter().map(String::as_str).collect();
    let mut faults = Vec::new();
    for (language, table) in TABLES {
        let keys: BTreeSet<_> = rows(table).map(|(english, _)| english).collect();
        faults.extend(texts.difference(&keys).map(|text| format!("{language:?} lacks: {text}")));
        faults.extend(keys.difference(&texts).map(|key| format!("{language:?} has no use for: {key}")));
    }
    assert!(faults.is_empty(), "Data/translations is out of date:\n{}", faults.join("\n"));
}

#[test]
fn translations_are_unique_keep_their_arguments_and_can_be_drawn() {
    for (language, table) in TABLES {
        let (translator, mut seen) = (Translator::new(language), BTreeSet::new());
        for (english, translation) in rows(table) {
            let row = format!("{language:?}: {english}");
            assert!(seen.insert(english), "{row} is there twice");
            assert!(!translation.is_empty() && translation == translation.trim(), "{row} is blank or padded");
            assert_eq!(translation.matches("{}").count(), english.matches("{}").count(), "{row}");
            assert_eq!(translation.chars().find(|&letter| !has_letter(letter)), None, "{row} needs another font");
            assert_eq!(translator.tr(english), translation, "{row}");
        }
    }
}

#[test]
fn literals_are_found_across_lines_but_not_in_comments_or_tests() {
    let source =
        "// tr(\"comment\")\nf('\"'); gui.tr(\n  \"one \\\n  \\\"two\\\"\");\n#[cfg(test)]\nmod tests { \"test\" }";
    assert_eq!(literals(source), [("f();gui.tr(".to_owned(), "one \"two\"".to_owned())]);
}
