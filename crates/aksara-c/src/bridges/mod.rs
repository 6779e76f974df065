//! The functions that choose a back end by name, or that deal in another library's types.

#[cfg(unix)]
mod glib;
mod graphite;
mod named;
