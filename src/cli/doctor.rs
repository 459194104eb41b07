//! `i3t doctor`: tries the graphics driver.

use crate::core::text::message::Message;
use crate::viewport::context::{Context, WindowOptions};
use crate::viewport::doctor::{self, Report};

pub fn run() -> Result<(), Message> {
    let report = match Context::open(WindowOptions::HIDDEN) {
        Ok(context) => doctor::examine(&context.gl),
        Err(error) => Report::without_opengl(&error),
    };
    super::print(&report.text)?;
    if report.is_healthy {
        Ok(())
    } else {
        Err(Message::verbatim("this computer does not draw all pictures as it should"))
    }
}
