//! How any model is drawn.

use crate::core::message::phrase;
use crate::core::settings::Setting;

/// The keys differ from those of all forms, since Lua names both by key alone.
pub static STYLE: &[Setting] = &[Setting::choice("drawAs", phrase("Draw as"), &[("shaded", phrase("Shaded"))])];
