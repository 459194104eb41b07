//! Copying nodes out of a document and into one: the clipboard, Duplicate and Append.

use std::collections::BTreeSet;

use glam::Vec2;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Contents, Document, SceneSettings, Wire};
use crate::core::file::imports::{Import, free_alias};
use crate::core::node::model::is_built_in;
use crate::core::node::{Kind, Model, Node, NodeId, within_workspace};
use crate::core::text::message::phrase;

impl Document {
    /// A scene of these nodes, their contents, the wires among them and the imports that they use.
    ///
    /// A transform taken without its sequence becomes loose, at the place that `position_of` gives for it.
    pub fn extract(&self, ids: &[NodeId], position_of: impl Fn(NodeId) -> Option<Vec2>) -> Self {
        let roots: Vec<_> =
            ids.iter().copied().filter(|&id| self.node(id).is_some_and(|node| !node.is_camera_part())).collect();
        let taken: FxHashSet<_> = self.with_contents(&roots).into_iter().collect();
        let mut contents = Contents::default();
        for (id, original) in self.nodes().filter(|(id, _)| taken.contains(id)) {
            let mut node = self.unwired_copy(id, original);
            if node.parent.take_if(|parent| !taken.contains(parent)).is_some() {
                node.position = position_of(id).unwrap_or(node.position);
            }
            if node.cycle().is_some() {
                contents.playbacks.push((id, self.playback(id)));
            }
            contents.nodes.push((id, node));
        }
        let is_inside = |wire: &Wire| taken.contains(&wire.output.node) && taken.contains(&wire.input.node);
        contents.wires = self.wires().into_iter().filter(is_inside).collect();
        let aliases: FxHashSet<_> =
            contents.nodes.iter().filter_map(|(_, node)| node.model()).flat_map(Model::aliases).collect();
        let imports = self.imports().iter().filter(|import| aliases.contains(import.alias.as_str())).cloned().collect();
        contents.settings = SceneSettings { imports, ..SceneSettings::default() };
        Self::assemble(contents).0
    }

    /// Adds all nodes, wires and imports of another scene, moved by `offset`, and selects them.
    ///
    /// Returns the new id of each of the other scene's nodes.
    pub fn append(&mut self, other: &Self, offset: Vec2) -> FxHashMap<NodeId, NodeId> {
        let ids: FxHashMap<_, _> = other.nodes().map(|(id, _)| (id, self.graph.fresh_id())).collect();
        let renamed = |id: NodeId| ids.get(&id).copied().unwrap_or(id);
        self.edit(phrase("Paste"), |document| {
            let aliases = document.adopt_imports(other);
            for (id, original) in other.nodes() {
                let mut node = other.unwired_copy(id, original);
                node.position = within_workspace(node.position + offset);
                node.parent = node.parent.map(renamed);
                match &mut node.kind {
                    Kind::Sequence(sequence) => {
                        for id in &mut sequence.transforms {
                            *id = renamed(*id);
                        }
                    }
                    Kind::Camera(camera) => camera.sequences = camera.sequences.map(renamed),
                    Kind::Model(model) => model.rename_aliases(|alias| aliases.get(alias)),
                    Kind::Cycle(_) => document.set_playback(renamed(id), other.playback(id)),
                    Kind::Operator(_)
                    | Kind::Transform(_)
                    | Kind::Screen(_)
                    | Kind::Spline(_)
                    | Kind::SceneObject(_)
                    | Kind::Note(_)
                    | Kind::Script(_)
                    | Kind::Unknown(_) => {}
                }
                document.put(renamed(id), Some(node));
            }
            for Wire { output, input } in other.wires() {
                document.attach(renamed(output.node).pin(output.index), renamed(input.node).pin(input.index));
            }
        });
        self.select(other.top_level_nodes().map(|(id, _)| renamed(id)));
        ids
    }

    /// Copies nodes within the scene and selects the copies; see [`Self::extract`] and [`Self::append`].
    pub fn duplicate(
        &mut self,
        ids: &[NodeId],
        offset: Vec2,
        position_of: impl Fn(NodeId) -> Option<Vec2>,
    ) -> FxHashMap<NodeId, NodeId> {
        let copies = self.append(&self.extract(ids, position_of), offset);
        self.name_step(phrase("Duplicate"));
        copies
    }

    /// The node as it would be with all its inputs unplugged.
    fn unwired_copy(&self, id: NodeId, original: &Node) -> Node {
        let mut node = original.clone();
        node.plugs.fill(None);
        match &mut node.kind {
            Kind::Operator(operator) if operator.kind.keeps_value() => {
                operator.value = self.output(id.pin(0)).unwrap_or(&operator.value).clone();
            }
            Kind::Spline(spline) => spline.t = self.spline_t(id).filter(|t| t.is_finite()).unwrap_or(spline.t),
            Kind::Cycle(cycle) => *cycle = self.graph.wired_cycle(original, cycle),
            Kind::Operator(_)
            | Kind::Transform(_)
            | Kind::Sequence(_)
            | Kind::Camera(_)
            | Kind::Screen(_)
            | Kind::Model(_)
            | Kind::SceneObject(_)
            | Kind::Note(_)
            | Kind::Script(_)
            | Kind::Unknown(_) => {}
        }
        node
    }

    /// Takes over another scene's imports. Returns the new alias of each of its models whose own names another model
    /// here. That holds for a missing model too, which must not turn into a stranger of the same name.
    fn adopt_imports(&mut self, other: &Self) -> FxHashMap<String, String> {
        let mut renamed = FxHashMap::default();
        if self.imports().is_empty() && other.imports().is_empty() {
            return renamed;
        }
        let (own_aliases, other_aliases) = (self.aliases(), other.aliases());
        let mut taken: BTreeSet<_> = own_aliases.union(&other_aliases).cloned().collect();
        let mut adopted = Vec::new();
        for alias in other_aliases {
            let import = other.import(&alias);
            if let Some(own) = import.and_then(|import| self.import_like(import)) {
                renamed.insert(alias, own.alias.clone());
                continue;
            }
            let is_unknown_in_both = import.is_none() && self.import(&alias).is_none();
            if own_aliases.contains(&alias) && !is_unknown_in_both {
                let free = free_alias(&alias, |wanted| taken.contains(wanted));
                taken.insert(free.clone());
                renamed.insert(alias.clone(), free);
            }
            adopted.push(alias);
        }
        self.change_settings(|settings| {
            for import in other.imports().iter().filter(|import| adopted.contains(&import.alias)) {
                let mut import = import.clone();
                import.alias = renamed.get(&import.alias).unwrap_or(&import.alias).clone();
                settings.imports.push(import);
            }
        });
        renamed
    }

    /// The names of the imports, and those that model nodes use although no import has them.
    fn aliases(&self) -> BTreeSet<String> {
        let used = self.nodes().filter_map(|(_, node)| node.model()).flat_map(Model::aliases);
        let used = used.filter(|alias| !alias.is_empty() && !is_built_in(alias));
        used.chain(self.imports().iter().map(|import| import.alias.as_str())).map(str::to_owned).collect()
    }

    /// The same model under the same alias, or else under the numbered one that an earlier paste gave it.
    fn import_like(&self, import: &Import) -> Option<&Import> {
        let prefix = format!("{} ", import.alias);
        let numbered = self.imports().iter().filter(|own| own.alias.starts_with(&prefix));
        self.import(&import.alias).into_iter().chain(numbered).find(|own| own.is_same_model_as(import))
    }
}
