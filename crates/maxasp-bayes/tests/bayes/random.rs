//! Small random networks, with zeros and equal rows, and their text in all forms.

use fastrand::Rng;

/// A variable. Variables are named `v` and states `s` with their positions.
#[derive(Debug)]
pub(crate) struct Node {
    pub(crate) size: usize,
    pub(crate) parents: Vec<usize>,
    /// The parents' states with their distribution. The last parent varies fastest.
    pub(crate) rows: Vec<(Vec<usize>, Vec<f64>)>,
}

/// All tuples below `sizes`, in lexicographic order.
pub(crate) fn tuples(sizes: impl Iterator<Item = usize>) -> Vec<Vec<usize>> {
    sizes.fold(vec![Vec::new()], |tuples, size| {
        tuples
            .iter()
            .flat_map(|it| (0..size).map(move |last| [&it[..], &[last]].concat()))
            .collect()
    })
}

/// Parents may come before or after their children.
pub(crate) fn network(rng: &mut Rng) -> Vec<Node> {
    let sizes: Vec<_> = (0..rng.usize(1..=6)).map(|_| [1, 2, 2, 2, 3, 4][rng.usize(..6)]).collect();
    let depths: Vec<_> = sizes.iter().map(|_| rng.u8(..)).collect();
    let node = |child: usize| {
        let above = (0..sizes.len()).filter(|&parent| depths[parent] < depths[child]);
        let mut parents: Vec<_> = above.filter(|_| rng.bool()).collect();
        rng.shuffle(&mut parents);
        let common = distribution(rng, sizes[child]);
        let row =
            |key| (key, if rng.bool() { common.clone() } else { distribution(rng, sizes[child]) });
        let rows = tuples(parents.iter().map(|&it| sizes[it])).into_iter().map(row).collect();
        Node { size: sizes[child], parents, rows }
    };
    (0..sizes.len()).map(node).collect()
}

fn distribution(rng: &mut Rng, size: usize) -> Vec<f64> {
    let mut weights: Vec<_> = (0..size).map(|_| f64::from(rng.u8(..4))).collect();
    weights[rng.usize(..size)] += 1.0;
    weights.iter().map(|weight| weight / weights.iter().sum::<f64>()).collect()
}

pub(crate) fn text(nodes: &[Node], rng: &mut Rng) -> String {
    let mut blocks = Vec::new();
    for (child, node) in nodes.iter().enumerate() {
        let (size, states) = (node.size, list("s", 0..node.size));
        blocks.push(format!("variable v{child} {{ type discrete [{size}] {{ {states} }}; }}"));
        let row = |(key, values): &(Vec<_>, Vec<_>)| {
            format!("({}) {};", list("s", key), list("", values))
        };
        let default = &node.rows[0].1;
        let mut entries: Vec<_> = match rng.u8(..3) {
            0 => node.rows.iter().map(row).collect(),
            1 => {
                let others = node.rows.iter().filter(|(_, values)| values != default);
                others.map(row).chain([format!("default {};", list("", default))]).collect()
            }
            _ => {
                let column = |state: usize| node.rows.iter().map(move |(_, values)| values[state]);
                vec![format!("table {};", list("", (0..size).flat_map(column)))]
            }
        };
        rng.shuffle(&mut entries);
        let (parents, entries) = (list("v", &node.parents), entries.join("\n"));
        blocks.push(format!("probability (v{child} | {parents}) {{ {entries} }}"));
    }
    blocks.join("\n")
}

fn list(prefix: &str, items: impl IntoIterator<Item = impl std::fmt::Display>) -> String {
    Vec::from_iter(items.into_iter().map(|item| format!("{prefix}{item}"))).join(", ")
}
