//! The passages of `shaping-corpus/prose.txt`.

use std::sync::LazyLock;

use crate::repository_path;

static PROSE: LazyLock<String> = LazyLock::new(|| {
    std::fs::read_to_string(repository_path("shaping-corpus/prose.txt")).expect("the corpus")
});

/// A paragraph of prose.
#[derive(Clone, Debug)]
pub struct Passage {
    pub name: &'static str,
    /// The real fonts to set it in, by their file names.
    pub fonts: Vec<&'static str>,
    pub text: &'static str,
}

pub fn passages() -> impl Iterator<Item = Passage> {
    PROSE.lines().filter(|line| !line.starts_with('#')).map(|line| {
        let mut fields = line.splitn(3, ';');
        let [name, fonts, text] =
            [(); 3].map(|()| fields.next().expect("a passage has three fields"));
        Passage { name, fonts: fonts.split(' ').collect(), text }
    })
}

/// # Panics
///
/// If there is no such passage.
pub fn passage(name: &str) -> Passage {
    passages().find(|passage| passage.name == name).expect("the passage is in prose.txt")
}
