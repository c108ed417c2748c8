//! The commands and their options.

use super::assignment::{Assignment, Flag};
use crate::{
    Bias,
    command::Supply,
    layout::{Theme, controllers::ControllerKind, keyword::Keyword},
};
use clap::{
    Arg, ArgAction, ArgMatches, Args, FromArgMatches, Parser, Subcommand, ValueEnum, ValueHint,
    builder::{PossibleValuesParser, TypedValueParser},
    value_parser,
};
use std::{ops::RangeInclusive, path::PathBuf, prelude::rust_2024::*};

/// Describe a segment LCD once in TOML; check it, see it, and compile values into its RAM image.
#[derive(Debug, Parser)]
#[command(
    name = "segpanel",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  segpanel new starter -o panel.toml
  segpanel render panel.toml --number reading=-12.5 --set battery=2
  segpanel preview panel.toml

A LAYOUT is a file, or the name of a shipped layout; `segpanel new` lists those."
)]
pub(super) struct Cli {
    #[command(subcommand)]
    pub(super) command: Command,
}

#[derive(Debug, Subcommand)]
pub(super) enum Command {
    /// Report every error in layouts, or sum them up
    #[command(after_help = "Example:\n  segpanel check layouts/*.toml")]
    Check(Check),
    /// Print the RAM image of values, a line for each frame
    #[command(
        after_help = "Example:\n  segpanel compile pdc-6x1 --number reading=-12.34 --set battery=2"
    )]
    Compile(Compile),
    /// Run the real driver into the chip model and record the wires
    #[command(
        after_help = "Example:\n  segpanel trace starter --number reading=230.5 --vcd bus.vcd"
    )]
    Trace(Trace),
    /// Draw the glass as PNG, as SVG or in the terminal
    #[command(
        after_help = "Examples:\n  segpanel render pdc-6x1 --set reading=HELLO\n  segpanel render pdc-6x1 --labels -o wiring.svg"
    )]
    Render(Render),
    /// Show the glass in a window that follows the layout file
    #[command(
        after_help = "Examples:\n  segpanel preview panel.toml --set reading=HELP\n  ./readings | segpanel preview panel.toml --frames -"
    )]
    Preview(Preview),
    /// Print the generated Rust, for projects with no build.rs
    #[command(after_help = "Example:\n  segpanel codegen starter -o panel.rs")]
    Codegen(Codegen),
    /// Make a layout from a glass maker's pin table
    #[command(
        after_help = "Example:\n  segpanel import pins.csv --controller ht1621 --coms 3,2,1,0 -o panel.toml"
    )]
    Import(Import),
    /// Replay a logic analyser's capture into the chip model
    #[command(
        after_help = "Example:\n  segpanel decode dm8ba10 capture.vcd --map cs=D0,clk=D1,data=D2 -o last.png"
    )]
    Decode(Decode),
    /// Start a layout from a shipped one, or list those
    #[command(after_help = "Example:\n  segpanel new pdc-6x1 -o panel.toml")]
    New(New),
    /// Print the JSON Schema of layouts, for editors
    #[command(after_help = "Example:\n  segpanel schema > segpanel.schema.json")]
    Schema,
    /// Print a shell's completion script
    #[command(after_help = "Example:\n  segpanel completions bash > segpanel.bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

fn keyword<K: Keyword + Send + Sync>() -> impl TypedValueParser<Value = K> {
    PossibleValuesParser::new(K::words()).try_map(|word| K::parse(&word))
}

fn supply() -> impl TypedValueParser<Value = Supply> {
    PossibleValuesParser::new(["3", "5"])
        .map(|volts| if volts == "5" { Supply::V5 } else { Supply::V3 })
}

fn number_in(range: RangeInclusive<f32>) -> impl Fn(&str) -> Result<f32, String> + Clone {
    move |text| {
        let number = text.replace(',', ".").parse().ok().filter(|number| range.contains(number));
        number.ok_or_else(|| format!("write a number from {} to {}", range.start(), range.end()))
    }
}

#[derive(Debug, Args)]
pub(super) struct Check {
    /// The layouts
    #[arg(required = true, value_name = "LAYOUT")]
    pub(super) layouts: Vec<PathBuf>,
}

#[derive(Debug, Args)]
pub(super) struct Compile {
    /// A layout file, or a shipped layout's name
    pub(super) layout: PathBuf,
    /// The form of the output
    #[arg(long, default_value = "hex", ignore_case = true)]
    pub(super) format: ImageFormat,
    /// Write to this file
    #[arg(short, long, value_name = "OUT")]
    pub(super) output: Option<PathBuf>,
    #[command(flatten)]
    pub(super) values: Values,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum ImageFormat {
    Hex,
    Bin,
    C,
    Rust,
}

#[derive(Debug, Args)]
pub(super) struct Trace {
    /// A layout file, or a shipped layout's name
    pub(super) layout: PathBuf,
    /// The file to write; - is standard output
    #[arg(long, value_name = "OUT")]
    pub(super) vcd: PathBuf,
    /// The chip's supply, as the driver's `with_supply` sets it
    #[arg(long, value_name = "VOLTS", value_parser = supply())]
    pub(super) supply: Option<Supply>,
    #[command(flatten)]
    pub(super) values: Values,
}

/// How a picture looks.
#[derive(Debug, Args)]
pub(super) struct Style {
    /// The colours, in place of the layout's
    #[arg(long, value_parser = keyword::<Theme>(), ignore_case = true)]
    pub(super) theme: Option<Theme>,
    /// Label each segment with its wiring: seg,com
    #[arg(long)]
    pub(super) labels: bool,
}

#[derive(Debug, Args)]
pub(super) struct Render {
    /// A layout file, or a shipped layout's name
    pub(super) layout: PathBuf,
    /// Write to this .png or .svg file
    #[arg(short, long, value_name = "OUT")]
    pub(super) output: Option<PathBuf>,
    /// Pixels for each unit of the layout [default: 2, or 3 with --labels]
    #[arg(long, requires = "output", value_parser = number_in(0.1..=32.0))]
    pub(super) scale: Option<f32>,
    #[command(flatten)]
    pub(super) style: Style,
    #[command(flatten)]
    pub(super) values: Values,
}

#[derive(Debug, Args)]
pub(super) struct Preview {
    /// A layout file, or a shipped layout's name
    pub(super) layout: PathBuf,
    /// Frames a second [default: 10 from a file; from a pipe, as they come]
    #[arg(long, value_parser = number_in(0.01..=1000.0))]
    pub(super) fps: Option<f32>,
    #[command(flatten)]
    pub(super) style: Style,
    #[command(flatten)]
    pub(super) values: Values,
}

#[derive(Debug, Args)]
pub(super) struct Codegen {
    /// A layout file, or a shipped layout's name
    pub(super) layout: PathBuf,
    /// Write to this file
    #[arg(short, long, value_name = "OUT")]
    pub(super) output: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub(super) struct Import {
    /// The pin table: CSV, Markdown or pasted columns; - is standard input
    pub(super) table: PathBuf,
    /// The chip that drives the glass
    #[arg(long, value_parser = keyword::<ControllerKind>(), ignore_case = true)]
    pub(super) controller: ControllerKind,
    /// The glass's bias [default: the usual one for its duty]
    #[arg(long, value_parser = keyword::<Bias>(), ignore_case = true)]
    pub(super) bias: Option<Bias>,
    /// The lowest SEG that the glass is wired to
    #[arg(long, value_name = "SEG")]
    pub(super) first_seg: Option<u8>,
    /// Wire the glass's pins to the SEGs in falling order
    #[arg(long)]
    pub(super) reverse: bool,
    /// The controller's COM for each of the table's, lowest first, such as 3,2,1,0
    #[arg(long, value_delimiter = ',', value_name = "COMS")]
    pub(super) coms: Vec<u8>,
    /// Make a field of these digits, such as clock=1-4; 4-1 if 4 is on the left
    #[arg(long = "field", value_name = "NAME=DIGITS", value_parser = field_split)]
    pub(super) fields: Vec<FieldSplit>,
    /// The code page of a table that is not Unicode, such as gbk [default: windows-1252]
    #[arg(long, value_parser = encoding)]
    pub(super) encoding: Option<&'static encoding_rs::Encoding>,
    /// Write to this file, which must not exist yet
    #[arg(short, long, value_name = "OUT")]
    pub(super) output: Option<PathBuf>,
}

/// A field's name and its digits' numbers, from the left.
#[derive(Clone, Debug)]
pub(super) struct FieldSplit {
    pub(super) name: String,
    pub(super) digits: Vec<u32>,
}

fn field_split(text: &str) -> Result<FieldSplit, String> {
    let run = |run: &str| {
        let (first, last) = run.split_once('-').unwrap_or((run, run));
        let [first, last] =
            [first, last].map(|number| number.trim().parse::<u8>().ok().map(u32::from));
        let (first, last) = (first?, last?);
        Some(if first <= last {
            (first..=last).collect()
        } else {
            (last..=first).rev().collect::<Vec<_>>()
        })
    };
    let parsed = text.split_once('=').filter(|(name, _)| crate::layout::model::is_name(name));
    let split = parsed.and_then(|(name, runs)| {
        Some(FieldSplit {
            name: name.into(),
            digits: runs.split(',').map(run).collect::<Option<Vec<_>>>()?.concat(),
        })
    });
    split.ok_or_else(|| "write a name and digit numbers, such as clock=1-4 or top=1,2,5".into())
}

fn encoding(label: &str) -> Result<&'static encoding_rs::Encoding, String> {
    encoding_rs::Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or_else(|| "write a name such as windows-1251, gbk or shift_jis".into())
}

#[derive(Debug, Args)]
pub(super) struct Decode {
    /// A layout file, or a shipped layout's name
    pub(super) layout: PathBuf,
    /// The VCD file; - is standard input
    pub(super) capture: PathBuf,
    /// The capture's names for cs, clk, data and rd, or for scl and sda
    #[arg(long, value_name = "WIRE=NAME,…", value_delimiter = ',', value_parser = super::decode::mapping)]
    pub(super) map: Vec<super::decode::Mapping>,
    /// A listing of all that happens, or only the final image
    #[arg(long, default_value = "list", ignore_case = true)]
    pub(super) format: DecodeFormat,
    /// The chip's supply, for its timing limits
    #[arg(long, value_name = "VOLTS", default_value = "3", value_parser = supply())]
    pub(super) supply: Supply,
    /// Also draw the final image to this .png or .svg file
    #[arg(short, long, value_name = "OUT")]
    pub(super) output: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum DecodeFormat {
    List,
    Hex,
}

#[derive(Debug, Args)]
pub(super) struct New {
    /// The shipped layout to start from
    pub(super) name: Option<String>,
    /// Write to this file, which must not exist yet
    #[arg(short, long, value_name = "OUT", requires = "name")]
    pub(super) output: Option<PathBuf>,
}

/// `--set`, `--number` and `--frames`. Written by hand, because a later value replaces an earlier
/// one whichever of the two flags gives it, and the derive would lose their order.
#[derive(Debug)]
pub(super) struct Values {
    pub(super) assignments: Vec<Assignment>,
    pub(super) frames: Vec<PathBuf>,
}

impl Args for Values {
    fn augment_args(command: clap::Command) -> clap::Command {
        let arg = |name: &'static str, value: &'static str, help: &'static str| {
            Arg::new(name)
                .long(name)
                .value_name(value)
                .help(help)
                .action(ArgAction::Append)
                .help_heading("Values")
        };
        command.args([
            arg("set", "NAME=VALUE", "Text for a field or matrix; on or off for an icon; a level or off for a bar; an option or off for a choice")
                .value_parser(|text: &str| Assignment::parse(Flag::Set, text)),
            arg("number", "NAME=VALUE[:N]", "A decimal for a field: with exactly N places, or at most as many as typed")
                .value_parser(|text: &str| Assignment::parse(Flag::Number, text)),
            arg("frames", "FILE", "Each line holds such options and is one frame on top of the last; - is standard input")
                .value_parser(value_parser!(PathBuf))
                .value_hint(ValueHint::FilePath),
        ])
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Values {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given = |flag| {
            matches
                .indices_of(flag)
                .into_iter()
                .flatten()
                .zip(matches.get_many::<Assignment>(flag).into_iter().flatten())
        };
        let mut assignments: Vec<_> = given("set").chain(given("number")).collect();
        assignments.sort_by_key(|&(index, _)| index);
        Ok(Self {
            assignments: assignments
                .into_iter()
                .map(|(_, assignment)| assignment.clone())
                .collect(),
            frames: matches.get_many("frames").into_iter().flatten().cloned().collect(),
        })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|values| *self = values)
    }
}
