//! A checksum over what the lines of a file say.
//!
//! It hashes numbers and words rather than bytes, so line endings, spacing and foreign comments do
//! not matter, and a writer knows it before it prints the first clause. It finds accidents, not
//! forgeries. The function is part of version 1 of the description and must never change.

/// 2^64 divided by the golden ratio. It is odd, so each step of the hash is a bijection.
const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;

/// The sum of the lines' hashes, which does not depend on their order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Checksum(u64);

impl Checksum {
    #[inline]
    pub(super) fn add(&mut self, line: LineHash) {
        self.0 = self.0.wrapping_add(line.number(0).0);
    }

    /// The form in which files hold the checksum.
    pub(super) fn to_hex(self) -> String {
        format!("{:016x}", self.0)
    }
}

/// The hash of one line so far. Each kind of line starts from its own value.
#[derive(Clone, Copy)]
pub(super) struct LineHash(u64);

impl LineHash {
    pub(super) const NOTE: Self = Self(1).number(0);
    pub(super) const CONSTRAINT: Self = Self(2).number(0);
    pub(super) const COST: Self = Self(3).number(0);

    #[inline]
    pub(super) const fn number(self, number: i64) -> Self {
        let product = (self.0 ^ number as u64).wrapping_mul(MULTIPLIER);
        Self(product ^ (product >> 32))
    }

    pub(super) fn text(self, text: &str) -> Self {
        text.as_bytes().chunks(8).fold(self.number(text.len() as i64), |hash, chunk| {
            let mut word = [0; 8];
            word[..chunk.len()].copy_from_slice(chunk);
            hash.number(i64::from_le_bytes(word))
        })
    }
}
