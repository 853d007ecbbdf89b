//! What the routers remember of one nonce, kept with the nonce so that it is all forgotten at once.

use crate::NodeId;

const VACANT: NodeId = NodeId::MAX;

/// A number for each node that a packet has reached; 0 for the others.
#[derive(Debug, Default)]
pub(crate) struct NodeMarks {
    cells: Vec<(NodeId, u32)>,
    len: usize,
}

impl NodeMarks {
    #[inline(always)]
    pub fn clear(&mut self) {
        self.cells.fill((VACANT, 0));
        self.len = 0;
    }

    pub fn bytes(&self) -> usize {
        self.cells.len() * size_of::<(NodeId, u32)>()
    }

    #[inline(always)]
    pub fn at(&mut self, node: NodeId) -> &mut u32 {
        if self.len * 2 >= self.cells.len() {
            self.grow();
        }
        let mask = self.cells.len() - 1;
        let mut index = (node.wrapping_mul(0x9e37_79b9) >> 11) as usize & mask;
        while self.cells[index].0 != node {
            if self.cells[index].0 == VACANT {
                self.cells[index].0 = node;
                self.len += 1;
            } else {
                index = (index + 1) & mask;
            }
        }
        &mut self.cells[index].1
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![(VACANT, 0); (self.cells.len() * 2).max(32)];
        self.len = 0;
        for (node, mark) in std::mem::replace(&mut self.cells, larger) {
            if node != VACANT {
                *self.at(node) = mark;
            }
        }
    }
}
