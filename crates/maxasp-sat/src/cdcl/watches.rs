//! The watch lists of all literals, in one allocation.
//!
//! A list that outgrows its place moves to the end, as in Kissat. That spares a large formula
//! millions of small allocations, both when it is loaded and when it is dropped.

use maxasp_formula::Lit;

/// In place of a clause, in a watch that is the whole of a binary clause.
pub(super) const BINARY: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
pub(super) struct Watch {
    /// Another literal of the clause, which spares the visit if it holds.
    pub(super) blocker: Lit,
    pub(super) clause: u32,
}

const UNUSED: Watch = Watch { blocker: Lit::TRUE, clause: BINARY };

#[derive(Clone, Copy, Debug, Default)]
struct Place {
    start: u32,
    len: u32,
    capacity: u32,
}

#[derive(Debug, Default)]
pub(super) struct Watches {
    /// By the literal whose being false calls for a visit.
    places: Vec<Place>,
    all: Vec<Watch>,
    /// The part of `all` that lists have moved away from.
    abandoned: usize,
}

impl Watches {
    pub(super) fn grow(&mut self, var_count: usize) {
        self.places.resize(2 * var_count, Place::default());
    }

    #[inline]
    pub(super) fn list(&mut self, lit: Lit) -> &mut [Watch] {
        let Place { start, len, .. } = self.places[lit.index()];
        &mut self.all[start as usize..][..len as usize]
    }

    /// The first word of a list, or of what follows an empty one.
    #[inline]
    pub(super) fn first_word(&self, lit: Lit) -> u32 {
        self.all.get(self.places[lit.index()].start as usize).map_or(0, |watch| watch.clause)
    }

    /// Shortens a list to `len`.
    #[inline]
    pub(super) fn truncate(&mut self, lit: Lit, len: usize) {
        self.places[lit.index()].len = len as u32;
    }

    pub(super) fn retain(&mut self, lit: Lit, keep: impl Fn(Watch) -> bool) {
        let (list, mut kept) = (self.list(lit), 0);
        for at in 0..list.len() {
            list[kept] = list[at];
            kept += usize::from(keep(list[at]));
        }
        self.truncate(lit, kept);
    }

    #[inline]
    pub(super) fn push(&mut self, lit: Lit, watch: Watch) {
        if self.places[lit.index()].len == self.places[lit.index()].capacity {
            self.enlarge(lit);
        }
        let place = &mut self.places[lit.index()];
        self.all[(place.start + place.len) as usize] = watch;
        place.len += 1;
    }

    #[cold]
    fn enlarge(&mut self, lit: Lit) {
        let place = &mut self.places[lit.index()];
        let (start, capacity) = (self.all.len(), 2.max(2 * place.capacity));
        assert!(start + (capacity as usize) < 1 << 32, "the watches take less than 32 GB");
        self.all.extend_from_within(place.start as usize..(place.start + place.len) as usize);
        self.all.resize(start + capacity as usize, UNUSED);
        self.abandoned += place.capacity as usize;
        (place.start, place.capacity) = (start as u32, capacity);
    }

    /// Closes the gaps that lists have left, if they are a large part of the whole.
    pub(super) fn defragment(&mut self) {
        if 4 * self.abandoned < self.all.len() + self.places.len() {
            return;
        }
        let mut all = Vec::with_capacity(self.all.len() - self.abandoned);
        for place in &mut self.places {
            let (start, capacity) = (all.len(), place.capacity.min(2 * place.len));
            all.extend_from_slice(&self.all[place.start as usize..][..place.len as usize]);
            all.resize(start + capacity as usize, UNUSED);
            (place.start, place.capacity) = (start as u32, capacity);
        }
        (self.all, self.abandoned) = (all, 0);
    }
}
