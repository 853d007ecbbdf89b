//! The formats of topology files, and how each is told from its content.

use super::draft::Draft;
use super::file::ThirdColumn;
use super::{
    brite, dot, edge_list, gml, graphml, minindn, ndnsim, ned, node_link_json, rocketfuel_cch, rocketfuel_intra,
};
use crate::Result;
use crate::input::table::is_comment;
use crate::input::{is_one_of, strip_prefix_any_case};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Format {
    /// Told from the content.
    #[default]
    Auto,
    /// GraphML, as from the Internet Topology Zoo, NetworkX or yEd.
    Graphml,
    /// GML.
    Gml,
    /// A Rocketfuel router map (.cch).
    RocketfuelCch,
    /// Rocketfuel's latencies or weights (.intra).
    RocketfuelIntra,
    /// An annotated topology of ndnSIM.
    NdnsimAnnotated,
    /// A Mini-NDN configuration.
    MinindnConf,
    /// BRITE's output.
    Brite,
    /// An OMNeT++ network description, as in ccnSim.
    CcnsimNed,
    /// Graphviz.
    Dot,
    /// Node-link JSON, as from NetworkX, D3 or TopoHub.
    NodeLinkJson,
    /// A row for each link, with spaces, tabs, commas or semicolons between the cells.
    EdgeList,
}

impl Format {
    pub fn name(self) -> String {
        serde_json::json!(self).as_str().unwrap_or_default().to_owned()
    }

    /// The format of a file that starts with `head`. What is nothing else is taken for an edge list.
    pub fn of(head: &str, path: &str) -> Self {
        let lines: Vec<&str> =
            head.lines().map(str::trim).filter(|line| !line.is_empty() && !is_comment(line)).take(50).collect();
        let first = lines.first().copied().unwrap_or_default();
        let any = |test: fn(&str) -> bool| lines.iter().any(|line| test(line));
        let is_xml =
            first.starts_with("<?") || first.starts_with("<!") || (first.starts_with('<') && head.contains("</"));
        if is_xml || strip_prefix_any_case(first, "<graphml").is_some() {
            Self::Graphml
        } else if first
            .strip_prefix(['{', '['])
            .is_some_and(|rest| rest.is_empty() || rest.trim_start().starts_with(['"', '\'', '{', '}', '[']))
        {
            Self::NodeLinkJson
        } else if dot::is_dot(head) {
            Self::Dot
        } else if gml::is_gml(head) {
            Self::Gml
        } else if ned::is_ned(head) {
            Self::CcnsimNed
        } else if any(minindn::is_section_line) {
            Self::MinindnConf
        } else if any(|line| brite::announced(line, "nodes").is_some()) {
            Self::Brite
        } else if any(rocketfuel_cch::is_map_line) {
            Self::RocketfuelCch
        } else if lines.iter().take(10).any(|line| is_one_of(line, "router")) {
            Self::NdnsimAnnotated
        } else if any(rocketfuel_intra::is_link_line)
            || path.split('.').skip(1).any(|ending| is_one_of(ending, "intra"))
        {
            Self::RocketfuelIntra
        } else {
            Self::EdgeList
        }
    }

    pub(super) fn read(self, text: &str, path: &str, third_column: ThirdColumn, draft: &mut Draft) -> Result<()> {
        match self {
            Self::Graphml => graphml::read(text, draft),
            Self::Gml => gml::read(text, draft),
            Self::RocketfuelCch => rocketfuel_cch::read(text, draft),
            Self::RocketfuelIntra => rocketfuel_intra::read(text, path, third_column, draft),
            Self::NdnsimAnnotated => ndnsim::read(text, draft),
            Self::MinindnConf => minindn::read(text, draft),
            Self::Brite => brite::read(text, draft),
            Self::CcnsimNed => ned::read(text, draft),
            Self::Dot => dot::read(text, draft),
            Self::NodeLinkJson => node_link_json::read(text, path, draft),
            Self::Auto | Self::EdgeList => edge_list::read(text, third_column, draft),
        }
    }
}
