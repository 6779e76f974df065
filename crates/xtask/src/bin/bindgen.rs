//! `bindgen MODULE FOLDER NAME` writes the JavaScript of a WebAssembly module. It is a program of its
//! own so that the other tasks need not build it, and the lock file keeps it at the version of the bindings.

use anyhow::{Result, bail};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let [module, folder, name] = &Vec::from_iter(std::env::args().skip(1))[..] else {
        bail!("usage: bindgen MODULE FOLDER NAME")
    };
    let mut bindgen = Bindgen::new();
    bindgen
        .input_path(module)
        .out_name(name)
        .web(true)?
        .typescript(true)
        .reset_state_function(true)
        .omit_default_module_path(true);
    // The functions keep their names, by which the next step of the build finds some of them.
    bindgen.remove_producers_section(true).generate(folder)
}
