//! Orders the nodes of two facing columns so that few edges cross.
//!
//! Plans are mostly long cycles with trees on them. A breadth-first walk lays those out as narrow
//! bands; then each column is sorted in turn by its neighbours' mean place, and the order with the
//! fewest crossings is kept. Time is O(edges · log edges).

const SWEEPS: usize = 24;

/// Nodes are numbered across both columns, the left one first.
pub struct Graph {
    left_count: usize,
    neighbours: Vec<Vec<usize>>,
}

impl Graph {
    /// Each edge is a left node and a right node, counted within their columns.
    pub fn new(counts: [usize; 2], edges: impl Iterator<Item = [usize; 2]>) -> Self {
        let mut neighbours = vec![Vec::new(); counts[0] + counts[1]];
        for [left, right] in edges {
            neighbours[left].push(counts[0] + right);
            neighbours[counts[0] + right].push(left);
        }
        Self { left_count: counts[0], neighbours }
    }

    /// Each node's height in rows, by column. Nodes of one column are at least a row apart.
    pub fn heights(&self) -> [Vec<f64>; 2] {
        let mut columns = self.walk_order();
        let mut best = (self.crossings(&columns), columns.clone());
        for sweep in 0..SWEEPS {
            let places = self.places(&columns);
            let mut keyed: Vec<_> =
                columns[sweep % 2].iter().map(|&node| (self.pull(node, &places), node)).collect();
            keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
            columns[sweep % 2] = keyed.into_iter().map(|(_, node)| node).collect();
            let crossings = self.crossings(&columns);
            if crossings < best.0 {
                best = (crossings, columns.clone());
            }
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
        match self.neighbours[node].as_slice() {
            [] => places[node],
            others => others.iter().map(|&other| places[other]).sum::<f64>() / others.len() as f64,
        }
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
        let mut least = 0.0;
        for (rank, &node) in short.iter().enumerate() {
            let most = (long.len() - short.len() + rank) as f64;
            heights[node] = self.pull(node, &heights).max(least).min(most);
            least = heights[node] + 1.0;
        }
        heights
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn crossings_of(edges: &[[usize; 2]], count: usize) -> usize {
        let [left, right] = Graph::new([count; 2], edges.iter().copied()).heights();
        let crosses =
            |a: &[usize; 2], b: &[usize; 2]| left[a[0]] < left[b[0]] && right[a[1]] > right[b[1]];
        edges.iter().map(|a| edges.iter().filter(|b| crosses(a, b)).count()).sum()
    }

    #[test]
    fn a_shuffled_path_has_no_crossing_and_a_cycle_the_least_possible() {
        let edge = |task: usize, resource: usize| [task * 17 % 50, resource * 23 % 50];
        let mut edges: Vec<_> = (0..50).flat_map(|i| [edge(i, i), edge(i, i + 1)]).collect();
        assert_eq!(crossings_of(&edges, 50), 49);
        edges.remove(31);
        assert_eq!(crossings_of(&edges, 50), 0);
    }
}
