//! Parts that large sums have in common.
//!
//! A program that compares n totals with each other has n² sums but only n different halves.
//! Variables that occur in exactly the same sums form a block, and each block is added up once.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::adder::{Binary, Columns};
use crate::linear::total;
use crate::{ClauseSink, Term, Var};

/// A smaller block has about as many bits as its terms have, so sharing it saves nothing.
const MIN_BLOCK: usize = 4;

/// Each of `sums` in binary.
pub(super) fn add_up(sums: &[Arc<[Term]>], sink: &mut dyn ClauseSink) -> Vec<Binary> {
    let block_of = partition(sums);
    let mut shared: FxHashMap<Vec<Term>, Binary> = FxHashMap::default();
    let mut add_up_sum = |sum: &Arc<[Term]>| {
        let mut terms: Vec<_> = sum.iter().map(|&term| (block_of[&term.lit.var()], term)).collect();
        terms.sort_by_key(|&(block, _)| block);
        let mut columns = Columns::default();
        for block in terms.chunk_by(|a, b| a.0 == b.0) {
            if block.len() < MIN_BLOCK {
                block.iter().for_each(|&(_, term)| columns.add_term(term));
                continue;
            }
            // A block and its complement share one network.
            let flip = !block[0].1.lit.is_positive();
            let flipped =
                |&(_, term): &(_, Term)| Term::new(term.lit.negated_if(flip), term.weight);
            let block: Vec<Term> = block.iter().map(flipped).collect();
            let weight = total(&block);
            let number = shared.entry(block).or_insert_with_key(|block| {
                let mut columns = Columns::default();
                block.iter().for_each(|&term| columns.add_term(term));
                columns.add_up(sink)
            });
            columns.add_binary(&if flip { number.subtracted_from(weight) } else { number.clone() });
        }
        columns.add_up(sink)
    };
    sums.iter().map(&mut add_up_sum).collect()
}

/// The block of each variable, by partition refinement: each sum splits the blocks that it meets.
fn partition(sums: &[Arc<[Term]>]) -> FxHashMap<Var, usize> {
    let mut block_of = FxHashMap::default();
    let mut block_count = 1;
    for sum in sums {
        let mut split_off = FxHashMap::default();
        for term in sum.iter() {
            let block = block_of.entry(term.lit.var()).or_insert(0);
            *block = *split_off.entry(*block).or_insert_with(|| {
                block_count += 1;
                block_count
            });
        }
    }
    block_of
}
