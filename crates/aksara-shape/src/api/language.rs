use alloc::sync::Arc;

/// A BCP 47 language tag, such as `tr` or `zh-Hant`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Language(pub(super) Arc<str>);

impl Language {
    /// The tag, in lower case and with hyphens.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}
