//! Reads and prints as the others do, and shapes nothing.

fn main() {
    let [_, path, text] = std::env::args().collect::<Vec<_>>().try_into().expect("FONT TEXT");
    let data = std::fs::read(path).expect("a file");
    println!("{:?}", (data.len() as u32, text.len() as u32, [0_i32; 4]));
}
