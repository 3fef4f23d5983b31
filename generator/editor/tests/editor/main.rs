//! The notation's own grammar, the formatter and the language server.

mod client;
mod corpus;
mod format;
mod reader;
mod server;
