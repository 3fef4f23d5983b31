//! The documented items of `syntagme_compiler`.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::path::{Path, PathBuf};
use syntagme_compiler::{Builder, Engine, Error};

fn build(path: impl AsRef<Path>) { syntagme_compiler::build(path) }

mod builder_api {
    use super::*;
    implements!(Builder: Clone + Debug + Default + Send + Sync);
    const _: fn() -> Builder = Builder::new;
    const _: fn(Builder, Engine) -> Builder = Builder::engine;
    const _: fn(Builder, usize) -> Builder = Builder::depth_limit;
    fn name(it: Builder, name: impl Into<String>) -> Builder { Builder::name(it, name) }
    fn build(it: &Builder, path: impl AsRef<Path>) -> Result<PathBuf, Error> { Builder::build(it, path) }
    fn generate(it: &Builder, path: impl AsRef<Path>) -> Result<String, Error> {
        Builder::generate(it, path)
    }
}

mod error_api {
    use super::*;
    implements!(Error: Clone + Debug + Display + Eq + PartialEq + Send + Sync + std::error::Error);
}

mod engine_api {
    use super::*;
    implements!(Engine: Clone + Copy + Debug + Eq + Hash + PartialEq + Send + Sync);
    fn variants(it: Engine) {
        match it {
            Engine::Descent => {}
            Engine::Lr => {}
            _ => {}
        }
    }
}
