//! Compares two moments: pairs their models, cameras and scene objects, and names those that differ, are missing or are extra.

use std::collections::BTreeMap;

use glam::DMat4;

use super::meshes::{Origin, WantedMeshes};
use super::pairing::{Placed, take_pairs};
use super::scene_object::ShownObject;
use super::snapshot::{ShownCamera, ShownModel, Snapshot};
use super::words::{name, triple};
use super::{Tolerance, camera, placement, scene_object};
use crate::core::node::scene_objects;
use crate::core::text::message::{Message, phrase};
use crate::{message, nested_message};

pub(super) fn differences(submitted: &Snapshot, wanted: &Snapshot, tolerance: Tolerance) -> Vec<Message> {
    let mut sentences = model_differences(&submitted.models, &wanted.models, tolerance);
    let camera_faults = |answer: &ShownCamera, goal: &ShownCamera| camera::describe(answer, goal, tolerance);
    let cameras = [submitted, wanted].map(|snapshot| snapshot.cameras.iter().collect());
    sentences.extend(paired_differences(phrase("Camera"), cameras, |camera| camera.view.inverse(), camera_faults));
    for &kind in scene_objects::ALL {
        let faults = |answer: &ShownObject, goal: &ShownObject| scene_object::describe(answer, goal, tolerance);
        let objects =
            [submitted, wanted].map(|snapshot| snapshot.objects.iter().filter(|object| object.kind == kind).collect());
        sentences.extend(paired_differences(kind.label, objects, |object| object.matrix, faults));
    }
    sentences
}

/// The models of one kind.
#[derive(Default)]
struct Group<'a> {
    submitted: Vec<&'a ShownModel>,
    hidden: Vec<&'a ShownModel>,
    wanted: Vec<&'a ShownModel>,
}

fn model_differences(submitted: &[ShownModel], wanted: &[ShownModel], tolerance: Tolerance) -> Vec<Message> {
    let meshes = WantedMeshes::of(wanted);
    let mut groups = BTreeMap::<_, Group>::new();
    for model in submitted {
        let group = groups.entry(meshes.kind_of(model)).or_default();
        if model.is_visible { &mut group.submitted } else { &mut group.hidden }.push(model);
    }
    for model in wanted.iter().filter(|model| model.is_visible) {
        groups.entry(meshes.kind_of(model)).or_default().wanted.push(model);
    }
    let is_alone: BTreeMap<_, _> =
        groups.iter().map(|(&kind, group)| (kind, group.submitted.len().max(group.wanted.len()) <= 1)).collect();
    let title = |model: &ShownModel, label: Option<&str>, relation: Relation| match is_alone[&meshes.kind_of(model)] {
        true => Message::verbatim(name(&model.kind)),
        false => one_of_several(Message::verbatim(name(&model.kind)), label.or(model.label()), relation, &model.matrix),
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
            sentences
                .push(title(goal, answer.label(), Relation::MeantFor).because(Message::list(faults(answer, goal))));
        }
        for [answer, goal] in take_pairs(&mut group.hidden, &mut group.wanted, |_, _| false) {
            let faults = [vec![message!("hidden")], faults(answer, goal)].concat();
            sentences.push(title(goal, answer.label(), Relation::MeantFor).because(Message::list(faults)));
        }
        missing.extend(group.wanted);
        extra.extend(group.submitted);
    }
    for [answer, goal] in take_pairs(&mut extra, &mut missing, |_, _| false) {
        if in_place(answer, goal) {
            let shown = name(&answer.kind);
            let wrong_model = match meshes.kind_of(answer).1 {
                _ if answer.kind != goal.kind => message!("right place, but the model is {}", shown),
                Origin::Form => message!("right place, but the model is the shape {}", shown),
                _ if goal.is_form => message!("right place, but the model is the mesh {}", shown),
                _ => message!("right place, but the model is another mesh called {}", shown),
            };
            sentences.push(title(goal, None, Relation::At).because(wrong_model));
        } else {
            missing.push(goal);
            extra.push(answer);
        }
    }
    sentences.extend(missing.iter().map(|model| title(model, None, Relation::At).because(message!("missing"))));
    sentences.extend(extra.iter().map(|model| title(model, None, Relation::At).because(message!("extra"))));
    sentences
}

/// For things that are all of one kind, whose English name is `kind`. `place` gives the matrix at which one stands.
fn paired_differences<T: Placed>(
    kind: &'static str,
    [mut submitted, mut wanted]: [Vec<&T>; 2],
    place: impl Fn(&T) -> DMat4,
    faults: impl Fn(&T, &T) -> Vec<Message>,
) -> Vec<Message> {
    let is_alone = submitted.len().max(wanted.len()) <= 1;
    let title = |thing: &T, label: Option<&str>, relation: Relation| match is_alone {
        true => Message::from(kind),
        false => one_of_several(kind.into(), label.or(thing.label()), relation, &place(thing)),
    };
    let mut sentences = Vec::new();
    for [answer, goal] in take_pairs(&mut submitted, &mut wanted, |answer, goal| faults(answer, goal).is_empty()) {
        sentences.push(title(goal, answer.label(), Relation::MeantFor).because(Message::list(faults(answer, goal))));
    }
    sentences.extend(wanted.iter().map(|thing| title(thing, None, Relation::At).because(message!("missing"))));
    sentences.extend(submitted.iter().map(|thing| title(thing, None, Relation::At).because(message!("extra"))));
    sentences
}

/// Whether a thing without a label is named by where it is, or by where it should be.
#[derive(Clone, Copy)]
enum Relation {
    At,
    MeantFor,
}

/// `Cube "left leg"`, or without a label `Cube at (1.0, 0.0, 0.0)`.
fn one_of_several(kind: Message, label: Option<&str>, relation: Relation, place: &DMat4) -> Message {
    let position = triple(place.w_axis.truncate());
    match (label, relation) {
        (Some(label), _) => nested_message!("{} \"{}\"", kind, name(label)),
        (None, Relation::At) => nested_message!("{} at {}", kind, position),
        (None, Relation::MeantFor) => nested_message!("{} meant for {}", kind, position),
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

impl Placed for ShownObject {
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
