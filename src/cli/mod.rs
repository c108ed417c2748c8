//! The command line. It lives in the library to run the very same compiler as firmware does.

mod args;
mod assignment;
mod check;
mod compile;
mod decode;
mod frames;
mod import;
mod lines;
mod output;
mod preview;
mod render;
mod shipped;
mod trace;
mod values;

use crate::layout;
use annotate_snippets::Level;
use args::{Cli, Command};
use clap::{CommandFactory, Parser};
use std::{
    env, fmt,
    io::{self, IsTerminal, Write},
    prelude::rust_2024::*,
    process::ExitCode,
};

/// Why a command stops early.
#[derive(Debug)]
enum Failure {
    Layout(layout::Error),
    Message(String),
    /// The reasons have been printed.
    Reported,
    /// Nobody reads the output any more, which is no fault.
    ClosedPipe,
}

type Result<T = (), E = Failure> = std::result::Result<T, E>;

impl From<layout::Error> for Failure {
    fn from(error: layout::Error) -> Self {
        Self::Layout(error)
    }
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Message(message)
    }
}

/// Runs the command in the process's arguments.
pub fn main() -> ExitCode {
    match run(Cli::parse().command) {
        Ok(()) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(failure) => {
            report(&failure);
            ExitCode::FAILURE
        }
    }
}

fn run(command: Command) -> Result {
    match command {
        Command::Check(args) => check::run(&args),
        Command::Compile(args) => compile::run(&args),
        Command::Trace(args) => trace::run(&args),
        Command::Render(args) => render::run(&args),
        Command::Preview(args) => preview::run(&args),
        Command::Codegen(args) => {
            let code = crate::build::generate(&shipped::load(&args.layout)?)?;
            output::save(args.output.as_deref(), &[&args.layout], code.as_bytes())
        }
        Command::Import(args) => import::run(&args),
        Command::Decode(args) => decode::run(&args),
        Command::New(args) => shipped::new(&args),
        Command::Schema => output::print(&layout::schema::generate()),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "segpanel", &mut script);
            output::save(None, &[], &script)
        }
    }
}

fn wants_colour(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

/// Writes a line to standard error. Unlike `eprintln!`, it survives a closed pipe.
fn say(message: impl fmt::Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Text from a user's file, made safe for one line of a terminal or a comment.
fn one_line(text: &str) -> String {
    text.replace(char::is_control, " ")
}

fn warn(message: &str) {
    say(format_args!("warning: {}", one_line(message)));
}

fn report(failure: &Failure) {
    match failure {
        Failure::Layout(error) => say(error.render(&Level::ERROR, wants_colour(&io::stderr()))),
        Failure::Message(message) => say(format_args!("error: {}", one_line(message))),
        Failure::Reported | Failure::ClosedPipe => {}
    }
}
