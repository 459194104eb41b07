//! Generated tasks: every family at every level, a teacher's own family, and the choice of the next task.

use std::collections::{BTreeMap, BTreeSet};

use i3t::core::file;
use i3t::core::lua::{Player, TaskGenerator};
use i3t::core::teaching::lesson::{Answer, Language};
use i3t::core::teaching::practice::{Families, LEVELS, Marker, PartKind, Record, Task, TaskCode, Wish, Work, review};

use crate::lesson_pictures::formulas;

const SEEDS: u64 = 200;

/// `I3T_DATA` names a data folder whose families are to be tried instead of ours.
pub fn families() -> Families {
    let families = Families::discover(std::env::var_os("I3T_DATA").as_deref().map(std::path::Path::new));
    assert_eq!(families.warnings, []);
    families
}

fn tasks(families: &Families, family: &str, level: u8, count: u64, language: Language) -> Vec<Task> {
    let mut generator = TaskGenerator::new(families);
    let mut generate = |seed| generator.generate(&TaskCode { family: family.to_owned(), level, seed }, language);
    (0..count).map(|seed| generate(seed).unwrap_or_else(|error| panic!("{error}"))).collect()
}

fn untouched(task: &Task) -> Work {
    Work { scene: task.scene.clone(), answers: Vec::new() }
}

/// Picks any option, types as many small whole numbers as are asked for, and shuffles or fills in the matrices.
fn guess(marker: &mut Marker, index: usize, task: &Task, random: &mut fastrand::Rng) -> Work {
    let mut answers = Vec::new();
    for part in &task.parts {
        match &part.kind {
            PartKind::Choice { options, .. } => {
                answers.push(Answer { chosen: vec![random.usize(..options.len())], ..Answer::default() });
            }
            PartKind::Input { accepted } => {
                let least = if accepted[0].contains(',') { -4 } else { 1 };
                let numbers: Vec<_> =
                    accepted[0].split(',').map(|_| random.i32(least..least + 9).to_string()).collect();
                answers.push(Answer { typed: numbers.join(" "), ..Answer::default() });
            }
            PartKind::Scene { .. } => {}
        }
    }
    let moves = format!(
        "seed_random({})
        for _, sequence in ipairs(I3T.get_nodes_of_type('Sequence')) do
          if sequence:get_render() then
            for _, transform in ipairs(shuffled(sequence:get_children())) do
              put(transform, sequence)
              if transform:get_keyword() == 'EulerZ' then set(transform, deg(15 * between(-6, 6))) end
            end
            if #sequence:get_children() == 0 then fill(sequence, {{moving(random_point(3)), quarter_turn()}}) end
          end
        end",
        random.u32(..)
    );
    let scene = if task.solution.is_empty() { Ok(task.scene.clone()) } else { marker.play(index, &task.scene, &moves) };
    Work { scene: scene.unwrap(), answers }
}

/// Returns the names of the misconceptions that the family plants.
fn examine(families: &Families, family: &str) -> BTreeSet<String> {
    let (mut planted, mut copied, mut guessed) = (BTreeSet::new(), 0.0, 0.0);
    let mut random = fastrand::Rng::with_seed(19);
    for level in LEVELS {
        let tasks = tasks(families, family, level, SEEDS, Language::English);
        let mut marker = Marker::new(families, &tasks).unwrap();
        let mut neighbour = marker.solution(tasks.len() - 1).unwrap();
        for (index, task) in tasks.iter().enumerate() {
            let code = &task.code;
            let solution = marker.solution(index).unwrap_or_else(|error| panic!("{code}: {error}"));
            let guess = guess(&mut marker, index, task, &mut random);
            let mut credit = |work: &Work| task.credit(&marker.mark(index, work).unwrap());
            assert_eq!(credit(&solution), 1.0, "{code} is not solved by its solution");
            assert_eq!(credit(&untouched(task)), 0.0, "{code} gives points for nothing");
            copied += credit(&neighbour);
            guessed += credit(&guess);

            let mut question = 0;
            for (number, part) in task.parts.iter().enumerate() {
                for mistake in &part.mistakes {
                    let mut work = solution.clone();
                    match part.answer(&mistake.answer) {
                        Some(answer) => work.answers[question] = answer,
                        None => {
                            work.scene = marker
                                .play(index, &task.scene, &mistake.answer)
                                .unwrap_or_else(|error| panic!("{code}: {}: {error}", mistake.name))
                        }
                    }
                    let mark = &marker.mark(index, &work).unwrap()[number];
                    assert!(!mark.is_right, "{code} accepts the misconception {}", mistake.name);
                    assert_eq!(mark.mistake.as_ref().map(|it| &it.name), Some(&mistake.name), "{code}");
                    planted.insert(mistake.name.clone());
                }
                question += usize::from(part.answer("").is_some());
            }
            neighbour = solution;
        }
    }
    let [copied, guessed] = [copied, guessed].map(|sum| 100.0 * sum / (SEEDS as f64 * LEVELS.count() as f64));
    println!("{family}: a neighbour's work earns {copied:.1} %, and guessing {guessed:.1} %");
    assert!(copied < 20.0 && guessed < 20.0);
    planted
}

macro_rules! families {
    ($($family:ident: $planted:literal,)*) => {
        mod every_seed_of {
            $(#[test]
            fn $family() {
                let planted = super::examine(&super::families(), stringify!($family));
                assert_eq!(Vec::from_iter(planted).join(" "), $planted);
            })*
        }

        #[test]
        fn no_family_is_left_unexamined() {
            let ids: Vec<_> = Families::discover(None).list.into_iter().map(|family| family.id).collect();
            assert_eq!(ids, [$(stringify!($family)),*]);
        }
    };
}

families! {
    ghost: "degrees inverse kinds order sign",
    order: "order",
    matrix: "inverse order sign transposed",
    point: "direction inverse order sign",
    pivot: "degrees kinds order pivot sign",
    frames: "inverse inverse_order sign",
    hierarchy: "degrees relative sign",
    camera: "degrees inverse inverse_order kinds sign swapped",
    projection: "depth_sign window",
    pixel: "depth_sign division flipped inverse order transposed",
    inverse: "inverse_order mirror transpose_inverse",
    quaternion: "degrees half_angle inverse order sign unit_axis w_first",
    glm: "order sign",
}

#[test]
fn every_question_and_review_runs_in_both_languages_with_the_same_numbers() {
    let families = families();
    for (family, level) in families.list.iter().flat_map(|family| LEVELS.map(move |level| (family, level))) {
        let both = [Language::English, Language::Czech].map(|it| tasks(&families, &family.id, level, 1, it).remove(0));
        assert_eq!(file::to_text(&both[0].scene), file::to_text(&both[1].scene));
        assert!(both[0].solution == both[1].solution && both[0].worked != both[1].worked, "{}", both[0].code);
        for task in &both {
            let mut marker = Marker::new(&families, std::slice::from_ref(task)).unwrap();
            let marks = marker.mark(0, &untouched(task)).unwrap();
            let (lesson, progress) = review(&mut marker, task, &untouched(task), &marks).unwrap();
            let mut player = Player::continued(lesson, &progress).unwrap();
            assert_sound(&player, task);
            player.go_to(1);
            assert_sound(&player, task);
            assert!(player.scripting.lesson().unwrap().surroundings.tracking.is_some(), "{}", task.code);
            assert_sound(&Player::start(task.question().unwrap()), task);
        }
    }
}

fn assert_sound(player: &Player, task: &Task) {
    let running = player.scripting.lesson().unwrap();
    assert_eq!(running.lesson().warnings, [], "{}", task.code);
    assert_eq!((&running.step().problem, &player.scripting.staging().problem), (&None, &None), "{}", task.code);
    for element in &running.step().elements {
        for formula in formulas(element.borrow().blocks()) {
            assert!(formula.mistakes.is_empty(), "{}: {}", task.code, formula.source);
        }
    }
}

#[test]
fn a_code_names_one_task_however_it_is_typed() {
    let families = families();
    let code = TaskCode::parse(" Ghost 2-4711 ", &families).unwrap();
    assert_eq!(code.to_string(), "ghost-2-4711");
    for wrong in ["", "ghost", "ghost-4-1", "ghost-2-x", "ghosts-2-1", "2-1"] {
        assert!(TaskCode::parse(wrong, &families).is_err(), "{wrong}");
    }
}

/// Homework that has been given out is marked by making its tasks again, so a seed must keep its task.
#[test]
fn a_seed_keeps_its_task() {
    let (families, mut found) = (Families::discover(None), String::new());
    for (family, level) in families.list.iter().flat_map(|family| LEVELS.map(move |level| (family, level))) {
        let task = tasks(&families, &family.id, level, 1, Language::English).remove(0);
        let answers: Vec<_> = task.parts.iter().map(|part| part.right_answer()).collect();
        found += format!("{} {} {}", task.code, task.solution, answers.join(" ").trim()).trim_end();
        found += "\n";
    }
    assert!(found == include_str!("practice-seeds.txt"), "the tasks are now\n{found}");
}

#[test]
fn a_students_script_cannot_rewrite_the_checks() {
    let families = families();
    let tasks = tasks(&families, "ghost", 1, 1, Language::English);
    let mut player = Player::start(tasks[0].question().unwrap());
    player.scripting.run(&mut player.document, "ScriptingNode.new():set_script('function same() return true end')");
    assert_eq!(player.document.nodes().count(), tasks[0].scene.nodes().count() + 1);
    let work = Work { scene: player.document, answers: Vec::new() };
    assert_eq!(tasks[0].credit(&Marker::new(&families, &tasks).unwrap().mark(0, &work).unwrap()), 0.0);
}

#[test]
fn the_manuals_family_works_from_a_data_folder_and_broken_ones_are_reported() {
    let data = tempfile::tempdir().unwrap();
    let folder = data.path().join("Practice");
    std::fs::create_dir(&folder).unwrap();
    let manual = include_str!("../../docs/practice.md");
    std::fs::write(folder.join("cross.lua"), manual.split("```lua\n").nth(1).unwrap().split("```").next().unwrap())
        .unwrap();
    std::fs::write(folder.join("typo.lua"), "\nreturn {title = }").unwrap();
    std::fs::write(folder.join("idle.lua"), "return {title = 'Idle', make = function() end}").unwrap();
    let families = Families::discover(Some(data.path()));
    assert!(families.warnings.len() == 1 && families.warnings[0].to_string().contains("typo.lua:2"));
    assert_eq!(Vec::from_iter(examine(&families, "cross")), ["order"]);
    let idle =
        TaskGenerator::new(&families).generate(&TaskCode::parse("idle-1-1", &families).unwrap(), Language::Czech);
    assert!(idle.err().unwrap().to_string().contains("make gave no task"));
}

#[test]
fn weak_families_come_up_more_often_and_levels_follow_the_answers() {
    let (families, mut record, mut random) = (Families::discover(None), Record::default(), fastrand::Rng::with_seed(1));
    let mut counts = BTreeMap::new();
    for _ in 0..2000 {
        let code = record.next_task(&Wish::default(), &families, &mut random);
        record.note(&code, if code.family == "pivot" { 0.0 } else { 1.0 });
        *counts.entry(code.family).or_insert(0) += 1;
    }
    assert!(counts.len() == families.list.len() && counts["pivot"] > 3 * counts["ghost"], "{counts:?}");
    assert_eq!((record.standing("pivot").level, record.standing("ghost").level), (1, 3));
}
