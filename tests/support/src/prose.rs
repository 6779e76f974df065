//! The passages of `shaping-corpus/prose.txt`.

/// A paragraph of prose.
#[derive(Clone, Debug)]
pub struct Passage {
    pub name: &'static str,
    /// The real fonts to set it in, by their file names.
    pub fonts: Vec<&'static str>,
    pub text: &'static str,
}

pub fn passages() -> impl Iterator<Item = Passage> {
    let lines = include_str!("../../../shaping-corpus/prose.txt").lines();
    lines.filter(|line| !line.starts_with('#')).map(|line| {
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
