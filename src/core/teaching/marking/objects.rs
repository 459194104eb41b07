//! Compares two moments: pairs their models and cameras, and names those that differ, are missing or are extra.

use std::collections::BTreeMap;

use glam::DMat4;

use super::pairing::{Placed, take_pairs};
use super::snapshot::{ShownCamera, ShownModel, Snapshot};
use super::words::{name, triple};
use super::{Tolerance, camera, placement};

pub(super) fn differences(submitted: &Snapshot, wanted: &Snapshot, tolerance: Tolerance) -> Vec<String> {
    let mut sentences = model_differences(&submitted.models, &wanted.models, tolerance);
    sentences.extend(camera_differences(&submitted.cameras, &wanted.cameras, tolerance));
    sentences
}

/// The models of one kind.
#[derive(Default)]
struct Group<'a> {
    submitted: Vec<&'a ShownModel>,
    hidden: Vec<&'a ShownModel>,
    wanted: Vec<&'a ShownModel>,
}

/// A form and a mesh may have the same name.
fn kind_of(model: &ShownModel) -> (&str, bool) {
    (&model.kind, model.is_form)
}

fn model_differences(submitted: &[ShownModel], wanted: &[ShownModel], tolerance: Tolerance) -> Vec<String> {
    let mut groups = BTreeMap::<_, Group>::new();
    for model in submitted {
        let group = groups.entry(kind_of(model)).or_default();
        if model.is_visible { &mut group.submitted } else { &mut group.hidden }.push(model);
    }
    for model in wanted.iter().filter(|model| model.is_visible) {
        groups.entry(kind_of(model)).or_default().wanted.push(model);
    }
    let is_alone: BTreeMap<_, _> =
        groups.iter().map(|(&kind, group)| (kind, group.submitted.len().max(group.wanted.len()) <= 1)).collect();
    let title = |model: &ShownModel, label: Option<&str>, relation: &str| match is_alone[&kind_of(model)] {
        true => name(&model.kind),
        false => one_of_several(&model.kind, label.or(model.label()), relation, &model.matrix),
    };
    let in_place = |answer: &ShownModel, goal: &ShownModel| placement::agrees(&answer.matrix, &goal.matrix, tolerance);
    let faults = |answer: &ShownModel, goal: &ShownModel| {
        [
            placement::describe(&answer.matrix, &goal.matrix, tolerance),
            answer.geometry.faults(&goal.geometry, tolerance),
        ]
        .concat()
    };
    let agree = |answer: &ShownModel, goal: &ShownModel| {
        in_place(answer, goal) && answer.geometry.faults(&goal.geometry, tolerance).is_empty()
    };

    let mut sentences = Vec::new();
    let mut missing = Vec::new();
    let mut extra = Vec::new();
    for mut group in groups.into_values() {
        for [answer, goal] in take_pairs(&mut group.submitted, &mut group.wanted, agree) {
            sentences.push(format!(
                "{}: {}",
                title(goal, answer.label(), "meant for"),
                faults(answer, goal).join(", ")
            ));
        }
        for [answer, goal] in take_pairs(&mut group.hidden, &mut group.wanted, |_, _| false) {
            let faults = [vec!["hidden".to_owned()], faults(answer, goal)].concat();
            sentences.push(format!("{}: {}", title(goal, answer.label(), "meant for"), faults.join(", ")));
        }
        missing.extend(group.wanted);
        extra.extend(group.submitted);
    }
    for [answer, goal] in take_pairs(&mut extra, &mut missing, |_, _| false) {
        if in_place(answer, goal) {
            let what = match (answer.kind == goal.kind, answer.is_form) {
                (false, _) => "",
                (true, true) => "the shape ",
                (true, false) => "the mesh ",
            };
            let wrong_model = format!("right place, but the model is {what}{}", name(&answer.kind));
            sentences.push(format!("{}: {wrong_model}", title(goal, None, "at")));
        } else {
            missing.push(goal);
            extra.push(answer);
        }
    }
    sentences.extend(missing.iter().map(|model| format!("{}: missing", title(model, None, "at"))));
    sentences.extend(extra.iter().map(|model| format!("{}: extra", title(model, None, "at"))));
    sentences
}

fn camera_differences(submitted: &[ShownCamera], wanted: &[ShownCamera], tolerance: Tolerance) -> Vec<String> {
    let is_alone = submitted.len().max(wanted.len()) <= 1;
    let title = |camera: &ShownCamera, label: Option<&str>, relation: &str| match is_alone {
        true => "Camera".to_owned(),
        false => one_of_several("Camera", label.or(camera.label()), relation, &camera.view.inverse()),
    };
    let faults = |answer: &ShownCamera, goal: &ShownCamera| camera::describe(answer, goal, tolerance);
    let mut extra = submitted.iter().collect();
    let mut missing = wanted.iter().collect();
    let pairs = take_pairs(&mut extra, &mut missing, |answer, goal| faults(answer, goal).is_empty());
    let wrong = pairs.into_iter().map(|[answer, goal]| {
        format!("{}: {}", title(goal, answer.label(), "meant for"), faults(answer, goal).join(", "))
    });
    let missing = missing.iter().map(|camera| format!("{}: missing", title(camera, None, "at")));
    wrong.chain(missing).chain(extra.iter().map(|camera| format!("{}: extra", title(camera, None, "at")))).collect()
}

/// `Cube "left leg"`, or without a label `Cube at (1.0, 0.0, 0.0)`.
fn one_of_several(kind: &str, label: Option<&str>, relation: &str, place: &DMat4) -> String {
    match label {
        Some(label) => format!("{} \"{}\"", name(kind), name(label)),
        None => format!("{} {relation} {}", name(kind), triple(place.w_axis.truncate())),
    }
}

impl Placed for ShownModel {
    fn matrix(&self) -> &DMat4 {
        &self.matrix
    }

    fn label(&self) -> Option<&str> {
        self.label.as_deref()
    }
}

impl Placed for ShownCamera {
    fn matrix(&self) -> &DMat4 {
        &self.view
    }

    fn label(&self) -> Option<&str> {
        self.label.as_deref()
    }
}
