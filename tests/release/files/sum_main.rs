#![forbid(unsafe_code)]
#![deny(warnings)]

pub mod sum;

fn main() {
    let parse: fn(&str) -> Result<u32, syntagme::Error> = sum::parse_sum;
    let (tree, errors) = sum::tree_sum("(1");
    print!("{:?} {:?} ", parse("1 + (2 + 3)"), sum::parse_term("(1 2").map_err(|error| error.span()));
    println!("{} {}", tree.root().name(), errors.len());
}
