//! The binary and ternary clauses of a formula, and its "at most one" constraints.
//!
//! They are most of a translated program. Each is listed under all of its literals, as in clasp's
//! implication graph, so propagation reads one stretch of memory and writes nothing. All native
//! solvers of a formula can therefore share one copy.

use maxasp_formula::Lit;

use super::clauses::lit;
use super::trail::{Conflict, Reason, Trail};

/// A group of up to this many literals is listed as the binary clauses of its pairs.
const MAX_PAIRWISE: usize = 6;

/// The sections of a literal's list, in their order.
const BINARY: usize = 0;
const GROUP: usize = 1;
const TERNARY: usize = 2;
const SECTIONS: usize = 3;

#[derive(Debug, Default)]
pub(crate) struct ShortClauses {
    /// Where each section of each literal's list starts in `words`, and where the last one ends.
    starts: Vec<u32>,
    /// What follows where the literal is false: the other literal of a binary clause, the range of
    /// a group in `members`, or the other two literals of a ternary clause.
    words: Vec<u32>,
    /// Groups of literals of which at most one is false.
    members: Vec<Lit>,
}

impl ShortClauses {
    /// Whether a clause of this length can be listed.
    pub(crate) fn takes(len: usize) -> bool {
        matches!(len, 2 | 3)
    }

    /// Lists `clauses`, and `groups` of literals of which at most one holds. `rename` gives each
    /// of their literals one of `var_count` variables.
    pub(crate) fn new<'a>(
        var_count: usize,
        clauses: impl Iterator<Item = &'a [Lit]> + Clone,
        groups: &[Vec<Lit>],
        rename: impl Fn(Lit) -> Lit,
    ) -> Self {
        let members: Vec<Lit> = groups.iter().flatten().map(|&lit| !rename(lit)).collect();
        let entries = Entries { clauses, groups, members: &members, rename };
        // A counting sort. Each count stands two places on, so that the starts are in place once
        // all lists are filled.
        let mut starts = vec![0u32; 2 * var_count * SECTIONS + 2];
        entries.for_each(|section, entry| starts[section + 2] += entry.len() as u32);
        for at in 2..starts.len() {
            starts[at] =
                starts[at].checked_add(starts[at - 1]).expect("there are under 2^32 words");
        }
        let mut words = vec![0; starts.pop().map_or(0, |total| total as usize)];
        entries.for_each(|section, entry| {
            words[starts[section + 1] as usize..][..entry.len()].copy_from_slice(entry);
            starts[section + 1] += entry.len() as u32;
        });
        Self { starts, words, members }
    }

    /// The first word of what [`Self::propagate`] reads.
    #[inline]
    pub(super) fn first_word(&self, falsified: Lit) -> u32 {
        let start = self.starts.get(falsified.index() * SECTIONS);
        start.and_then(|&start| self.words.get(start as usize)).copied().unwrap_or(0)
    }

    /// Assigns what follows from `falsified` being false, and adds its steps to `ticks`.
    #[inline]
    pub(super) fn propagate(
        &self,
        falsified: Lit,
        trail: &mut Trail,
        ticks: &mut u64,
    ) -> Result<(), Conflict> {
        let first = falsified.index() * SECTIONS;
        let Some(&[binary, group, ternary, end]) = self.starts.get(first..=first + SECTIONS) else {
            return Ok(());
        };
        *ticks += u64::from(end - binary) / 3;
        let section = |start: u32, end: u32| &self.words[start as usize..end as usize];
        for &other in section(binary, group) {
            trail.imply(lit(other), Reason::Binary(falsified))?;
        }
        for &[start, end] in section(group, ternary).as_chunks().0 {
            *ticks += u64::from(end - start) / 3;
            for &other in &self.members[start as usize..end as usize] {
                if other != falsified {
                    trail.imply(other, Reason::Binary(falsified))?;
                }
            }
        }
        for &[a, b] in section(ternary, end).as_chunks().0 {
            let (a, b) = (lit(a), lit(b));
            if trail.holds(!a) {
                trail.imply(b, Reason::Ternary(falsified, a))?;
            } else if trail.holds(!b) {
                trail.imply(a, Reason::Ternary(falsified, b))?;
            }
        }
        Ok(())
    }
}

/// The constraints that are to be listed.
struct Entries<'a, Clauses, Rename> {
    clauses: Clauses,
    groups: &'a [Vec<Lit>],
    members: &'a [Lit],
    rename: Rename,
}

impl<'a, Clauses, Rename> Entries<'_, Clauses, Rename>
where
    Clauses: Iterator<Item = &'a [Lit]> + Clone,
    Rename: Fn(Lit) -> Lit,
{
    /// Visits the words of each entry, with the number of its section among all.
    fn for_each(&self, mut visit: impl FnMut(usize, &[u32])) {
        let mut add = |owner: u32, section, entry: &[u32]| {
            visit(owner as usize * SECTIONS + section, entry);
        };
        let word = |lit: Lit| (self.rename)(lit).index() as u32;
        for clause in self.clauses.clone() {
            match *clause {
                [a, b] => {
                    let [a, b] = [a, b].map(word);
                    add(a, BINARY, &[b]);
                    add(b, BINARY, &[a]);
                }
                [a, b, c] => {
                    let [a, b, c] = [a, b, c].map(word);
                    add(a, TERNARY, &[b, c]);
                    add(b, TERNARY, &[a, c]);
                    add(c, TERNARY, &[a, b]);
                }
                _ => unreachable!("a short clause has two or three literals"),
            }
        }
        let mut start = 0;
        for group in self.groups {
            let members = &self.members[start..][..group.len()];
            let range = [start as u32, (start + group.len()) as u32];
            start += group.len();
            for member in members {
                if members.len() > MAX_PAIRWISE {
                    add(member.index() as u32, GROUP, &range);
                    continue;
                }
                for other in members.iter().filter(|&other| other != member) {
                    add(member.index() as u32, BINARY, &[other.index() as u32]);
                }
            }
        }
    }
}
