//! Text for the user, kept in a form that the interface can translate.

use std::fmt;

/// Marks English text that is translated where it is shown; the translation test looks for this name.
pub const fn phrase(english: &'static str) -> &'static str {
    english
}

/// An English template with a `{}` for each argument. Build one with [`message!`](crate::message).
#[derive(Clone, Debug, PartialEq)]
pub struct Message {
    pub template: &'static str,
    pub arguments: Vec<Argument>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    Text(String),
    Nested(Message),
}

impl Message {
    /// The text with every template passed through `translate`.
    pub fn render<'a>(&self, translate: &impl Fn(&'static str) -> &'a str) -> String {
        let mut pieces = translate(self.template).split("{}");
        let mut text = pieces.next().unwrap_or_default().to_owned();
        let mut arguments = self.arguments.iter();
        for piece in pieces {
            match arguments.next() {
                Some(Argument::Text(argument)) => text.push_str(argument),
                Some(Argument::Nested(message)) => text.push_str(&message.render(translate)),
                None => {}
            }
            text.push_str(piece);
        }
        text
    }

    /// "`subject`: this message".
    pub fn about(self, subject: impl fmt::Display) -> Self {
        Self { template: "{}: {}", arguments: vec![Argument::Text(subject.to_string()), Argument::Nested(self)] }
    }

    /// "This message: `cause`".
    pub(crate) fn because(self, cause: impl Into<Self>) -> Self {
        Self { template: "{}: {}", arguments: vec![Argument::Nested(self), Argument::Nested(cause.into())] }
    }

    /// The parts one after another, with commas between them. It nests as deep as the list is long.
    pub(crate) fn list(parts: impl IntoIterator<Item = Self>) -> Self {
        let join = |list: Self, part: Self| Self { template: "{}, {}", arguments: vec![list.into(), part.into()] };
        parts.into_iter().reduce(join).unwrap_or_else(|| Self::verbatim(""))
    }

    /// Text from elsewhere, which has no translation.
    pub(crate) fn verbatim(text: impl fmt::Display) -> Self {
        Self { template: "{}", arguments: vec![Argument::Text(text.to_string())] }
    }
}

impl fmt::Display for Message {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.render(&|english| english))
    }
}

impl std::error::Error for Message {}

impl From<&'static str> for Message {
    fn from(template: &'static str) -> Self {
        Self { template, arguments: Vec::new() }
    }
}

impl From<std::io::Error> for Message {
    fn from(error: std::io::Error) -> Self {
        use std::io::ErrorKind;
        match error.kind() {
            ErrorKind::NotFound => phrase("no such file or folder").into(),
            ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => phrase("permission denied").into(),
            ErrorKind::IsADirectory => phrase("it is a folder").into(),
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded => phrase("the disk is full").into(),
            _ => Self::verbatim(error),
        }
    }
}

impl From<Message> for Argument {
    fn from(message: Message) -> Self {
        Self::Nested(message)
    }
}

impl From<String> for Argument {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

/// Like [`message!`](crate::message), for arguments that are `String`s or `Message`s. The latter are translated too.
#[macro_export]
macro_rules! nested_message {
    ($template:literal $(, $argument:expr)* $(,)?) => {
        $crate::core::text::message::Message {
            template: $template,
            arguments: vec![$($crate::core::text::message::Argument::from($argument)),*],
        }
    };
}

/// Builds a [`Message`](crate::core::text::message::Message) from a template and displayable arguments.
#[macro_export]
macro_rules! message {
    ($template:literal $(, $argument:expr)* $(,)?) => {
        $crate::core::text::message::Message {
            template: $template,
            arguments: vec![$($crate::core::text::message::Argument::Text($argument.to_string())),*],
        }
    };
}
