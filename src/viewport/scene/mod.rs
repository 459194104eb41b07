//! Turns a document into what the renderer takes: lists of things to draw, and cameras.

mod budget;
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
mod surface;
mod tracked_list;

pub(crate) use self::reference::can_be_reference_frame;
pub(crate) use self::reference::forget_lost_frames;
pub(crate) use self::reference::is_reference_frame;
pub use self::reference::{reference_sequence, set_reference_sequence};
pub(crate) use self::scene_list::import_key;
pub(crate) use self::scene_list::node_of_pick;
pub(crate) use self::scene_list::pick_id;
pub use self::scene_list::{model_key, node_key, preview_instance, scene_list};
pub use self::screen::ScreenProblem;
pub(crate) use self::screen::screen_view;
pub use self::settings::{Appearance, ViewSettings};
pub use self::shot::Shot;
pub use self::space::ShownSpace;
pub use self::stage::Stage;
