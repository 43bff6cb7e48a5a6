//! "For some subset" and "for all subsets".

use std::collections::BTreeSet;

/// Every subset of `items`, of which callers allow only a few.
pub(crate) fn subsets<T: Copy + Ord>(
    items: impl IntoIterator<Item = T>,
) -> impl Iterator<Item = BTreeSet<T>> {
    let items = Vec::from_iter(items);
    (0..1u64 << items.len()).map(move |bits| {
        (0..items.len()).filter(|i| bits >> i & 1 == 1).map(|i| items[i]).collect()
    })
}
