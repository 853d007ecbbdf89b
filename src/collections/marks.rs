//! What the routers remember of one nonce, kept with the nonce so that it is all forgotten at once.

use crate::NodeId;

const VACANT: NodeId = NodeId::MAX;
/// Few packets that are not flooded reach more nodes.
const FEW: usize = 11;

/// A number for each node that a packet has reached; 0 for the others.
#[derive(Debug, Default)]
#[repr(C)]
pub(crate) struct NodeMarks {
    /// A bit for each node, by its hash. Where it is clear the node is new, which spares most searches.
    filter: u64,
    len: u32,
    /// The first nodes, in the order in which they were reached.
    few: [(NodeId, u32); FEW],
    /// A hash table of the later ones.
    many: Vec<(NodeId, u32)>,
}

impl NodeMarks {
    #[inline]
    pub fn clear(&mut self) {
        if self.len as usize > FEW {
            self.many.fill((VACANT, 0));
        }
        (self.filter, self.len) = (0, 0);
    }

    pub fn bytes(&self) -> usize {
        self.many.len() * size_of::<(NodeId, u32)>()
    }

    #[inline]
    pub fn at(&mut self, node: NodeId) -> &mut u32 {
        let (bit, len) = (1 << (hash(node) >> 26), self.len as usize);
        if self.filter & bit != 0 || len >= FEW {
            return self.search(node, bit);
        }
        (self.filter, self.len, self.few[len]) = (self.filter | bit, self.len + 1, (node, 0));
        &mut self.few[len].1
    }

    #[inline(never)]
    fn search(&mut self, node: NodeId, bit: u64) -> &mut u32 {
        let len = self.len as usize;
        let may_be_known = self.filter & bit != 0;
        self.filter |= bit;
        if may_be_known && let Some(index) = self.few[..len.min(FEW)].iter().position(|cell| cell.0 == node) {
            return &mut self.few[index].1;
        }
        if len < FEW {
            (self.len, self.few[len]) = (self.len + 1, (node, 0));
            return &mut self.few[len].1;
        }
        if (len - FEW) * 2 >= self.many.len() {
            self.grow();
        }
        let cell = cell_for(&mut self.many, node);
        self.len += u32::from(std::mem::replace(&mut cell.0, node) == VACANT);
        &mut cell.1
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![(VACANT, 0); (self.many.len() * 2).max(32)];
        for cell in std::mem::replace(&mut self.many, larger).into_iter().filter(|cell| cell.0 != VACANT) {
            *cell_for(&mut self.many, cell.0) = cell;
        }
    }
}

#[inline]
fn hash(node: NodeId) -> u32 {
    node.wrapping_mul(0x9e37_79b9)
}

/// The node's own, or the vacant one that it would get.
#[inline]
fn cell_for(cells: &mut [(NodeId, u32)], node: NodeId) -> &mut (NodeId, u32) {
    let mask = cells.len() - 1;
    let mut index = (hash(node) >> 11) as usize & mask;
    while cells[index].0 != node && cells[index].0 != VACANT {
        index = (index + 1) & mask;
    }
    &mut cells[index]
}

#[cfg(test)]
#[test]
fn marks_agree_with_a_map_and_are_all_forgotten() {
    let (mut random, mut marks) = (crate::Random::new(1, "marks"), NodeMarks::default());
    for round in 0..300 {
        let mut map = std::collections::BTreeMap::new();
        for step in 1..random.below(4 << (round % 7)) {
            let node = random.below(2 << (round % 11));
            assert_eq!(std::mem::replace(marks.at(node), step), map.insert(node, step).unwrap_or(0));
        }
        marks.clear();
    }
}
