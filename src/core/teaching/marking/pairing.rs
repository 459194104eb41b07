//! Decides which model or camera of a submission to compare with which of the reference.

use std::collections::BTreeMap;

use glam::DMat4;

/// Beyond this many candidate pairs, ranking them all would take too long.
const MAX_RANKED_PAIRS: usize = 100_000;
/// When many things lie in nearly the same place, at most this many are tried as partners.
const MAX_TRIES: usize = 32;

pub(super) trait Placed {
    fn matrix(&self) -> &DMat4;
    fn label(&self) -> Option<&str>;
}

/// Takes pairs of a submitted and a wanted thing out of the lists until one is empty, and returns those that do not
/// agree. The best go first: those that agree, then those with the same label, then the nearest.
pub(super) fn take_pairs<'a, T: Placed>(
    submitted: &mut Vec<&'a T>,
    wanted: &mut Vec<&'a T>,
    agree: impl Fn(&T, &T) -> bool,
) -> Vec<[&'a T; 2]> {
    let is_crowd = |submitted: &[&T], wanted: &[&T]| submitted.len().saturating_mul(wanted.len()) > MAX_RANKED_PAIRS;
    if is_crowd(submitted, wanted) {
        drop_agreeing_neighbours(submitted, wanted, &agree);
    }
    let mut pairs = if is_crowd(submitted, wanted) {
        // Both lists are sorted by place now, which suits a crowd that is shifted as a whole.
        let count = submitted.len().min(wanted.len());
        submitted.drain(..count).zip(wanted.drain(..count)).map(Into::into).collect()
    } else {
        take_best_first(submitted, wanted, &agree)
    };
    pairs.retain(|[submitted, wanted]| !agree(submitted, wanted));
    pairs
}

fn take_best_first<'a, T: Placed>(
    submitted: &mut Vec<&'a T>,
    wanted: &mut Vec<&'a T>,
    agree: impl Fn(&T, &T) -> bool,
) -> Vec<[&'a T; 2]> {
    let mut candidates = Vec::new();
    for (wanted_index, goal) in wanted.iter().enumerate() {
        for (index, answer) in submitted.iter().enumerate() {
            let differs = !agree(answer, goal);
            let lacks_label = differs && (goal.label().is_none() || goal.label() != answer.label());
            let distance: f64 = (answer.matrix() - goal.matrix()).as_ref().iter().map(|cell| cell * cell).sum();
            // The bit patterns of non-negative floats sort in the same order as their values, with NaN last.
            candidates.push((differs, lacks_label, distance.abs().to_bits(), wanted_index, index));
        }
    }
    candidates.sort_unstable();
    let mut answer_of = vec![None; wanted.len()];
    let mut is_taken = vec![false; submitted.len()];
    for (.., wanted_index, index) in candidates {
        if answer_of[wanted_index].is_none() && !is_taken[index] {
            answer_of[wanted_index] = Some(submitted[index]);
            is_taken[index] = true;
        }
    }
    let pairs = answer_of.iter().zip(wanted.iter()).filter_map(|(answer, &goal)| Some([(*answer)?, goal])).collect();
    let mut is_taken = is_taken.into_iter();
    let mut answer_of = answer_of.into_iter();
    submitted.retain(|_| is_taken.next() == Some(false));
    wanted.retain(|_| answer_of.next().flatten().is_none());
    pairs
}

/// Removes pairs that agree and whose cells round alike, and sorts the rest by place.
fn drop_agreeing_neighbours<T: Placed>(submitted: &mut Vec<&T>, wanted: &mut Vec<&T>, agree: impl Fn(&T, &T) -> bool) {
    let rounded = |thing: &T| {
        // The rounding step is not a round number, so that typed numbers do not fall on the border between two steps.
        let mut cells = thing.matrix().to_cols_array().map(|cell| (cell / 0.0731).round() as i64);
        cells.rotate_left(12);
        cells
    };
    let mut by_place = BTreeMap::<_, Vec<_>>::new();
    for answer in submitted.drain(..) {
        by_place.entry(rounded(answer)).or_default().push(answer);
    }
    wanted.retain(|goal| {
        let Some(near) = by_place.get_mut(&rounded(goal)) else { return true };
        let found = (0..near.len()).rev().take(MAX_TRIES).find(|&index| agree(near[index], goal));
        found.map(|index| near.remove(index)).is_none()
    });
    wanted.sort_by_cached_key(|goal| rounded(goal));
    submitted.extend(by_place.into_values().flatten());
}
