//! What the viewport needs for surfels, Mirrors and Emitters.

use std::sync::Arc;

use glam::Vec3;

use super::budget::Budget;
use crate::core::document::Document;
use crate::core::node::effects::particles::Particle;
use crate::core::node::forms::effects::{EMITTER, MIRROR, is_local};
use crate::core::node::{Model, NodeId};
use crate::viewport::models::ModelKey;
use crate::viewport::models::builtin::{MIRROR_PANE, NOZZLE};
use crate::viewport::models::surfels::Surfel;
use crate::viewport::{Effects, Particles, SurfelLook};

/// The mesh of a Mirror or an Emitter.
pub fn body(model: &Model) -> Option<ModelKey> {
    match model.form?.keyword {
        MIRROR => Some(ModelKey::builtin(MIRROR_PANE)),
        EMITTER => Some(ModelKey::builtin(NOZZLE)),
        _ => None,
    }
}

/// `None` for a model that is only a mesh.
pub(super) fn effects(document: &Document, id: NodeId, model: &Model, budget: &mut Budget) -> Option<Arc<Effects>> {
    let (style, parameters) = (&model.style, &model.parameters);
    let surfels = (style.text("drawAs") == "surfels").then(|| SurfelLook {
        count: style.count("surfelDensity"),
        size: style.number("surfelSize"),
        gaussian: style.flag("surfelGaussian"),
    });
    let reflectivity = model.is_form(MIRROR).then(|| parameters.number("reflectivity"));
    let particles = (model.is_form(EMITTER) && model.visible).then(|| {
        let colors = parameters.text("colors");
        let ball =
            |particle: Particle| Surfel::new(particle.position, particle.radius, color(colors, particle).extend(1.0));
        let particles = budget.particles(|| document.particles(id));
        Particles { balls: particles.into_iter().map(ball).collect(), is_local: is_local(parameters) }
    });
    let effects = Effects { surfels, reflectivity, particles };
    (effects != Effects::default()).then(|| Arc::new(effects))
}

fn color(scheme: &str, Particle { age, lot, .. }: Particle) -> Vec3 {
    match scheme {
        "sparks" => {
            let heat = (1.0 - age) * (0.75 + 0.25 * lot);
            Vec3::new(0.4 + 0.6 * heat.sqrt(), 0.02 + 0.85 * heat.powi(2), 0.35 * heat.powi(6))
        }
        "water" => Vec3::new(0.02, 0.2, 0.8).lerp(Vec3::new(0.5, 0.85, 1.0), lot * (1.0 - age)),
        "confetti" => {
            let around = |start: f32| (((lot + start).fract() * 6.0 - 3.0).abs() - 1.0).clamp(0.02, 1.0);
            Vec3::new(around(0.0), around(2.0 / 3.0), around(1.0 / 3.0))
        }
        _ => Vec3::ONE,
    }
}
