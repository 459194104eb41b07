//! A seeded student who overshoots, undoes too much, deletes the lesson's nodes, turns back and restarts the program.
//! `I3T_CLUMSY_SEEDS=N` plays more lessons than the usual few.

use fastrand::Rng;
use glam::Vec2;
use glfw::Key;
use i3t::core::lua::Player;
use i3t::core::teaching::lesson::{CheckKind, Move, RunningLesson};

use super::hands::field_name;
use super::{lessons, on_laptop};
use crate::harness::{App, CTRL, LEFT};

impl App {
    /// A second engine, which knows nothing of how the scene came about, must agree with every tick about the scene.
    fn assert_ticks_are_earned(&self, story: &str) {
        let running = self.running();
        let (lesson, index) = (running.lesson().clone(), running.step_index());
        let checks = &lesson.steps[index].checks;
        let last = checks.iter().rposition(|check| check.kind != CheckKind::Quizzes);
        assert_eq!(running.step().problem, None, "{story}");
        for (number, check) in checks.iter().enumerate() {
            let is_about_scene =
                check.kind == CheckKind::Keep || (check.kind == CheckKind::Plain && Some(number) == last);
            let is_ticked =
                check.task.is_some_and(|task| running.step().elements[task].borrow().is_completed() == Some(true));
            if is_about_scene && (is_ticked || !running.step().is_blocked()) {
                let mut judge = Player::on(self.document().clone(), RunningLesson::resumed(lesson.clone(), index));
                assert!(judge.judge().unwrap()[number].is_met, "a tick for a wrong scene after {story}");
            }
        }
    }

    /// Drags a number of the solution, or any other, far past its goal in small steps.
    fn overshoot(&mut self, random: &mut Rng) {
        let aimed = self.solution().unwrap_or_default().into_iter().find_map(|next| match next {
            Move::Type { node, field, from, to } => {
                Some((format!("node {node}/{}", field_name(field)), (to - from).signum()))
            }
            _ => None,
        });
        let any = random.choice(self.visible("/cell ")).map(|name| (name, 1.0));
        let Some((name, sign)) = aimed.filter(|(name, _)| self.has(name)).or(any) else { return };
        let start = self.rect(&name).center();
        self.begin_drag(LEFT, start, start + Vec2::X * sign * 8.0);
        for step in 1..random.usize(8..16) {
            self.hover(start + Vec2::X * sign * 20.0 * step as f32);
        }
        self.release(LEFT);
    }

    fn visible(&self, part: &str) -> Vec<String> {
        let canvas = self.rect("Workspace/canvas");
        self.names()
            .into_iter()
            .filter(|name| name.contains(part) && canvas.contains(self.rect(name).center()))
            .collect()
    }

    fn blunder(mut self, random: &mut Rng, story: &mut String) -> Self {
        let name = random.choice(["overshoot", "overshoot", "undo", "delete", "delete", "back", "restart"]).unwrap();
        *story += &format!(", {name}");
        match name {
            "overshoot" => self.overshoot(random),
            "undo" => (0..random.usize(1..12)).for_each(|_| self.keys(&[CTRL, Key::Z])),
            "delete" => {
                if let Some(title) = random.choice(self.visible("/Title")) {
                    self.click(&title);
                    self.keys(&[Key::Delete]);
                }
            }
            "back" if self.running().step_index() > 0 => {
                let scene = self.models();
                self.click("Tutorial/Back");
                self.assert_ticks_are_earned(story);
                self.click("Tutorial/Next");
                assert_eq!(self.models(), scene, "{story}");
            }
            "restart" if !story[..story.len() - name.len()].contains(name) => {
                let (title, before) = (self.running().lesson().entry.title().to_owned(), self.models());
                self.wait(2.0);
                self = self.restart_with(on_laptop).ready_for_lessons();
                self.open_lesson(&title);
                assert_eq!(self.models(), before, "{story}");
            }
            _ => {}
        }
        self.assert_ticks_are_earned(story);
        self
    }

    /// The step, and where its models are.
    fn models(&self) -> (usize, Vec<String>) {
        let models = self.document().nodes().filter(|(_, node)| node.model().is_some());
        let mut places: Vec<_> =
            models.map(|(id, _)| format!("{id} {:.3}", self.document().model_matrix(id))).collect();
        places.sort();
        (self.running().step_index(), places)
    }

    /// Finishes the step by Show me, or by Reset step and the student's own hands.
    fn recover(&mut self, asks_for_help: bool) {
        if !asks_for_help {
            self.click("Tutorial/Reset step");
            return self.solve_step();
        }
        self.answer_quizzes();
        for _ in 0..10 {
            if self.running().step().is_blocked() {
                self.wait(80.0);
                self.click_in_step("Tutorial/Show me");
                self.watch_solution();
            }
        }
    }

    /// In few frames, as on a very slow computer.
    pub(super) fn watch_solution(&mut self) {
        while self.state().scripting.is_showing_solution() {
            self.adjust(|state| state.scripting.update(&mut state.session.document, 2.0));
        }
    }
}

#[test]
fn a_clumsy_student_never_gets_a_tick_for_a_wrong_scene_and_can_always_finish() {
    let lessons = lessons();
    let seeds = std::env::var("I3T_CLUMSY_SEEDS").map_or(3, |count| count.parse().unwrap());
    let mut app = App::start_with(on_laptop).ready_for_lessons();
    for seed in 0..seeds {
        let (mut random, entry) = (Rng::with_seed(seed as u64), &lessons[(1 + seed * 4) % lessons.len()]);
        let mut story = format!("seed {seed}");
        app.open_lesson(entry.title());
        while !app.running().is_last_step() {
            let place = app.place_in_lesson();
            story += &format!("\n{place}");
            // The second round spoils a step that has been solved.
            for _ in 0..random.usize(1..=2) {
                for _ in 0..random.usize(1..=2) {
                    app = app.blunder(&mut random, &mut story);
                }
                if app.running().step().is_blocked() {
                    app.recover(random.bool());
                }
                app.assert_ticks_are_earned(&story);
            }
            app.click("Tutorial/Next");
            assert_ne!(app.place_in_lesson(), place, "stuck after {story}");
        }
        app.click("Tutorial/Finish");
        assert!(app.state().preferences.finished_lessons[&entry.key], "{story}");
    }
}
