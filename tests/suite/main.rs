//! All tests of the crate, in one binary because linking is slow.

#[macro_use]
mod chips;
mod cli;
mod random;
mod support;

mod areas;
mod cases;
mod drawings;
mod glasses;
mod habits;
mod learn;
mod more_chips;
mod mutations;
mod painters;
mod screens;
mod second_opinions;
mod structure;
mod tables;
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
