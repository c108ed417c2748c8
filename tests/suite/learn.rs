//! `segpanel learn`, on examples painted without segpanel.

use crate::{
    cli::{Folder, Outcome, assert_has},
    random::{Glass, NUMERALS, light},
    support::hex,
};
use fastrand::Rng;

const LEARN: &str = "learn - --controller ht1621 --duty 1/4 --bias 1/3";

/// Lines with a reading and the icon `bell`.
fn examples(glass: &Glass, random: &mut Rng, count: usize, numerals: [u8; 10]) -> Vec<String> {
    let line = |_| {
        let (reading, bell) = (glass.reading(random), random.bool());
        let mut image = glass.image(&reading, numerals);
        glass.icons.iter().take(usize::from(bell)).for_each(|&bit| light(&mut image, bit));
        format!(
            "{} --set \"main={reading}\" --set bell={}\n",
            hex(&image),
            if bell { "on" } else { "off" }
        )
    };
    (0..count).map(line).collect()
}

fn learn(lines: &[String], digits: usize) -> Outcome {
    Folder::new().pipe(&lines.concat(), &format!("{LEARN} --field main={digits}"))
}

#[track_caller]
fn assert_learned(glass: &Glass, layout: &str, random: &mut Rng) {
    let folder = Folder::new();
    folder.write("a.toml", layout);
    let readings: Vec<String> = (0..30).map(|_| glass.reading(random)).collect();
    folder.write(
        "frames",
        readings.iter().map(|reading| format!("--set 'main={reading}'\n")).collect::<String>(),
    );
    let images: Vec<String> =
        readings.iter().map(|reading| hex(&glass.image(reading, NUMERALS))).collect();
    assert!(folder.ok("compile a.toml --frames frames").lines().eq(&images), "{layout}");
}

#[test]
fn sixty_readings_settle_five_digits_whatever_the_wiring_and_the_tails() {
    let mut random = Rng::with_seed(14);
    for round in 0..24 {
        let mut numerals = NUMERALS;
        // The top of 6, the hook of 7 and the bottom of 9.
        [(6, 0x01), (7, 0x20), (9, 0x08)].iter().enumerate().for_each(
            |(tail, &(numeral, stroke))| numerals[numeral] ^= stroke * (round >> tail & 1),
        );
        let glass = Glass::new(&mut random, 5);
        let outcome = learn(&examples(&glass, &mut random, 60, numerals), 5);
        assert_eq!((outcome.status, outcome.err.as_str()), (Some(0), ""), "round {round}");
        assert_learned(&glass, &outcome.out, &mut random);
    }
}

#[test]
fn regular_wiring_comes_out_as_a_pattern() {
    let glass = Glass {
        digits: (0..4).map(|digit| [3, 2, 1, 4, 5, 7, 6, 0].map(|bit| 8 * digit + bit)).collect(),
        icons: vec![77],
    };
    let outcome = learn(&examples(&glass, &mut Rng::with_seed(1), 60, NUMERALS), 4);
    assert_has(&outcome.out, &["[fields.main.pattern]\na = [0, 3]", "  6, # digit 4", "[19, 1]"]);
}

#[test]
fn a_line_that_contradicts_the_rest_is_named() {
    let mut random = Rng::with_seed(2);
    let glass = Glass::new(&mut random, 4);
    let mut lines = examples(&glass, &mut random, 60, NUMERALS);
    lines[16] = format!("{} --set main=1284\n", hex(&glass.image("1234", NUMERALS)));
    let outcome = learn(&lines, 4);
    assert_has(&outcome.err, &[":17: this line contradicts"]);
    assert_eq!(outcome.err.matches("contradicts").count(), 1, "{}", outcome.err);
    assert_learned(&glass, &outcome.out, &mut random);
}

#[test]
fn what_is_open_or_has_no_name_is_said() {
    let glass = Glass { digits: vec![[0, 1, 2, 3, 4, 5, 6, 7]], icons: Vec::new() };
    let lines = ["1", "8", "1"]
        .map(|text| format!("{} --set main={text}\n", hex(&glass.image(text, NUMERALS))));
    assert_has(&learn(&lines, 1).err, &["`main`", "open", "show"]);

    let mut lines = examples(&glass, &mut Rng::with_seed(3), 40, NUMERALS);
    lines
        .iter_mut()
        .for_each(|line| *line = line.split(" --set bell").next().unwrap().to_owned() + "\n");
    lines.push("60 00 80 --set main=1\n".into());
    assert_has(&learn(&lines, 1).err, &["SEG4 COM0"]);
}

#[test]
fn following_the_advice_settles_every_stroke() {
    let mut random = Rng::with_seed(41);
    for round in 0..12 {
        let glass = Glass::new(&mut random, 4);
        let line =
            |text: &str| format!("{} --set 'main={text}'\n", hex(&glass.image(text, NUMERALS)));
        let mut lines = vec![line("8.8.8.8."), line(&glass.reading(&mut random))];
        let layout = loop {
            let outcome = learn(&lines, 4);
            let Some((_, advice)) = outcome.err.split_once("show --set \"main=") else {
                break outcome.out;
            };
            lines.push(line(advice.split('"').next().unwrap()));
            assert!(lines.len() <= 16, "round {round}: {lines:#?}");
        };
        assert_learned(&glass, &layout, &mut random);
    }
}

#[test]
fn joined_strokes_share_their_segment() {
    let glass = Glass { digits: vec![[0, 1, 2, 0, 4, 5, 6, 7]], icons: Vec::new() };
    let lines: Vec<String> = "0123456892345"
        .chars()
        .map(|text| {
            format!("{} --set main={text}\n", hex(&glass.image(&text.to_string(), NUMERALS)))
        })
        .collect();
    assert_has(&learn(&lines, 1).out, &["a = [0, 0]", "d = [0, 0]"]);
}

#[test]
fn bad_lines_are_named() {
    for (line, cause) in [
        ("6G --set main=1", "6G"),
        ("60 --set main=123", "main"),
        ("60 --set bell=maybe", "on or off"),
        ("60 --sit main=1", "--sit"),
    ] {
        let outcome = learn(&["# Examples\n".into(), line.into()], 1);
        assert_eq!(outcome.status, Some(1), "{line}");
        assert_has(&outcome.err, &["standard input:2", cause]);
    }
}

#[test]
fn decode_prints_the_distinct_images_ready_to_annotate() {
    let folder = Folder::new();
    folder.write("frames", "--set main=1\n--set main=2\n--set main=1\n");
    folder.ok("trace tm1637-points --frames frames --vcd a.vcd");
    let images = folder.ok("decode tm1637-points a.vcd --format images");
    let lines: Vec<&str> =
        images.lines().filter(|line| !line.starts_with('#') && !line.is_empty()).collect();
    assert_eq!(
        lines.iter().map(|line| &line[..2]).collect::<Vec<_>>(),
        ["00", "60", "DA"],
        "{images}"
    );
    assert_has(&images, &["ms"]);
}
