//! `segpanel preview`.

use super::{
    Result, args, assignment::Assignment, frames, lines::Lines, one_line, say, shipped, values,
};
use crate::{
    element::Fit,
    layout::{Layout, model::Segment},
    sim::{
        Window, WindowError,
        window::{Action, Content},
    },
    table,
};
use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
    prelude::rust_2024::*,
    sync::mpsc,
    thread,
    time::{Duration, Instant, SystemTime},
};

const HELP: &str = "\
Hover  name a segment, with its wiring and RAM bit
Click  toggle it
A      all segments on
C      clear
W      walk the segments: next; also ← and →
R      back to the values
";

/// How often the files are looked at. Asking is portable, and survives editors that save by
/// replacing the file.
const WATCH_INTERVAL: Duration = Duration::from_millis(150);
/// The most frames that wait to be shown; a faster pipe is held back.
const QUEUE: usize = 256;

pub(super) fn run(args: &args::Preview) -> Result {
    let mut watch = Watch::default();
    watch.follow(&args.layout, &[]);
    let layout = shipped::load(&args.layout)?;
    watch.follow(&args.layout, &layout.files);
    frames::apply(
        &layout,
        &mut vec![0; layout.wiring.image_len()],
        &args.values.assignments,
        str::to_owned,
    )?;
    if let Some(missing) =
        args.values.frames.iter().find(|path| !path.exists() && *path != Path::new("-"))
    {
        Lines::open(missing)?;
    }

    let no_window =
        |error: WindowError| format!("{error}; `segpanel render` draws the glass without one");
    let mut window = Window::open(&layout).map_err(no_window)?;
    window.owner_help = HELP;
    window.restyle(|picture| args.style.applied_to(picture));
    let frames = play(args.values.frames.clone(), args.fps, window.waker());

    let mut state = State {
        layout,
        values: Vec::new(),
        overrides: BTreeMap::new(),
        walked: None,
        layout_error: None,
        frame_error: None,
    };
    state.add_frame(Ok(args.values.assignments.clone()));
    let (mut changed, mut watched) = (true, Instant::now());
    while window.is_open() {
        if std::mem::take(&mut changed) {
            window.set_content(state.content());
        }
        for action in window.wait(WATCH_INTERVAL).map_err(no_window)? {
            state.act(action);
            changed = true;
        }
        for frame in frames.try_iter().take(QUEUE + 1) {
            state.add_frame(frame);
            changed = true;
        }
        if watched.elapsed() >= WATCH_INTERVAL {
            watched = Instant::now();
            if watch.has_changed() {
                state.reload(&args.layout, &mut watch, &mut window);
                changed = true;
            }
        }
    }
    Ok(())
}

/// Reads frames on a thread of their own, because a pipe may keep it waiting.
fn play(
    paths: Vec<PathBuf>,
    fps: Option<f32>,
    wake: impl Fn() + Send + 'static,
) -> mpsc::Receiver<Result<Vec<Assignment>, String>> {
    let (sender, receiver) = mpsc::sync_channel(QUEUE);
    thread::spawn(move || {
        let send = |frame| {
            // It fails only once the window has closed, and the process is about to end.
            let _ = sender.send(frame);
            wake();
        };
        let play_file = |path: &PathBuf| {
            let mut lines = Lines::open(path)?;
            let pause = fps
                .or((!lines.is_live).then_some(10.0))
                .map_or(Duration::ZERO, |fps| Duration::from_secs_f32(1.0 / fps));
            while let Some(line) = lines.next()? {
                let frame = Assignment::parse_line(&line).map_err(|why| lines.at_line(&why));
                if !frame.as_ref().is_ok_and(Vec::is_empty) {
                    send(frame);
                    thread::sleep(pause);
                }
            }
            Ok(())
        };
        paths.iter().try_for_each(play_file).unwrap_or_else(|why| send(Err(why)));
    });
    receiver
}

/// Files, each with its time and length when it was last read.
#[derive(Default)]
struct Watch(BTreeMap<PathBuf, Option<(SystemTime, u64)>>);

fn stamp(path: &Path) -> Option<(SystemTime, u64)> {
    path.metadata().and_then(|metadata| Ok((metadata.modified()?, metadata.len()))).ok()
}

impl Watch {
    /// A known file keeps its stamp from before the read, so a save during the read is seen.
    fn follow(&mut self, layout: &Path, files: &[PathBuf]) {
        for path in files.iter().map(PathBuf::as_path).chain([layout]) {
            self.0.entry(path.into()).or_insert_with(|| stamp(path));
        }
    }

    fn has_changed(&mut self) -> bool {
        let before = self.0.clone();
        self.0.iter_mut().for_each(|(path, last)| *last = stamp(path));
        before != self.0
    }
}

struct State {
    layout: Layout,
    /// The latest value of each element, by name, so that they outlast a reload.
    values: Vec<Assignment>,
    /// Segments set by hand, over the values.
    overrides: BTreeMap<Segment, bool>,
    walked: Option<Segment>,
    layout_error: Option<String>,
    frame_error: Option<String>,
}

impl State {
    fn segments(&self) -> Vec<Segment> {
        let mut all: Vec<Segment> =
            self.layout.elements.iter().flat_map(|element| element.kind.segments()).collect();
        all.sort();
        all
    }

    fn add_frame(&mut self, frame: Result<Vec<Assignment>, String>) {
        let mut scratch = vec![0; self.layout.wiring.image_len()];
        let checked = frame.and_then(|frame| {
            frames::apply(&self.layout, &mut scratch, &frame, str::to_owned).map(|()| frame)
        });
        self.frame_error = checked.as_ref().err().map(|why| format!("error: {}", one_line(why)));
        self.frame_error.iter().for_each(say);
        for mut assignment in checked.unwrap_or_default() {
            if let Ok(element) = values::element(&self.layout, &assignment.name) {
                assignment.name.clone_from(&element.name);
                element
                    .kind
                    .segments()
                    .iter()
                    .for_each(|segment| _ = self.overrides.remove(segment));
            }
            self.values.retain(|value| value.name != assignment.name);
            self.values.push(assignment);
        }
    }

    fn reload(&mut self, path: &Path, watch: &mut Watch, window: &mut Window) {
        match Layout::load(path) {
            Ok(layout) => {
                watch.follow(path, &layout.files);
                window.set_layout(&layout, layout.theme() != self.layout.theme());
                (self.layout, self.layout_error) = (layout, None);
                let segments = self.segments();
                self.overrides.retain(|segment, _| segments.contains(segment));
            }
            Err(error) => {
                watch.follow(path, &error.files);
                say(&error);
                self.layout_error = Some(error.to_string());
            }
        }
    }

    fn act(&mut self, action: Action) {
        let segments = self.segments();
        let only = |lit: &dyn Fn(Segment) -> bool| {
            segments.iter().map(|&segment| (segment, lit(segment))).collect()
        };
        let walked = self.walked.take();
        match action {
            Action::Click(segment) => {
                let is_lit = table::bit(&self.content().image, self.layout.wiring.bit(segment));
                self.overrides.insert(segment, !is_lit);
            }
            Action::Key('a') => self.overrides = only(&|_| true),
            Action::Key('c') => self.overrides = only(&|_| false),
            Action::Key('r') => self.overrides.clear(),
            Action::Key(key @ ('w' | '>' | '<')) => {
                let next = match key {
                    '<' => segments
                        .iter()
                        .rfind(|&&segment| Some(segment) < walked)
                        .or(segments.last()),
                    _ => segments
                        .iter()
                        .find(|&&segment| Some(segment) > walked)
                        .or(segments.first()),
                };
                self.walked = next.copied();
                self.overrides = only(&|segment| Some(&segment) == next);
            }
            Action::Key(_) => self.walked = walked,
        }
    }

    fn content(&self) -> Content {
        let mut image = vec![0; self.layout.wiring.image_len()];
        let mut status = format!("{}  |  H: help", self.layout.wiring.controller);
        // After a reload, a value may no longer suit its element.
        for value in &self.values {
            match values::apply(&self.layout, &mut image, value) {
                Ok(Fit::Shown) => {}
                Ok(Fit::Overflow) => status = format!("{value}: overflow"),
                Err(why) => status = format!("{value}: {why}"),
            }
        }
        for (&segment, &on) in &self.overrides {
            table::put_bit(&mut image, self.layout.wiring.bit(segment), on);
        }
        Content {
            image,
            status,
            error: self.layout_error.clone().or(self.frame_error.clone()),
            focus: self.walked,
            leds: None,
        }
    }
}
