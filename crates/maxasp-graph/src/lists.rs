//! Adjacency lists in two allocations.

/// A sequence of lists, stored end to end.
#[derive(Clone, Debug)]
pub struct Lists<T> {
    items: Vec<T>,
    /// List `i` is `items[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self { items: Vec::new(), bounds: vec![0] }
    }
}

impl<T: Copy> Lists<T> {
    /// `count` lists from pairs of a list's number and an item, by counting sort. The items of a
    /// list keep their order.
    pub fn grouped(count: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut bounds = vec![0; count + 2];
        pairs.clone().for_each(|(list, _)| bounds[list + 2] += 1);
        for list in 2..bounds.len() {
            bounds[list] += bounds[list - 1];
        }
        let filler = pairs.clone().next();
        let mut items = filler.map_or_else(Vec::new, |(_, item)| vec![item; bounds[count + 1]]);
        pairs.for_each(|(list, item)| {
            items[bounds[list + 1]] = item;
            bounds[list + 1] += 1;
        });
        bounds.pop();
        Self { items, bounds }
    }

    /// The list with the given number.
    ///
    /// # Panics
    /// If there are not that many lists.
    #[inline]
    pub fn get(&self, list: usize) -> &[T] {
        &self.items[self.bounds[list]..self.bounds[list + 1]]
    }

    pub(crate) fn push(&mut self, list: impl IntoIterator<Item = T>) {
        self.items.extend(list);
        self.bounds.push(self.items.len());
    }

    /// The number of lists.
    pub fn key_count(&self) -> usize {
        self.bounds.len() - 1
    }

    /// Each item with the number of its list.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = (usize, T)> + Clone + '_ {
        (0..self.key_count()).flat_map(|list| self.get(list).iter().map(move |&item| (list, item)))
    }
}
