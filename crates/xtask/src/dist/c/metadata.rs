//! The files by which pkg-config and CMake find the libraries.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use super::{Build, HARFBUZZ, write_text};
use crate::repository_path;

const CMAKE_CONFIG: &str = r#"get_filename_component(_harfbuzz_prefix "${CMAKE_CURRENT_LIST_DIR}/@UP@" ABSOLUTE)
set(HARFBUZZ_INCLUDE_DIR "${_harfbuzz_prefix}/@HEADERS@/harfbuzz")
set(HARFBUZZ_VERSION "@VERSION@")

if(NOT TARGET harfbuzz::harfbuzz)
  add_library(harfbuzz::harfbuzz SHARED IMPORTED)
  set_target_properties(harfbuzz::harfbuzz PROPERTIES
    IMPORTED_LOCATION "${_harfbuzz_prefix}/@LIBRARIES@/libharfbuzz.so.0"
    INTERFACE_INCLUDE_DIRECTORIES "${HARFBUZZ_INCLUDE_DIR};${_harfbuzz_prefix}/@HEADERS@")
  add_library(harfbuzz::subset SHARED IMPORTED)
  set_target_properties(harfbuzz::subset PROPERTIES
    IMPORTED_LOCATION "${_harfbuzz_prefix}/@LIBRARIES@/libharfbuzz-subset.so.0"
    INTERFACE_LINK_LIBRARIES harfbuzz::harfbuzz)
endif()
"#;

/// HarfBuzz never breaks its interface, so any older version will do.
const CMAKE_VERSION: &str = r#"set(PACKAGE_VERSION "@VERSION@")
if(NOT PACKAGE_FIND_VERSION VERSION_GREATER PACKAGE_VERSION)
  set(PACKAGE_VERSION_COMPATIBLE TRUE)
endif()
if(PACKAGE_FIND_VERSION VERSION_EQUAL PACKAGE_VERSION)
  set(PACKAGE_VERSION_EXACT TRUE)
endif()
"#;

/// That of aksara.
pub fn version() -> Result<String> {
    let manifest = fs::read_to_string(repository_path("Cargo.toml"))?;
    let line = manifest.lines().find_map(|line| line.strip_prefix("version = "));
    Ok(line.context("no version")?.trim_matches('"').into())
}

/// The way from a folder within the prefix up to that.
fn way_up(folder: &Path) -> String {
    vec![".."; folder.components().count()].join("/")
}

pub fn write(build: &Build, root: &Path) -> Result<()> {
    let (drop_ins, headers) = (build.drop_in(&build.libraries), build.drop_in("include"));
    let package = |name: &str, libraries: &Path, headers: &Path, fields: String| {
        let folder = libraries.join("pkgconfig");
        let prefix = match &build.prefix {
            Some(prefix) => prefix.display().to_string(),
            None => format!("${{pcfiledir}}/{}", way_up(&folder)),
        };
        let (libraries, headers) = (libraries.display(), headers.display());
        let text = format!(
            "prefix={prefix}\nlibdir=${{prefix}}/{libraries}\nincludedir=${{prefix}}/{headers}\n\n\
             Name: {name}\nLibs: -L${{libdir}} -l{name}\n{fields}\n"
        );
        write_text(&root.join(folder).join(format!("{name}.pc")), &text)
    };
    let fields = format!(
        "Description: Text shaping behind HarfBuzz's interface, with names of its own\n\
         Version: {}\nCflags: -I${{includedir}}\nLibs.private: {}",
        version()?,
        build.dependencies()
    );
    package("aksara", &build.libraries, "include".as_ref(), fields)?;
    let common =
        format!("Version: {HARFBUZZ}\nCflags: -I${{includedir}}/harfbuzz -I${{includedir}}");
    let needs = if build.has_freetype { "\nRequires.private: freetype2" } else { "" };
    let fields = format!("Description: aksara in place of HarfBuzz\n{common}{needs}");
    package("harfbuzz", &drop_ins, &headers, fields)?;
    let fields = format!(
        "Description: aksara in place of HarfBuzz's subsetter\n{common}\nRequires: harfbuzz = {HARFBUZZ}"
    );
    package("harfbuzz-subset", &drop_ins, &headers, fields)?;

    let folder = build.libraries.join("cmake/harfbuzz");
    for (name, template) in [("config", CMAKE_CONFIG), ("config-version", CMAKE_VERSION)] {
        let text = template
            .replace("@UP@", &way_up(&folder))
            .replace("@HEADERS@", &headers.to_string_lossy())
            .replace("@LIBRARIES@", &drop_ins.to_string_lossy())
            .replace("@VERSION@", HARFBUZZ);
        write_text(&root.join(&folder).join(format!("harfbuzz-{name}.cmake")), &text)?;
    }
    Ok(())
}
