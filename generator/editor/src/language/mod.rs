//! What an editor asks about grammars, answered in bytes of their texts. Nothing here knows the protocol.

pub mod completion;
pub mod file;
pub mod highlight;
pub mod hover;
pub mod names;
pub mod navigation;
pub mod outline;
pub mod problems;
pub mod project;
