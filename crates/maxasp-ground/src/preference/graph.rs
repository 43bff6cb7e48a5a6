//! Finding cycles among names, and in the order of a `poset`.

/// For each node, the number of arcs on the longest path from it. If the graph has a cycle, the
/// error is a node on it.
pub(super) fn heights(successors: &[Vec<usize>]) -> Result<Vec<usize>, usize> {
    let mut predecessors = vec![Vec::new(); successors.len()];
    for (node, targets) in successors.iter().enumerate() {
        targets.iter().for_each(|&target| predecessors[target].push(node));
    }
    let mut waiting: Vec<_> = successors.iter().map(Vec::len).collect();
    let mut ready: Vec<_> = (0..waiting.len()).filter(|&node| waiting[node] == 0).collect();
    let mut heights = vec![0; waiting.len()];
    while let Some(node) = ready.pop() {
        for &source in &predecessors[node] {
            heights[source] = heights[source].max(heights[node] + 1);
            waiting[source] -= 1;
            if waiting[source] == 0 {
                ready.push(source);
            }
        }
    }
    // A node without a height has a successor without one. Following those ends up on a cycle.
    let mut next = waiting.iter().position(|&count| count > 0);
    let mut is_visited = vec![false; waiting.len()];
    while let Some(node) = next {
        if std::mem::replace(&mut is_visited[node], true) {
            return Err(node);
        }
        next = successors[node].iter().copied().find(|&target| waiting[target] > 0);
    }
    Ok(heights)
}
