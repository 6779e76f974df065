//! Gives a script to the characters that have none of their own, after
//! [Unicode's advice](https://www.unicode.org/reports/tr24/#Usage_Model).

use aksara_unicode::Script;
use aksara_unicode::internal::{PairedBracket, paired_bracket};
use smallvec::SmallVec;
use unicode_script::{ScriptExtension, UnicodeScript};

use super::atoms::{Atom, Kind};
use super::characters::is_mark;

/// Older brackets are forgotten, which bounds the search for a closing one's partner.
const DEEPEST_BRACKETS: usize = 64;
/// The scripts to prefer for shared punctuation when its neighbours do not decide.
const PREFERRED_SCRIPTS: [Script; 4] =
    [Script::LATIN, Script::HAN, Script::ARABIC, Script::DEVANAGARI];
const WITHOUT_RULES: [Script; 6] = [
    Script::LATIN,
    Script::GREEK,
    Script::CYRILLIC,
    Script::HAN,
    Script::HIRAGANA,
    Script::KATAKANA,
];

pub(super) fn resolve(atoms: &mut [Atom]) {
    atoms.iter_mut().for_each(|atom| atom.script = atom.own_script);
    for paragraph in atoms.split_inclusive_mut(|atom| atom.kind == Kind::HardBreak) {
        resolve_paragraph(paragraph);
    }
    // Most script shapers would split an emoji sequence into syllables, or look for its ligature
    // under the wrong script tag.
    for atom in atoms.iter_mut().filter(|atom| atom.is_emoji_sequence) {
        if !WITHOUT_RULES.contains(&atom.script) {
            atom.script = Script::COMMON;
        }
    }
}

fn resolve_paragraph(atoms: &mut [Atom]) {
    let mut brackets = Brackets::default();
    // The index of the nearest atom ahead that has a script, if there is one.
    let mut ahead = 0;
    for index in 0..atoms.len() {
        let atom = atoms[index];
        if has_script(&atom) {
            continue;
        }
        ahead = ahead.max(index);
        ahead += atoms[ahead..].iter().take_while(|atom| !has_script(atom)).count();
        let (previous, next) = (atoms[..index].last().filter(|a| has_script(a)), atoms.get(ahead));
        let partner = brackets.close(atom.first);
        let script = match (previous, next) {
            // A dotted circle or a space is shaped by the rules of the mark that it carries.
            (_, Some(next)) if ahead == index + 1 && is_mark(next.first) => next.script,
            (Some(previous), _) if atom.script == Script::INHERITED => previous.script,
            _ => partner.unwrap_or_else(|| choose(&atom, [previous, next])),
        };
        brackets.open(atom.first, script);
        atoms[index].script = script;
    }
}

fn has_script(atom: &Atom) -> bool {
    !matches!(atom.script, Script::COMMON | Script::INHERITED | Script::UNKNOWN)
}

/// Returns the script of a neighbour that the character is used with, preferring one of the same
/// direction.
fn choose(atom: &Atom, neighbours: [Option<&Atom>; 2]) -> Script {
    // Looking up the extensions is slow, and this is most of Chinese and Japanese punctuation.
    if let Some(previous) = neighbours[0].filter(|previous| previous.level == atom.level)
        && is_used_in_east_asia(atom.first, previous.script)
    {
        return previous.script;
    }
    let used_with = match atom.first {
        '\0'..='\x7F' => None,
        character => Some(character.script_extension()),
    };
    let used_with =
        used_with.filter(|set| !(set.is_common() || set.is_inherited() || set.is_empty()));
    let suits = |script| used_with.is_none_or(|set| members(set).any(|member| member == script));
    let suitable = neighbours.into_iter().flatten().filter(|other| suits(other.script));
    let best = suitable.min_by_key(|other| other.level != atom.level).map(|other| other.script);
    let guess =
        |set| PREFERRED_SCRIPTS.into_iter().find(|&script| suits(script)).or(members(set).next());
    best.or_else(|| used_with.and_then(guess)).unwrap_or(Script::COMMON)
}

fn is_used_in_east_asia(character: char, script: Script) -> bool {
    match script {
        Script::HIRAGANA | Script::KATAKANA if character == 'ー' => true,
        Script::HIRAGANA | Script::KATAKANA | Script::HAN => {
            matches!(character, '、' | '。' | '〈'..='】' | '・')
        }
        _ => false,
    }
}

fn members(set: ScriptExtension) -> impl Iterator<Item = Script> {
    set.iter().filter_map(|script| Script::from_bytes(script.as_iso15924_tag().to_be_bytes()))
}

/// The open brackets: what closes each, and its script.
#[derive(Default)]
struct Brackets(SmallVec<[(char, Script); 4]>);

impl Brackets {
    fn open(&mut self, character: char, script: Script) {
        if let Some(PairedBracket::Open(closer)) = paired_bracket(character) {
            if self.0.len() == DEEPEST_BRACKETS {
                self.0.remove(0);
            }
            self.0.push((closer, script));
        }
    }

    /// The script of the bracket that this character closes.
    fn close(&mut self, character: char) -> Option<Script> {
        let index = self.0.iter().rposition(|&(closer, _)| closer == character)?;
        self.0.drain(index..).next().map(|(_, script)| script)
    }
}

/// Maps scripts that share an OpenType tag to one script.
pub(crate) fn for_shaping(script: Script) -> Script {
    if script == Script::KATAKANA { Script::HIRAGANA } else { script }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shortcut_agrees_with_the_script_extensions() {
        for script in [Script::HAN, Script::HIRAGANA, Script::KATAKANA] {
            for own in ('\0'..='\u{FFFF}').filter(|&own| is_used_in_east_asia(own, script)) {
                assert!(members(own.script_extension()).any(|member| member == script), "{own}");
            }
        }
    }
}
