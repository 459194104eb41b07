//! Finds the usual mistakes in a scene, names their root causes, and offers mends. `docs/diagnosis.md` lists them.
//!
//! A finding stands at the node where a mistake arises, not at the nodes that suffer from it. So each check asks
//! whether a node's result is bad although its inputs are good, and a sound scene costs one look at each node.

mod arguments;
mod cause;
mod mend;
mod numbers;
mod order;
mod placement;
mod sight;
mod source;

use glam::Mat4;
use rustc_hash::{FxHashMap, FxHashSet};

pub use self::cause::Cause;
pub use self::mend::Mend;
use crate::core::document::Document;
use crate::core::node::{Detail, Kind, Node, NodeId, Pin};
use crate::core::text::message::{Argument, Message, phrase};
use crate::message;

/// Nobody reads more than this, and wording them all would slow a large scene that is wrong everywhere.
const MAX_FINDINGS: usize = 100;

#[derive(Clone, Debug)]
pub struct Finding {
    pub cause: Cause,
    pub node: NodeId,
    /// The line of the imported code, counted from 1.
    pub line: Option<usize>,
    pub text: Message,
    pub mend: Option<Mend>,
}

impl Finding {
    fn new(cause: Cause, node: NodeId, text: impl Into<Message>) -> Self {
        Self { cause, node, line: None, text: text.into(), mend: None }
    }

    /// The text with its line of code, and with where to find the mend.
    pub(crate) fn summary(&self) -> Message {
        let mut text = self.text.clone();
        if let Some(line) = self.line {
            text = message!("Line {}", line).because(text);
        }
        if self.mend.is_some() {
            text = Message {
                template: phrase("{} Right-click the node to mend it."),
                arguments: vec![Argument::Nested(text)],
            };
        }
        text
    }

    fn mended_by(self, mend: Option<Mend>) -> Self {
        Self { mend, ..self }
    }
}

/// Why a camera's picture is empty.
#[derive(Clone, Debug)]
pub struct EmptyPicture {
    /// A few English words.
    pub headline: &'static str,
    pub text: Message,
}

#[derive(Clone, Debug, Default)]
pub struct Diagnosis {
    /// Root causes first.
    pub findings: Vec<Finding>,
    /// By camera.
    empty_pictures: FxHashMap<NodeId, EmptyPicture>,
}

/// The nodes that the checks of whole chains start from.
#[derive(Default)]
struct Cast {
    /// Only the visible ones.
    models: Vec<NodeId>,
    cameras: Vec<NodeId>,
    /// The transforms and operators that build a projection.
    projections: Vec<NodeId>,
    look_ats: Vec<NodeId>,
    /// The constants that stand for names which imported code does not define.
    assumed: Vec<NodeId>,
}

impl Diagnosis {
    pub fn of(document: &Document) -> Self {
        let mut findings = Vec::new();
        let mut cast = Cast::default();
        for (id, node) in document.nodes() {
            match &node.kind {
                Kind::Model(model) if model.visible => cast.models.push(id),
                Kind::Camera(_) => cast.cameras.push(id),
                _ => {}
            }
            if node.code.as_ref().is_some_and(|code| code.is_assumed) {
                cast.assumed.push(id);
            }
            let call = arguments::Call::of(document, id, node);
            if let Some(call) = &call {
                call.join(&mut cast);
            }
            if findings.len() < MAX_FINDINGS {
                findings.extend(source::check(id, node));
                let finding = call.and_then(|call| call.check(document)).or_else(|| numbers::check(document, id, node));
                if let Some(finding) = finding.filter(|_| is_in_use(document, id, node)) {
                    findings.push(finding);
                }
            }
        }
        placement::check(document, &cast, &mut findings);
        order::check(document, &cast, &mut findings);
        findings.sort_by_key(|finding| finding.cause);

        let mut diagnosis = Self { findings, empty_pictures: FxHashMap::default() };
        diagnosis.look_through_cameras(document, &cast);
        diagnosis.excuse_assumptions(document, &cast);
        for finding in &mut diagnosis.findings {
            finding.line = finding.line.or_else(|| source::line_of(document, finding.node));
        }
        diagnosis.findings.sort_by_key(|finding| (finding.cause, finding.line));
        // Several cameras may blame the same node.
        diagnosis.findings.dedup_by(|a, b| a.cause == b.cause && a.node == b.node);
        diagnosis.findings.truncate(MAX_FINDINGS);
        diagnosis
    }

    /// Drops what may follow from a value that the importer made up. An empty Screen still tells of it.
    fn excuse_assumptions(&mut self, document: &Document, cast: &Cast) {
        if cast.assumed.is_empty() || self.findings.is_empty() {
            return;
        }
        let guessed = document.influenced_by(cast.assumed.iter().copied());
        let is_sight_guessed = cast.models.iter().chain(&cast.cameras).any(|id| guessed.contains(id));
        self.findings.retain(|finding| match finding.cause {
            Cause::EyeAtCenter | Cause::UpAlongView | Cause::Singular | Cause::NotARotation | Cause::NotANumber => {
                !guessed.contains(&finding.node) || has_typed_zero_axis(document, finding.node, &guessed)
            }
            cause => cause < Cause::ViewNotInverted || !is_sight_guessed,
        });
    }

    /// A camera that sees nothing gets a finding of its own only if no other finding explains it.
    fn look_through_cameras(&mut self, document: &Document, cast: &Cast) {
        for &camera in &cast.cameras {
            let Some(blindness) = sight::check(document, camera, &cast.models) else { continue };
            let suspects = match blindness {
                sight::Blindness::NoModel => {
                    let headline = phrase("No model to show");
                    let text = phrase("The scene has no visible model, so the camera has nothing to show.").into();
                    self.empty_pictures.insert(camera, EmptyPicture { headline, text });
                    continue;
                }
                sight::Blindness::BrokenModels => cast.models.as_slice(),
                sight::Blindness::BrokenCamera | sight::Blindness::Misses(_) => &[camera],
            };
            let upstream = document.upstream_of(suspects);
            let is_upstream = |finding: &Finding| upstream.contains(&finding.node);
            let mut root = self.findings.iter().position(is_upstream);
            if let (None, sight::Blindness::Misses(finding)) = (root, blindness) {
                root = Some(self.findings.len());
                self.findings.push(*finding);
            }
            if let Some(Finding { cause, text, .. }) = root.map(|index| &self.findings[index]) {
                self.empty_pictures.insert(camera, EmptyPicture { headline: cause.headline(), text: text.clone() });
            }
        }
    }

    /// Whether there is neither a finding nor an empty picture.
    pub(crate) fn is_empty(&self) -> bool {
        self.findings.is_empty() && self.empty_pictures.is_empty()
    }

    /// A node's own findings, and those of its contents if it is collapsed and hides them.
    pub(crate) fn shown_at(&self, document: &Document, id: NodeId) -> Vec<&Finding> {
        if self.findings.is_empty() {
            return Vec::new();
        }
        let hides_contents = document.node(id).is_some_and(|node| node.detail == Detail::Collapsed);
        let is_inside = |finding: &Finding| hides_contents && document.ancestry(finding.node).any(|outer| outer == id);
        self.findings.iter().filter(|finding| finding.node == id || is_inside(finding)).collect()
    }

    /// `None` if the Screen shows something, or has no camera.
    pub fn why_empty(&self, document: &Document, screen: NodeId) -> Option<&EmptyPicture> {
        self.empty_pictures.get(&document.camera_of_screen(screen)?)
    }
}

/// Such a rotation is NaN whatever its angle, so an assumed angle is no excuse.
fn has_typed_zero_axis(document: &Document, id: NodeId, guessed: &FxHashSet<NodeId>) -> bool {
    let Some(node) = document.node(id) else { return false };
    let axis = match node.kind.keyword() {
        "MakeAxisAngle" => node.source(1),
        "AngleAxisToQuat" => node.source(2),
        _ => None,
    };
    let is_zero = |axis| document.output(axis).is_some_and(|value| value.numbers().iter().all(|&x| x == 0.0));
    axis.is_some_and(|axis| !guessed.contains(&axis.node) && is_zero(axis))
}

/// False for a transform that is muted, or lies in a container that does not use it.
fn is_in_use(document: &Document, id: NodeId, node: &Node) -> bool {
    let is_muted = node.transform().is_some_and(|transform| transform.muted);
    !is_muted && !document.ancestry(id).any(|id| document.is_bypassed(id))
}

/// The matrix at an output. Pin 0 of a transform stands for what it contributes to its sequence.
fn matrix_at(document: &Document, pin: Pin) -> Option<Mat4> {
    document.factor(pin.node).or_else(|| document.output(pin)?.get())
}

/// A number as a student would write it: 60, 0.1, 8.25.
fn number(value: f32) -> String {
    if value != 0.0 && !(1e-3..1e7).contains(&value.abs()) {
        return format!("{value:.1e}");
    }
    let decimals = if value.abs() < 1.0 { 3 } else { 2 };
    format!("{:.decimals$}", value + 0.0).trim_end_matches('0').trim_end_matches('.').to_owned()
}
