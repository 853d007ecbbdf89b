//! Draws that are made many at a time. The processor overlaps them, and an event need not wait for one.

const SIZE: usize = 32;

#[derive(Default)]
pub(super) struct Batch<T> {
    values: [T; SIZE],
    taken: usize,
}

impl<T: Copy> Batch<T> {
    /// The values come in the order in which `draw` gave them.
    #[inline]
    pub fn next(&mut self, draw: impl FnMut() -> T) -> T {
        let place = self.taken % SIZE;
        if place == 0 {
            self.refill(draw);
        }
        self.taken = place + 1;
        self.values[place]
    }

    #[inline(never)]
    fn refill(&mut self, draw: impl FnMut() -> T) {
        self.values.fill_with(draw);
    }
}
