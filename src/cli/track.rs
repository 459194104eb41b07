//! `--track ID --at T [--from-left]`.

use std::path::Path;

use clap::Args;

use crate::core::document::Document;
use crate::core::explain::tracking::{Direction, Replay, Tracking};
use crate::core::node::NodeId;
use crate::core::text::message::Message;
use crate::message;

#[derive(Args)]
pub struct TrackOptions {
    /// Track the chain of matrices that starts at this sequence or camera
    #[arg(long, value_name = "ID", requires = "at", allow_negative_numbers = true)]
    track: Option<i32>,
    /// How much of the tracked chain is applied, from 0 to 1
    #[arg(long, value_name = "T", requires = "track", value_parser = parse_fraction, allow_negative_numbers = true)]
    at: Option<f32>,
    /// Apply the leftmost matrix first, not the rightmost
    #[arg(long, requires = "track")]
    from_left: bool,
}

impl TrackOptions {
    /// `None` without `--track`. `scene` is named in the error.
    pub fn replay(&self, document: &Document, scene: &Path) -> Result<Option<Replay>, Message> {
        let Some((id, t)) = self.track.zip(self.at) else { return Ok(None) };
        let direction = if self.from_left { Direction::FromLeft } else { Direction::FromRight };
        let replay = Tracking { t, ..Tracking::new(NodeId(id), direction) }.replay(document);
        replay.map(Some).map_err(|cause| message!("Cannot track node {} of {}", id, scene.display()).because(cause))
    }
}

pub fn parse_fraction(text: &str) -> Result<f32, &'static str> {
    let fraction = text.replace(',', ".").parse().ok().filter(|fraction| (0.0..=1.0).contains(fraction));
    fraction.ok_or("expected a number from 0 to 1")
}
