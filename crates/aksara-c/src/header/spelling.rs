//! C's spelling of the types at the boundary.

/// `aks_glyph_info_t` for `GlyphInfo`.
pub fn type_name(rust: &str) -> String {
    let snake = rust.chars().flat_map(|letter| {
        letter.is_uppercase().then_some('_').into_iter().chain(letter.to_lowercase())
    });
    format!("aks{}_t", String::from_iter(snake))
}

/// Declares a name with a type, as in `const char *text`.
pub fn declarator(rust: &str, name: &str) -> String {
    let rust = String::from_iter(rust.split_whitespace())
        .replace("'_,", "")
        .replace("'static,", "")
        .replace("<'static>", "");
    let inside = |wrappers: &[&str]| {
        wrappers.iter().find_map(|wrapper| rust.strip_prefix(wrapper)?.strip_suffix('>'))
    };
    if let Some(target) = inside(&["Const<", "Array<", "Option<&"]).or(rust.strip_prefix("*const"))
    {
        return format!("const {}", declarator(target, &format!("*{name}")));
    }
    if let Some(target) = inside(&["Ref<", "Mut<", "Owned<", "Out<"]).or(rust.strip_prefix("*mut"))
    {
        return declarator(target, &format!("*{name}"));
    }
    if let Some(pointer) = inside(&["Option<"]) {
        return declarator(pointer, name);
    }
    if let Some((item, count)) = rust.strip_prefix('[').and_then(|array| array.split_once(';')) {
        return declarator(item, &format!("{name}[{count}"));
    }
    let head = match rust.as_str() {
        "" => "void ",
        "Opaque" => "void *",
        "Chars" => "const char *",
        // A list is given as constant throughout, and returned as callers' variables have it.
        "Names" if name.starts_with("aks_") => "const char **",
        "Names" => "const char *const *",
        "LiveFace" => "FT_Face ",
        "GrFace" => "gr_face ",
        "GrFont" => "gr_font ",
        "GBytes" => "GBytes ",
        "GUnicodeScript" => "GUnicodeScript ",
        "usize" => "size_t ",
        "i64" => "int64_t ",
        "c_char" => "char ",
        "u8" => "uint8_t ",
        "u16" => "uint16_t ",
        "u32" => "unsigned int ",
        "i32" => "int ",
        "f32" => "float ",
        other => &(type_name(other) + " "),
    };
    format!("{head}{name}")
}
