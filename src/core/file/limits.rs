//! How large a scene may be. The limits lie far above real use, and bound the time and memory that a file can take.

use crate::core::text::message::Message;
use crate::message;

pub(crate) const MAX_FILE_MEGABYTES: u64 = 256;
pub const MAX_FILE_BYTES: u64 = MAX_FILE_MEGABYTES << 20;
/// Transforms in sequences and the sequences of cameras count too.
pub const MAX_NODES: usize = 250_000;
pub(crate) const MAX_NESTING: usize = 64;
/// Keys and values. A transform, the largest kind of node, has about 100.
pub(crate) const MAX_JSON_TOKENS: usize = 30_000_000;

#[derive(Clone, Copy, Debug)]
pub enum Exceeded {
    FileSize,
    Nodes,
    Nesting,
    Values,
}

impl From<Exceeded> for Message {
    fn from(limit: Exceeded) -> Self {
        match limit {
            Exceeded::FileSize => message!("it is larger than {} MB", MAX_FILE_MEGABYTES),
            Exceeded::Nodes => message!("it has more than {} nodes", MAX_NODES),
            Exceeded::Nesting => message!("its JSON is nested more than {} levels deep", MAX_NESTING),
            Exceeded::Values => message!("its JSON has more than {} keys and values", MAX_JSON_TOKENS),
        }
    }
}
