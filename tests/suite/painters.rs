//! Whichever painter the generator picks for a wiring, the image is the same.

use crate::random::{Glass, HEAD, NUMERALS, light, pair};
use segpanel::{controller::Ht1621, layout::Layout};

#[test]
fn numbers_on_random_wirings_give_the_general_painters_image() {
    let mut random = fastrand::Rng::with_seed(12);
    for round in 0..300 {
        let count = 1 + round % 10;
        let glass = Glass::new(&mut random, count);
        let layout = Layout::parse(&glass.toml()).unwrap();
        let (mut frame, field) = (layout.frame::<Ht1621>().unwrap(), layout.field("main").unwrap());
        layout.set(&mut frame, "hold", "on").unwrap();
        for _ in 0..20 {
            let units = random.i32(..) >> random.u32(..32);
            let decimals = random.usize(..4);
            let value = f64::from(units) / 10_f64.powi(decimals as i32);
            let text = format!("{value:.decimals$}");
            let fits = text.replace('.', "").len() <= count;
            let mut expected =
                glass.image(&if fits { text.clone() } else { "-".repeat(count) }, NUMERALS);
            light(&mut expected, glass.icons[1]);

            // An f64 takes the general way. A small integer, or an f32 near one, takes the short.
            assert_eq!(
                field.rounded(&mut frame, value, decimals as u8).unwrap().is_shown(),
                fits,
                "{text} in {count}"
            );
            assert_eq!(frame.as_bytes(), expected, "{text} on\n{}", glass.toml());
            layout.set(&mut frame, "main", &"8.".repeat(count)).unwrap();
            match decimals {
                0 => field.number(&mut frame, units),
                _ if units.unsigned_abs() < 1_000_000 => {
                    field.rounded(&mut frame, value as f32, decimals as u8)
                }
                _ => continue,
            }
            .unwrap();
            assert_eq!(frame.as_bytes(), expected, "{text} on\n{}", glass.toml());
        }
    }
}

#[test]
fn bars_and_choices_on_random_wirings_light_just_their_segments() {
    let mut random = fastrand::Rng::with_seed(12);
    for _ in 0..300 {
        let (first, count) = (random.usize(..100), random.usize(1..12));
        let mut bits: Vec<usize> = (first..first + 2 * count).collect();
        match random.u8(..4) {
            0 => bits.reverse(),
            1 => random.shuffle(&mut bits),
            2 => random.shuffle(&mut bits[..count]),
            _ => {}
        }
        let (steps, options) = bits.split_at(count);
        let list: String = steps.iter().map(|&bit| pair(bit) + ",").collect();
        let table: String = options
            .iter()
            .enumerate()
            .map(|(key, &bit)| format!("choices.c.options.o{key} = {}\n", pair(bit)))
            .collect();
        let layout = Layout::parse(&format!("{HEAD}bars.b.steps = [{list}]\n{table}")).unwrap();
        let mut frame = layout.frame::<Ht1621>().unwrap();
        for _ in 0..8 {
            let (from, to, key) =
                (random.usize(..count), random.usize(..=count), random.usize(..count));
            let (value, lit) = if from < to && random.bool() {
                (format!("{}-{to}", from + 1), from..to)
            } else {
                (to.to_string(), 0..to)
            };
            layout.set(&mut frame, "b", &value).unwrap();
            layout.set(&mut frame, "c", &format!("o{key}")).unwrap();
            let mut expected = [0; 16];
            steps[lit].iter().chain([&options[key]]).for_each(|&bit| light(&mut expected, bit));
            assert_eq!(frame.as_bytes(), expected, "{value} of {steps:?}, {key} of {options:?}");
        }
    }
}
