//! A router's state as rows of text.

use super::Router;
use crate::Name;
use serde::Serialize;

/// A table for a person to read.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Table {
    title: String,
    columns: Vec<String>,
    rows: Vec<Vec<String>>,
    total: usize,
}

impl Table {
    const MAX_ROWS: usize = 100;

    /// Keeps the first hundred rows of `total`.
    pub fn new(title: &str, columns: &[&str], total: usize, rows: impl Iterator<Item = Vec<String>>) -> Self {
        let columns = columns.iter().map(|&column| column.to_owned()).collect();
        Self { title: title.to_owned(), columns, rows: rows.take(Self::MAX_ROWS).collect(), total }
    }

    /// As many entries as a table shows: those of the content that the reader follows, and then the most popular.
    pub fn first_rows<T, I: Iterator<Item = (Name, T)>>(
        router: &Router,
        entries: I,
    ) -> impl Iterator<Item = (Name, T)> + use<T, I> {
        Self::rows_following(router.followed(), entries)
    }

    pub(crate) fn rows_following<T>(
        followed: u32,
        entries: impl Iterator<Item = (Name, T)>,
    ) -> impl Iterator<Item = (Name, T)> {
        let mut entries: Vec<Option<(Name, T)>> = entries.map(Some).collect();
        let order = lowest(followed, &mut entries.iter().flatten().map(|(name, _)| *name));
        order.into_iter().filter_map(move |(_, index)| entries[index as usize].take())
    }
}

fn lowest(followed: u32, names: &mut dyn Iterator<Item = Name>) -> Vec<(u64, u32)> {
    let key = |name: Name| if name.content() == followed { name.chunk().into() } else { name.bits().rotate_left(32) };
    let mut keys: Vec<(u64, u32)> = names.map(key).zip(0..).collect();
    keys.sort_unstable();
    keys.truncate(Table::MAX_ROWS);
    keys
}
