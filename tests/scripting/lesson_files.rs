//! The `.tut` format, its Markdown, and finding lessons.

use i3t::core::teaching::lesson::markdown::{self, Block, Marker, Span, Style};
use i3t::core::teaching::lesson::{ElementKind, Language, Lesson, Library};

use crate::support::*;

pub fn lesson(body: &str) -> Lesson {
    Lesson::parse(Library::discover(None).entries.remove(0), &format!("---\ntitle: T\n---\n{body}")).unwrap()
}

fn texts(lesson: &Lesson, step: usize) -> Vec<&str> {
    lesson.steps[step].elements.iter().map(|element| element.text()).collect()
}

#[test]
fn blocks_steps_and_comments_with_any_line_ends_and_no_last_one() {
    let body = "headline: H\ntext\n% note\n  more\n\nhint:\n   a\n\tb\ntask:x\n-- two\n--\nlast";
    for body in [body.to_owned(), body.replace('\n', "\r\n")] {
        let lesson = lesson(&body);
        assert_eq!(
            [0, 1, 2].map(|step| texts(&lesson, step)),
            [vec!["H", "text\n  more", " a\n\tb\ntask:x"], vec![], vec!["last"]]
        );
    }
}

#[test]
fn scripts_keep_their_comments_and_blank_lines_and_are_joined_by_lines() {
    for indent in ["", "  "] {
        let code = ["a = 1", "-- comment", "", "print(a)"].map(|line| format!("{indent}{line}")).join("\n");
        let lesson = lesson(&format!("script:\n{code}\n\nShown.\nscript: b = 2\n--\nNext"));
        assert_eq!(lesson.steps[0].script.as_ref().unwrap().text, format!("{code}\nb = 2"));
        assert_eq!((texts(&lesson, 0), lesson.steps.len()), (vec!["Shown."], 2));
    }
}

#[test]
fn quiz_keywords_make_quizzes() {
    let lesson = lesson(
        "choice: One?\no: a\nx: b\n\nmultichoice:\n  Many?\n  x: a\n  o: b\n  x: c\ninput: Word?\nanswers: 1, one",
    );
    let quizzes = lesson.steps[0].elements.iter().map(|element| match &element.kind {
        ElementKind::Quiz(quiz) => quiz.clone(),
        other => panic!("{other:?}"),
    });
    let [mut one, mut many, mut word] = <[_; 3]>::try_from(quizzes.collect::<Vec<_>>()).unwrap();
    assert_eq!([0, 1, 0].map(|option| (one.choose(option), one.submit()).1), [false, true, true]);
    assert_eq!([0, 1, 2, 1].map(|option| (many.choose(option), many.submit()).1), [false, false, false, true]);
    assert_eq!(["One", " one "].map(|typed| (word.typed = typed.into(), word.submit()).1), [false, true]);
}

#[test]
fn markdown_has_styles_lists_code_matrices_and_only_web_links() {
    let text = |text: &str, style| Span::Text { text: text.into(), style };
    let line = |indent, marker, spans| Block::Line { indent, marker, spans };
    let source = "# T\n- *a* b_c_ **d**\n    * `x*y`\n2. [w](https://a.b/(c))[f](file:///bin/sh)\n***\n[[1 0; a b]]\n![n](p.png)\n```\n-- x\n\n```";
    let link = Span::Link { text: "w".into(), url: "https://a.b/(c)".into() };
    let expected = [
        Block::Heading { level: 1, spans: vec![text("T", Style::Plain)] },
        line(
            0,
            Some(Marker::Bullet),
            vec![text("a", Style::Accent), text(" b_c_ ", Style::Plain), text("d", Style::Bold)],
        ),
        line(1, Some(Marker::Bullet), vec![text("x*y", Style::Code)]),
        line(0, Some(Marker::Number(2)), vec![link, text("f", Style::Plain)]),
        Block::Rule,
        line(0, None, vec![Span::Matrix(vec![vec!["1".into(), "0".into()], vec!["a".into(), "b".into()]])]),
        Block::Image { file: "p.png".into(), note: "n".into() },
        Block::Code("-- x\n".into()),
    ];
    assert_eq!(markdown::parse(source), expected);
    assert_eq!(lesson(source).steps[0].elements[0].blocks(), expected);
}

#[test]
fn lessons_are_found_sorted_and_paired_whatever_their_names_and_encodings() {
    let folder = Folder::new();
    let write = |name: &str, header: &str| {
        folder.write(&format!("Tutorials/{name}.tut"), format!("\u{feff}---\r\n{header}\r\n---\r\nText"))
    };
    write("10/x", "title: 100%s\r\ndescription: [a, list]\r\nlayout: Data/Tutorials/10/a.ini");
    folder.write("Tutorials/10/a.ini", "[Window]");
    write("10/xen", "title: ten");
    write("2/kořen", "title: root\r\nlanguage: cs");
    write("bad", "title: [");
    folder.write("Tutorials/old.tut", b"---\ntitle: \xe8aj\n---\n");
    let library = Library::discover(Some(&folder.path("")));
    let titles = |language| -> Vec<_> {
        library
            .list(language)
            .into_iter()
            .filter(|entry| !entry.files.is_built_in())
            .map(|entry| entry.title())
            .collect()
    };
    assert_eq!(
        (titles(Language::Czech), titles(Language::English)),
        (vec!["root", "100%s", "čaj"], vec!["ten", "root", "čaj"])
    );
    assert_mentions(&library.warnings[0], &["bad.tut"]);
    let entry = library.find("Data\\Tutorials\\10\\xen.tut").unwrap();
    assert_eq!(texts(&Lesson::load(entry).unwrap(), 0), ["Text"]);
    assert_eq!(Lesson::load(entry).unwrap().layout().as_deref(), Some("[Window]"));
    folder.write("private.png", "");
    assert!(entry.files.read("../old.tut").is_ok() && entry.files.read("../../private.png").is_err());
}

#[test]
fn built_in_lessons_come_in_both_languages_without_warnings() {
    let library = Library::discover(None);
    assert!(library.warnings.is_empty() && !library.entries.is_empty());
    for language in [Language::Czech, Language::English] {
        for entry in library.list(language) {
            let lesson = Lesson::load(entry).unwrap();
            assert_eq!(
                (entry.language, &lesson.warnings, warnings(&lesson.open_scene())),
                (language, &vec![], String::new())
            );
        }
    }
}

#[test]
fn mutated_lessons_never_panic() {
    let entry = Library::discover(None).entries.remove(0);
    let original: Vec<char> = entry.files.read_text(&entry.file_name).unwrap().chars().collect();
    let pieces = [
        "\n",
        "\r",
        "--",
        "---\n",
        "\nscript:\n",
        "\nx: ",
        "\nmistake:\n",
        "\n```\n",
        "[[",
        "]]",
        "](",
        "![",
        "*",
        "_",
        "`",
        "\\",
        "č",
        "\u{a0}",
        "#",
        ": [",
        "&a *a",
        "\t",
    ];
    let (mut random, mut parsed) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..2000 {
        let mut text = original.clone();
        for _ in 0..random.usize(1..30) {
            let start = random.usize(..=text.len());
            let end = (start + random.usize(..8).pow(2)).min(text.len());
            text.splice(start..end, random.choice(pieces).unwrap().chars());
        }
        if let Ok(lesson) = Lesson::parse(entry.clone(), &String::from_iter(text)) {
            assert!(!lesson.steps.is_empty());
            parsed += 1;
        }
    }
    assert!(parsed > 500);
}
