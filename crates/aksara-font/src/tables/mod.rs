//! One module a table. A view borrows the font's bytes and checks each read.
