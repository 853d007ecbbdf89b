//! A placement of groups, told as the contents in each cache.

use super::document::{ContentRun, Holding};
use super::placement::{Lot, Placement};
use super::problem::cost;
use crate::network::Network;

const MOST_RUNS: usize = 100;

pub(super) fn holdings(placement: &Placement, network: &Network) -> Vec<Holding> {
    let (sites, groups) = (&placement.map.sites, placement.groups);
    let mut rows: Vec<Holding> = sites
        .iter()
        .map(|site| Holding {
            node: network.name(site.node).into(),
            capacity: site.capacity,
            entries: 0,
            served_share: 0.0,
            contents: Vec::new(),
        })
        .collect();
    // Within a group, the most popular contents go where the latency is lowest.
    let mut lots: Vec<(f64, &Lot)> =
        placement.lots.iter().map(|lot| (cost(&groups[lot.group], &lot.round_trips), lot)).collect();
    lots.sort_by(|a, b| a.1.group.cmp(&b.1.group).then(a.0.total_cmp(&b.0)));
    let mut dealt = vec![0; groups.len()];
    for (_, lot) in lots {
        let group = &groups[lot.group];
        let contents = overlapping(&group.members, dealt[lot.group], lot.entries);
        dealt[lot.group] += lot.entries;
        for &holder in &lot.holders {
            rows[holder].entries += lot.entries;
            contents.clone().for_each(|content| append(&mut rows[holder].contents, content));
        }
        for (consumer, &round_trip) in lot.round_trips.iter().enumerate() {
            if let Some(&nearest) = lot.holders.iter().find(|&&site| sites[site].round_trips[consumer] == round_trip) {
                rows[nearest].served_share += lot.entries as f64 * group.demand[consumer];
            }
        }
    }
    rows
}

/// The contents that have an entry among the `count` from `first` on.
fn overlapping(members: &[(u32, u32)], first: u64, count: u64) -> impl Iterator<Item = u32> + Clone {
    let spans = members.iter().scan(0, |end, &(content, entries)| {
        let start = *end;
        *end += u64::from(entries);
        Some((content, start, *end))
    });
    spans.skip_while(move |span| span.2 <= first).take_while(move |span| span.1 < first + count).map(|span| span.0)
}

fn append(runs: &mut Vec<ContentRun>, content: u32) {
    let is_full = runs.len() == MOST_RUNS;
    match runs.last_mut() {
        Some(run) if content == run.last => {}
        Some(run) if content > run.last && (run.first == run.last || content - run.last == run.every) => {
            (run.every, run.last) = (content - run.last, content);
        }
        _ if is_full => {}
        _ => runs.push(ContentRun { first: content, last: content, every: 1 }),
    }
}
