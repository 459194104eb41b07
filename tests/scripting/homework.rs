//! `i3t assign` and `i3t check --sheet`, as a teacher runs them.

use std::collections::BTreeMap;

use i3t::core::file;
use i3t::core::teaching::homework::{HomeworkFile, Sheet};
use i3t::core::teaching::practice::{Families, Marker, PartKind};

use crate::support::{Folder, Run};

const SECRET: &str = "a long and private secret";
const TASKS: &str = "tasks:\n- {family: pivot, level: 2, points: 3}\n- {family: pixel, level: 3, points: 1.5}\n";

fn run(folder: &Folder, arguments: &str) -> Run {
    folder.run(&arguments.split(' ').collect::<Vec<_>>())
}

/// With the files of ann, bob and cyril in `out`, and solved in `solved`.
fn class() -> Folder {
    let folder = Folder::new();
    folder.write("sheet.yaml", format!("secret: {SECRET}\n{TASKS}"));
    folder.write("class.txt", "ann\r\nbob\n\ncyril\nann\n");
    let assigned = run(&folder, "assign sheet.yaml --students class.txt --out out --solutions solved");
    assert_eq!(assigned.status, Some(0), "{}", assigned.stderr);
    folder
}

/// The rows by student, and their cells by column.
fn table(run: &Run) -> BTreeMap<String, BTreeMap<String, String>> {
    let mut reader = csv::Reader::from_reader(run.stdout.trim_start_matches('\u{feff}').as_bytes());
    let rows = reader.deserialize::<BTreeMap<String, String>>().map(Result::unwrap);
    rows.map(|row| (row["student"].clone(), row)).collect()
}

fn results(run: &Run) -> Vec<String> {
    table(run).iter().map(|(student, row)| format!("{student} {} {}", row["result"], row["points"])).collect()
}

#[test]
fn the_example_sheet_gives_full_marks_for_solutions_and_none_for_untouched_files() {
    let folder = Folder::new();
    folder.write("sheet.yaml", run(&folder, "assign --example").stdout);
    assert_ne!(folder.read("sheet.yaml"), run(&folder, "assign --example").stdout, "each has its own secret");
    folder
        .write("class.csv", "\u{feff}Jméno;ID number;E-mailová adresa\n\"Novák; Jan\";;jan@x.test\nEva;7;eva@x.test\n");
    run(&folder, "assign sheet.yaml --students class.csv --out out --solutions solved");
    assert_eq!(folder.files("out"), ["eva@x.test.homework", "jan@x.test.homework"]);
    for (files, points) in [("solved", "26"), ("out", "0")] {
        let checked = run(&folder, &format!("check {files} --sheet sheet.yaml --csv"));
        assert_eq!(results(&checked), ["eva", "jan"].map(|name| format!("{name}@x.test marked {points}")));
        assert_eq!((checked.status, table(&checked)["jan@x.test"]["out_of"].as_str()), (Some(0), "26"));
    }
}

#[test]
fn a_students_file_holds_neither_the_secret_nor_an_answer() {
    let families = Families::discover(None);
    let sheet = Sheet::parse(&Sheet::example(&families).replace("secret: i3t-", "secret: hidden-"), &families).unwrap();
    let tasks = sheet.variant(&families, "ann").unwrap();
    let homework = HomeworkFile::new(&sheet, "ann", &tasks);
    let text = serde_json::to_string(&homework).unwrap();
    assert!(
        !text.contains("hidden-") && !["\\nx:", "\\ncheck:", "\\nsolution:"].iter().any(|word| text.contains(word))
    );
    for task in &tasks {
        assert!(!text.contains(&task.code.seed.to_string()));
        // Small whole numbers may occur in a question by chance.
        let typed = task.parts.iter().filter(|part| matches!(part.kind, PartKind::Input { .. }));
        assert!(!typed.map(|part| part.right_answer()).any(|answer| answer.contains('.') && text.contains(answer)));
    }
}

#[test]
fn partial_credit_and_feedback_come_of_the_work_and_not_of_its_ticks() {
    let (folder, families) = (class(), Families::discover(None));
    let sheet = Sheet::read(&folder.path("sheet.yaml"), &families).unwrap();
    for student in ["ann", "bob"] {
        let path = folder.path(&format!("solved/{student}.homework"));
        let (mut homework, tasks) = (HomeworkFile::read(&path).unwrap(), sheet.variant(&families, student).unwrap());
        let reversed = tasks[0].parts[1].mistakes.iter().find(|mistake| mistake.name == "order").unwrap();
        let scene = Marker::new(&families, &tasks).unwrap().play(0, &tasks[0].scene, &reversed.answer).unwrap();
        homework.progress.steps[1].scene = Some(file::to_text(&scene));
        homework.progress.steps[1].ticks = vec![true; 4];
        homework.progress.steps[2].answers[2].typed = "no idea".to_owned();
        homework.write(&path).unwrap();
    }
    let checked = run(&folder, "check solved --sheet sheet.yaml --csv");
    assert_eq!(results(&checked), ["ann marked 2", "bob marked 2", "cyril marked 4.5"]);
    assert!(table(&checked)["ann"]["feedback"].contains("Reversed order"), "{}", checked.stdout);
    assert!(checked.stderr.contains("most common: Reversed order (2)"), "{}", checked.stderr);
    assert!(run(&folder, "check solved --sheet sheet.yaml --csv --semicolons").stdout.contains(";cyril;4,5;4,5;"));
}

#[test]
fn another_students_file_is_noticed_and_nobody_goes_missing() {
    let folder = class();
    let anns = folder.read("solved/ann.homework");
    folder.write("in/ann (1).homework.txt", &anns);
    folder.write("in/bob.homework", &anns);
    folder.write("in/cyril.homework", anns.replace("\"student\": \"ann\"", "\"student\": \"cyril\""));
    folder.write("in/dana.homework", &anns[..anns.len() / 2]);
    folder.write("class.txt", "ann\nbob\ncyril\ndana\nemil\n");
    let checked = run(&folder, "check in --sheet sheet.yaml --students class.txt --csv");
    let wanted = ["ann marked 4.5", "bob other_student 0", "cyril other_student 0", "dana error 0", "emil missing 0"];
    assert_eq!((results(&checked), checked.status), (wanted.map(String::from).into(), Some(1)));

    // Ann's work inside Bob's own file answers other questions.
    let mut bobs = HomeworkFile::read(&folder.path("out/bob.homework")).unwrap();
    bobs.progress = HomeworkFile::parse(&anns).unwrap().progress;
    bobs.write(&folder.path("in/bob.homework")).unwrap();
    let checked = run(&folder, "check in/bob.homework --sheet sheet.yaml --csv");
    assert!(table(&checked)["bob"]["points"].parse::<f64>().unwrap() <= 1.0, "{}", checked.stdout);
}

#[test]
fn a_renamed_file_is_noticed_in_a_moodle_download() {
    let folder = class();
    let anns = folder.read("solved/ann.homework");
    folder.write("in/Anna Ash_1_assignsubmission_file/work.homework", &anns);
    folder.write("in/Robert Birch_2_assignsubmission_file/bob.homework", &anns);
    let checked = run(&folder, "check in --sheet sheet.yaml --students class.txt --csv");
    assert!(checked.stdout.contains("work.homework,marked,ann,4.5,"), "{}", checked.stdout);
    assert!(checked.stdout.contains("bob.homework,other_student,"), "{}", checked.stdout);
}

#[test]
fn tests_before_and_after_are_compared() {
    let folder = class();
    folder.write("after.yaml", format!("secret: {SECRET}, the second\n{TASKS}"));
    run(&folder, "assign after.yaml --students class.txt --out second --solutions second-solved");
    folder.write("second/ann.homework", folder.read("second-solved/ann.homework"));
    folder.write("out/bob.homework", folder.read("solved/bob.homework"));
    let rows = table(&run(&folder, "check out second --sheet after.yaml --before sheet.yaml --csv"));
    let gains: Vec<_> = rows.values().map(|row| format!("{} {}", row["before"], row["gain"])).collect();
    assert_eq!(gains, ["0 4.5", "4.5 -4.5", "0 0"]);
    assert!(run(&folder, "check out --sheet after.yaml").stdout.contains("another secret"));
}

#[test]
fn bad_input_is_refused_and_no_work_is_replaced() {
    let folder = class();
    let refusal = |arguments| {
        let refused = run(&folder, arguments);
        assert_eq!(refused.status, Some(1), "{}", refused.stderr);
        refused.stderr
    };
    for (sheet, error) in [
        ("", "expected the keys"),
        (TASKS, "no secret"),
        ("secret: x\ntasks: [{family: gost}]", "no family “gost”"),
        ("secret: x\ntasks: [{family: ghost, level: 4}]", "Task 1: the level"),
        ("secret: x\ntasks: [{family: ghost, point: 4}]", "“point”"),
    ] {
        folder.write("bad.yaml", sheet);
        assert!(refusal("assign bad.yaml --students class.txt --out new").contains(error), "{sheet}");
    }
    for (students, error) in
        [("", "no student"), ("../ann", "cannot name"), ("ann\nAnn", "capitals"), ("a,b\nc,d", "no column")]
    {
        folder.write("bad.txt", students);
        assert!(refusal("assign sheet.yaml --students bad.txt --out new").contains(error), "{students}");
    }
    assert!(refusal("assign sheet.yaml --students class.txt --out out --solutions out/key").contains("solutions"));
    let started = folder.read("solved/bob.homework").replace("\"is_started\": false", "\"is_started\": true");
    folder.write("out/bob.homework", &started);
    assert!(refusal("assign sheet.yaml --students class.txt --out out").contains("would be lost"));
    assert_eq!(folder.read("out/bob.homework"), started);
}
