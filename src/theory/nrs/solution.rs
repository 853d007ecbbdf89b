//! What the model reports.

use super::classes::Class;
use super::costs::{Choice, Model};
use super::index::{Band, Group, by_gain};
use crate::topology::Topology;
use serde::Serialize;
use serde_json::{Value, json};

const ORIGINS: [&str; 2] = ["local", "external"];
const INDEX_SIZES: [f64; 11] = [0.0, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0];

#[derive(Serialize)]
pub(crate) struct Solution {
    network: Value,
    index: BestIndex,
    by_index_size: Vec<BestIndex>,
    by_class: Vec<ClassMeans>,
    contents: Vec<Contents>,
    notes: Vec<String>,
}

/// The best index within a limit, which leaves out any content that would cost more in it.
#[derive(Serialize)]
struct BestIndex {
    omega: f64,
    limit: u32,
    local: u32,
    external: u32,
    cost_without: f64,
    cost_with: f64,
    saving: f64,
}

/// Means over all contents of a class, as if each had this origin; `contents` is how many really have it.
/// A mean that is undefined, such as a share of no saving, is null in JSON.
#[derive(Serialize)]
struct ClassMeans {
    class: Value,
    origin: &'static str,
    contents: u32,
    gain: f64,
    cost_cut: f64,
    discovery_cut: f64,
    discovery_share: f64,
}

/// Shares and gains are those of one content of the band.
#[derive(Serialize)]
struct Contents {
    first: u32,
    last: u32,
    class: Class,
    request_share: f64,
    availability: f64,
    local_contents: u32,
    indexed_contents: u32,
    local_gain: f64,
    external_gain: f64,
}

impl Solution {
    pub(crate) fn new(mut model: Model, bands: &[Band], topology: Topology) -> Self {
        let (index, indexed) = best_index(&model, bands);
        let mut by_index_size = Vec::new();
        for omega in INDEX_SIZES {
            // An update names its content among those indexed, so the costs change a little with the index's size.
            model.parameters.omega = omega;
            let repriced = |band: &Band| Band { choices: model.choices(band.share, band.availability), ..*band };
            by_index_size.push(best_index(&model, &bands.iter().map(repriced).collect::<Vec<_>>()).0);
        }
        let classes = Class::ALL.map(Some).into_iter().chain([None]);
        let row = |(band, indexed_contents): (&Band, u32)| Contents {
            first: band.first,
            last: band.last,
            class: band.class,
            request_share: band.share,
            availability: band.availability,
            local_contents: band.counts[0],
            indexed_contents,
            local_gain: band.choices[0].gain(),
            external_gain: band.choices[1].gain(),
        };
        Self {
            network: json!({
                "nodes": topology.nodes.len(),
                "links": topology.links.len(),
                "mean_path_length": model.mean_path_length(),
                "flood_size": model.flood_size(),
                "cache_size": model.cache_size,
            }),
            index,
            by_index_size,
            by_class: classes.flat_map(|class| [0, 1].map(|origin| class_means(bands, class, origin))).collect(),
            contents: bands.iter().zip(indexed).map(row).collect(),
            notes: topology.notes,
        }
    }
}

/// Also gives how many contents of each band it holds.
fn best_index(model: &Model, bands: &[Band]) -> (BestIndex, Vec<u32>) {
    let limit = model.index_limit();
    let (mut cost_without, mut saved, mut held, mut by_band) = (0.0, 0.0, [0; 2], vec![0; bands.len()]);
    for Group { band, origin } in by_gain(bands) {
        let (choice, count) = (bands[band].choices[origin], bands[band].counts[origin]);
        let taken = if choice.gain() > 0.0 { count.min(limit - held[0] - held[1]) } else { 0 };
        cost_without += f64::from(count) * choice.flooded.total();
        saved += f64::from(taken) * choice.gain();
        held[origin] += taken;
        by_band[band] += taken;
    }
    let [local, external] = held;
    let saving = if saved > 0.0 { saved / cost_without } else { 0.0 };
    let omega = model.parameters.omega;
    (BestIndex { omega, limit, local, external, cost_without, cost_with: cost_without - saved, saving }, by_band)
}

/// `None` stands for all classes together.
fn class_means(bands: &[Band], class: Option<Class>, origin: usize) -> ClassMeans {
    let members: Vec<&Band> = bands.iter().filter(|band| class.is_none_or(|class| band.class == class)).collect();
    let width = |band: &&Band| f64::from(band.last - band.first + 1);
    let mean = |figure: fn(Choice) -> f64| {
        let sum: f64 = members.iter().map(|band| width(band) * figure(band.choices[origin])).sum();
        sum / members.iter().map(width).sum::<f64>()
    };
    ClassMeans {
        class: class.map_or(json!("all"), |class| json!(class)),
        origin: ORIGINS[origin],
        contents: members.iter().map(|band| band.counts[origin]).sum(),
        gain: mean(Choice::gain),
        cost_cut: mean(|choice| choice.gain() / choice.flooded.total()),
        discovery_cut: mean(|choice| 1.0 - choice.indexed.discovery / choice.flooded.discovery),
        discovery_share: mean(|choice| (choice.flooded.discovery - choice.indexed.discovery) / choice.gain()),
    }
}
