//! The indexing paper's rule for which contents are local.

use crate::random::mix;

/// Whether the content of this rank has its origin inside the network.
///
/// The paper gives its classes the weights 0.3, 0.3, 0.2 and 0.2. Here each content's chance is in proportion to its
/// class's weight, scaled so that `local_share` of all contents are local.
pub(crate) fn is_local(seed: u64, rank: u32, contents: u32, local_share: f64) -> bool {
    const HEAD: f64 = 0.011;
    const HEAD_WEIGHT: f64 = 0.3 / 0.2;
    let head_chance = (local_share * HEAD_WEIGHT / (1.0 - HEAD + HEAD * HEAD_WEIGHT)).min(1.0);
    let in_head = u64::from(rank) <= (u64::from(contents) * 11).div_ceil(1000);
    let chance = if in_head { head_chance } else { (local_share - HEAD * head_chance) / (1.0 - HEAD) };
    let draw = mix(mix(seed ^ u64::from_be_bytes(*b"is local")) ^ u64::from(rank)) >> 11;
    (draw as f64) < chance * (1_u64 << 53) as f64
}
