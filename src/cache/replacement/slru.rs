use super::{Replacement, ReplacementPart};
use crate::cache::Slot;
use crate::cache::slot_list::{SlotLinks, SlotList};
use crate::{Name, Part, Random};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A stack of LRU lists. Newcomers enter the lowest and are evicted from there, and a hit moves an entry up one list.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Segmented LRU")]
pub(super) struct Slru {
    /// How many lists share the cache equally. A cache with fewer entries than this has a list for each.
    #[schemars(range(min = 1, max = 255))]
    segments: u8,
}

impl Default for Slru {
    fn default() -> Self {
        Self { segments: 2 }
    }
}

impl Part for Slru {
    const NAME: &'static str = "slru";
}

impl ReplacementPart for Slru {
    fn build(&self, capacity: u32, _: Random) -> Box<dyn Replacement> {
        let count = u32::from(self.segments).min(capacity);
        // Spare slots go to the highest lists.
        let room = |level| capacity / count + u32::from(count - level <= capacity % count);
        let segments = (0..count).map(|level| Segment { list: SlotList::default(), room: room(level) }).collect();
        Box::new(Segments { segments, links: SlotLinks::default(), level_of: Vec::new() })
    }
}

struct Segment {
    list: SlotList,
    room: u32,
}

struct Segments {
    /// From the lowest up.
    segments: Vec<Segment>,
    links: SlotLinks,
    level_of: Vec<u8>,
}

impl Segments {
    fn take_out(&mut self, slot: Slot) {
        let segment = &mut self.segments[usize::from(self.level_of[slot as usize])];
        self.links.remove(&mut segment.list, slot);
        segment.room += 1;
    }

    fn put_in(&mut self, slot: Slot, level: u8) {
        let segment = &mut self.segments[usize::from(level)];
        self.links.push_newest(&mut segment.list, slot);
        segment.room -= 1;
        self.level_of[slot as usize] = level;
    }

    /// Takes out a list's oldest entry if the list is full.
    fn make_room(&mut self, level: u8) -> Option<Slot> {
        let segment = &self.segments[usize::from(level)];
        let oldest = segment.list.oldest().filter(|_| segment.room == 0)?;
        self.take_out(oldest);
        Some(oldest)
    }
}

impl Replacement for Segments {
    fn on_hit(&mut self, slot: Slot) {
        let level = self.level_of[slot as usize];
        let above = (level + 1).min(self.segments.len() as u8 - 1);
        self.take_out(slot);
        if let Some(demoted) = self.make_room(above) {
            self.put_in(demoted, level);
        }
        self.put_in(slot, above);
    }

    fn place(&mut self, _: Name, free: Option<Slot>) -> Option<Slot> {
        let slot = self.make_room(0).or(free)?;
        if Some(slot) == free {
            self.level_of.push(0);
        }
        self.put_in(slot, 0);
        Some(slot)
    }

    fn on_refill(&mut self, slot: Slot, _: Name) {
        self.take_out(slot);
        self.put_in(slot, self.level_of[slot as usize]);
    }
}
