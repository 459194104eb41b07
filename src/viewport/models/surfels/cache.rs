//! Keeps the surfels of models for as long as a draw list wants them.

use std::{
    rc::{Rc, Weak},
    sync::{self, Arc, mpsc},
    time::Duration,
};

use super::cloud::{PreparedCloud, SurfelCloud};
use crate::viewport::{
    Effects,
    gl::Gl,
    models::{Model, data::Primitive, loading::Wake},
};

/// Up to this many surfels and vertices are sampled at once, so that a mesh that changes never shows bare.
const QUICK_WORK: usize = 60_000;

enum State {
    Sampling(mpsc::Receiver<PreparedCloud>),
    /// `None` for a model with neither area nor points.
    Done(Option<Rc<SurfelCloud>>),
}

struct Entry {
    model: Weak<Model>,
    /// 0 for a point cloud, whose surfels last as long as it does.
    count: u32,
    /// The effects that last asked for these surfels. They live as long as their draw list.
    user: sync::Weak<Effects>,
    state: State,
}

#[derive(Default)]
pub struct SurfelCache {
    entries: Vec<Entry>,
}

impl SurfelCache {
    /// `None` if the model is to be drawn as a mesh. With `wake`, many surfels are sampled in the background, and
    /// meanwhile the model keeps those that it had.
    pub fn get(
        &mut self,
        gl: &Gl,
        model: &Rc<Model>,
        effects: Option<&Arc<Effects>>,
        wake: Option<&Wake>,
    ) -> Option<Rc<SurfelCloud>> {
        let is_point_cloud = model.parts.iter().all(|part| part.primitive == Primitive::Points);
        let count = if is_point_cloud { 0 } else { effects?.surfels?.count.max(1) };
        let is_own = |entry: &Entry| entry.model.as_ptr() == Rc::as_ptr(model);
        let is_sampling = |entry: &Entry| matches!(entry.state, State::Sampling(_));
        // One job for each model, so that dragging the density does not pile them up.
        if !self.entries.iter().any(|entry| is_own(entry) && (entry.count == count || is_sampling(entry))) {
            let state = start(gl, model, count, wake);
            self.entries.push(Entry { model: Rc::downgrade(model), count, user: sync::Weak::new(), state });
        }
        let user = effects.map(Arc::downgrade).unwrap_or_default();
        let (awaited, done): (Vec<_>, Vec<_>) =
            self.entries.iter_mut().filter(|entry| is_own(entry)).partition(|entry| is_sampling(entry));
        awaited.into_iter().for_each(|entry| entry.user = user.clone());
        let entry = done.into_iter().min_by_key(|entry| entry.count.abs_diff(count))?;
        entry.user = user;
        if let State::Done(cloud) = &entry.state { cloud.clone() } else { None }
    }

    /// Frees what nothing wants, and takes in what has been sampled within `patience`. True if anything arrived.
    pub fn collect(&mut self, gl: &Gl, patience: Duration) -> bool {
        self.entries
            .retain(|entry| entry.model.strong_count() > 0 && (entry.count == 0 || entry.user.strong_count() > 0));
        let mut has_arrived = false;
        for entry in &mut self.entries {
            let State::Sampling(outcome) = &entry.state else { continue };
            match outcome.recv_timeout(patience) {
                Err(mpsc::RecvTimeoutError::Timeout) => continue,
                outcome => entry.state = done(gl, outcome.ok()),
            }
            has_arrived = true;
        }
        has_arrived
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }
}

fn start(gl: &Gl, model: &Model, count: u32, wake: Option<&Wake>) -> State {
    let vertices: usize = model.parts.iter().map(|part| part.vertex_count).sum();
    // Textures are read at a size at which a texel is not much smaller than a surfel.
    let data = model.read_back(4 * (count as usize).max(vertices).max(1024));
    let Some(wake) = wake.filter(|_| count as usize + vertices > QUICK_WORK).cloned() else {
        return done(gl, Some(PreparedCloud::new(&data, count)));
    };
    let (sender, outcome) = mpsc::channel();
    // If no thread can be had, the sender is dropped, and the model stays a mesh.
    let _ = std::thread::Builder::new().name("surfel sampler".into()).spawn(move || {
        if sender.send(PreparedCloud::new(&data, count)).is_ok() {
            wake();
        }
    });
    State::Sampling(outcome)
}

fn done(gl: &Gl, prepared: Option<PreparedCloud>) -> State {
    State::Done(prepared.and_then(|prepared| prepared.upload(gl)).map(Rc::new))
}
