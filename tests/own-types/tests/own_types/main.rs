//! Each module runs its `tests!` on every engine's parser for the grammar of its name: see `build.rs`.

mod arena;
mod bytes;
mod lists;
mod names;
mod outside;
mod stack;
