//! All tests of the crate, in one binary because linking is slow.

#[macro_use]
mod chips;
mod cli;
mod support;

mod areas;
mod artwork;
mod asynchronous;
mod codegen;
mod commands;
mod compile;
mod decode;
mod external;
mod files;
mod flush;
mod format1;
mod import;
mod layouts;
mod manual;
mod model;
mod numbers;
mod pictures;
mod reading_back;
mod recovery;
mod text;
mod vectors;
