//! Links the shared libraries.

use std::fs;
use std::hash::{DefaultHasher, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use super::{Build, HARFBUZZ_FILE, compiler, functions, metadata, replace};
use crate::process::output;

struct Library<'a> {
    name: &'a str,
    /// The end of the file's name.
    version: &'a str,
    /// Each exported name, and the archive's symbol for it.
    exports: Vec<(String, String)>,
    /// More for the linker.
    arguments: Vec<String>,
}

pub fn write(build: &Build, archive: &Path, root: &Path) -> Result<()> {
    let (folder, drop_ins) =
        (root.join(&build.libraries), root.join(build.drop_in(&build.libraries)));
    replace(&folder.join("libaksara.a"), |new| Ok(fs::copy(archive, new).map(drop)?))?;
    let names = functions(build.has_freetype)?;
    let exports = |prefix: &str, is_wanted: fn(&str) -> bool| {
        let wanted = names.iter().filter(|name| is_wanted(name));
        Vec::from_iter(wanted.map(|name| (format!("{prefix}_{name}"), format!("aks_{name}"))))
    };
    let version = &metadata::version()?;
    let library = Library {
        name: "aksara",
        version,
        exports: exports("aks", |_| true),
        arguments: Vec::new(),
    };
    library.link(build, archive, &folder)?;

    // The two drop-ins read each other's objects, so the subsetter loads only on its own build.
    let mut hasher = DefaultHasher::new();
    hasher.write(&fs::read(archive)?);
    let build_mark = format!("aksara_build_{:016x}", hasher.finish());

    // `drop_in.rs` in aksara-c says what these two functions check.
    let mut own = exports("hb", |name| !name.starts_with("subset_") && name != "set_create");
    own.push(("hb_set_create".into(), "aksara_drop_in_set_create".into()));
    own.push((build_mark.clone(), "aksara_drop_in_check".into()));
    let arguments = vec!["-Wl,-init,aksara_drop_in_check".into()];
    let main = Library { name: "harfbuzz", version: HARFBUZZ_FILE, exports: own, arguments };
    let main = main.link(build, archive, &drop_ins)?;

    let mark = archive.with_file_name("subset-mark.c");
    let source =
        format!("void {build_mark}(void);\nvoid (*const aksara_subset)(void) = {build_mark};\n");
    fs::write(&mark, source)?;
    let mut own = exports("hb", |name| name.starts_with("subset_"));
    own.push(("aksara_subset".into(), "aksara_subset".into()));
    let arguments = vec!["-fPIC".into(), mark.display().to_string(), main.display().to_string()];
    let subset =
        Library { name: "harfbuzz-subset", version: HARFBUZZ_FILE, exports: own, arguments };
    subset.link(build, archive, &drop_ins).map(drop)
}

impl Library<'_> {
    /// Writes the library and the two links to it, and returns its path.
    fn link(&self, build: &Build, archive: &Path, folder: &Path) -> Result<PathBuf> {
        let (mut script, mut exported) = (String::new(), String::new());
        for (name, symbol) in &self.exports {
            script += &format!("EXTERN({symbol})\n");
            if name != symbol {
                script += &format!("{name} = {symbol};\n");
            }
            exported += &format!("{name};\n");
        }
        let script_path = archive.with_file_name("exports.ld");
        fs::write(
            &script_path,
            format!("{script}VERSION {{ {{ global:\n{exported}local: *; }}; }}\n"),
        )?;

        let plain = format!("lib{}.so", self.name);
        let (soname, file) = (format!("{plain}.0"), format!("{plain}.{}", self.version));
        // Threads and FreeType's faces keep pointers to our destructors, so it is never unloaded.
        let options = format!(
            "-Wl,-soname,{soname},-z,nodelete,-z,defs,-z,now,-z,relro,--gc-sections,--as-needed{}",
            if build.is_debug { "" } else { ",--strip-debug" }
        );
        replace(&folder.join(&file), |new| {
            let mut linker = compiler();
            linker
                .args(["-shared", &options, "-o"])
                .args([new, &script_path])
                .args(&self.arguments);
            output(linker.arg(archive).args(build.dependencies().split(' '))).map(drop)
        })?;
        for (link, target) in [(&soname, &file), (&plain, &soname)] {
            replace(&folder.join(link), |new| {
                output(Command::new("ln").args(["-s", target]).arg(new)).map(drop)
            })?;
        }
        Ok(folder.join(file))
    }
}
