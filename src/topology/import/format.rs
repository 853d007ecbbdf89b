//! The formats of topology files, and how each is told from its content.

use super::draft::Draft;
use super::file::ThirdColumn;
use super::{
    abilene, adjacency_list, brite, dot, edge_list, fnss, gexf, gml, graphml, minindn, ndnsim, ned, node_link_json,
    ns3_rdma, pajek, repetita, rocketfuel_cch, rocketfuel_intra, sndlib, xml,
};
use crate::Result;
use crate::input::table::{Choices, is_comment};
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
    /// Node-link JSON, as from NetworkX, D3 or TopoHub, or a bare list of links.
    NodeLinkJson,
    /// A row for each link, with spaces, tabs, commas or semicolons between the cells.
    EdgeList,
    /// SNDlib's native format.
    SndlibNative,
    /// SNDlib's XML.
    SndlibXml,
    /// FNSS's XML, as in Icarus.
    FnssXml,
    /// GEXF, as from Gephi.
    Gexf,
    /// Pajek.
    Pajek,
    /// REPETITA.
    Repetita,
    /// The tables of the Abilene traffic matrices.
    Abilene,
    /// A line for each node, with its neighbours.
    AdjacencyList,
    /// The RDMA simulators built on ns-3.
    Ns3Rdma,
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
        if is_xml
            || ["<graphml", "<gexf", "<topology", "<network"]
                .iter()
                .any(|tag| strip_prefix_any_case(first, tag).is_some())
        {
            match xml::root(head).as_deref() {
                Some("gexf") => Self::Gexf,
                Some("topology") => Self::FnssXml,
                Some("network") => Self::SndlibXml,
                _ => Self::Graphml,
            }
        } else if sndlib::is_native(&lines) {
            Self::SndlibNative
        } else if lines.iter().take(10).any(|line| pajek::is_vertices_line(line)) {
            Self::Pajek
        } else if repetita::is_repetita(&lines) {
            Self::Repetita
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
        } else if abilene::is_abilene(head) {
            Self::Abilene
        } else if ndnsim::is_annotated(head) {
            Self::NdnsimAnnotated
        } else if any(adjacency_list::is_ashiip_line) {
            Self::AdjacencyList
        } else if ns3_rdma::is_ns3_rdma(&lines) {
            Self::Ns3Rdma
        } else if any(rocketfuel_intra::is_link_line)
            || path.split('.').skip(1).any(|ending| is_one_of(ending, "intra"))
        {
            Self::RocketfuelIntra
        } else {
            Self::EdgeList
        }
    }

    pub(super) fn read(
        self,
        text: &str,
        path: &str,
        third_column: ThirdColumn,
        choices: Choices,
        draft: &mut Draft,
    ) -> Result<()> {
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
            Self::NodeLinkJson => node_link_json::read(text, path, third_column, draft),
            Self::SndlibNative => sndlib::read_native(text, draft),
            Self::SndlibXml => sndlib::read_xml(text, draft),
            Self::FnssXml => fnss::read(text, draft),
            Self::Gexf => gexf::read(text, draft),
            Self::Pajek => pajek::read(text, third_column, draft),
            Self::Repetita => repetita::read(text, draft),
            Self::Abilene => abilene::read(text, draft),
            Self::AdjacencyList => adjacency_list::read(text, draft),
            Self::Ns3Rdma => ns3_rdma::read(text, draft),
            Self::Auto | Self::EdgeList => edge_list::read(text, third_column, choices, draft),
        }
    }
}
