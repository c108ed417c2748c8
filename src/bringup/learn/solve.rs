//! Matches each thing on the glass with the bits that go on and off with it.

use super::examples::{Examples, Line, Thing};
use crate::layout::model::Stroke;
use std::{collections::BTreeSet, prelude::rust_2024::*};

/// How often a thing must have been seen on, and off, before several bits that all follow it count
/// as its segments, and not as chance.
const CONVINCING: usize = 8;

/// The strokes whose ends meet, where a digit of blocks shares a segment; and the two marks.
const CORNERS: [&[&str]; 7] = [
    &["a", "b"],
    &["a", "f"],
    &["c", "d"],
    &["d", "e"],
    &["b", "c", "g"],
    &["e", "f", "g"],
    &["dp", "colon"],
];

/// Indices into the examples' segments.
pub(super) type Bits = BTreeSet<usize>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Settled(Bits),
    /// These bits are its and those of other strokes of its digit, which have always gone on and
    /// off together. As joined strokes they show nothing wrong.
    Together(Bits),
    /// Any of these bits could be its.
    Open(Bits),
    NeverLit,
    /// No bit follows it.
    Contradicted,
}

pub(super) struct Solution {
    pub(super) verdicts: Vec<Verdict>,
}

/// Lines as the bits of words.
#[derive(Clone, PartialEq)]
struct Set(Vec<u64>);

impl Set {
    fn of(lines: &[Line], has: impl Fn(&Line) -> bool) -> Self {
        Self(
            lines
                .chunks(64)
                .map(|lines| {
                    lines.iter().rev().fold(0, |word, line| word << 1 | u64::from(has(line)))
                })
                .collect(),
        )
    }

    fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }
}

/// The lines in which something was seen on, and off.
struct Seen([Set; 2]);

impl Seen {
    fn of(lines: &[Line], shows: impl Fn(&Line) -> Option<bool>) -> Self {
        Self([true, false].map(|state| Set::of(lines, |line| shows(line) == Some(state))))
    }

    /// The lines in which a bit disagrees.
    fn misses(&self, bit: &Set) -> impl Iterator<Item = u64> {
        let [on, off] = &self.0;
        on.0.iter().zip(&off.0).zip(&bit.0).map(|((on, off), lit)| on & !lit | off & lit)
    }

    fn followers(&self, bits: &[Set]) -> Bits {
        (0..bits.len()).filter(|&bit| self.misses(&bits[bit]).all(|word| word == 0)).collect()
    }

    fn times(&self) -> usize {
        self.0[0].len().min(self.0[1].len())
    }
}

fn bit_sets(examples: &Examples<'_>) -> Vec<Set> {
    (0..examples.segments.len()).map(|bit| Set::of(&examples.lines, |line| line.lit[bit])).collect()
}

pub(super) fn solve(examples: &Examples<'_>) -> Solution {
    let (things, bits) = (&examples.things, bit_sets(examples));
    let seen: Vec<Seen> = (0..things.len())
        .map(|thing| Seen::of(&examples.lines, |line| line.shows(thing)))
        .collect();
    let was_lit = |thing: usize| seen[thing].0[0].len() > 0;
    let mut candidates: Vec<Bits> = (0..things.len())
        .map(|thing| if was_lit(thing) { seen[thing].followers(&bits) } else { Bits::new() })
        .collect();

    // A bit that is one thing's only candidate is no other's, unless that has no other either.
    loop {
        let taken: Bits =
            candidates.iter().filter(|bits| bits.len() == 1).flatten().copied().collect();
        let narrowed: Vec<Bits> = candidates
            .iter()
            .map(|bits| {
                Some(bits - &taken).filter(|rest| !rest.is_empty()).unwrap_or_else(|| bits.clone())
            })
            .collect();
        if std::mem::replace(&mut candidates, narrowed) == candidates {
            break;
        }
    }

    let mut wanted_by = vec![Vec::new(); bits.len()];
    candidates
        .iter()
        .enumerate()
        .for_each(|(thing, bits)| bits.iter().for_each(|&bit| wanted_by[bit].push(thing)));
    let verdict = |thing: usize| {
        let own = candidates[thing].clone();
        let rivals: BTreeSet<usize> = own
            .iter()
            .flat_map(|&bit| &wanted_by[bit])
            .copied()
            .filter(|&other| other != thing)
            .collect();
        match own.len() {
            0 if was_lit(thing) => Verdict::Contradicted,
            0 => Verdict::NeverLit,
            _ if !rivals.iter().all(|&rival| things[rival].is_with(&things[thing])) => {
                Verdict::Open(own)
            }
            1 => Verdict::Settled(own),
            _ if rivals.is_empty() && seen[thing].times() >= CONVINCING => Verdict::Settled(own),
            _ if !rivals.is_empty()
                && seen[thing].times() > 0
                && rivals.iter().all(|&rival| candidates[rival] == own)
                && own.len() <= rivals.len() + 1 =>
            {
                Verdict::Together(own)
            }
            _ => Verdict::Open(own),
        }
    };
    let mut solution = Solution { verdicts: (0..things.len()).map(verdict).collect() };
    solution.add_shared(examples, &bits, &wanted_by);
    solution
}

impl Solution {
    /// Gives each bit that follows nothing alone to the strokes that light it between them.
    fn add_shared(&mut self, examples: &Examples<'_>, bits: &[Set], wanted_by: &[Vec<usize>]) {
        for (first, thing) in examples.things.iter().enumerate() {
            let &Thing::Stroke { field, stroke: Stroke(0), .. } = thing else { continue };
            let index = |name: &&str| {
                examples.fields[field]
                    .kind
                    .strokes()
                    .position(|(_, known)| known == *name)
                    .map(|index| first + index)
            };
            for group in CORNERS
                .iter()
                .filter_map(|names| names.iter().map(index).collect::<Option<Vec<usize>>>())
            {
                let any = |line: &Line| {
                    group
                        .iter()
                        .any(|&thing| line.shows(thing) == Some(true))
                        .then_some(true)
                        .or(group.iter().all(|&thing| line.shows(thing).is_some()).then_some(false))
                };
                let seen = Seen::of(&examples.lines, any);
                let mut shared = seen.followers(bits);
                shared.retain(|&bit| wanted_by[bit].iter().all(|thing| group.contains(thing)));
                let is_needed =
                    group.iter().any(|&thing| self.verdicts[thing] == Verdict::Contradicted);
                let is_free = shared.iter().all(|&bit| wanted_by[bit].is_empty());
                if shared.len() != 1
                    || seen.times() == 0
                    || !(is_needed || is_free && seen.times() >= CONVINCING)
                {
                    continue;
                }
                for &thing in &group {
                    match &mut self.verdicts[thing] {
                        Verdict::Settled(own) => own.extend(&shared),
                        verdict @ Verdict::Contradicted => {
                            *verdict = Verdict::Settled(shared.clone())
                        }
                        _ => {}
                    }
                }
            }
        }
    }

    /// The line that most of the contradicted things would do without, and those things.
    pub(super) fn worst_line(&self, examples: &Examples<'_>) -> Option<(usize, Vec<usize>)> {
        let (bits, mut blamed) = (bit_sets(examples), vec![Vec::new(); examples.lines.len()]);
        let is_taken = |bit: usize, thing: usize| {
            let mut others = examples
                .things
                .iter()
                .zip(&self.verdicts)
                .filter(|(other, _)| !other.is_with(&examples.things[thing]));
            others.any(
                |(_, verdict)| matches!(verdict, Verdict::Settled(bits) if bits.contains(&bit)),
            )
        };
        for thing in
            (0..self.verdicts.len()).filter(|&thing| self.verdicts[thing] == Verdict::Contradicted)
        {
            let seen = Seen::of(&examples.lines, |line| line.shows(thing));
            let mut near: Vec<(usize, Set)> =
                bits.iter().map(|bit| Set(seen.misses(bit).collect())).enumerate().collect();
            near.sort_by_key(|(_, misses)| misses.len());
            let nearest =
                near.into_iter().find(|&(bit, _)| !is_taken(bit, thing)).map(|(_, misses)| misses);
            // With many misses it is not a slip, but a wrong field or controller.
            if let Some(misses) = nearest.filter(|misses| {
                misses.len() <= 1 + (seen.0[0].len() + seen.0[1].len()).min(200) / 12
            }) {
                (0..blamed.len())
                    .filter(|line| misses.0[line / 64] >> (line % 64) & 1 != 0)
                    .for_each(|line| blamed[line].push(thing));
            }
        }
        blamed
            .into_iter()
            .enumerate()
            .filter(|(_, things)| !things.is_empty())
            .max_by_key(|(_, things)| things.len())
    }
}
