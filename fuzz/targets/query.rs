#![no_main]

aksara_fuzz::target!(exercises::query);
