//! A network from a user's file.

use super::draft::Draft;
use super::finish::{Counts, assign_roles_by_degree, keep_largest_component};
use super::format::Format;
use super::measures::Units;
use super::positions::Positions;
use super::prune::prune_as_ndnsim;
use super::requests::TableKind;
use super::rocketfuel_intra::add_weights;
use crate::input::requests::oracle::is_oracle;
use crate::input::separators::SeparatorChoice;
use crate::input::table::{Choices, HeaderChoice};
use crate::input::{Bytes, Lines, counted, fault, locate};
use crate::limits::MAX_DELAY_MS;
use crate::topology::{Node, Role, Topology, TopologyPart};
use crate::{Error, Files, Part, Random, Result};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Your own network, from a file in the format of another simulator or graph tool. It may be packed with gzip or zstd.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "File")]
pub(crate) struct TopologyFile {
    /// The file, relative to the scenario. In the browser it is a file given to the page, or a URL.
    #[schemars(extend("x-file" = "topology"))]
    path: String,
    /// The file's format.
    format: Format,
    /// What the number after the two nodes means, in a list of links.
    third_column: ThirdColumn,
    /// The delay of links with no delay, length or coordinates. If not set: the median of the other links, or 1 ms.
    #[schemars(range(min = 0, max = MAX_DELAY_MS))]
    default_delay_ms: Option<f64>,
    /// Where the roles backbone, gateway and edge come from.
    roles: Roles,
    /// Leaves out the nodes with this role: "edge" drops the leaves of a converted Rocketfuel map.
    omit_role: Option<Role>,
    /// Whether to thin out a Rocketfuel router map as another simulator does.
    prune: Prune,
    /// A second file with a row "a b weight" for each link, such as Rocketfuel's weights beside its latencies.
    #[schemars(extend("x-file" = "topology"))]
    weights_path: Option<String>,
    /// The unit of delays that are bare numbers. If not set: what the file or its format says.
    delay_unit: Option<DelayUnit>,
    /// Whether the nodes' x and y are degrees on Earth, which give delays, or only a drawing.
    positions: Positions,
    /// What stands between an edge list's cells.
    separator: SeparatorChoice,
    /// Whether an edge list's first row names its columns.
    header: HeaderChoice,
}

#[derive(Clone, Copy, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
enum DelayUnit {
    S,
    Ms,
    Us,
    Ns,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(super) enum ThirdColumn {
    /// What its header or its unit says, or the name of an .intra file. Otherwise it is not used.
    #[default]
    Auto,
    /// The delay in milliseconds.
    DelayMs,
    /// The length in kilometres, which gives the delay.
    LengthKm,
    /// The bandwidth in Mbit/s.
    BandwidthMbps,
    /// A routing cost.
    Weight,
    /// Nothing that is needed.
    Ignore,
}

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
enum Roles {
    /// As the file marks them, if it does.
    #[default]
    File,
    /// Edge with fewer than three links, gateway next to an edge node, and backbone otherwise.
    Degree,
}

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
enum Prune {
    /// The map as it is.
    #[default]
    None,
    /// As ndnSIM's reader: routers with one or two links are the edge, and keep only their links to gateways. The
    /// delays are drawn by the seed.
    Ndnsim,
}

pub(crate) struct Imported {
    pub format: Format,
    pub topology: Topology,
    pub counts: Counts,
}

impl Part for TopologyFile {
    const NAME: &'static str = "file";
}

impl TopologyPart for TopologyFile {
    fn build(&self, random: &mut Random, files: &dyn Files) -> Result<Topology> {
        if self.path.is_empty() {
            return Err(Error::new("path", "needs the name of a topology file"));
        }
        let imported = Bytes::open(&self.path, files).and_then(|bytes| self.read(bytes, files, random));
        let blame =
            |cause: Error| if cause.place() == "weights_path" { cause } else { Error::new("path", cause.to_string()) };
        Ok(imported.map_err(blame)?.topology)
    }
}

impl TopologyFile {
    /// An error's place is the file and its line, or `weights_path`.
    pub fn read(&self, bytes: Bytes<'static>, files: &dyn Files, random: &mut Random) -> Result<Imported> {
        if is_oracle(&bytes.block) {
            return Err(Error::new(
                bytes.path,
                "is a binary trace (oracleGeneral), not a network; make it the workload",
            ));
        }
        let lines = Lines::of(bytes)?;
        let path = lines.path().to_owned();
        let format = if self.format == Format::Auto { Format::of(lines.head(), &path) } else { self.format };
        let is_open = self.format == Format::Auto && format == Format::EdgeList;
        let kind = if is_open { TableKind::of(lines.head(), &path, self.choices()) } else { TableKind::Links };
        let refusal = |why: &str| {
            let remedy = "make it the workload, or else set format to edge-list";
            Error::new(&path, format!("looks like a trace of requests, not a network: {why}; {remedy}"))
        };
        if let TableKind::Requests(why) = kind {
            return Err(refusal(why));
        }
        let draft = self.draft(format, lines, files);
        let imported =
            draft.and_then(|draft| self.finish(format, draft, random)).map_err(|cause| locate(cause, &path, 0));
        match (kind, imported) {
            // Read as links, requests fall into a piece for each content.
            (TableKind::ProbablyRequests(why), Ok(read))
                if 2 * read.counts.largest_component_nodes < read.counts.nodes =>
            {
                Err(refusal(why))
            }
            (TableKind::ProbablyRequests(why), Err(cause)) => Err(Error::new(
                cause.place(),
                format!("{}. The file may be a trace of requests: {why}", cause.message()),
            )),
            (TableKind::ProbablyRequests(why) | TableKind::ProbablyLinks(why), Ok(mut read)) => {
                read.topology.notes.push(format!(
                    "Read the rows as links, but they could be requests: {why}. Set format to edge-list to confirm, or \
                     open the file as a trace, with format trace-csv."
                ));
                Ok(read)
            }
            (_, imported) => imported,
        }
    }

    fn choices(&self) -> Choices {
        Choices { separator: self.separator, header: self.header }
    }

    fn draft(&self, format: Format, mut lines: Lines, files: &dyn Files) -> Result<Draft> {
        let text = lines.whole(files)?;
        let path = lines.path();
        let read = |units: Units| {
            let mut draft = Draft::with_units(units);
            draft.skips_as_ndnsim = self.prune == Prune::Ndnsim;
            draft.delay_unit = self.delay_unit.map(|unit| [1e3, 1.0, 1e-3, 1e-6][unit as usize]);
            (draft.default_delay_ms, draft.positions) = (self.default_delay_ms, self.positions);
            draft.notes.extend(lines.encoding_note());
            // Beside a file of weights, Rocketfuel's other file can only hold the latencies.
            let has_latencies = format == Format::RocketfuelIntra && self.third_column == ThirdColumn::Auto;
            let third_column =
                if has_latencies && self.weights_path().is_some() { ThirdColumn::DelayMs } else { self.third_column };
            let result = format.read(&text, path, third_column, self.choices(), &mut draft);
            result.map_err(|cause| locate(cause, path, draft.line)).map(|()| draft)
        };
        let mut draft = read(Units::default())?;
        if let Some(units) = draft.units.stated_late() {
            draft = read(units)?;
        }
        if let Some(path) = self.weights_path() {
            add_weights(path, files, &mut draft).map_err(|cause| Error::new("weights_path", cause.to_string()))?;
        }
        Ok(draft)
    }

    fn weights_path(&self) -> Option<&str> {
        self.weights_path.as_deref().filter(|path| !path.is_empty())
    }

    fn finish(&self, format: Format, mut draft: Draft, random: &mut Random) -> Result<Imported> {
        if draft.links.is_empty() && draft.nodes.len() != 1 {
            return Err(fault(format!("has no links, when read as {}", format.name())));
        }
        let (self_loops_dropped, repeated_or_reverse_links_merged, external_nodes_ignored) =
            (draft.self_loops, draft.merged_links, draft.external_nodes);
        if self.prune == Prune::Ndnsim {
            // They are about to be drawn, so nothing is to be said of those that the file lacks.
            draft.links.iter_mut().for_each(|(_, _, measures)| measures.delay_ms = Some(0.0));
        }
        let mut topology = draft.into_topology()?;
        if self.prune == Prune::Ndnsim {
            keep_largest_component(&mut topology);
            prune_as_ndnsim(&mut topology, random);
            if topology.links.is_empty() {
                return Err(fault("has no links left after prune"));
            }
        }
        if self.roles == Roles::Degree {
            assign_roles_by_degree(&mut topology);
        }
        if let Some(role) = self.omit_role {
            omit(role, &mut topology)?;
        }
        let sizes = keep_largest_component(&mut topology);
        if topology.nodes.iter().all(Node::is_switch) {
            return Err(fault("has only switches, and so no node for a cache, a consumer or a producer"));
        }
        let counts = Counts { self_loops_dropped, repeated_or_reverse_links_merged, external_nodes_ignored, ..sizes };
        Ok(Imported { format, topology, counts })
    }
}

fn omit(role: Role, topology: &mut Topology) -> Result<()> {
    let keep: Vec<bool> = topology.nodes.iter().map(|node| !node.roles.contains(&role)).collect();
    topology.retain_nodes(&keep);
    if topology.links.is_empty() {
        return Err(fault("has no links left after omit_role"));
    }
    let omitted = counted((keep.len() - topology.nodes.len()) as u64, "node");
    topology.notes.push(format!("Left out {omitted} by omit_role."));
    Ok(())
}
