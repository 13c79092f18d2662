//! Orders the nodes of two facing columns so that few edges cross.
//!
//! Plans are mostly long cycles with trees on them. A breadth-first walk lays those out as narrow
//! bands; then each column is sorted in turn by its neighbours' mean place, and the order with the
//! fewest crossings is kept. A left node stays beside the right node that it is tied to, so the
//! assignment's lines never cross each other. Time is O(edges · log edges).

const SWEEPS: usize = 30;

/// Nodes are numbered across both columns, the left one first.
pub struct Graph {
    left_count: usize,
    neighbours: Vec<Vec<usize>>,
    /// The neighbours across tied edges. A left node has at most one.
    ties: Vec<Vec<usize>>,
}

impl Graph {
    /// Each edge is a left and a right node, counted within their columns, and whether it is a tie.
    pub fn new(counts: [usize; 2], edges: impl Iterator<Item = ([usize; 2], bool)>) -> Self {
        let mut lists = [(); 2].map(|()| vec![Vec::new(); counts[0] + counts[1]]);
        for ([left, right], is_tie) in edges {
            for list in &mut lists[..=usize::from(is_tie)] {
                list[left].push(counts[0] + right);
                list[counts[0] + right].push(left);
            }
        }
        let [neighbours, ties] = lists;
        Self { left_count: counts[0], neighbours, ties }
    }

    /// Each node's height in rows, by column. Nodes of one column are at least a row apart.
    pub fn heights(&self) -> [Vec<f64>; 2] {
        let mut columns = self.walk_order();
        let mut best = (u64::MAX, columns.clone());
        for _ in 0..SWEEPS {
            let places = self.places(&columns);
            sort_by(&mut columns[0], |node| [self.rest(node, &places), self.pull(node, &places)]);
            let crossings = self.crossings(&columns);
            if crossings < best.0 {
                best = (crossings, columns.clone());
            }
            // A right node takes its tied nodes along, so it feels the pull on them.
            let mut places = self.places(&columns);
            for node in (0..self.left_count).filter(|&node| !self.ties[node].is_empty()) {
                places[node] = self.pull(node, &places);
            }
            sort_by(&mut columns[1], |node| [self.pull(node, &places), 0.0]);
        }
        let mut heights = self.spread(&best.1);
        let right = heights.split_off(self.left_count);
        [heights, right]
    }

    /// Each component in turn, breadth first from a node at its rim.
    fn walk_order(&self) -> [Vec<usize>; 2] {
        let mut seen = [(); 2].map(|()| vec![false; self.neighbours.len()]);
        let mut columns = [Vec::new(), Vec::new()];
        for start in 0..self.neighbours.len() {
            if let Some(&rim) = self.walk(start, &mut seen[0]).last() {
                for node in self.walk(rim, &mut seen[1]).into_iter().rev() {
                    columns[usize::from(node >= self.left_count)].push(node);
                }
            }
        }
        columns
    }

    fn walk(&self, start: usize, seen: &mut [bool]) -> Vec<usize> {
        let mut is_new = |node: &usize| !std::mem::replace(&mut seen[*node], true);
        let mut queue: Vec<_> = [start].into_iter().filter(&mut is_new).collect();
        let mut next = 0;
        while let Some(&node) = queue.get(next) {
            queue.extend(self.neighbours[node].iter().copied().filter(&mut is_new));
            next += 1;
        }
        queue
    }

    /// Each node's place between 0 and 1.
    fn places(&self, columns: &[Vec<usize>; 2]) -> Vec<f64> {
        let mut places = vec![0.0; self.neighbours.len()];
        for column in columns {
            for (rank, &node) in column.iter().enumerate() {
                places[node] = (rank as f64 + 0.5) / column.len() as f64;
            }
        }
        places
    }

    /// The mean place of a node's neighbours.
    fn pull(&self, node: usize, places: &[f64]) -> f64 {
        mean(&self.neighbours[node], places).unwrap_or(places[node])
    }

    /// Where a node belongs: with its ties, if it has any.
    fn rest(&self, node: usize, places: &[f64]) -> f64 {
        mean(&self.ties[node], places).unwrap_or_else(|| self.pull(node, places))
    }

    /// Counts inversions with a Fenwick tree over the right column, from the bottom up.
    fn crossings(&self, [left, right]: &[Vec<usize>; 2]) -> u64 {
        let mut ranks = vec![0; self.neighbours.len()];
        right.iter().enumerate().for_each(|(rank, &node)| ranks[node] = rank);
        let mut tree = vec![0_u64; right.len() + 1];
        let mut crossings = 0;
        for &node in left.iter().rev() {
            for &other in &self.neighbours[node] {
                let mut index = ranks[other];
                while index > 0 {
                    crossings += tree[index];
                    index &= index - 1;
                }
            }
            for &other in &self.neighbours[node] {
                let mut index = ranks[other] + 1;
                while index < tree.len() {
                    tree[index] += 1;
                    index += index & index.wrapping_neg();
                }
            }
        }
        crossings
    }

    /// The longer column takes a row for each node; the other's nodes move towards their neighbours.
    fn spread(&self, [left, right]: &[Vec<usize>; 2]) -> Vec<f64> {
        let (long, short) = if left.len() >= right.len() { (left, right) } else { (right, left) };
        let mut heights = vec![0.0; self.neighbours.len()];
        long.iter().enumerate().for_each(|(rank, &node)| heights[node] = rank as f64);
        let has_ties = self.ties.iter().any(|ties| !ties.is_empty());
        // A node without ties gives way, so that it drags no tied node from its place.
        let mut next = f64::INFINITY;
        for &node in short.iter().rev() {
            let wish = self.rest(node, &heights);
            next = if self.ties[node].is_empty() && has_ties { wish.min(next - 1.0) } else { wish };
            heights[node] = next;
        }
        let mut least = 0.0;
        for (rank, &node) in short.iter().enumerate() {
            let most = (long.len() - short.len() + rank) as f64;
            heights[node] = heights[node].max(least).min(most);
            least = heights[node] + 1.0;
        }
        heights
    }
}

fn mean(nodes: &[usize], places: &[f64]) -> Option<f64> {
    let sum: f64 = nodes.iter().map(|&node| places[node]).sum();
    (!nodes.is_empty()).then(|| sum / nodes.len() as f64)
}

/// Keys are never negative, so their bits sort as they do.
fn sort_by(column: &mut [usize], key: impl Fn(usize) -> [f64; 2]) {
    column.sort_by_cached_key(|&node| key(node).map(f64::to_bits));
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The crossings among the first `counted` edges, when the first `tied` are ties.
    fn crossings(edges: &[[usize; 2]], tied: usize, counted: usize) -> usize {
        let marked = edges.iter().enumerate().map(|(index, &edge)| (edge, index < tied));
        let [left, right] = Graph::new([50; 2], marked).heights();
        let crosses =
            |a: &[usize; 2], b: &[usize; 2]| left[a[0]] < left[b[0]] && right[a[1]] > right[b[1]];
        let edges = &edges[..counted];
        edges.iter().map(|a| edges.iter().filter(|b| crosses(a, b)).count()).sum()
    }

    fn shuffled_cycle() -> Vec<[usize; 2]> {
        (0..100).map(|i| [i * 17 % 50, (i + i / 50) * 23 % 50]).collect()
    }

    #[test]
    fn a_shuffled_path_has_no_crossing_and_a_cycle_the_least_possible() {
        assert_eq!(crossings(&shuffled_cycle(), 0, 100), 49);
        assert_eq!(crossings(&shuffled_cycle()[..99], 0, 99), 0);
        assert_eq!(crossings(&shuffled_cycle()[..99], 50, 99), 0);
    }

    #[test]
    fn a_resource_with_only_backups_drags_no_other_from_its_tasks() {
        let tied = (0..12).map(|task| ([task, task / 4], true));
        let graph = Graph::new([12, 4], tied.chain([([11, 3], false)]));
        let heights = graph.spread(&[(0..12).collect(), vec![12, 15, 13, 14]]);
        assert_eq!(heights[12..], [1.5, 5.5, 9.5, 4.5]);
    }

    #[test]
    fn ties_never_cross_each_other() {
        let edges = [shuffled_cycle(), (0..50).map(|i| [i, i * i % 50]).collect()].concat();
        assert_eq!(crossings(&edges, 50, 50), 0);
        assert!(crossings(&edges, 0, 50) > 0);
    }
}
