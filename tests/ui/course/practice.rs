//! Practice and homework, done with pointer and keys.

use glam::Vec2;
use glfw::Key;
use i3t::core::lua::{Player, TaskGenerator};
use i3t::core::teaching::homework::{HomeworkFile, Sheet};
use i3t::core::teaching::lesson::{ElementKind, Lesson, Move};
use i3t::core::teaching::practice::{Families, PartKind, Task, TaskCode};

use super::{language, on_laptop};
use crate::harness::{App, CTRL};

/// The moves that this Lua makes on the task's scene.
fn moves(task: &Task, lua: &str) -> Vec<Move> {
    let text =
        format!("---\nscriptFile: course.lua\n---\ntask: Solve it\ncheck: is_done\nsolution: {lua} is_done = true");
    let mut lesson = Lesson::from_text("moves", task.language, &text, Some(&task.scene)).unwrap();
    lesson.shared_script.as_mut().unwrap().text += include_str!("../../../Data/practice/shared-1-numbers.lua");
    let Player { mut document, mut scripting } = Player::start(lesson);
    scripting.solution(&mut document).unwrap().moves.into_iter().map(|(next, _)| next).collect()
}

impl App {
    fn open_practice(&mut self) {
        if !self.has("Welcome/New") {
            self.menu(&["Tutorials", "Start window"]);
        }
        self.click("Welcome/Practice");
    }

    fn enter_code(&mut self, code: &str) {
        self.open_practice();
        self.click("Welcome/Task code");
        self.keys(&[CTRL, Key::A]);
        self.type_text(&format!("{code}\n"));
        self.wait(1.0);
    }

    /// The task whose code the Tutorial window shows.
    fn shown_task(&self, families: &Families) -> Task {
        let code = TaskCode::parse(self.running().lesson().entry.title(), families).unwrap();
        assert!(self.has(&code.to_string()));
        TaskGenerator::new(families).generate(&code, language().1).unwrap()
    }

    /// Makes the moves, and gives an answer to each question.
    fn work_on(&mut self, task: &Task, lua: &str, answers: &[&str]) {
        self.make_moves(&moves(task, lua));
        let elements = self.running().step().elements.clone();
        let quizzes =
            (0..elements.len()).filter(|&index| matches!(elements[index].borrow().kind, ElementKind::Quiz(_)));
        let questions = task.parts.iter().filter(|part| !matches!(part.kind, PartKind::Scene { .. }));
        for ((index, part), answer) in quizzes.zip(questions).zip(answers) {
            match part.answer(answer).unwrap().chosen.first() {
                Some(option) => self.click_in_step(&format!("quiz {index}/option {option}")),
                None => {
                    self.click_in_step(&format!("quiz {index}/answer"));
                    self.type_text(answer);
                }
            }
        }
    }

    fn solve_task(&mut self, task: &Task) {
        let answers: Vec<_> = task.parts.iter().map(|part| part.right_answer()).filter(|it| !it.is_empty()).collect();
        self.work_on(task, &task.solution, &answers);
    }

    fn step_text(&self) -> String {
        self.running().step().elements.iter().map(|element| element.borrow().text().to_owned() + "\n").collect()
    }
}

#[test]
fn one_task_of_each_family_is_solved() {
    let families = Families::discover(None);
    let mut app = App::start_with(on_laptop).ready_for_lessons();
    for (index, family) in families.list.iter().enumerate() {
        let code = format!("{}-{}-7", family.id, 1 + index % 3);
        app.enter_code(&code);
        app.keep_screenshot(&code);
        let task = app.shown_task(&families);
        app.solve_task(&task);
        assert!(!app.has("Tutorial/completed task"), "{code} is judged before Submit");
        app.click("Tutorial/Submit");
        assert!(app.has("Tutorial/completed task") && !app.has("Tutorial/task"), "{code}: {}", app.step_text());
        app.click("Tutorial/Next");
        app.wait(1.0);
        app.keep_screenshot(&format!("{code}-worked"));
        assert!(app.state().tracking.tracking().is_some_and(|tracking| tracking.t > 0.0), "{code} is not tracked");
    }
}

#[test]
fn a_misconception_is_named_and_progress_outlasts_a_restart() {
    let families = Families::discover(None);
    let mut app = App::start_with(on_laptop).ready_for_lessons();
    app.enter_code("point-9-1");
    assert!(app.state().scripting.lesson().is_none() && app.shows("ghost-2-4711"));
    for code in ["pivot-2-3", "point-1-3"] {
        app.enter_code(code);
        let task = app.shown_task(&families);
        let mistake = task.parts.iter().flat_map(|part| &part.mistakes).find(|it| it.name == "order").unwrap();
        app.work_on(&task, if task.solution.is_empty() { "" } else { &mistake.answer }, &[&mistake.answer]);
        app.click("Tutorial/Submit");
        app.wait(1.0);
        app.keep_screenshot(&format!("{code}-wrong"));
        assert!(app.has("Tutorial/task") && app.step_text().contains(&mistake.advice), "{}", app.step_text());
    }
    app.click("Tutorial/Next");
    app.double_click("Tutorial/Next task");
    assert!(app.shown_task(&families).code.family == "point" && app.has("Tutorial/Submit"));

    let mut app = app.restart_with(on_laptop).ready_for_lessons();
    app.open_practice();
    app.keep_screenshot("practice-tab");
    let title = families.find("pivot").unwrap().title(language().1);
    assert!(app.has(&format!("{title}/0/1")));
    app.click(format!("Welcome/{title}").as_str());
    assert_eq!(app.shown_task(&families).code.family, "pivot");
    app.open_practice();
    app.click("Welcome/level 3");
    app.click("Welcome/Mixed tasks");
    assert_eq!(app.shown_task(&families).code.level, 3);
}

#[test]
fn homework_is_assigned_in_the_dialog_and_done_over_two_sittings() {
    let families = Families::discover(None);
    let mut app = App::start_with(on_laptop).ready_for_lessons();
    let (sheet_path, students) = (app.path("week 3.yaml"), app.path("class.csv"));
    std::fs::write(&students, "Name;Username\nJan Novák;novakj\nEva Malá;malae\n").unwrap();
    app.menu(&["Tutorials", "Assign homework"]);
    app.will_choose(&[&sheet_path]);
    app.click("Save an example");
    app.will_choose(&[&students]);
    app.click("Choose the students");
    app.click("Assign");
    while !app.shows("week 3-students: 2") {
        assert!(!app.shows("Cannot"), "{:?}", app.names());
        std::thread::sleep(std::time::Duration::from_millis(20));
        app.wait(0.2);
    }
    app.keep_screenshot("assign-dialog");

    let path = app.path("week 3-students/novakj.homework");
    let sheet = Sheet::read(&sheet_path, &families).unwrap();
    let tasks = sheet.variant(&families, "novakj").unwrap();
    let sit_down = |app: App| {
        let mut app = app.restart_with(on_laptop).ready_for_lessons();
        app.will_choose(&[&path]);
        app.menu(&["File", "Open"]);
        app
    };
    let mut app = sit_down(app);
    app.keep_screenshot("homework-start");
    for _ in 0..4 {
        app.click("Tutorial/Next");
    }
    app.wait(1.0);
    app.solve_task(&tasks[3]);
    // The pointer never leaves the field, and nobody presses Save.
    app.menu(&["File", "New"]);
    assert!(!app.shows("Save current scene?"));

    let mut app = sit_down(app);
    assert_eq!(app.running().step_index(), 4);
    app.keep_screenshot("homework-resumed");
    app.click("Tutorial/Next");
    app.wait(1.0);
    app.solve_task(&tasks[4]);
    app.hover(Vec2::new(700.0, 200.0));
    app.keys(&[CTRL, Key::S]);
    assert!(app.shows("novakj.homework") && app.file_dialogs_shown().len() == 1);
    let results = sheet.mark(&families, &HomeworkFile::read(&path).unwrap()).unwrap();
    let points: Vec<_> = results.iter().map(|result| result.points).collect();
    assert_eq!((&points[3..5], points.iter().sum::<f64>()), (&[2.0, 2.0][..], 4.0));
}
