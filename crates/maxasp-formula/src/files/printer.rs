//! Buffered output of very many small integers.
//!
//! A number below 10^8 is assembled in a register from two table entries and stored as one word,
//! so that printing a literal has no branch that depends on its sign or its length.

use std::io::{self, Write};

/// Large enough to make system calls rare, and small enough to stay in the second-level cache.
const CAPACITY: usize = 1 << 17;

/// The longest number: a sign and 19 digits.
const NUMBER_ROOM: usize = 20;

/// The four decimal digits of each number below 10,000, the first in the lowest byte.
static DIGITS: [u32; 10_000] = {
    let mut table = [0; 10_000];
    let mut n = 0;
    while n < 10_000 {
        table[n as usize] = (n / 1000) | (n / 100 % 10) << 8 | (n / 10 % 10) << 16 | (n % 10) << 24;
        n += 1;
    }
    table
};

/// A buffer in front of a writer. What [`Self::finish`] has not written is lost.
pub(super) struct Printer<'a> {
    out: &'a mut dyn Write,
    buffer: Box<[u8]>,
    len: usize,
}

impl<'a> Printer<'a> {
    pub(super) fn new(out: &'a mut dyn Write) -> Self {
        Self { out, buffer: vec![0; CAPACITY].into(), len: 0 }
    }

    #[inline]
    pub(super) fn bytes(&mut self, bytes: &[u8]) -> io::Result<()> {
        if bytes.len() > CAPACITY - self.len {
            self.drain()?;
            if bytes.len() > CAPACITY {
                return self.out.write_all(bytes);
            }
        }
        self.buffer[self.len..][..bytes.len()].copy_from_slice(bytes);
        self.len += bytes.len();
        Ok(())
    }

    #[inline]
    pub(super) fn number(&mut self, number: i64) -> io::Result<()> {
        let magnitude = number.unsigned_abs();
        if !(1..100_000_000).contains(&magnitude) {
            return self.any_number(number);
        }
        if NUMBER_ROOM > CAPACITY - self.len {
            self.drain()?;
        }
        let (high, low) = (magnitude as usize / 10_000, magnitude as usize % 10_000);
        let digits = u64::from(DIGITS[high]) | u64::from(DIGITS[low]) << 32;
        let leading_zeros = digits.trailing_zeros() as usize / 8;
        let text = (digits | u64::from_le_bytes([b'0'; 8])) >> (8 * leading_zeros);

        let room = &mut self.buffer[self.len..][..NUMBER_ROOM];
        let sign = usize::from(number < 0);
        room[0] = b'-';
        room[sign..sign + 8].copy_from_slice(&text.to_le_bytes());
        self.len += sign + 8 - leading_zeros;
        Ok(())
    }

    pub(super) fn finish(mut self) -> io::Result<()> {
        self.drain()?;
        self.out.flush()
    }

    fn any_number(&mut self, number: i64) -> io::Result<()> {
        self.bytes(itoa::Buffer::new().format(number).as_bytes())
    }

    #[cold]
    fn drain(&mut self) -> io::Result<()> {
        self.out.write_all(&self.buffer[..std::mem::take(&mut self.len)])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_every_length_print_as_in_the_standard_library() {
        let powers = (0..19).flat_map(|exponent| [-1, 0, 1].map(|step| 10i64.pow(exponent) + step));
        let numbers = powers.chain((0..200_000_000).step_by(4_999)).chain([i64::MAX]);
        let (mut printed, mut expected) = (Vec::new(), String::new());
        let mut printer = Printer::new(&mut printed);
        for number in numbers.flat_map(|number| [number, -number - 1]) {
            printer.number(number).unwrap();
            printer.bytes(b" ").unwrap();
            expected += &format!("{number} ");
        }
        printer.finish().unwrap();
        assert!(expected.len() > 2 * CAPACITY);
        assert!(printed == expected.as_bytes());
    }
}
