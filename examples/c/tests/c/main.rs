//! Trees, errors and scopes. The ignored tests compare with GCC.

mod errors;
mod gcc;
mod puzzles;
mod random_scopes;
mod real_code;
mod trees;
