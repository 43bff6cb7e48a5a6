//! Values grouped by a dense key, in one allocation.

pub(crate) struct Buckets<T> {
    /// The values with key `k` are at `starts[k]..starts[k + 1]`.
    starts: Vec<usize>,
    values: Vec<T>,
}

impl<T: Copy + Default> Buckets<T> {
    /// A counting sort of `entries`, whose keys are below `keys`.
    pub(crate) fn new(keys: usize, entries: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut starts = vec![0; keys + 1];
        entries.clone().for_each(|(key, _)| starts[key] += 1);
        for key in 0..keys {
            starts[key + 1] += starts[key];
        }
        // Each entry of `starts` is now the end of its bucket, which fills from the back.
        let mut values = vec![T::default(); starts[keys]];
        entries.for_each(|(key, value)| {
            starts[key] -= 1;
            values[starts[key]] = value;
        });
        Self { starts, values }
    }

    pub(crate) fn get(&self, key: usize) -> &[T] {
        &self.values[self.starts[key]..self.starts[key + 1]]
    }
}
