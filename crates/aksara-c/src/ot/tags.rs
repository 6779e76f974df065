//! Between scripts and languages, and OpenType's tags for them.

use aksara::unicode::{language_of_tag, script_of_tag, script_tags};

use crate::boundary::Out;
use crate::values::{Language, Script, Tag};

pub fn tags_of_script(
    script: Script,
    language: Option<&aksara::Language>,
) -> impl Iterator<Item = Tag> + use<> {
    // A number that is no script's code goes as `Zzzz`, so that a language can still override it.
    let known = script.to_aksara().filter(|&own| Script::new(own) == script);
    let own = (script != Script::INVALID).then_some(Tag(script.0 | Tag::new(b" \0\0\0").0));
    let tags = script_tags(known.unwrap_or(aksara::Script::UNKNOWN), language).map(Tag::from);
    tags.filter_map(move |tag| if tag == Tag::new(b"zzzz") { own } else { Some(tag) })
}

/// Most tags are a script's code with its first letter in lower case, whether or not there is one.
fn script_of(tag: Tag) -> Script {
    let mut code = tag.bytes();
    match &code {
        b"DFLT" => return Script::INVALID,
        b"math" | [.., b'2' | b'3'] => {
            return script_of_tag(tag.into()).map_or(Script::UNKNOWN, Script::new);
        }
        _ => code[0] &= !b' ',
    }
    for index in 2..4 {
        if code[index] == b' ' {
            code[index] |= code[index - 1];
        }
    }
    Script(u32::from_be_bytes(code))
}

fn language_of(tag: Tag) -> String {
    language_of_tag(tag.into()).map(|language| language.to_string()).unwrap_or_default()
}

export!(
    /// Gets the OpenType tags for a script and a language, most preferred first. On input each
    /// count is its array's size, and on output the number of tags written.
    fn aks_ot_tags_from_script_and_language(
        script: Script,
        language: Language,
        script_count: Out<u32>,
        script_tags: Out<Tag>,
        language_count: Out<u32>,
        language_tags: Out<Tag>,
    ) {
        let (systems, language) = (language.system_tags(), language.to_aksara());
        // SAFETY: the caller gives the room.
        unsafe {
            script_tags.fill_page(0, script_count, tags_of_script(script, language));
            language_tags.fill_page(0, language_count, systems.iter().copied().map(Tag::from));
        }
    }

    /// The script that a tag is for.
    fn aks_ot_tag_to_script(tag: Tag) -> Script {
        script_of(tag)
    }

    /// A language that selects a language system.
    fn aks_ot_tag_to_language(tag: Tag) -> Language {
        Language::new(language_of(tag).as_bytes())
    }

    /// A script and a language that together select just these tags.
    fn aks_ot_tags_to_script_and_language(
        script_tag: Tag,
        language_tag: Tag,
        script: Out<Script>,
        language: Out<Language>,
    ) {
        let (own, mut name) = (script_of(script_tag), language_of(language_tag));
        if tags_of_script(own, None).next() != Some(script_tag) {
            let is_private = name.starts_with("x-");
            let joint = if is_private {
                "-"
            } else if name.is_empty() {
                "x-"
            } else {
                "-x-"
            };
            name = format!("{name}{joint}hbsc-{:08x}", script_tag.0);
        }
        script.set(own);
        language.set(Language::new(name.as_bytes()));
    }

    /// Deprecated. Gets the first two tags for a script, padded with `DFLT`.
    fn aks_ot_tags_from_script(script: Script, first: Out<Tag>, second: Out<Tag>) {
        let mut tags = tags_of_script(script, None);
        [first, second].iter().for_each(|own| own.set(tags.next().unwrap_or(Tag::new(b"DFLT"))));
    }

    /// Deprecated. The first tag for a language, or `dflt`.
    fn aks_ot_tag_from_language(language: Language) -> Tag {
        language.system_tags().first().map_or(Tag::new(b"dflt"), |&tag| tag.into())
    }
);
