//! 3D manipulators as plain maths: pointer state and matrices go in, new parameters and 2D shapes come out.
//!
//! There are manipulators for translation, scale, rotation, shear, reflection, lookAt, the three projections, a free
//! matrix and control points; see [`Value`]. Each works on parameters, in the space of a parent matrix that may scale
//! unevenly, shear, mirror or project. Nothing is ever decomposed, and nothing here draws or knows a graphics API.
//!
//! Vectors are columns and angles radians. Pixels count from the picture's top left corner. The arithmetic is in double
//! precision, and every number that comes out is finite.
//!
//! ```
//! use glam::camera::rh::{proj::opengl, view::look_at_mat4};
//! use glam::{Mat4, Vec3, vec2, vec3};
//! use manipulator::{Axis, Handle, Input, Item, Manipulators, Point, Settings, Value, View};
//!
//! let view = View {
//!     view_from_world: look_at_mat4(vec3(0.0, 6.0, 10.0), Vec3::ZERO, Vec3::Y),
//!     clip_from_view: opengl::perspective(1.0, 1.5, 0.1, 100.0),
//!     picture_size: vec2(1200.0, 800.0),
//! };
//! let settings = Settings::default();
//! let mut items = [Item { id: 1, world_from_parent: Mat4::IDENTITY, value: Value::Translation(Vec3::ZERO) }];
//! let mut manipulators = Manipulators::default();
//!
//! // Press the X arrow, move right with snapping, and release.
//! let arrow = Handle::Arrow(Point::Origin, Axis::X);
//! let start = manipulators.handle_position(&view, &items, &settings, 1, arrow).unwrap();
//! let end = start + vec2(125.0, 0.0);
//! for (pointer, button_held) in [(start, true), (end, true), (end, false)] {
//!     let input = Input { pointer, button_held, hovered: true, snap: true, ..Input::default() };
//!     let response = manipulators.update(&view, &items, &settings, &input);
//!     if let Some(event) = response.event {
//!         items[0].value = event.value;
//!     }
//!     assert!(!response.shapes.is_empty()); // Draw these over the picture, in order.
//! }
//! assert_eq!(items[0].value, Value::Translation(vec3(2.0, 0.0, 0.0)));
//! ```

mod drag;
mod grip;
mod handle;
mod kinds;
mod manipulators;
mod paint;
mod part;
mod ring;
mod settings;
mod shape;
mod space;
mod value;

pub use handle::{Axis, Handle, Point, Side};
pub use manipulators::{Event, Input, Manipulators, Phase, Response};
pub use settings::{Colors, Settings, SnapSteps};
pub use shape::{Color, Shape};
pub use space::View;
pub use value::{Disabled, Item, Value, Volume};
