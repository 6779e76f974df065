//! Writes the headers of `include` from the declarations in the source, and checks that they are
//! current. With `AKSARA_WRITE_HEADERS=1`, the test rewrites them.

mod spelling;

use std::path::Path;
use std::{env, fs};

use self::spelling::{declarator, type_name};
use crate::boundary::{Declaration, Form};

const NOTICE: &str = "/* @generated from the source of aksara-c by its tests. Do not edit. */\n";
const WIDTH: usize = 100;

/// The modules that have headers of their own.
const AREAS: [&str; 4] = ["freetype", "glib", "graphite", "subset"];

fn declarations(area: Option<&str>) -> Vec<&'static Declaration> {
    let area_of = |item: &Declaration| AREAS.into_iter().find(|own| item.module.contains(own));
    let all = inventory::iter::<Declaration>.into_iter();
    let mut own = Vec::from_iter(all.filter(|item| area_of(item) == area));
    // C needs each type before its use.
    let stage = |item: &Declaration| match item.form {
        Form::Object => 0,
        Form::Enumeration(..) => 1,
        Form::Callback(..) => 2,
        Form::Structure(_) => 3,
        Form::Function(..) => 4,
    };
    let place = |item: &Declaration| item.siblings.iter().position(|&name| name == item.name);
    own.sort_by_key(|item| {
        (stage(item), item.module, item.line, item.siblings.first(), place(item), item.name)
    });
    own
}

fn signature(head: &str, parameters: &[(&str, &str)]) -> String {
    let spell = |&(name, kind): &(&str, &str)| {
        declarator(kind, name.trim_start_matches("mut ").trim_start_matches('_'))
    };
    let parameters = if parameters.is_empty() {
        vec!["void".into()]
    } else {
        Vec::from_iter(parameters.iter().map(spell))
    };
    let line = format!("{head}({});", parameters.join(", "));
    if line.len() <= WIDTH {
        line
    } else {
        format!("{head}(\n    {});", parameters.join(",\n    "))
    }
}

fn enumeration(name: &str, constants: impl Iterator<Item = (String, u32)>) -> String {
    let constant = |(name, value): (String, u32)| match value.to_be_bytes().map(char::from) {
        [a @ 'A'..='z', b, c, d] => {
            format!("    AKS_{name} = AKS_TAG('{a}', '{b}', '{c}', '{d}'),\n")
        }
        _ => format!("    AKS_{name} = {value},\n"),
    };
    format!("typedef enum {{\n{}}} {name};", String::from_iter(constants.map(constant)))
}

fn write(item: &Declaration) -> String {
    let name = type_name(item.name);
    let text = match item.form {
        Form::Object => format!("typedef struct {name} {name};"),
        Form::Enumeration(prefix, constants) => enumeration(
            &name,
            constants.iter().map(|&(own, value)| (format!("{prefix}_{own}"), value)),
        ),
        Form::Structure(fields) => {
            let fields =
                fields.iter().map(|(field, kind)| format!("    {};\n", declarator(kind, field)));
            format!("struct {name} {{\n{}}};", String::from_iter(fields))
        }
        Form::Callback(parameters, result) => {
            signature(&format!("typedef {}", declarator(result, &format!("(*{name})"))), parameters)
        }
        Form::Function(parameters, result) => signature(&declarator(result, item.name), parameters),
    };
    format!("\n/*{} */\n{text}\n", item.doc.join("\n *"))
}

/// The constants of aksara's `Script`, and HarfBuzz's other names.
fn scripts() -> String {
    let source = include_str!("../../../aksara-unicode/src/generated/scripts.rs");
    let constants = source.lines().filter_map(|line| {
        line.trim().strip_prefix("pub const ")?.split_once(": Self = Self(*b\"")
    });
    let others = [("CANADIAN_SYLLABICS", "Cans"), ("MATH", "Zmth"), ("INVALID", "\0\0\0\0")];
    let number = |code: &str| u32::from_be_bytes(*code.as_bytes().first_chunk().unwrap());
    let all = constants.chain(others).map(|(name, code)| (format!("SCRIPT_{name}"), number(code)));
    enumeration("aks_script_t", all)
}

fn header(template: &str, area: Option<&str>) -> String {
    let items = declarations(area);
    // A callback's type may point to a structure that holds such callbacks.
    let structures = items.iter().filter(|item| matches!(item.form, Form::Structure(_)));
    let names = structures.map(|item| type_name(item.name));
    let mut text = String::from_iter(names.map(|name| format!("typedef struct {name} {name};\n")));
    text.extend(items.into_iter().map(write));
    NOTICE.to_owned()
        + &template.replace("@SCRIPTS@", &scripts()).replace("@DECLARATIONS@\n", text.trim_start())
}

#[test]
fn headers_are_current() {
    let mut files = vec![
        ("aksara.h", header(include_str!("aksara.h.in"), None)),
        ("aksara-graphite2.h", header(include_str!("aksara-graphite2.h.in"), Some("graphite"))),
    ];
    if cfg!(unix) {
        files.push(("aksara-glib.h", header(include_str!("aksara-glib.h.in"), Some("glib"))));
    }
    if cfg!(feature = "freetype") {
        files.push(("aksara-ft.h", header(include_str!("aksara-ft.h.in"), Some("freetype"))));
    }
    if cfg!(feature = "subset") {
        files.push(("aksara-subset.h", header(include_str!("aksara-subset.h.in"), Some("subset"))));
    }
    for (name, text) in files {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("include").join(name);
        if env::var_os("AKSARA_WRITE_HEADERS").is_some() {
            fs::write(&path, &text).unwrap();
        }
        assert!(
            fs::read_to_string(path).unwrap() == text,
            "{name} is out of date: run this with AKSARA_WRITE_HEADERS=1"
        );
    }
}
