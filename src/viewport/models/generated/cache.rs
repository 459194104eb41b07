//! Generated models on the graphics card. Each lives as long as some key that asked for it, so a recipe that changes in
//! every frame leaves nothing behind, and one that stands still is built once.

use std::{
    rc::Rc,
    sync::{Arc, Weak},
};

use rustc_hash::FxHashMap;

use super::Recipe;
use crate::viewport::{
    gl::Gl,
    models::{gpu::Model, prepare::PreparedModel, textures::TextureCache},
};

/// Generated models are numbered from here, so that they never share a serial number with a loaded model.
const FIRST_SERIAL: u64 = 1 << 63;

#[derive(Default)]
pub struct GeneratedModels {
    entries: FxHashMap<Recipe, CachedModel>,
    builds: u64,
}

struct CachedModel {
    model: Rc<Model>,
    users: Vec<Weak<Recipe>>,
}

impl GeneratedModels {
    pub fn get(&self, recipe: &Recipe) -> Option<&Rc<Model>> {
        self.entries.get(recipe).map(|entry| &entry.model)
    }

    pub fn count(&self) -> usize {
        self.entries.len()
    }

    pub fn builds(&self) -> u64 {
        self.builds
    }

    /// Builds the model unless it is there.
    pub fn require(&mut self, gl: &Gl, recipe: &Arc<Recipe>, textures: &mut TextureCache) {
        let user = Arc::downgrade(recipe);
        if let Some(CachedModel { users, .. }) = self.entries.get_mut(&**recipe) {
            if !users.iter().any(|known| known.ptr_eq(&user)) {
                users.retain(|known| known.strong_count() > 0);
                users.push(user);
            }
            return;
        }
        let prepared = PreparedModel::without_simplifying(recipe.build(), recipe.is_closed());
        let model = Rc::new(Model::upload(gl, prepared, FIRST_SERIAL + self.builds, textures));
        self.builds += 1;
        self.entries.insert(Recipe::clone(recipe), CachedModel { model, users: vec![user] });
    }

    /// Call it after new models are built, which then take over the textures of the old ones.
    pub fn drop_unused(&mut self) {
        self.entries.retain(|_, entry| entry.users.iter().any(|user| user.strong_count() > 0));
    }
}
