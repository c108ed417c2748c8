//! All tests but the docs', in one binary because linking is slow.

#[macro_use]
mod chips;
mod panels;
mod support;

mod areas;
mod asynchronous;
mod commands;
mod external;
mod flush;
mod model;
mod numbers;
mod reading_back;
mod recovery;
mod text;
mod vectors;
