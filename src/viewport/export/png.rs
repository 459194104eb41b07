//! Compresses a picture strip by strip, so that its pixels are never in memory all at once.

use std::io::Write;

use glam::UVec2;

use super::job::Output;
use super::pictures::Strips;
use crate::core::text::message::Message;

pub fn encode(size: UVec2, strips: Strips) -> Result<Output, Message> {
    let mut bytes = Vec::new();
    write(&mut bytes, size, strips).map_err(Message::verbatim)?;
    Ok(Output { bytes, ..Output::default() })
}

fn write(bytes: &mut Vec<u8>, size: UVec2, strips: Strips) -> Result<(), png::EncodingError> {
    let mut encoder = png::Encoder::new(bytes, size.x, size.y);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_compression(png::Compression::Fast);
    let mut writer = encoder.write_header()?;
    let mut stream = writer.stream_writer_with_size(1 << 20)?;
    for strip in strips.iter() {
        stream.write_all(&strip)?;
    }
    stream.finish()?;
    writer.finish()
}
