//! Many short slices in one allocation.

/// A position in an [`Arena`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    start: usize,
    len: u32,
}

/// Ground programs have millions of short rules; a vector for each would triple their size.
#[derive(Clone, Debug)]
pub(crate) struct Arena<T>(Vec<T>);

impl<T> Default for Arena<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Copy> Arena<T> {
    pub(crate) fn push(&mut self, items: &[T]) -> Span {
        let start = self.0.len();
        self.0.extend_from_slice(items);
        let len = u32::try_from(items.len()).expect("a statement has fewer than 2^32 elements");
        Span { start, len }
    }

    pub(crate) fn get(&self, span: Span) -> &[T] {
        &self.0[span.start..][..span.len as usize]
    }
}
