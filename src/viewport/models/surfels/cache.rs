//! Keeps the surfels of models for as long as a draw list wants them.

use std::{
    rc::{Rc, Weak},
    sync::{self, Arc, mpsc},
    time::Duration,
};

use super::{
    Anchors, MAX_COUNT,
    cloud::{PreparedCloud, SurfelCloud},
};
use crate::viewport::{
    Effects, ModelInstance, PickId,
    gl::Gl,
    models::{Model, ModelSource, data::Primitive, loading::Wake},
};

/// With at most this many surfels and vertices together, sampling is done at once instead of in the background, so that
/// the mesh does not show for a moment first.
const QUICK_WORK: usize = 60_000;

type Sampled = (PreparedCloud, Arc<Anchors>);

struct CachedSurfels {
    model: Weak<Model>,
    /// 0 for a point cloud, whose surfels last as long as it does.
    count: u32,
    /// The effects that last asked for these surfels. They live as long as their draw list.
    user: sync::Weak<Effects>,
    /// For a generated mesh, which may be another in each frame, the instance that it belongs to.
    generated_for: Option<PickId>,
    job: Option<mpsc::Receiver<Sampled>>,
    /// Stays `None` for a model with neither area nor points.
    cloud: Option<Rc<SurfelCloud>>,
    /// Kept for the next mesh that is generated for the same instance.
    anchors: Option<Arc<Anchors>>,
}

#[derive(Default)]
pub struct SurfelCache {
    entries: Vec<CachedSurfels>,
}

impl SurfelCache {
    /// `None` if the model is to be drawn as a mesh. With `wake`, many surfels are sampled in the background, and
    /// meanwhile the model keeps those that it had.
    pub fn get(
        &mut self,
        gl: &Gl,
        model: &Rc<Model>,
        instance: &ModelInstance,
        wake: Option<&Wake>,
    ) -> Option<Rc<SurfelCloud>> {
        let is_point_cloud = model.parts.iter().all(|part| part.primitive == Primitive::Points);
        let count = if is_point_cloud { 0 } else { instance.surfels()?.count.clamp(1, MAX_COUNT) };
        let generated_for = matches!(instance.model.source, ModelSource::Generated(_)).then_some(instance.id);
        let user = instance.effects.as_ref().map(Arc::downgrade).unwrap_or_default();
        let is_own = |entry: &CachedSurfels| entry.model.as_ptr() == Rc::as_ptr(model);
        let is_same_instance =
            |entry: &CachedSurfels| is_own(entry) || generated_for.is_some() && entry.generated_for == generated_for;

        // One job at a time, so that dragging the density or bending the mesh does not pile them up.
        if let Some(awaited) = self.entries.iter_mut().find(|entry| is_same_instance(entry) && entry.job.is_some()) {
            awaited.user = user.clone();
        } else if !self.entries.iter().any(|entry| is_own(entry) && entry.count == count) {
            let former = self.entries.iter().rfind(|entry| is_same_instance(entry) && entry.count == count);
            let anchors = former.and_then(|entry| entry.anchors.clone());
            let user = user.clone();
            let mut entry = CachedSurfels {
                model: Rc::downgrade(model),
                count,
                user,
                generated_for,
                job: None,
                cloud: None,
                anchors,
            };
            entry.start(gl, model, wake);
            self.entries.push(entry);
        }
        let done = self.entries.iter_mut().filter(|entry| is_own(entry) && entry.job.is_none());
        let entry = done.min_by_key(|entry| entry.count.abs_diff(count))?;
        entry.user = user;
        entry.cloud.clone()
    }

    /// Frees what nothing wants, and takes in what has been sampled within `patience`. True if anything arrived.
    pub fn collect(&mut self, gl: &Gl, patience: Duration) -> bool {
        self.entries.retain(|entry| match entry.count {
            0 => entry.model.strong_count() > 0,
            _ => entry.user.strong_count() > 0,
        });
        let mut has_arrived = false;
        for entry in &mut self.entries {
            match entry.job.as_ref().map(|job| job.recv_timeout(patience)) {
                None | Some(Err(mpsc::RecvTimeoutError::Timeout)) => continue,
                Some(Ok(sampled)) => entry.finish(gl, sampled),
                Some(Err(_)) => {}
            }
            entry.job = None;
            has_arrived = true;
        }
        has_arrived
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }
}

impl CachedSurfels {
    fn start(&mut self, gl: &Gl, model: &Model, wake: Option<&Wake>) {
        let count = self.count as usize;
        let vertices = model.parts.iter().map(|part| part.vertex_count).sum();
        // Textures are read at a size at which a texel is not much smaller than a surfel.
        let data = model.read_back(4 * count.max(vertices).max(1024));
        let kept = self.anchors.take().filter(|anchors| anchors.fit(&data));
        let is_slow = kept.is_none() && count + vertices > QUICK_WORK;
        let wake = if is_slow { wake.cloned() } else { None };
        let sample = move || {
            let anchors = kept.unwrap_or_else(|| Arc::new(Anchors::spread(&data, count)));
            (PreparedCloud::new(&data, &anchors), anchors)
        };
        let Some(wake) = wake else { return self.finish(gl, sample()) };
        let (sender, job) = mpsc::channel();
        self.job = Some(job);
        // If no thread can be had, the sender is dropped, and the model stays a mesh.
        let _ = std::thread::Builder::new().name("surfel sampler".into()).spawn(move || {
            if sender.send(sample()).is_ok() {
                wake();
            }
        });
    }

    fn finish(&mut self, gl: &Gl, (prepared, anchors): Sampled) {
        self.cloud = prepared.upload(gl).map(Rc::new);
        self.anchors = if self.generated_for.is_some() { Some(anchors) } else { None };
    }
}
