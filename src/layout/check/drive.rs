//! The top of a layout: format, controller, duty and bias.

use super::Checker;
use crate::layout::{
    controllers::{ControllerKind, Wiring},
    diagnostic::Fault,
    keyword::Keyword,
    syntax::{At, File, Word},
};
use std::{collections::HashSet, prelude::rust_2024::*};

impl Checker<'_> {
    pub(super) fn drive(&mut self, file: &File, damaged: &HashSet<String>) {
        let top = [
            ("format", file.format.is_some(), "1"),
            ("controller", file.controller.is_some(), "\"ht1621\""),
        ];
        for (key, present, example) in top {
            if !present && !damaged.contains(key) {
                let hint = format!("add a line such as `{key} = {example}` above the first table");
                self.faults.push(Fault::new(format!("the layout has no `{key}`")).hint(hint));
            }
        }
        let Some(controller) = &file.controller else { return };
        let facts = controller.0.facts();
        self.claims.limit(controller.0, None);

        let duties = facts.drives.iter().map(|&(duty, _)| duty);
        let duty = self.one_of(file.duty.as_ref(), duties, controller, damaged);
        self.claims.limit(controller.0, duty);

        let possible =
            facts.drives.iter().filter(|&&(known, _)| duty.is_none_or(|duty| duty == known));
        let depends_on_duty =
            duty.is_none() && possible.clone().any(|&(_, bias)| bias == crate::Bias::Static);
        if !(depends_on_duty && file.bias.is_none()) {
            let bias = self.one_of(
                file.bias.as_ref(),
                possible.map(|&(_, bias)| bias),
                controller,
                damaged,
            );
            self.wiring =
                duty.zip(bias).map(|(duty, bias)| Wiring { controller: controller.0, duty, bias });
        }
    }

    /// The value given, if it is possible, or else the only possible one.
    fn one_of<K: Keyword>(
        &mut self,
        given: Option<&At<Word<K>>>,
        possible: impl Iterator<Item = K>,
        controller: &At<Word<ControllerKind>>,
        damaged: &HashSet<String>,
    ) -> Option<K> {
        let all: Vec<K> = possible.collect();
        let mut possible: Vec<K> =
            K::ALL.iter().map(|&(_, value)| value).filter(|value| all.contains(value)).collect();
        possible.dedup();
        let lines: Vec<String> =
            possible.iter().map(|value| format!("`{} = \"{}\"`", K::WHAT, value.name())).collect();
        let (chip, what) = (controller.0, K::WHAT);
        let fault = match (given, possible.as_slice()) {
            (Some(given), _) if possible.contains(&given.0) => return Some(given.0),
            (Some(given), _) => Fault::at(
                given.span(),
                format!("the {chip} cannot drive this glass with {} {what}", given.0.name()),
            ),
            (None, _) if damaged.contains(what) => return None,
            (None, &[only]) => return Some(only),
            (None, _) => Fault::at(controller.span(), format!("the {chip} needs a `{what}`")),
        };
        self.fail(fault.hint(format!("write {}", lines.join(" or "))))
    }
}
