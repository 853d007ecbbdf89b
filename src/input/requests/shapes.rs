//! The usual orders of columns in traces that have no header.

use super::stamps::Numbers;
use crate::input::is_one_of;
use crate::input::number::is_digits;
use crate::input::table::{Table, is_address};
use rustc_hash::{FxHashMap, FxHashSet};

/// Indexes from 0.
pub(crate) struct Shape {
    /// The columns in words.
    pub description: &'static str,
    pub content: &'static [usize],
    pub time: usize,
    pub client: Option<usize>,
    pub size: Option<usize>,
    /// Whether no list of links looks like this.
    pub is_telling: bool,
}

impl Shape {
    pub fn of(table: &Table) -> Option<Self> {
        let is_among = |column: usize, words: &str| table.holds_for_most(column, &|cell| is_one_of(cell, words));
        let is_whole = |column: usize| table.holds_for_most(column, &is_digits);
        let is =
            |column: usize, test: fn(&Numbers) -> bool| Numbers::of(table, column).is_some_and(|found| test(&found));
        // A bandwidth in bit/s can be as large as a stamp, but is a round number.
        let are_round = |column: usize| table.column(column).all(|cell| cell.ends_with("0000"));
        let rises = |column: usize| is(column, Numbers::mostly_rise);
        let shape = |description, content, time, size| Self {
            description,
            content,
            time,
            client: None,
            size,
            is_telling: true,
        };
        Some(match table.width {
            _ if table.header.is_some() => return None,
            6 | 7 if is_among(3, "read write") && is_whole(0) && is_whole(4) => {
                shape("time, host, disk, operation, offset and size", &[1, 2, 4], 0, Some(5))
            }
            5.. if is_among(3, "r w") && is_whole(1) && rises(4) => {
                shape("disk, block, size, operation and time", &[0, 1], 4, Some(2))
            }
            5 if is_among(1, "r w") && is_whole(2) && rises(4) => {
                shape("disk, operation, offset, size and time", &[0, 2], 4, Some(3))
            }
            7 if is_among(5, "get gets set add replace cas append prepend delete incr decr") && rises(0) => Self {
                client: Some(4),
                ..shape("time, key, key size, value size, client and operation", &[1], 0, Some(3))
            },
            4 if is(3, Numbers::are_stamps)
                && is(2, |ratings| ratings.all(|rating| (0.0..=10.0).contains(&rating))) =>
            {
                let is_telling = !are_round(3);
                Self { client: Some(0), is_telling, ..shape("user, item, rating and time", &[1], 3, None) }
            }
            3 if is(2, Numbers::are_stamps)
                && !are_round(2)
                && table.sample.len() >= 10
                && !is(0, Numbers::are_stamps)
                && Sizes::of(table).confirmed < 3 =>
            {
                Self { client: Some(0), ..shape("user, item and time", &[1], 2, None) }
            }
            3.. if rises(0) && is_whole(2) && Sizes::of(table).could_follow_ids(table.width) => {
                Self { is_telling: false, ..shape("time, content and size", &[1], 0, Some(2)) }
            }
            2 if rises(0) => Self { is_telling: false, ..shape("time and content", &[1], 0, None) },
            _ => return None,
        })
    }
}

/// Whether the third cell depends only on the second, as a size does on its content.
#[derive(Default)]
pub(crate) struct Sizes {
    /// Rows whose second cell came before, with the same third cell and with another.
    same: usize,
    other: usize,
    /// How many different third cells came again so.
    pub confirmed: usize,
}

impl Sizes {
    fn of(table: &Table) -> Self {
        Self::in_rows(&table.sample)
    }

    pub fn in_rows(rows: &[Vec<String>]) -> Self {
        let (mut sizes, mut known, mut confirmed) = (Self::default(), FxHashMap::default(), FxHashSet::default());
        for cells in rows.iter().filter(|cells| cells.len() > 2) {
            match known.insert(&cells[1], &cells[2]) {
                Some(size) if *size == cells[2] => {
                    sizes.same += 1;
                    confirmed.insert(size);
                }
                Some(_) => sizes.other += 1,
                None => {}
            }
        }
        Self { confirmed: confirmed.len(), ..sizes }
    }

    /// A content's size may change now and then.
    pub fn follow_ids(&self) -> bool {
        10 * self.other <= self.same
    }

    fn could_follow_ids(&self, width: usize) -> bool {
        self.follow_ids() && (width == 3 || self.confirmed >= 3)
    }
}

/// The only column of URLs or paths.
pub(crate) fn column_of_addresses(table: &Table) -> Option<usize> {
    let mut found = (0..table.width).filter(|&column| table.holds_for_most(column, &is_address));
    found.next().filter(|_| found.next().is_none())
}
