//! How a student has done in each family, and the choice of the next task.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Families, LEVELS, TaskCode};

/// Codes stay short enough to be read out.
const SEEDS: u64 = 100_000;
/// The share of the strength that the latest task makes up.
const LATEST_SHARE: f64 = 0.4;
/// A family with no strength comes up this many times as often as one that is mastered.
const WEAK_TO_MASTERED: f64 = 6.0;
/// So many right answers in a row raise the level, and as many others lower it.
const RUN_FOR_A_LEVEL: i32 = 2;

/// What the student asks for. Whatever is `None` is chosen for them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Wish {
    pub family: Option<String>,
    pub level: Option<u8>,
    pub seed: Option<u64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Record {
    families: BTreeMap<String, Standing>,
    /// It does not come up again at once.
    last_family: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Standing {
    pub tried: usize,
    pub right: usize,
    pub level: u8,
    /// From 0 to 1: the mean credit, with the latest tasks counting most.
    strength: f64,
    /// Right answers in a row at this level; others count as negative.
    run: i32,
}

impl Default for Standing {
    fn default() -> Self {
        Self { tried: 0, right: 0, level: *LEVELS.start(), strength: 0.4, run: 0 }
    }
}

impl Record {
    pub fn standing(&self, family: &str) -> Standing {
        let mut standing = self.families.get(family).copied().unwrap_or_default();
        // The file may have been edited.
        standing.level = standing.level.clamp(*LEVELS.start(), *LEVELS.end());
        standing.strength = standing.strength.clamp(0.0, 1.0);
        standing.run = standing.run.clamp(-RUN_FOR_A_LEVEL, RUN_FOR_A_LEVEL);
        standing.right = standing.right.min(standing.tried);
        standing
    }

    /// `credit` is from 0 to 1.
    pub fn note(&mut self, code: &TaskCode, credit: f64) {
        let (mut standing, is_right) = (self.standing(&code.family), credit == 1.0);
        standing.tried = standing.tried.saturating_add(1);
        standing.right = standing.right.saturating_add(usize::from(is_right));
        standing.strength += LATEST_SHARE * (credit - standing.strength);
        // An easier task that is solved, or a harder one that is not, says nothing of the student's own level.
        if is_right && code.level >= standing.level {
            standing.run = standing.run.max(0) + 1;
        } else if !is_right && code.level <= standing.level {
            standing.run = standing.run.min(0) - 1;
        }
        if standing.run.abs() >= RUN_FOR_A_LEVEL {
            let level = if is_right { standing.level + 1 } else { standing.level - 1 };
            standing.level = level.clamp(*LEVELS.start(), *LEVELS.end());
            standing.run = 0;
        }
        self.families.insert(code.family.clone(), standing);
        self.last_family.clone_from(&code.family);
    }

    pub fn next_task(&self, wish: &Wish, families: &Families, random: &mut fastrand::Rng) -> TaskCode {
        let family = wish.family.clone().unwrap_or_else(|| self.draw_family(families, random));
        let level = wish.level.unwrap_or(self.standing(&family).level);
        TaskCode { family, level, seed: wish.seed.unwrap_or_else(|| random.u64(..SEEDS)) }
    }

    fn draw_family(&self, families: &Families, random: &mut fastrand::Rng) -> String {
        let weight = |id: &str| 1.0 + (WEAK_TO_MASTERED - 1.0) * (1.0 - self.standing(id).strength);
        let candidates = families.list.iter().filter(|family| family.id != self.last_family);
        let mut rest = random.f64() * candidates.clone().map(|family| weight(&family.id)).sum::<f64>();
        for family in candidates {
            rest -= weight(&family.id);
            if rest <= 0.0 {
                return family.id.clone();
            }
        }
        self.last_family.clone()
    }
}
