//! Prints a hash for each element and kind of value, or with `--verbose` every image.

fn main() {
    let has = |flag: &str| std::env::args().any(|argument| argument == flag);
    let mut run = seeded::Run::new(|line| println!("{line}"), has("--verbose"));
    if has("--regenerated") {
        seeded::regenerated(&mut run);
    } else {
        seeded::released(&mut run);
    }
}
