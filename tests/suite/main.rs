//! All tests of the crate, in one binary because linking is slow.

#[macro_use]
mod chips;
mod cli;
mod random;
mod support;

mod areas;
mod artwork;
mod asynchronous;
mod cases;
mod codegen;
mod commands;
mod compile;
mod decode;
mod descriptions;
mod drawings;
mod external;
mod files;
mod flush;
mod format1;
mod glasses;
mod habits;
mod import;
mod layouts;
mod learn;
mod lossy;
mod manual;
mod model;
mod more_chips;
mod mutations;
mod numbers;
mod painters;
mod pictures;
mod promises;
mod ranges;
mod reading_back;
mod recovery;
mod renderer;
mod screens;
mod second_opinions;
mod structure;
mod tables;
mod text;
mod vectors;
