//! `segpanel compile`.

use super::{
    Result,
    args::{self, ImageFormat},
    frames,
    output::{Output, hex_line},
    shipped,
};
use std::prelude::rust_2024::*;

pub(super) fn run(args: &args::Compile) -> Result {
    let layout = shipped::load(&args.layout)?;
    let inputs: Vec<_> = args.values.frames.iter().chain([&args.layout]).collect();
    let mut output = Output::open(args.output.as_deref(), &inputs)?;

    // Source code is one array for one image, and an array of them for `--frames`.
    let (len, many) = (layout.wiring.image_len(), !args.values.frames.is_empty());
    let (head, [open, close], tail) = match (args.format, many) {
        (ImageFormat::C, false) => {
            (format!("const unsigned char image[{len}] = {{\n"), ["", ""], "};\n")
        }
        (ImageFormat::C, true) => {
            (format!("const unsigned char frames[][{len}] = {{\n"), ["{", "}"], "};\n")
        }
        (ImageFormat::Rust, false) => {
            (format!("pub const IMAGE: [u8; {len}] = [\n"), ["", ""], "];\n")
        }
        (ImageFormat::Rust, true) => {
            (format!("pub const FRAMES: &[[u8; {len}]] = &[\n"), ["[", "]"], "];\n")
        }
        (ImageFormat::Hex | ImageFormat::Bin, _) => Default::default(),
    };
    let mut head = Some(head);
    frames::for_each(&layout, &args.values, |image, is_live| {
        output.write(head.take().unwrap_or_default())?;
        match args.format {
            ImageFormat::Hex => output.write(hex_line(image))?,
            ImageFormat::Bin => output.write(image)?,
            ImageFormat::C | ImageFormat::Rust => {
                let line = |bytes: &[u8]| {
                    bytes.iter().map(|byte| format!("{byte:#04X}")).collect::<Vec<_>>().join(", ")
                };
                let lines: Vec<String> = image.chunks(15).map(line).collect();
                output.write(format!(
                    "    {open}{}{close},\n",
                    lines.join(if many { ",\n     " } else { ",\n    " })
                ))?;
            }
        }
        if is_live { output.flush() } else { Ok(()) }
    })?;
    output.write(tail)?;
    output.finish()
}
