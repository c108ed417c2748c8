//! From a parsed file to a [`Layout`], with every fault that can be found in one run.

mod drive;
mod elements;
mod field;
mod looks;
mod segments;

use super::{
    Error, Layout,
    art::Art,
    controllers::Wiring,
    diagnostic::{Fault, MAX_FAULTS, Span},
    looks::{Drawing, Item, Looks},
    model::{Element, Kind, MAX_NAME, is_name},
    parse::{Parsed, parse},
    source::Source,
    syntax::{At, File, Named},
};
use segments::Claims;
use std::{
    collections::{HashMap, HashSet},
    path::{Path, PathBuf},
    prelude::rust_2024::*,
    sync::Arc,
};

/// More than any controller has segments.
const MAX_ELEMENTS: usize = 1024;

struct Checker<'a> {
    folder: &'a Path,
    faults: Vec<Fault>,
    /// `None` after a fault in the controller, duty or bias; the rest is still checked.
    wiring: Option<Wiring>,
    claims: Claims,
    files: Vec<PathBuf>,
    images: HashMap<String, Result<Arc<Art>, String>>,
}

pub(super) fn layout(source: Source, folder: &Path) -> Result<Layout, Error> {
    let mut checker = Checker {
        folder,
        faults: Vec::new(),
        wiring: None,
        claims: Claims::default(),
        files: Vec::new(),
        images: HashMap::new(),
    };
    let Some(Parsed { file, damaged }) = parse(&source.text, &mut checker.faults) else {
        return Err(Error::new(&source, checker.faults));
    };
    checker.drive(&file, &damaged);
    let size = checker.extent(file.size.as_ref());
    let entries = checker.entries(&file, &damaged);

    let Checker { faults, wiring, files, .. } = checker;
    let Some(wiring) = wiring.filter(|_| faults.is_empty()) else {
        let mut error = Error::new(&source, faults);
        error.files = files;
        return Err(error);
    };
    let items: Vec<Item<'_>> = entries
        .iter()
        .map(|(name, kind, looks)| Item { name, kind: kind.as_ref(), looks })
        .collect();
    let drawing = Drawing::arrange(&items, size);
    let elements = entries
        .into_iter()
        .filter_map(|(name, kind, _)| {
            Some(Element { name: name.value.clone(), span: name.span(), kind: kind? })
        })
        .collect();
    let theme = file.theme.as_ref().map(|theme| theme.0).unwrap_or_default();
    Ok(Layout { source, name: file.name.clone(), wiring, theme, elements, drawing, files })
}

/// An element's name, kind and looks. A legend has no kind.
type Entry<'f> = (&'f At<String>, Option<Kind>, Looks);

/// An element's wiring (none for a legend) and looks, or `None` after a fault.
type Checked = Option<(Option<Kind>, Looks)>;

/// An element's name, and the check that makes the rest of its entry.
type Pending<'f, 'a> = (&'f At<String>, Box<dyn FnOnce(&mut Checker<'a>) -> Checked + 'f>);

fn pending<'f, 'a: 'f, T>(
    tables: Option<&'f Named<T>>,
    check: fn(&mut Checker<'a>, &At<String>, &T) -> Checked,
) -> impl Iterator<Item = Pending<'f, 'a>> {
    let tables = tables.into_iter().flat_map(|named| &named.0);
    tables.map(move |(name, table)| -> Pending<'f, 'a> {
        (name, Box::new(move |checker| check(checker, name, table)))
    })
}

impl Checker<'_> {
    /// Checks the elements in the order of the file, so that "first used here" is true.
    fn entries<'f>(&mut self, file: &'f File, damaged: &HashSet<String>) -> Vec<Entry<'f>>
    where
        Self: 'f,
    {
        let mut all: Vec<Pending<'f, '_>> = pending(file.fields.as_ref(), Self::field)
            .chain(pending(file.icons.as_ref(), Self::icon))
            .chain(pending(file.bars.as_ref(), Self::bar))
            .chain(pending(file.choices.as_ref(), Self::choice))
            .chain(pending(file.matrices.as_ref(), Self::matrix))
            .chain(pending(file.legends.as_ref(), Self::legend))
            .collect();
        all.sort_by_key(|(name, _)| name.span().start);
        if let Some((name, _)) = all.get(MAX_ELEMENTS) {
            self.faults.push(Fault::at(
                name.span(),
                format!("too many elements: the limit is {MAX_ELEMENTS}"),
            ));
            return Vec::new();
        }

        let mut names: HashMap<&str, Span> = HashMap::new();
        let mut entries = Vec::new();
        for (name, check) in all {
            if self.has_enough_faults() {
                break;
            }
            self.name(name);
            if let Some(first) = names.insert(name, name.span()) {
                let fault =
                    Fault::at(name.span(), format!("two elements are named `{}`", name.value));
                self.faults.push(
                    fault
                        .note(first, "the first")
                        .hint("names are unique across all kinds of element"),
                );
            }
            if !damaged.contains(&name.value) {
                entries.extend(check(self).map(|(kind, looks)| (name, kind, looks)));
            }
        }
        entries
    }

    fn has_enough_faults(&self) -> bool {
        self.faults.len() > MAX_FAULTS
    }

    /// Notes a fault and gives `None`.
    fn fail<T>(&mut self, fault: Fault) -> Option<T> {
        if !self.has_enough_faults() {
            self.faults.push(fault);
        }
        None
    }

    fn name(&mut self, name: &At<String>) {
        if !is_name(name) {
            let hint = format!(
                "use 1 to {MAX_NAME} ASCII letters, digits, `_` and `-`; other text can go in a `label`"
            );
            self.fail::<()>(
                Fault::at(name.span(), format!("{:?} cannot be a name", name.value)).hint(hint),
            );
        }
    }

    /// A required key's value. `example` is a line that sets it.
    fn required<'v, T>(
        &mut self,
        value: Option<&'v T>,
        element: &At<String>,
        example: &str,
    ) -> Option<&'v T> {
        let key = example.split(' ').next().unwrap_or(example);
        let missing = || Fault::at(element.span(), format!("`{}` has no `{key}`", element.value));
        value.or_else(|| self.fail(missing().hint(format!("add a line such as `{example}`"))))
    }

    /// Notes a file that the layout names and gives its path, if it is an ordinary file: opening
    /// a pipe could wait for ever.
    fn file(&mut self, relative: &str) -> Result<PathBuf, String> {
        let path = self.folder.join(relative.replace('\\', "/"));
        if !self.files.contains(&path) {
            self.files.push(path.clone());
        }
        match path.metadata() {
            Ok(metadata) if metadata.is_file() => Ok(path),
            Ok(_) => Err(format!("{} is not a file", path.display())),
            Err(error) => Err(format!("cannot read {}: {error}", path.display())),
        }
    }
}
