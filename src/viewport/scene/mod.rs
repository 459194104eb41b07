//! Turns a document into what the renderer takes: lists of things to draw, and cameras.

mod effects;
mod reference;
mod scene_list;
pub mod scene_objects;
mod screen;
mod settings;
mod shapes;
mod shot;
mod space;
mod spline;
mod stage;
mod tracked_list;

pub use self::reference::{
    can_be_reference_frame, forget_lost_frames, is_reference_frame, reference_sequence, set_reference_sequence,
};
pub use self::scene_list::{model_key, node_key, node_of_pick, pick_id, scene_list};
pub use self::screen::{ScreenProblem, screen_view};
pub use self::settings::{Appearance, ViewSettings};
pub use self::shot::Shot;
pub use self::space::ShownSpace;
pub use self::stage::Stage;
