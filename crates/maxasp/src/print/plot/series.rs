//! A stream of points, thinned to what a picture can show.

/// Several for each pixel of a picture's width.
const MOST_POINTS: usize = 4096;

pub(super) type Point = (f64, f64);

/// Keeps the first point, the last, and evenly spaced ones between them.
#[derive(Default)]
pub(super) struct Series {
    kept: Vec<Point>,
    last: Option<Point>,
    added: u64,
    /// One point in 2^`halvings` is kept.
    halvings: u32,
}

impl Series {
    pub(super) fn add(&mut self, x: f64, y: f64) {
        if self.last.replace((x, y)) == Some((x, y)) {
            return;
        }
        if self.added.trailing_zeros() >= self.halvings {
            self.kept.push((x, y));
        }
        self.added += 1;
        if self.kept.len() == MOST_POINTS {
            self.kept = self.kept.iter().copied().step_by(2).collect();
            self.halvings += 1;
        }
    }

    pub(super) fn points(&self) -> Vec<Point> {
        let last = self.last.filter(|last| self.kept.last() != Some(last));
        self.kept.iter().copied().chain(last).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_stream_keeps_its_ends_and_an_even_spacing() {
        let mut series = Series::default();
        (0..100_000).for_each(|x| series.add(x.into(), 0.0));
        let kept = series.points().into_iter().map(|(x, _)| x as usize);
        assert!(kept.eq((0..100_000).step_by(32).chain([99_999])));
    }
}
