use crate::cache::{Insertion, Store};
use crate::{Name, Random};
use serde_json::{Value, json};
use std::collections::BTreeMap;

fn store(part: &Value, capacity: u32) -> Store {
    let kind = super::kinds().into_iter().find(|kind| part["kind"] == kind.name).unwrap();
    Store::new(capacity, &*(kind.parse)(part).unwrap(), Random::new(1, "test"))
}

/// Asks for a content, and stores it on a miss. Gives what was evicted.
fn request(store: &mut Store, content: u32) -> Option<u32> {
    let name = Name::new(content, 0);
    if store.look_up(name) {
        return None;
    }
    match store.insert(name) {
        Insertion::Stored { evicted, .. } => evicted.map(Name::content),
        _ => None,
    }
}

#[test]
fn evictions_are_those_worked_out_on_paper() {
    for (kind, capacity, requests, evictions) in [
        ("lru", 3, "abcadbe", "bca"),
        ("fifo", 3, "abcadae", "abc"),
        // c climbs over b, which d then replaces; d climbs over c.
        ("climb", 3, "abccdde", "bc"),
        // Both have a hit, so the older goes; c then has the lowest count.
        ("lfu", 2, "ababcd", "ac"),
        // c is turned away until its count equals a's, and a was seen first. a returns with 3, over b's 2.
        ("perfect-lfu", 2, "aabbcca", "ab"),
        // The lower list holds two, so c evicts a. b, c and d then move up, which drops b back to be evicted.
        ("slru", 4, "abcbcddef", "ab"),
        // The hand spares a and takes b, takes c, then spares d and e and comes round to a.
        ("sieve", 3, "abcadedef", "bca"),
        // b and c fill the main queue, which a joins by its two hits and where b's hit spares it. d returns as a ghost.
        ("s3-fifo", 3, "aaabbcdedfg", "cdeaf"),
    ] {
        let mut store = store(&json!({ "kind": kind }), capacity);
        let evicted = requests.chars().filter_map(|letter| char::from_u32(request(&mut store, letter.into())?));
        assert_eq!(evicted.collect::<String>(), evictions, "{kind}");
    }
}

/// Compares a policy with a plain model of it, which takes the capacity and a request, and gives what it evicts.
fn agrees<S: Default>(part: &Value, model: impl Fn(&mut S, usize, u32) -> Option<u32>) {
    for capacity in [1, 2, 3, 7, 32] {
        let (mut store, mut state) = (store(part, capacity), S::default());
        let mut random = Random::new(capacity.into(), "requests");
        for step in 0..5000 {
            let bound = 1 + random.below(4 * capacity);
            let content = random.below(bound) + step / 500;
            let expected = model(&mut state, capacity as usize, content);
            assert_eq!(request(&mut store, content), expected, "{part} of {capacity}, request {step}");
        }
    }
}

fn place_of(list: &[u32], content: u32) -> Option<usize> {
    list.iter().position(|&other| other == content)
}

#[test]
fn fifo_and_climb_agree_with_plain_lists() {
    agrees(&json!({"kind": "fifo"}), |list: &mut Vec<u32>, capacity, content| {
        if !list.contains(&content) {
            list.push(content);
        }
        (list.len() > capacity).then(|| list.remove(0))
    });
    agrees(&json!({"kind": "climb"}), |list: &mut Vec<u32>, capacity, content| {
        match place_of(list, content) {
            Some(place) => list.swap(place, place.saturating_sub(1)),
            None => list.push(content),
        }
        (list.len() > capacity).then(|| list.remove(capacity - 1))
    });
}

#[test]
fn both_lfus_agree_with_a_scan_for_the_lowest_count() {
    agrees(&json!({"kind": "lfu"}), |list: &mut Vec<(u32, u32)>, capacity, content| {
        if let Some(entry) = list.iter_mut().find(|entry| entry.0 == content) {
            entry.1 += 1;
            return None;
        }
        list.push((content, 1));
        (list.len() > capacity).then(|| list.remove((0..capacity).min_by_key(|&place| list[place].1).unwrap()).0)
    });
    type Counted = (Vec<u32>, BTreeMap<u32, (u32, usize)>);
    agrees(&json!({"kind": "perfect-lfu"}), |(list, counts): &mut Counted, capacity, content| {
        let seen = counts.len();
        counts.entry(content).or_insert((0, seen)).0 += 1;
        if !list.contains(&content) {
            list.push(content);
        }
        list.sort_by_key(|other| counts[other]);
        (list.len() > capacity).then(|| list.remove(0)).filter(|&evicted| evicted != content)
    });
}

#[test]
fn slru_agrees_with_a_stack_of_plain_lists() {
    for segments in [1, 2, 5] {
        agrees(&json!({"kind": "slru", "segments": segments}), |lists: &mut [Vec<u32>; 5], capacity, content| {
            let count = capacity.min(segments);
            let mut sizes = vec![0; count];
            (0..capacity).for_each(|slot| sizes[count - 1 - slot % count] += 1);
            let found = lists.iter().position(|list| list.contains(&content));
            lists.iter_mut().for_each(|list| list.retain(|&other| other != content));
            let level = found.map_or(0, |level| (level + 1).min(count - 1));
            lists[level].push(content);
            let overflow = (lists[level].len() > sizes[level]).then(|| lists[level].remove(0))?;
            if level > 0 {
                lists[level - 1].push(overflow);
            }
            (level == 0).then_some(overflow)
        });
    }
}

#[test]
fn sieve_agrees_with_a_hand_over_a_plain_list() {
    agrees(&json!({"kind": "sieve"}), |(list, hand): &mut (Vec<(u32, bool)>, usize), capacity, content| {
        if let Some(entry) = list.iter_mut().find(|entry| entry.0 == content) {
            entry.1 = true;
            return None;
        }
        let evicted = (list.len() == capacity).then(|| {
            while list[*hand].1 {
                list[*hand].1 = false;
                *hand = (*hand + 1) % capacity;
            }
            let (evicted, _) = list.remove(*hand);
            *hand = if *hand == list.len() { 0 } else { *hand };
            evicted
        });
        list.push((content, false));
        evicted
    });
}

#[test]
fn s3_fifo_agrees_with_three_plain_lists() {
    type Lists = ([Vec<u32>; 3], BTreeMap<u32, u32>);
    agrees(&json!({"kind": "s3-fifo"}), |([small, main, ghosts], hits): &mut Lists, capacity, content| {
        if let Some(count) = hits.get_mut(&content) {
            *count = 3.min(*count + 1);
            return None;
        }
        let small_size = (capacity / 10).max(1);
        let (remembered, from_small) = (ghosts.contains(&content), small.len() >= small_size);
        ghosts.retain(|&ghost| ghost != content);
        let (mut evicted, overflows) = (None, from_small && hits.len() < capacity);
        while hits.len() == capacity {
            let in_small = from_small && !small.is_empty();
            let oldest = if in_small { small.remove(0) } else { main.remove(0) };
            match (in_small, hits.remove(&oldest).unwrap()) {
                (true, 0 | 1) | (false, 0) => evicted = Some(oldest),
                (_, count) => {
                    hits.insert(oldest, if in_small { 0 } else { count - 1 });
                    main.push(oldest);
                }
            }
            ghosts.extend(evicted.filter(|_| in_small));
        }
        ghosts.drain(..ghosts.len().saturating_sub((capacity * 9 / 10).max(1)));
        hits.insert(content, 0);
        (if remembered || overflows { main } else { small }).push(content);
        evicted
    });
}

#[test]
fn random_eviction_gives_entries_geometric_lifetimes() {
    let mut store = store(&json!({"kind": "random"}), 4);
    let ages: Vec<u32> = (0..40_000).filter_map(|content| Some(content - request(&mut store, content)?)).collect();
    for age in 1..6 {
        let share = ages.iter().filter(|&&other| other == age).count() as f64 / ages.len() as f64;
        assert!((share - 0.25 * 0.75_f64.powi(age as i32 - 1)).abs() < 0.01, "age {age}: {share}");
    }
}

#[test]
fn a_huge_cache_takes_memory_only_as_it_fills() {
    for kind in super::kinds() {
        let mut stores: Vec<Store> = (0..100).map(|_| store(&json!({"kind": kind.name}), u32::MAX - 1)).collect();
        assert!((0..100).all(|content| request(&mut stores[0], content).is_none()));
        assert_eq!(stores[0].len(), 100, "{}", kind.name);
    }
}
