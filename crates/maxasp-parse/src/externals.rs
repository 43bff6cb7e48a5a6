//! The values of external atoms.

/// The value of an external atom.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum External {
    /// Either true or false.
    Free,
    /// True.
    True,
    /// False.
    False,
    /// No longer external, whatever later statements say.
    Released,
}

impl External {
    /// The value that aspif and clingo's C interface write as `code`.
    pub fn from_code(code: i32) -> Option<Self> {
        let values = [Self::Free, Self::True, Self::False, Self::Released];
        values.get(usize::try_from(code).ok()?).copied()
    }
}
