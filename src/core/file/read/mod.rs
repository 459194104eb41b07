//! Turns the JSON of a scene into a document. What is wrong in it becomes a warning, and the rest is kept.

mod fields;
mod nodes;
mod spline;
mod stand_ins;
mod transform;
mod views;

use std::path::Path;

use rustc_hash::FxHashSet;

use self::fields::{Fields, FromJson};
use self::stand_ins::StandIns;
use super::json_tree::{Json, Tree};
use super::limits::{Exceeded, MAX_NODES};
use super::names::{CONTENT_KEYS, SECTIONS};
use super::{FORMAT_VERSION, Loaded};
use crate::core::document::views::WorkArea;
use crate::core::document::{Contents, Document, Wire};
use crate::core::file::imports::Import;
use crate::core::node::model::is_built_in;
use crate::core::node::value::{PinSpec, PinType};
use crate::core::node::{Kind, NodeId, Pin, screen_pins};
use crate::core::text::message::{Message, phrase};
use crate::message;

const MAX_WARNINGS: usize = 100;

#[derive(Default)]
struct Reader {
    contents: Contents,
    warnings: Vec<Message>,
    /// The file has a `formatVersion`, so its numbers are taken exactly as saved.
    is_ours: bool,
    /// All ids in the file, which a node without a usable one must avoid.
    listed_ids: FxHashSet<i32>,
    used_ids: FxHashSet<i32>,
    spare_id: i32,
    aliases: FxHashSet<String>,
    selected: Vec<NodeId>,
    /// Screens from before I3T 2.1, whose outputs were the screen itself and the aspect.
    old_screens: FxHashSet<NodeId>,
    stand_ins: StandIns,
}

pub fn scene(tree: Tree, folder: &Path) -> Result<Loaded, Message> {
    let is_scene = |fields: &Fields| {
        fields
            .peek("workspace")
            .map_or_else(|| ["viewport", "resources"].iter().any(|key| fields.peek(key).is_some()), Json::is_object)
    };
    let mut root = Fields::of(tree.root())
        .filter(is_scene)
        .ok_or(phrase("it is JSON, but not a scene: it has no “workspace” object"))?;
    let mut reader = Reader::default();
    if let Some(workspace) = root.peek("workspace") {
        reader.survey(workspace)?;
    }
    if let Some(version) = root.take::<i32>("formatVersion") {
        reader.is_ours = version >= 1;
        if i64::from(version) > FORMAT_VERSION {
            reader
                .warnings
                .push(message!("The scene was saved by a newer i3t (format {}); parts of it may not work", version));
        }
    }
    let read_only = root.take("readOnly").unwrap_or(false);
    root.nested("resources", |resources| {
        for list in ["imported", "pictures"] {
            for entry in resources.list(list) {
                reader.import(entry, folder);
            }
        }
    });
    root.nested("restrictions", |fields| {
        let restrictions = &mut reader.contents.settings.restrictions;
        fields.read("noManipulators", &mut restrictions.no_manipulators);
        fields.read("noCellDragging", &mut restrictions.no_cell_dragging);
        fields.read("noFindings", &mut restrictions.no_findings);
    });
    let views = root.nested("viewport", views::scene_views).unwrap_or_default();
    let work_area = root.nested("workspace", |workspace| reader.workspace(workspace)).unwrap_or_default();
    reader.warn_of_rejected(&root, None);
    reader.warn_of_missing_models();
    let unknown_keys = root.into_unknown_keys();
    drop(tree);

    // A camera has three sequences, however few the file lists.
    if reader.contents.nodes.len() > MAX_NODES {
        return Err(Exceeded::Nodes.into());
    }
    let Reader { contents, mut warnings, selected, .. } = reader;
    let (mut document, refused) = Document::assemble(contents);
    warnings.extend(refused.into_iter().map(|(Wire { output, input }, refusal)| {
        message!("The wire from node {} to node {} was left out", output.node, input.node).because(refusal.reason())
    }));
    if warnings.len() > MAX_WARNINGS {
        let more = warnings.split_off(MAX_WARNINGS).len();
        warnings.push(message!("…and {} more", more));
    }
    document.select(selected);
    if !views.is_empty() {
        document.views = views;
    }
    document.work_area = work_area;
    document.read_only = read_only;
    document.unknown_keys = unknown_keys;
    Ok(Loaded { document, warnings })
}

impl Reader {
    /// Counts the nodes and notes their ids, before any is built.
    fn survey(&mut self, workspace: Json) -> Result<(), Exceeded> {
        self.stand_ins = StandIns::of(workspace);
        let mut lists: Vec<_> = SECTIONS.iter().filter_map(|section| workspace.get(section)).collect();
        let mut count = 0;
        while let Some(list) = lists.pop() {
            for entry in list.items().filter(|entry| !self.stand_ins.has_entry(*entry)) {
                count += 1;
                if count > MAX_NODES {
                    return Err(Exceeded::Nodes);
                }
                for (key, value) in entry.members() {
                    if key == "id" {
                        self.listed_ids.extend(i32::from_json(value));
                    } else if CONTENT_KEYS.contains(&key) {
                        lists.push(value);
                    }
                }
            }
        }
        self.spare_id = self.listed_ids.iter().copied().max().unwrap_or(0).max(0);
        self.used_ids.reserve(count);
        self.contents.nodes.reserve(count);
        Ok(())
    }

    fn import(&mut self, entry: Json, folder: &Path) {
        let mut fields = Fields::of(entry).unwrap_or_default();
        let Some((alias, path)) = fields.take::<String>("name").zip(fields.take::<String>("path")) else {
            return self.warnings.push(phrase("An imported model without a name or a path was left out").into());
        };
        if !self.aliases.insert(alias.clone()) {
            return self.warnings.push(message!("There is already a model named “{}”", alias));
        }
        let mut import = Import::listed(&alias, &path, folder);
        if !import.file.is_file() {
            self.warnings.push(message!(
                "The model “{}” is drawn as a cube, since {} is missing",
                alias,
                import.file.display()
            ));
        }
        if fields.peek("type").and_then(Json::as_str) == Some("Model") {
            fields.skip("type");
        }
        fields.read("normalize", &mut import.normalize);
        fields.read("centered", &mut import.centered);
        fields.read("upright", &mut import.upright);
        import.materials =
            fields.take_with("materials", |value| serde_json::from_value(value.to_value()).ok()).unwrap_or_default();
        self.warn_of_rejected(&fields, Some(message!("Model “{}”", alias)));
        import.unknown_keys = fields.into_unknown_keys();
        self.contents.settings.imports.push(import);
    }

    fn workspace(&mut self, workspace: &mut Fields) -> WorkArea {
        for section in SECTIONS {
            for entry in workspace.list(section) {
                if !self.stand_ins.has_entry(entry) {
                    self.node(section, entry, None);
                }
            }
        }
        for edge in [workspace.list("edges"), workspace.list("moreEdges")].concat() {
            match wire(edge) {
                Some(wire) if self.stand_ins.has_id(wire.output.node) => {}
                Some(wire) => self.contents.wires.push(wire),
                None => self
                    .warnings
                    .push(message!("The wire {} was left out: it must be four whole numbers", edge.to_value())),
            }
        }
        self.update_old_screen_wires();
        self.give_pins_to_unknown_nodes();
        views::work_area(workspace)
    }

    fn update_old_screen_wires(&mut self) {
        let wires = &mut self.contents.wires;
        let feeds = wires.iter().filter(|wire| self.old_screens.contains(&wire.input.node));
        let cameras: rustc_hash::FxHashMap<_, _> = feeds.map(|wire| (wire.input.node, wire.output)).collect();
        let screens = self.contents.nodes.iter().filter(|(_, node)| node.screen().is_some());
        let screens: FxHashSet<_> = screens.map(|(id, _)| *id).collect();
        for Wire { output, input } in wires.iter_mut().filter(|wire| self.old_screens.contains(&wire.output.node)) {
            match output.index {
                0 if screens.contains(&input.node) => *output = cameras.get(&output.node).copied().unwrap_or(*output),
                1 => output.index = screen_pins::ASPECT,
                _ => {}
            }
        }
    }

    /// An unknown node, or a script saved without its pins, has as many pins as its wires need.
    fn give_pins_to_unknown_nodes(&mut self) {
        let nodes = self.contents.nodes.iter_mut().filter(|(_, node)| match &node.kind {
            Kind::Unknown(_) => !node.fits_in_sequence(),
            Kind::Script(script) => !script.has_declared_pins(),
            _ => false,
        });
        let mut nodes: rustc_hash::FxHashMap<_, _> = nodes.map(|(id, node)| (*id, node)).collect();
        for wire in &self.contents.wires {
            for (pin, is_input) in [(wire.output, false), (wire.input, true)] {
                if pin.index >= Kind::MAX_PINS {
                    continue;
                }
                let Some(node) = nodes.get_mut(&pin.node) else { continue };
                match &mut node.kind {
                    Kind::Unknown(unknown) => {
                        let count = if is_input { &mut unknown.input_count } else { &mut unknown.output_count };
                        *count = (*count).max(pin.index + 1);
                    }
                    Kind::Script(script) => {
                        let pins = if is_input { &mut script.inputs } else { &mut script.outputs };
                        pins.resize(pins.len().max(pin.index + 1), PinSpec::new(PinType::Unknown));
                    }
                    _ => {}
                }
                node.plugs.resize(node.kind.inputs().len(), None);
            }
        }
    }

    fn warn_of_rejected(&mut self, fields: &Fields, subject: Option<Message>) {
        let rejected =
            fields.rejected.iter().map(|key| message!("“{}” has a value of the wrong kind; its default is used", key));
        let adjusted = fields.adjusted.iter().map(|key| message!("“{}” was brought into its allowed range", key));
        for warning in rejected.chain(adjusted) {
            self.warnings.push(match &subject {
                Some(subject) => subject.clone().because(warning),
                None => warning,
            });
        }
    }

    fn warn_of_missing_models(&mut self) {
        for model in self.contents.nodes.iter().filter_map(|(_, node)| node.model()) {
            if !is_built_in(&model.alias) && self.aliases.insert(model.alias.clone()) {
                self.warnings.push(message!("The scene has no model named “{}”; a cube stands in for it", model.alias));
            }
        }
    }
}

fn wire(edge: Json) -> Option<Wire> {
    let mut numbers = edge.items().map(i32::from_json);
    let mut pin = || Some(Pin { node: NodeId(numbers.next()??), index: usize::try_from(numbers.next()??).ok()? });
    let wire = Wire { output: pin()?, input: pin()? };
    numbers.next().is_none().then_some(wire)
}
