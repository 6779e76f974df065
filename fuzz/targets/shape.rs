#![no_main]

aksara_fuzz::target!(exercises::shape);
