//! What the formats in XML have in common: the walk through the elements, with its limits and errors.

use super::draft::Draft;
use crate::input::limits::MAX_NESTING;
use crate::input::{excerpt, fault, is_one_of, quoted, too_deep};
use crate::{Error, Result};
use html_escape::decode_html_entities;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

/// One format's reading of the elements. `path` has the open elements' names in lower case, the present one last.
pub(super) trait Elements {
    /// What the outermost element may be called.
    fn roots(&self) -> &'static str;

    /// Whether this element starts a further graph, at which reading stops.
    fn is_second_graph(&self, _path: &[&str]) -> bool {
        false
    }

    fn start(&mut self, path: &[&str], tag: &Tag, draft: &mut Draft) -> Result<()>;

    /// `text` is the element's own, without that of its children.
    fn end(&mut self, path: &[&str], text: &str, draft: &mut Draft) -> Result<()>;
}

pub(super) struct Tag<'a>(BytesStart<'a>);

impl Tag<'_> {
    pub fn attribute(&self, name: &str) -> Result<Option<String>> {
        for attribute in self.0.attributes().with_checks(false) {
            let attribute = attribute.map_err(not_xml)?;
            if attribute.key.as_ref().eq_ignore_ascii_case(name) {
                // Tools that know HTML write its entities, and some leave a lone "&" as it is.
                let value = attribute.normalized_value(XmlVersion::Implicit1_0);
                return Ok(Some(value.unwrap_or_else(|_| decode_html_entities(&attribute.value)).into_owned()));
            }
        }
        Ok(None)
    }

    pub fn required(&self, name: &str) -> Result<String> {
        self.attribute(name)?.ok_or_else(|| fault(format!("<{}> has no {name}", self.0.name().as_ref())))
    }
}

/// The name of the outermost element, in lower case.
pub(super) fn root(head: &str) -> Option<String> {
    let mut reader = Reader::from_str(head);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => return Some(tag.local_name().as_ref().to_ascii_lowercase()),
            Event::Eof => return None,
            _ => {}
        }
    }
}

pub(super) fn walk(text: &str, elements: &mut dyn Elements, draft: &mut Draft) -> Result<()> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    // Each open element's name, and its text so far.
    let (mut open, mut counted_to) = (Vec::<(String, String)>::new(), 0);
    draft.line = 1;
    loop {
        let position = (reader.buffer_position() as usize).min(text.len());
        draft.line += text.as_bytes()[counted_to..position].iter().filter(|&&byte| byte == b'\n').count() as u64;
        counted_to = position;
        let mut add = |piece: &str| open.last_mut().into_iter().for_each(|(_, text)| text.push_str(piece));
        match reader.read_event().map_err(not_xml)? {
            Event::Text(piece) if !piece.trim_start().is_empty() || !piece.contains('\n') => add(&piece),
            Event::CData(piece) => add(&piece),
            Event::GeneralRef(name) => add(&entity(&name)?),
            Event::Start(tag) => {
                let is_root = open.is_empty();
                open.push((tag.local_name().as_ref().to_ascii_lowercase(), String::new()));
                if open.len() > MAX_NESTING {
                    return Err(too_deep());
                }
                if elements.is_second_graph(&path(&open)) {
                    draft.note("The file has several graphs. Only the first was read.");
                    break;
                }
                if is_root && !is_one_of(&open[0].0, elements.roots()) {
                    let (found, wanted) = (quoted(tag.name().as_ref()), elements.roots().split(' ').next());
                    return Err(fault(format!(
                        "is XML that starts with {found}, not with <{}>; GraphML, GEXF, FNSS and SNDlib are read",
                        wanted.unwrap_or_default()
                    )));
                }
                elements.start(&path(&open), &Tag(tag), draft)?;
            }
            Event::End(_) => {
                elements.end(&path(&open), open.last().map_or("", |(_, text)| text), draft)?;
                open.pop();
            }
            Event::DocType(declaration) if declaration.contains("<!ENTITY") => {
                return Err(fault("declares XML entities, which are not read because they can grow without limit"));
            }
            Event::Eof => match open.first() {
                Some((root, _)) => return Err(fault(format!("ends before </{root}>; it seems to be cut short"))),
                None => break,
            },
            _ => {}
        }
    }
    draft.require_declared_nodes()
}

fn path(open: &[(String, String)]) -> smallvec::SmallVec<[&str; 8]> {
    open.iter().map(|(name, _)| name.as_str()).collect()
}

fn entity(name: &str) -> Result<String> {
    let written = format!("&{name};");
    match quick_xml::escape::unescape(&written) {
        Ok(text) => Ok(text.into_owned()),
        Err(cause) => Some(decode_html_entities(&written).into_owned())
            .filter(|text| *text != written)
            .ok_or_else(|| not_xml(cause)),
    }
}

fn not_xml(cause: impl std::fmt::Display) -> Error {
    fault(format!("not valid XML: {}", excerpt(&cause.to_string())))
}
