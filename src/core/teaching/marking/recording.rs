//! Runs a scene's scripts, winds its cycles, and keeps what it shows.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::kinds::UsedKinds;
use super::meshes::ImportedMeshes;
use super::snapshot::Snapshot;
use super::words::name;
use crate::core::document::Document;
use crate::core::lua::Scripting;
use crate::core::node::NodeId;
use crate::core::node::cycle::{CycleField, Playback};
use crate::core::text::message::Message;
use crate::message;

/// After this long no more of a scene's scripts are started. Each has a limit of its own, but there can be thousands.
const SCRIPT_BUDGET: Duration = Duration::from_secs(3);
/// How long a chain of cycles, each setting the range of the next, is followed.
const MAX_WINDING_ROUNDS: usize = 8;

/// All that marking needs of a scene.
pub struct Recording {
    /// With every cycle at its `from`.
    pub(super) start: Snapshot,
    /// As the scene opens, if a cycle is not at its start then.
    pub(super) saved: Option<Snapshot>,
    /// One for each of [`Self::SHARES`].
    pub(super) motion: Option<Vec<Snapshot>>,
    /// As the file has them, before any script has run.
    pub(super) kinds: UsedKinds,
    /// What went wrong in its scripts, and which imported models came without their files.
    pub warnings: Vec<Message>,
}

impl Recording {
    /// The shares of each cycle's range at which motion is compared. They avoid halves and quarters, where a wrong
    /// rotation often coincides with the right one.
    pub(super) const SHARES: [f32; 4] = [0.13, 0.37, 0.71, 1.0];

    /// Scripts get a Lua state of their own, and can read in `readable_folders`.
    pub fn of(document: Document, readable_folders: Vec<PathBuf>, with_motion: bool) -> Self {
        let scripting = Scripting::new(readable_folders);
        let kinds = UsedKinds::of(&document);
        let meshes = ImportedMeshes::default();
        let mut player =
            Player { document, scripting, meshes, deadline: Instant::now() + SCRIPT_BUDGET, is_late: false };
        let as_saved = player.snapshot();
        let (start, saved) = if player.wind(0.0) { (player.snapshot(), Some(as_saved)) } else { (as_saved, None) };
        let mut at_share = |share| {
            player.wind(share);
            player.snapshot()
        };
        let motion = with_motion.then(|| Self::SHARES.map(&mut at_share).into());
        Self { start, saved, motion, kinds, warnings: player.warnings() }
    }

    pub(super) fn as_saved(&self) -> &Snapshot {
        self.saved.as_ref().unwrap_or(&self.start)
    }

    /// Whether it has nothing that marking compares.
    pub fn is_empty(&self) -> bool {
        self.start.cameras.is_empty()
            && self.start.objects.is_empty()
            && self.start.models.iter().all(|model| !model.is_visible)
    }

    pub(crate) fn has_cycles(&self) -> bool {
        self.start.has_cycles
    }
}

struct Player {
    document: Document,
    scripting: Scripting,
    meshes: ImportedMeshes,
    deadline: Instant,
    is_late: bool,
}

impl Player {
    fn snapshot(&mut self) -> Snapshot {
        let is_finished = self.scripting.update_until(&mut self.document, 0.0, Some(self.deadline));
        self.is_late |= !is_finished && Instant::now() > self.deadline;
        self.scripting.console_mut().take_lines();
        Snapshot::of(&self.document, &mut self.meshes)
    }

    /// Puts every cycle this share of the way from its `from` to its `to`. False if all were there.
    fn wind(&mut self, share: f32) -> bool {
        let document = &mut self.document;
        let cycles: Vec<NodeId> = document.nodes().filter_map(|(id, node)| node.cycle().map(|_| id)).collect();
        let mut wind_one = |&id: &NodeId| {
            let Some(cycle) = document.wired_cycle(id) else { return false };
            let from = cycle.get(CycleField::From);
            let to = cycle.get(CycleField::To);
            let value = if share == 0.0 { from } else { from * (1.0 - share) + to * share };
            let moves = document.playback(id).value.map(f32::to_bits) != Some(value.to_bits());
            if moves {
                document.seek_cycle(id, Playback { value: Some(value), ..Playback::default() });
            }
            moves
        };
        // A cycle may set the range of another, so repeat until none moves.
        let mut has_moved = false;
        for _ in 0..MAX_WINDING_ROUNDS {
            let mut moved_in_round = false;
            for id in &cycles {
                moved_in_round |= wind_one(id);
            }
            if !moved_in_round {
                break;
            }
            has_moved = true;
        }
        has_moved
    }

    fn warnings(&self) -> Vec<Message> {
        let failed = self.document.scripting_nodes().filter_map(|id| {
            let node = self.document.node(id)?;
            let error = self.scripting.node_error(id)?;
            Some(message!("Scripting node \"{}\" failed: {}", name(node.title()), error.message))
        });
        let late = message!("The scripts ran for over {} s, and the rest were left out", SCRIPT_BUDGET.as_secs());
        let mut warnings = Vec::new();
        if self.is_late {
            warnings.push(late);
        }
        warnings.extend(failed);
        warnings.extend(self.meshes.warnings());
        warnings
    }
}
