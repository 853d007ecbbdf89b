//! Works out the roles of a table's columns from their names and their values, and says where another reading fits.

use super::columns::titled;
use super::site::is_ip_address;
use crate::input::requests::shapes::{Shape, column_of_addresses};
use crate::input::requests::stamps::{self, Numbers, SEARCHED_COLUMNS};
use crate::input::requests::{dates, names};
use crate::input::table::{Table, is_address};
use crate::input::{is_one_of, quoted};

/// An offset means a content only together with these.
const DISKS: &str = "host hostname disk disknumber diskid device deviceid dev volume volumeid vdid lun asu";
const BLOCKS: &str = "lbn lba block blockid offset sector";
/// Likewise a path. "host" is as often the client.
const SITES: &str = "cshost xhostheader ssitename vhost virtualhost httphost site sitename domain servername bucket";
const QUERIES: &str = "csuriquery querystring uriquery";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Content,
    Time,
    Client,
    Size,
}

impl Role {
    pub const ALL: [Self; 4] = [Self::Content, Self::Time, Self::Client, Self::Size];

    pub fn parameter(self) -> &'static str {
        ["content_column", "time_column", "client_column", "size_column"][self as usize]
    }
}

pub(super) struct Guess<'a> {
    table: &'a Table,
    /// The header's names, without units.
    names: Vec<String>,
    /// The columns that have a role already.
    taken: Vec<usize>,
    /// Set where only the order of the columns told the content.
    shape: Option<Shape>,
    doubts: Vec<(usize, &'static str)>,
}

impl<'a> Guess<'a> {
    pub fn new(table: &'a Table, taken: Vec<usize>) -> Self {
        let names = table.header.iter().flatten().map(|name| names::bare(name)).collect();
        Self { table, names, taken, shape: None, doubts: Vec::new() }
    }

    /// The columns for a role, which then have no other. The content must be asked for first.
    pub fn columns(&mut self, role: Role) -> Vec<usize> {
        let by_shape =
            |pick: fn(&Shape) -> Option<usize>| self.shape.as_ref().and_then(pick).filter(|index| self.is_free(index));
        let columns = match role {
            Role::Content => self.content(),
            Role::Time => Vec::from_iter(by_shape(|shape| Some(shape.time)).or_else(|| self.time())),
            Role::Client => Vec::from_iter(by_shape(|shape| shape.client).or_else(|| self.filled(names::CLIENT))),
            Role::Size => Vec::from_iter(by_shape(|shape| shape.size).or_else(|| self.filled(names::SIZE))),
        };
        self.taken.extend(&columns);
        columns
    }

    /// The free column whose name comes first in `list`.
    pub fn named(&self, list: &str) -> Option<usize> {
        self.all_named(list).next()
    }

    fn all_named(&self, list: &str) -> impl Iterator<Item = usize> {
        list.split(' ')
            .filter_map(|known| self.names.iter().position(|name| name == known))
            .filter(|index| self.is_free(index))
    }

    fn filled(&self, list: &str) -> Option<usize> {
        self.all_named(list).find(|&index| self.table.column(index).next().is_some())
    }

    fn is_free(&self, index: &usize) -> bool {
        !self.taken.contains(index)
    }

    fn free(&self) -> impl Iterator<Item = usize> {
        (0..self.table.width.min(SEARCHED_COLUMNS)).filter(|index| self.is_free(index))
    }

    fn is_named(&self, index: usize, list: &str) -> bool {
        self.names.get(index).is_some_and(|name| is_one_of(name, list))
    }

    fn is_constant(&self, index: usize) -> bool {
        let first = self.table.column(index).next();
        self.table.sample.len() >= 10 && self.table.column(index).all(|cell| Some(cell) == first)
    }

    fn counts_rows(&self, index: usize) -> bool {
        Numbers::of(self.table, index).is_some_and(|numbers| numbers.count_rows())
    }

    fn content(&mut self) -> Vec<usize> {
        let addresses = column_of_addresses(self.table).filter(|index| self.is_free(index));
        let by_values = || addresses.or_else(|| self.named(names::RARER_CONTENT)).or_else(|| self.only_one_left());
        let main = match self.named(names::CONTENT) {
            // An id that counts the rows is the request's.
            Some(named) if self.is_named(named, "id") && self.counts_rows(named) => by_values().or(Some(named)),
            named => named.or_else(by_values),
        };
        let Some(main) = main else {
            self.shape = Shape::of(self.table).filter(|shape| shape.content.iter().all(|index| self.is_free(index)));
            return self.shape.as_ref().map(|shape| shape.content.to_vec()).unwrap_or_default();
        };
        let is_path = self.table.holds_for_most(main, &|cell| is_address(cell) && !cell.contains("://"));
        let mut columns: Vec<usize> = if self.is_named(main, BLOCKS) {
            self.all_named(DISKS).collect()
        } else if is_path || self.is_named(main, "key") {
            self.all_named(SITES).chain(self.all_named(QUERIES)).collect()
        } else {
            Vec::new()
        };
        columns.sort_unstable();
        columns.push(main);
        let is_rival = |index: &usize| !columns.contains(index) && !self.counts_rows(*index);
        let rival = self.all_named(names::CONTENT).chain(addresses).find(is_rival);
        self.doubts.extend(
            rival.map(|index| (index, "could name the content too; content_column takes it, or both as in \"1+2\"")),
        );
        let host = self.named("host hostname").filter(|_| is_path);
        self.doubts.extend(
            host.map(|index| (index, "is not used; if it is the site, add it to content_column, as in \"1+2\"")),
        );
        columns
    }

    /// The one column that is not a time, a client, a size, an IP address, a constant or a count of the rows.
    fn only_one_left(&self) -> Option<usize> {
        let has_other_role = |index: usize| {
            [names::TIME, names::CLIENT, names::SIZE].iter().any(|list| self.is_named(index, list))
                || stamps::likelihood(self.table, index).is_some()
                || self.is_constant(index)
                || (self.table.width > 2 && self.table.holds_for_most(index, &is_ip_address))
                || (self.table.width > 2 && self.counts_rows(index) && (index == 0 || self.is_named(index, "id")))
        };
        let mut left = self.free().filter(|&index| self.table.width <= 1 || !has_other_role(index));
        let is_shaped = self.table.width > 2 && Shape::of(self.table).is_some();
        let beside_time = (self.table.width == 2 && has_other_role(0)).then_some(1).filter(|index| self.is_free(index));
        let only = left.next().filter(|_| left.next().is_none() && !is_shaped);
        beside_time.or(only).or((self.table.width == 0).then_some(0))
    }

    fn time(&mut self) -> Option<usize> {
        let mut likely: Vec<(u8, usize)> =
            self.free().filter_map(|index| Some((stamps::likelihood(self.table, index)?, index))).collect();
        likely.sort_by_key(|&(likelihood, index)| (u8::MAX - likelihood, index));
        let best = likely.first().map(|&(_, index)| index);
        // A column called "time" whose numbers go up and down is how long a request took.
        let is_in_order = |&index: &usize| {
            Numbers::of(self.table, index).is_none_or(|numbers| numbers.mostly_rise() || numbers.are_stamps())
        };
        let named = self.filled(names::TIME);
        let time = named.filter(is_in_order).or(best).or(named);
        let is_half = |index: usize| self.table.holds_for_most(index, &dates::is_time_of_day);
        let rival = match time {
            Some(_) if time == named => None,
            Some(time) => likely.iter().map(|&(_, index)| index).find(|&index| index != time && !is_half(index)),
            None => {
                self.free().find(|&index| Numbers::of(self.table, index).is_some_and(|numbers| numbers.surely_rise()))
            }
        };
        self.doubts.extend(rival.map(|index| (index, "could be the time; time_column takes it")));
        time
    }

    /// What was assumed, and the other readings. `date` is a column that was taken together with the time.
    pub fn doubts(&self, date: Option<usize>) -> Vec<String> {
        let shape = self.shape.iter().map(|shape| {
            format!(
                "With no header, took the columns to be {}; content_column and its like choose others.",
                shape.description
            )
        });
        let open = self.doubts.iter().filter(|(index, _)| self.is_free(index) && date != Some(*index));
        let counts = self.names.iter().find(|name| is_one_of(name, "count hits requests frequency views"));
        shape
            .chain(open.map(|&(index, doubt)| format!("Column {} {doubt}.", titled(self.table, index))))
            .chain(counts.map(|name| format!("Each row is one request; the column {} is not used.", quoted(name))))
            .collect()
    }
}
