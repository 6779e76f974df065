//! Copies folders.

use std::fs;
use std::path::Path;

use anyhow::Result;

/// Copies a folder with all that is in it, except any `target` folder of Cargo's.
pub fn copy_folder(source: &Path, copy: &Path) -> Result<()> {
    fs::create_dir_all(copy)?;
    for entry in fs::read_dir(source)? {
        let entry = entry?;
        let place = copy.join(entry.file_name());
        if !entry.file_type()?.is_dir() {
            fs::copy(entry.path(), place)?;
        } else if entry.file_name() != "target" {
            copy_folder(&entry.path(), &place)?;
        }
    }
    Ok(())
}
