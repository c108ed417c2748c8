//! Writes a drawing anew with only what is needed to know its shapes, and notes what they are.

use super::{
    limits,
    names::{Names, Target},
};
use crate::layout::{looks::text_width, model::Segment, source::xml_escaped as escaped};
use std::{collections::HashMap, prelude::rust_2024::*};
use usvg::roxmltree::{Document, Node, ParsingOptions};

const SVG: &str = "http://www.w3.org/2000/svg";
const SHAPES: [&str; 8] =
    ["path", "rect", "circle", "ellipse", "line", "polyline", "polygon", "use"];
const GROUPS: [&str; 4] = ["svg", "g", "switch", "symbol"];
const DEFINITIONS: [&str; 6] =
    ["defs", "clipPath", "linearGradient", "radialGradient", "stop", "style"];
const MAX_WARNINGS: usize = 40;
/// The search for near misses is slow, so it ends after this many shapes.
const MAX_SEARCHES: usize = 2000;

/// What is known of the element with some id.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Mark {
    pub(super) target: Option<Target>,
    /// For a box that stands in for a text.
    pub(super) text: Option<String>,
}

#[derive(Default)]
pub(super) struct Clean {
    pub(super) svg: String,
    pub(super) marks: HashMap<String, Mark>,
    pub(super) warnings: Vec<String>,
    searches: usize,
    /// The style sheets, for the size of texts.
    sheet: String,
}

pub(super) fn clean(text: &str, names: &Names) -> Result<Clean, String> {
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document = Document::parse_with_options(text, options)
        .map_err(|error| format!("it is not well-formed XML: {error}"))?;
    let root = document.root_element();
    if !root.has_tag_name("svg") {
        return Err(format!("it is not SVG: it starts with <{}>", root.tag_name().name()));
    }
    limits::check_references(root)?;
    let sheet = root.descendants().filter(|node| node.has_tag_name("style")).map(words).collect();
    let mut clean = Clean { sheet, ..Clean::default() };
    for node in document.descendants() {
        if let Some(what) = danger(node) {
            clean.warn(node, &format!("{what} is dropped"));
        }
    }
    clean.element(root, names, false);
    Ok(clean)
}

fn words(node: Node<'_, '_>) -> String {
    node.descendants().filter(Node::is_text).filter_map(|node| node.text()).collect()
}

/// Whether a style names anything outside the file.
fn leaves_file(style: &str) -> bool {
    let style = style.to_ascii_lowercase();
    style.contains("@import")
        || style
            .split("url(")
            .skip(1)
            .any(|rest| !rest.trim_start_matches([' ', '"', '\'']).starts_with('#'))
}

/// What a node holds that could run, or lead outside the file.
fn danger(node: Node<'_, '_>) -> Option<&'static str> {
    let (name, mut attributes) = (node.tag_name().name(), node.attributes());
    let is_outside = |name: &str, value: &str| {
        name == "href" && !value.trim().starts_with('#') || leaves_file(value)
    };
    match name.to_ascii_lowercase().as_str() {
        "script" | "handler" => Some("a script"),
        "a" => Some("a link"),
        "image" | "feimage" => Some("an image"),
        "foreignobject" | "iframe" => Some("foreign content"),
        "mask" | "pattern" => Some("a mask or pattern"),
        "style" if leaves_file(&words(node)) => Some("a style's outside file"),
        _ if node.pi().is_some_and(|pi| pi.target == "xml-stylesheet") => {
            Some("an outside style sheet")
        }
        _ if attributes.clone().any(|attribute| {
            attribute.namespace().is_none()
                && attribute.name().to_ascii_lowercase().starts_with("on")
        }) =>
        {
            Some("a script")
        }
        _ => attributes
            .any(|attribute| is_outside(attribute.name(), attribute.value()))
            .then_some("a reference to an outside file"),
    }
}

impl Clean {
    fn warn(&mut self, node: Node<'_, '_>, warning: &str) {
        match self.warnings.len() {
            ..MAX_WARNINGS => self.warnings.push(format!(
                "line {}: {warning}",
                node.document().text_pos_at(node.range().start).row
            )),
            MAX_WARNINGS => {
                self.warnings.push(format!("it has more than these {MAX_WARNINGS} faults"))
            }
            _ => {}
        }
    }

    /// Writes an element, and tells whether it holds a segment.
    fn element(&mut self, node: Node<'_, '_>, names: &Names, in_segment: bool) -> bool {
        let (name, is_root) = (node.tag_name().name(), node.parent_element().is_none());
        let tag = match name {
            _ if node.tag_name().namespace().is_some_and(|space| space != SVG)
                || node.has_attribute("data-decor") =>
            {
                return false;
            }
            "a" | "text" => "g",
            _ if [&SHAPES[..], &GROUPS, &DEFINITIONS].iter().any(|known| known.contains(&name)) => {
                name
            }
            _ => return false,
        };
        let label = node
            .attributes()
            .find(|attribute| attribute.name() == "label")
            .map(|label| label.value());
        let labels: Vec<&str> =
            label.into_iter().chain(node.attribute("id")).map(str::trim).collect();
        let number = |name| node.attribute(name).and_then(|text| text.trim().parse().ok());
        let data =
            number("data-seg").zip(number("data-com")).map(|(seg, com)| Segment { seg, com });
        // What is only defined here becomes a segment through the name of its `use`.
        let is_drawn = !is_root
            && !node.ancestors().any(|node| {
                node.has_tag_name("symbol") || DEFINITIONS.contains(&node.tag_name().name())
            });
        let target = names.find(&labels, data).filter(|_| is_drawn);
        let is_segment = target.is_some();

        self.svg += &format!("<{tag}");
        let id = match target {
            None => node.attribute("id").map(str::to_owned),
            target => Some(self.mark(node.attribute("id"), Mark { target, text: None })),
        };
        self.svg.extend(id.map(|id| format!(" id=\"{}\"", escaped(&id))));
        self.attributes(node, is_root);
        let mut holds_segment = is_segment;
        match name {
            "style" => self.svg += &escaped(&unfiltered(&words(node))),
            "text" => self.text(node),
            _ => node.children().filter(Node::is_element).for_each(|child| {
                holds_segment |= self.element(child, names, in_segment || is_segment)
            }),
        }
        self.svg += &format!("</{tag}>");

        if is_drawn && !holds_segment && !in_segment && self.searches < MAX_SEARCHES {
            self.searches += 1;
            names.near_miss(&labels, data).iter().for_each(|warning| self.warn(node, warning));
        }
        holds_segment
    }

    /// Notes a mark under an element's own id or, where that will not do, a new one.
    fn mark(&mut self, id: Option<&str>, mark: Mark) -> String {
        let id = id.filter(|id| !id.is_empty() && !self.marks.contains_key(*id));
        let id = id.map_or_else(|| format!("segpanel mark {}", self.marks.len()), str::to_owned);
        self.marks.insert(id.clone(), mark);
        id
    }

    fn attributes(&mut self, node: Node<'_, '_>, is_root: bool) {
        // A picture from `render` has a frame around the glass, and is enlarged.
        let numbers = |name| {
            node.attribute(name)
                .into_iter()
                .flat_map(|text: &str| text.split([' ', ',']))
                .filter_map(|text| text.parse().ok())
        };
        let framed: Vec<f32> = numbers("data-bezel").chain(numbers("viewBox")).collect();
        let mut written = vec!["id", "filter", "mask"];
        if let (&[bezel, x, y, width, height], true) = (&framed[..], is_root) {
            self.svg += &format!(
                " viewBox=\"{} {} {} {}\"",
                x + bezel,
                y + bezel,
                width - 2.0 * bezel,
                height - 2.0 * bezel
            );
            written.extend(["viewBox", "width", "height"]);
        }
        for attribute in node.attributes() {
            let (name, value) = (attribute.name(), attribute.value());
            let is_wanted = if name == "href" {
                value.trim().starts_with('#')
            } else {
                attribute.namespace().is_none()
            };
            if is_wanted && !written.contains(&name) {
                self.svg += &format!(" {name}=\"{}\"", escaped(&unfiltered(value)));
                written.extend((name == "href").then_some(name));
            }
        }
        self.svg += if is_root { " xmlns=\"http://www.w3.org/2000/svg\">" } else { ">" };
    }

    /// A text's property, from the nearest element that sets it.
    fn property(&self, node: Node<'_, '_>, name: &str) -> Option<String> {
        let in_style = |style: &str| {
            style
                .split(';')
                .filter_map(|rule| rule.split_once(':'))
                .find(|(key, _)| key.trim() == name)
                .map(|(_, value)| value.trim().to_owned())
        };
        let in_class = |class: &str| {
            let mut rules =
                self.sheet.split('}').take(1000).filter_map(|rule| rule.split_once('{'));
            rules.find_map(|(selectors, style)| {
                in_style(style).filter(|_| {
                    selectors.split(',').any(|one| one.trim().strip_prefix('.') == Some(class))
                })
            })
        };
        node.ancestors().find_map(|node| {
            let of_class =
                || node.attribute("class")?.split_whitespace().take(8).find_map(in_class);
            node.attribute("style")
                .and_then(in_style)
                .or_else(of_class)
                .or(node.attribute(name).map(str::to_owned))
        })
    }

    /// Writes a box for each line of a text. Pictures fill them with their own typeface.
    fn text(&mut self, text: Node<'_, '_>) {
        let spans: Vec<Node<'_, '_>> = text
            .children()
            .filter(|span| span.has_attribute("x") || span.has_attribute("y"))
            .collect();
        let leading = |text: &str| {
            text.trim()
                .split(|c: char| !c.is_ascii_digit() && !"-.".contains(c))
                .next()?
                .parse::<f32>()
                .ok()
        };
        for line in if spans.is_empty() { vec![text] } else { spans } {
            let content = words(line)
                .split_whitespace()
                .collect::<Vec<_>>()
                .join(" ")
                .chars()
                .take(128)
                .collect::<String>();
            let [x, y] = ["x", "y"].map(|name| {
                line.attribute(name).or(text.attribute(name)).and_then(leading).unwrap_or(0.0)
            });
            let height = self
                .property(line.first_element_child().unwrap_or(line), "font-size")
                .and_then(|size| leading(&size))
                .unwrap_or(12.0);
            let width = 0.9 * text_width(&content, height);
            let left = match self.property(line, "text-anchor").as_deref() {
                Some("middle") => x - width / 2.0,
                Some("end") => x - width,
                _ => x,
            };
            if !content.is_empty() {
                let id = self.mark(None, Mark { target: None, text: Some(content) });
                self.svg += &format!(
                    "<rect id=\"{id}\" x=\"{left}\" y=\"{}\" width=\"{width}\" height=\"{height}\"/>",
                    y - 0.79 * height
                );
            }
        }
    }
}

/// A style with no filter, since an element whose filter is missing would vanish.
fn unfiltered(style: &str) -> String {
    style.replace("filter:", "unused:")
}
