//! Where in a student's source code a node comes from. It is saved with the scene.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct CodeOrigin {
    /// Counted from 1.
    pub line: usize,
    /// The line, or the lines of a call joined into one.
    pub text: String,
    /// The node is a constant for a name that the code does not define, and started with a value that we chose.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_assumed: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mistake: Option<CodeMistake>,
}

/// A mistake that only the code shows, since the graph has just its result.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct CodeMistake {
    pub cause: CodeCause,
    /// Where the mistake is, which may be above the line that made the node.
    pub line: usize,
    pub text: String,
    /// The line as it should be.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub corrected: Option<String>,
    /// The transform's parameters, or the constant's numbers, without the mistake; `None` for those that it does not
    /// touch. Empty if they are not known.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub mended_numbers: Vec<Option<f32>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum CodeCause {
    /// Whole numbers were divided with a remainder on the way to this node.
    IntegerDivision,
    /// The result of `glm::translate` or the like was thrown away. The node is that transform, muted.
    ResultUnused,
}

impl CodeMistake {
    /// The node's present numbers, with those that the mistake spoils put right.
    pub(crate) fn mend_numbers(&self, present: &[f32]) -> Vec<f32> {
        self.mended_numbers.iter().zip(present).map(|(mended, present)| mended.unwrap_or(*present)).collect()
    }
}
