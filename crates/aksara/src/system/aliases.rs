//! Asks the platform which family to substitute for one that is not installed.

use alloc::string::String;

/// Returns the family that fontconfig matches to a name, if its configuration has a rule for that
/// name.
#[cfg(any(target_os = "linux", target_os = "freebsd"))]
pub(super) fn substitute(name: &str) -> Option<String> {
    use alloc::ffi::CString;

    use fontconfig::{FC_FAMILY, Fontconfig, Pattern};

    let config = Fontconfig::new()?;
    let pattern = |name: &str| {
        let mut pattern = Pattern::new(&config).ok()?;
        pattern.add_string(FC_FAMILY, &CString::new(name).ok()?).ok().map(|()| pattern)
    };
    // fontconfig matches every name to some font. A name with no rule gets only the families that
    // any name would.
    let families_after = |name: &str| {
        let mut pattern = pattern(name)?;
        pattern.config_substitute().ok()?;
        Some(
            alloc::format!("{pattern:?}")
                .replace(['\\', '"'], "")
                .strip_prefix(name)
                .map(String::from),
        )
    };
    if families_after(name)? == families_after("?")? {
        return None;
    }
    Some(pattern(name)?.font_match().ok()?.get_string(FC_FAMILY).ok()?.into())
}

#[cfg(not(any(target_os = "linux", target_os = "freebsd")))]
pub(super) fn substitute(_: &str) -> Option<String> {
    None
}
