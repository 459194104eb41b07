//! Edits a scene by editing its code, as the Inspector's Code page shows it.
//!
//! The nodes stay what they are, with their ids, wires and labels. A statement that multiplies a variable by
//! transforms may be changed, moved, added, removed or commented out. Every other statement is the *skeleton*, which
//! stands for operators and wires; in it, only the numbers of constants may change.

mod statements;

use std::collections::BTreeMap;

use glam::Vec2;

use self::statements::{Statement, transforms_of};
use super::Assumption;
use crate::core::document::Document;
use crate::core::explain::code::{self, Language};
use crate::core::node::catalog::NodeType;
use crate::core::node::transform::Transform;
use crate::core::node::{NodeId, sequence_pins};
use crate::core::text::message::{Message, phrase};
use crate::message;

/// Longer listings are for reading only, since every key compares all their statements.
pub const MAX_LINES: usize = 200;

/// From a statement's line and a number's place in it, to the constant and the component that the number is.
type Owners = BTreeMap<(usize, usize), (NodeId, usize)>;

pub struct CodeEdit {
    /// The code as it was at the start.
    pub text: String,
    skeleton: Vec<Bone>,
    /// The transforms as they were last applied, in the order of their statements.
    steps: Vec<Step>,
}

/// A statement of the skeleton.
struct Bone {
    statement: Statement,
    /// For each of its numbers, the constant and the component that it is, if it is one.
    owners: Vec<Option<(NodeId, usize)>>,
    /// The sequence of each transform that followed it on its variable at the start; or, if there were none, the
    /// sequence that would take one.
    slots: Vec<NodeId>,
}

struct Step {
    /// The statement without comments and spaces.
    code: String,
    node: NodeId,
}

/// A transform that the edited text asks for.
struct Wish {
    code: String,
    label: String,
    bone: usize,
    transform: Transform,
    node: Option<NodeId>,
}

impl CodeEdit {
    /// `None` if the node has no code, or too much.
    pub fn begin(document: &Document, id: NodeId) -> Option<Self> {
        let lines = code::chain(document, id, Language::Cpp).lines;
        if lines.is_empty() || lines.len() > MAX_LINES {
            return None;
        }
        let mut edit = Self { text: text_of(&lines), skeleton: Vec::new(), steps: Vec::new() };
        let all_owners = owners_of_numbers(document, id, &lines);
        let mut followers: BTreeMap<usize, Vec<NodeId>> = BTreeMap::new();
        for statement in statements::split(&edit.text) {
            let id = lines[statement.line - 1].node;
            let node = document.node(id)?;
            let bone = edit.bone_of(edit.skeleton.len(), statement.variable());
            if let Some(bone) = bone.filter(|_| node.transform().is_some() && !statement.is_declaration()) {
                followers.entry(bone).or_default().extend(node.parent);
                edit.steps.push(Step { code: statement.code, node: id });
                continue;
            }
            let places = 0..statement.numbers().len();
            let owners = places.map(|place| all_owners.get(&(statement.line, place)).copied()).collect();
            let is_open = node.sequence().is_some() && node.source(sequence_pins::MATRIX_IN).is_none();
            let slots = if is_open { vec![id] } else { Vec::new() };
            edit.skeleton.push(Bone { statement, owners, slots });
        }
        for (bone, sequences) in followers {
            edit.skeleton[bone].slots = sequences;
        }
        Some(edit)
    }

    /// Of the first `count` statements of the skeleton, the last that sets this variable.
    fn bone_of(&self, count: usize, variable: &str) -> Option<usize> {
        self.skeleton[..count].iter().rposition(|bone| bone.statement.variable() == variable)
    }

    /// Makes the scene follow the text. On an error the scene stays as it is.
    pub fn apply(&mut self, document: &mut Document, text: &str) -> Result<(), Assumption> {
        let (mut wishes, mut numbers, mut passed) = (Vec::new(), Vec::new(), 0);
        for statement in statements::split(text) {
            let refuse = |message: Message| Assumption { line: statement.line, message };
            if statement.line > 2 * MAX_LINES || wishes.len() > 2 * MAX_LINES {
                return Err(refuse(message!("Code of more than {} lines cannot be edited here", 2 * MAX_LINES)));
            }
            match self
                .skeleton
                .get(passed)
                .filter(|bone| bone.statement.shape() == statement.shape() && !statement.is_muted)
            {
                Some(bone) => {
                    numbers.extend(bone.changed_numbers(&statement).map_err(refuse)?);
                    passed += 1;
                }
                None => match self.wishes_of(document, &statement, passed) {
                    Ok(more) => wishes.extend(more),
                    Err(_) if statement.is_muted => {}
                    Err(message) => return Err(refuse(message)),
                },
            }
        }
        if let Some(bone) = self.skeleton.get(passed) {
            let message =
                message!("The line that sets “{}” stands for a node, and must stay", bone.statement.variable());
            return Err(Assumption { line: bone.statement.line.min(text.lines().count()), message });
        }
        if wishes.len() > 1 && self.skeleton.iter().all(|bone| bone.slots.is_empty()) {
            return Err(Assumption { line: 0, message: phrase("Put the transformation into a sequence first").into() });
        }
        for ((id, component), number) in numbers {
            if let Some(mut value) = document.output(id.pin(0)).cloned() {
                value.numbers_mut()[component] = number;
                document.set_constant(id, value);
            }
        }
        self.find_nodes(document, &mut wishes);
        self.arrange(document, wishes);
        document.name_step(phrase("Edit code"));
        Ok(())
    }

    fn wishes_of(&self, document: &Document, statement: &Statement, passed: usize) -> Result<Vec<Wish>, Message> {
        let rewires = || Message::from(phrase("This would change nodes or wires, which typing here cannot do"));
        if !statement.code.ends_with(';') {
            return Err(phrase("A semicolon or a bracket seems to be missing").into());
        }
        let bone =
            self.bone_of(passed, statement.variable()).filter(|_| !statement.is_declaration()).ok_or_else(rewires)?;
        // An unchanged statement keeps its transform exactly, with its lock and synergies.
        let same = self.steps.iter().filter(|step| step.code == statement.code).collect::<Vec<_>>();
        let kept = same.first().filter(|_| same.len() == 1).and_then(|step| document.node(step.node)?.transform());
        let transforms = match kept {
            Some(transform) => vec![transform.clone()],
            None => transforms_of(statement)?.ok_or_else(rewires)?,
        };
        // A wired sequence takes no transforms. A loose transform has no sequence, but may be changed.
        if self.skeleton[bone].slots.is_empty() && (self.skeleton.len() != 1 || transforms.len() != 1) {
            return Err(rewires());
        }
        let wish = |transform: Transform| Wish {
            code: statement.code.clone(),
            label: statement.comment.replace("muted", "").trim_matches([' ', ',']).to_owned(),
            bone,
            transform: Transform { muted: statement.is_muted, ..transform },
            node: None,
        };
        Ok(transforms.into_iter().map(wish).collect())
    }

    /// Hands out the nodes that are there: first by the same text, then by the same kind, then in order.
    fn find_nodes(&mut self, document: &Document, wishes: &mut [Wish]) {
        let kind_of = |step: &Step| Some(document.node(step.node)?.transform()?.kind);
        self.steps.retain(|step| kind_of(step).is_some());
        for round in 0..3 {
            for wish in wishes.iter_mut().filter(|wish| wish.node.is_none()) {
                let fits = |step: &Step| match round {
                    0 => step.code == wish.code,
                    1 => kind_of(step) == Some(wish.transform.kind),
                    _ => true,
                };
                wish.node = self.steps.iter().position(fits).map(|place| self.steps.remove(place).node);
            }
        }
    }

    /// Deletes the transforms that no statement asks for, and puts the others in their order.
    fn arrange(&mut self, document: &mut Document, wishes: Vec<Wish>) {
        let unwanted: Vec<_> = self.steps.drain(..).map(|step| step.node).collect();
        document.delete_nodes(&unwanted);
        for (index, bone) in self.skeleton.iter().enumerate() {
            let wishes: Vec<_> = wishes.iter().filter(|wish| wish.bone == index).collect();
            let mut slot = 0;
            for (place, wish) in wishes.iter().enumerate() {
                let id = wish.node.unwrap_or_else(|| {
                    let id = document.add_node(&NodeType::Transform(wish.transform.kind), Vec2::ZERO);
                    document.rename(id, &wish.label);
                    id
                });
                document.set_transform(id, wish.transform.clone());
                // One variable may run through several sequences. Swapped lines trade places; else a transform stays
                // in its sequence, and a new one joins the one above it.
                let home = document.node(id).and_then(|node| node.parent);
                let own_slot = bone.slots.iter().position(|sequence| Some(*sequence) == home);
                slot = if wishes.len() == bone.slots.len() { place } else { own_slot.unwrap_or(0).max(slot) };
                if let Some(&sequence) = bone.slots.get(slot) {
                    document.put_in_sequence(id, sequence, usize::MAX);
                }
                self.steps.push(Step { code: wish.code.clone(), node: id });
            }
        }
    }
}

/// A constant's node with one of its components, and the number for it.
type Setting = ((NodeId, usize), f32);

impl Bone {
    /// The numbers that `edited` gives to constants.
    fn changed_numbers(&self, edited: &Statement) -> Result<Vec<Setting>, Message> {
        let mut settings = Vec::new();
        for (place, (before, after)) in self.statement.numbers().into_iter().zip(edited.numbers()).enumerate() {
            match self.owners.get(place).copied().flatten() {
                Some(owner) => settings.push((owner, after)),
                None if before == after => {}
                None => {
                    return Err(message!(
                        "The number {} is no constant of the scene, and cannot be changed here",
                        before
                    ));
                }
            }
        }
        Ok(settings)
    }
}

/// Finds out which number of the code is which constant's, by changing each such number in a copy of the scene and
/// seeing what changes in the code.
fn owners_of_numbers(document: &Document, id: NodeId, lines: &[code::Line]) -> Owners {
    let mut ids: Vec<_> = lines.iter().flat_map(|line| line.inlined.iter().copied().chain([line.node])).collect();
    ids.sort_unstable();
    ids.dedup();
    let (before, mut owners, mut copy) = (statements::split(&text_of(lines)), Owners::new(), None);
    for constant in ids {
        let Some(node) = document.node(constant).filter(|node| node.source(0).is_none()) else { continue };
        let Some(value) = node.operator().filter(|o| o.kind.is_constant()).map(|o| &o.value) else { continue };
        let copy = copy.get_or_insert_with(|| document.clone());
        for (component, &number) in value.numbers().iter().enumerate() {
            let mut probe = value.clone();
            probe.numbers_mut()[component] = other_of_same_length(number);
            copy.set_constant(constant, probe);
            let after = statements::split(&text_of(&code::chain(copy, id, Language::Cpp).lines));
            for (old, new) in before.iter().zip(&after).filter(|(old, new)| old.code != new.code) {
                let changes = old.numbers().into_iter().zip(new.numbers()).enumerate().filter(|(_, (a, b))| a != b);
                if after.len() == before.len() && old.shape() == new.shape() {
                    owners.extend(changes.map(|(place, _)| ((old.line, place), (constant, component))));
                }
            }
        }
        copy.set_constant(constant, value.clone());
    }
    owners
}

/// The number with another first digit. A longer one could push an expression onto a line of its own.
fn other_of_same_length(number: f32) -> f32 {
    let mut text = format!("{number:?}");
    if let Some(at) = text.find(|letter: char| letter.is_ascii_digit()) {
        text.replace_range(at..=at, if text[at..].starts_with('1') { "2" } else { "1" });
    }
    text.parse().unwrap_or(number)
}

fn text_of(lines: &[code::Line]) -> String {
    lines.iter().map(|line| format!("{}\n", line.text)).collect()
}
