//! Turns a document into what the renderer takes: lists of things to draw, and cameras.

mod effects;
mod scene_list;
mod screen;
mod shapes;
mod spline;
mod tracked_list;

pub use self::scene_list::{model_key, node_key, node_of_pick, pick_id, scene_list};
pub use self::screen::{ScreenProblem, screen_view, screen_view_or_error};
pub use self::tracked_list::{TrackedLook, tracked_list};
