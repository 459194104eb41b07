//! How much one scene may ask of the renderer. Each setting has its range, but a small file can hold thousands of
//! nodes. Nodes are served in the order of the document, which itself stays whole.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::core::node::effects::particles::MAX_EMITTERS;
use crate::core::node::model::DEFAULT_ALIAS;
use crate::core::text::message::Message;
use crate::message;
use crate::viewport::models::generated::{Recipe, Track};
use crate::viewport::models::{ModelKey, ModelSource};
use crate::viewport::{DrawList, ModelInstance};

/// Of shapes and tubes. Equal ones share a mesh, and count once.
const MAX_TRIANGLES: usize = 2_000_000;
const MAX_SURFELS: usize = 5_000_000;
/// Sampling reads the whole mesh, so a model counts as this many however few it has.
const LEAST_SURFELS: usize = 10_000;
const MAX_PARTICLES: usize = 500_000;
const LEAST_PARTICLES: usize = MAX_PARTICLES / MAX_EMITTERS;

#[derive(Default)]
struct Allowance {
    spent: usize,
    has_refused: bool,
}

impl Allowance {
    fn take(&mut self, amount: usize, limit: usize) -> bool {
        let fits = self.spent + amount <= limit;
        if fits {
            self.spent += amount;
        } else {
            self.has_refused = true;
        }
        fits
    }
}

#[derive(Default)]
pub(super) struct Budget {
    triangles: Allowance,
    surfels: Allowance,
    particles: Allowance,
    meshes: FxHashSet<Arc<Recipe>>,
}

impl Budget {
    /// Calls `emit` for an Emitter's particles, unless there is no room for them.
    pub fn particles<T>(&mut self, emit: impl FnOnce() -> Vec<T>) -> Vec<T> {
        if self.particles.has_refused {
            return Vec::new();
        }
        let particles = emit();
        if self.particles.take(particles.len().max(LEAST_PARTICLES), MAX_PARTICLES) { particles } else { Vec::new() }
    }

    /// Simplifies the models that do not fit, and notes that in the list.
    pub fn fit(mut self, list: &mut DrawList) {
        for instance in &mut list.models {
            if !self.fit_mesh(instance) {
                list.simplified.insert(instance.id);
            }
            if let Some(look) = instance.surfels().filter(|_| instance.visible)
                && !self.surfels.take((look.count as usize).max(LEAST_SURFELS), MAX_SURFELS)
                && let Some(effects) = &mut instance.effects
            {
                Arc::make_mut(effects).surfels = None;
            }
        }
        list.warnings.extend(self.warnings());
    }

    /// False if a simpler mesh has taken the model's place.
    fn fit_mesh(&mut self, instance: &mut ModelInstance) -> bool {
        let ModelSource::Generated(recipe) = &instance.model.source else { return true };
        if self.meshes.contains(recipe) {
            return true;
        }
        if self.triangles.take(recipe.rough_triangle_count(), MAX_TRIANGLES) {
            self.meshes.insert(Arc::clone(recipe));
            return true;
        }
        instance.model = match &**recipe {
            Recipe::Track(track) => ModelKey::generated(Recipe::Track(Track { radius: None, ..track.clone() })),
            Recipe::Shape(_) | Recipe::Limb(_) => ModelKey::builtin(DEFAULT_ALIAS),
        };
        false
    }

    fn warnings(&self) -> Vec<Message> {
        let mut warnings = Vec::new();
        if self.triangles.has_refused {
            warnings.push(message!(
                "The scene's shapes have over {} triangles; the rest are drawn as cubes or lines",
                MAX_TRIANGLES
            ));
        }
        if self.surfels.has_refused {
            warnings.push(message!("The scene has too many surfels; some models are drawn as meshes"));
        }
        if self.particles.has_refused {
            warnings.push(message!("The scene has too many particles; some emitters show none"));
        }
        warnings
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::super::scene_list;
    use super::*;
    use crate::core::file;

    fn list_of(count: usize, model: impl Fn(usize) -> Value) -> DrawList {
        let scene = json!({ "workspace": { "models": (0..count).map(model).collect::<Vec<_>>() } });
        scene_list(&file::parse(&scene.to_string(), "".as_ref()).unwrap().document)
    }

    #[test]
    fn different_shapes_share_a_budget_and_equal_ones_count_once() {
        let ball =
            |radius: usize| json!({ "form": { "type": "UV Sphere", "sides": 200, "rings": 250, "radius": radius } });
        let different = list_of(50, |index| ball(index + 1));
        assert_eq!((different.simplified.len(), different.warnings.len()), (30, 1));
        assert_eq!(different.models[20].model, ModelKey::builtin("Cube"));
        let equal = list_of(50, |_| ball(1));
        assert_eq!((equal.simplified.len(), equal.warnings.len()), (0, 0));
    }

    #[test]
    fn surfels_and_particles_stop_at_their_budgets() {
        for (count, density, kept) in [(30, 2_000_000, 2), (600, 10, 500)] {
            let list = list_of(count, |_| json!({ "style": { "drawAs": "surfels", "surfelDensity": density } }));
            assert_eq!((list.models.iter().filter_map(ModelInstance::surfels).count(), list.warnings.len()), (kept, 1));
        }
        let list = list_of(1000, |_| json!({ "form": { "type": "Emitter", "rate": 10 } }));
        let emitting = list.models.iter().filter_map(ModelInstance::particles).filter(|(it, _)| !it.balls.is_empty());
        assert_eq!((emitting.count(), list.warnings.len()), (MAX_EMITTERS, 1));
    }
}
