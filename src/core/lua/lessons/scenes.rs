//! Keeps the scene in step with the lesson: each step has the scene that it began with, and the one that it was left in.

use super::{ActiveLesson, Player};
use crate::core::document::Document;
use crate::core::lua::Scripting;
use crate::core::node::Node;
use crate::core::teaching::lesson::KeptScene;
use crate::core::text::message::phrase;

/// While a task is open, a student may add this many nodes in trying before they count as work of their own.
const NODES_FOR_A_TASK: usize = 8;

impl ActiveLesson {
    /// If the page has been turned, puts the scene away with the step that was left, and brings out the new step's.
    pub(in crate::core::lua) fn change_scene(&mut self, document: &mut Document) {
        let (lesson, step) = (self.running.lesson().clone(), self.running.step_index());
        let Some(left) = self.scene_step.replace(step).filter(|&left| left != step) else { return };
        self.demonstration = None;
        self.node_allowance = None;
        if !lesson.keeps_scenes() {
            return;
        }
        self.running.surroundings.tracking = None;
        document.commit();
        self.running.steps[left].left = Some(KeptScene::new(document.clone()));
        if let Some(kept) = self.running.step_mut().left.take() {
            document.change_over_to(&kept.document);
        } else if self.running.step().is_behind
            && let Some(solved) = Player::model_scene(&lesson, step, usize::MAX)
        {
            // The lesson was resumed from a scene file, which holds the scene of one step only.
            document.change_over_to(&solved);
        }
    }

    /// Notices when the student has added more than the lesson asks for.
    pub(in crate::core::lua) fn watch_own_work(&mut self, document: &Document) {
        let has_task = self.running.step().open_task.is_some();
        let is_counted =
            self.counted_at == document.revision() && self.node_allowance.is_some_and(|it| it.1 == has_task);
        // An unjudged lesson has no tasks that could tell, and keeps whatever is built as the answer.
        let is_unjudged = self.running.lesson().entry.header.is_unjudged;
        if is_unjudged || self.running.has_own_work || self.demonstration.is_some() || is_counted {
            return;
        }
        self.counted_at = document.revision();
        // What is written or imported weighs as much as many nodes.
        let weight = |node: &Node| if node.script().is_some() || node.note().is_some() { 100 } else { 1 };
        // A camera comes with its sequences, which the student has not added one by one.
        let added = document.nodes().filter(|(_, node)| node.sequence().is_none() || node.parent.is_none());
        let count = added.map(|(_, node)| weight(node)).sum::<usize>() + 100 * document.imports().len();
        match self.node_allowance {
            Some((allowed, _)) if count > allowed => self.running.has_own_work = true,
            Some((_, had_task)) if had_task == has_task => {}
            _ => self.node_allowance = Some((count + if has_task { NODES_FOR_A_TASK } else { 0 }, has_task)),
        }
    }
}

impl Scripting {
    /// Brings back the scene that the current step began with, as one undo step, and clears the step's ticks.
    ///
    /// If the step cannot be solved from there, because its nodes were deleted or rebuilt in an earlier one, the scene
    /// is the one that the solutions of the earlier steps lead to.
    pub fn reset_step(&mut self, document: &mut Document) {
        let Some(running) = self.lesson() else { return };
        let (lesson, index) = (running.lesson().clone(), running.step_index());
        let own_start = running.step().start.clone();
        let is_sound = own_start.as_ref().is_some_and(|start| self.rehearse(document, &start.document, None).is_some());
        let model = if is_sound { None } else { Player::model_scene(&lesson, index, 0).map(KeptScene::new) };
        let Some(active) = &mut self.host.lesson else { return };
        let Some(start) = model.or(own_start).or_else(|| active.code[index].found_scene.clone()) else { return };

        document.commit();
        document.adopt(phrase("Reset step"), &start.document);
        document.look_as(&start.document);
        document.commit();
        for check in 0..active.code[index].checks.len() {
            active.set_tick(index, check, false);
            active.code[index].checks[check].start = None;
        }
        active.demonstration = None;
        active.node_allowance = None;
        active.entered = None;
        active.running.surroundings.tracking = None;
        let step = active.running.step_mut();
        step.start = Some(start);
        step.is_behind = false;
        step.has_lapsed = false;
        step.shown_moves.clear();
        self.update(document, 0.0);
    }

    /// Goes to the next step if the work is right at this moment. False if not, and on the last step.
    pub fn go_forward(&mut self, document: &mut Document) -> bool {
        let has_turned = self.is_step_done(document) && self.lesson_mut().is_some_and(|running| running.go_forward());
        self.update(document, 0.0);
        has_turned
    }

    /// Ends the gesture, if there is one, and judges what it has left.
    pub fn is_step_done(&mut self, document: &mut Document) -> bool {
        if let Some(running) = self.lesson_mut() {
            running.is_in_gesture = false;
        }
        document.commit();
        self.update(document, 0.0);
        self.lesson().is_some_and(|running| !running.step().is_blocked())
    }
}
