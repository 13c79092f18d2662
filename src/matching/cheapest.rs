//! Cheapest augmenting paths, by Dijkstra's search: O(links · log nodes) each, and far less while
//! room is near.
//!
//! Filling seats one after another, with node potentials, gives the cheapest assignment. Links of
//! the working plan are free, which also makes this the search that repairs a plan.

use bytemuck::{Pod, Zeroable};

use super::{CLOSED, Matcher, Seats, UNSEEN};
use crate::LinkId;
use crate::arena::Arena;
use crate::network::{Network, Scope, mark};

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Label {
    distance: i64,
    /// Never positive, and 0 at a resource with room. No arc's length plus its tail's potential is
    /// below its head's.
    potential: i64,
}

/// A heap of nodes by distance. It knows where each node stands, so that a distance can fall.
struct Frontier<'a> {
    labels: &'a mut [Label],
    heap: &'a mut [u32],
    slots: &'a mut [u32],
    len: usize,
}

/// The nearest resource with room found so far.
struct Nearest {
    distance: i64,
    resource: Option<usize>,
}

impl Matcher<'_> {
    /// Finds the cheapest path that fills an empty seat, and returns its end for `augment`. Gives up
    /// after settling `patience` nodes.
    ///
    /// With `exact`, potentials are kept from one search to the next; the seats must then have been
    /// filled by such searches alone. Without it, every held link must be in the plan.
    pub fn cheapest_path(
        &mut self,
        network: &Network,
        seat: usize,
        exact: bool,
        mut patience: u32,
    ) -> Option<usize> {
        self.forget();
        let scratch = core::mem::take(&mut self.scratch);
        let (mut arena, nodes) = (Arena::over(scratch), self.via.len());
        let (labels, heap, slots) = (arena.take(nodes), arena.take(nodes), arena.take(nodes));
        let mut frontier = Frontier { labels, heap, slots, len: 0 };
        let mut nearest = Nearest { distance: i64::MAX, resource: None };

        let start = self.seats.task(seat);
        self.discover(&mut frontier, start, exact);
        self.via[start] = seat as u32;
        frontier.labels[start].distance = 0;
        let mut next = Some(start);
        while let Some(node) =
            next.filter(|&node| frontier.labels[node].distance < nearest.distance)
        {
            if patience == 0 {
                nearest.resource = None;
                break;
            }
            patience -= 1;
            let at_once = match node.checked_sub(network.tasks()) {
                None => {
                    self.scan_task(network, &mut frontier, node, exact, &mut nearest);
                    None
                }
                Some(resource) => self.scan_resource(network, &mut frontier, resource, exact),
            };
            next = at_once.or_else(|| frontier.pop());
        }

        if exact && nearest.resource.is_some() {
            for &node in &self.reached[..self.reached_count] {
                let label = &mut frontier.labels[node as usize];
                label.potential += (label.distance - nearest.distance).min(0);
            }
        }
        network.work.charge(self.reached_count + 2, 70);
        self.scratch = scratch;
        nearest.resource
    }

    #[inline]
    fn discover(&mut self, frontier: &mut Frontier, node: usize, exact: bool) {
        self.reach(node, 0);
        let label = &mut frontier.labels[node];
        *label = Label { distance: i64::MAX, potential: if exact { label.potential } else { 0 } };
        frontier.slots[node] = UNSEEN;
    }

    /// Offers a node a path whose length, before the node's own potential, is `length`.
    #[inline]
    fn offer(
        &mut self,
        frontier: &mut Frontier,
        node: usize,
        length: i64,
        via: u32,
        exact: bool,
    ) -> bool {
        match self.via[node] {
            CLOSED => return false,
            UNSEEN => self.discover(frontier, node, exact),
            _ => {}
        }
        let label = &mut frontier.labels[node];
        let better = length - label.potential < label.distance;
        if better {
            label.distance = length - label.potential;
            self.via[node] = via;
        }
        better
    }

    fn scan_task(
        &mut self,
        network: &Network,
        frontier: &mut Frontier,
        task: usize,
        exact: bool,
        nearest: &mut Nearest,
    ) {
        let base = frontier.labels[task].distance + frontier.labels[task].potential;
        let held = self.seats.held(task);
        let mut scanned = 1;
        for &link in network.links_of(task, Scope::All) {
            scanned += 1;
            let marks = network.marks[link.index()];
            let length = base + self.length(network, link, marks);
            if length >= nearest.distance {
                // No later link is shorter than the price of a sorted one.
                let is_sorted = marks & (mark::CHEAP | mark::PLANNED) == mark::CHEAP;
                if is_sorted && base + i64::from(network.price(link)) >= nearest.distance {
                    break;
                }
                continue;
            }
            let resource = network.resource(link);
            let node = network.tasks() + resource;
            if Seats::may_take(held, link, marks)
                && self.offer(frontier, node, length, link.0, exact)
            {
                if self.seats.has_room(resource) {
                    *nearest = Nearest { distance: length, resource: Some(resource) };
                } else if frontier.labels[node].distance < nearest.distance {
                    frontier.raise(node);
                }
            }
        }
        network.work.charge(scanned, 30);
    }

    /// Returns a task that is no farther than the resource, and so need not pass through the heap.
    fn scan_resource(
        &mut self,
        network: &Network,
        frontier: &mut Frontier,
        resource: usize,
        exact: bool,
    ) -> Option<usize> {
        let Label { distance, potential } = frontier.labels[network.tasks() + resource];
        let (mut next, mut at_once) = (self.seats.first_at(resource), None);
        while let Some(seat) = next {
            let (link, task) = (self.seats.link(seat), self.seats.task(seat));
            let length =
                distance + potential - self.length(network, link, network.marks[link.index()]);
            if self.offer(frontier, task, length, seat as u32, exact) {
                let is_next = frontier.labels[task].distance == distance;
                if is_next && at_once.is_none() && frontier.slots[task] == UNSEEN {
                    at_once = Some(task);
                } else {
                    frontier.raise(task);
                }
            }
            next = self.seats.next_after(seat);
        }
        at_once
    }

    /// What a seat pays for a link. With two seats a task it counts in halves, since a link that
    /// cannot fail can serve both.
    #[inline]
    fn length(&self, network: &Network, link: LinkId, marks: u8) -> i64 {
        if marks & (mark::PLANNED | mark::FREE) != 0 {
            return 0;
        }
        let cost = i64::from(network.link(link).cost());
        if marks & mark::FRAGILE != 0 && self.seats.is_double() { 2 * cost } else { cost }
    }
}

impl Frontier<'_> {
    #[inline]
    fn distance_at(&self, slot: usize) -> i64 {
        self.labels[self.heap[slot] as usize].distance
    }

    #[inline]
    fn put(&mut self, slot: usize, node: u32) {
        self.heap[slot] = node;
        self.slots[node as usize] = slot as u32;
    }

    /// Adds a node, or moves it up after its distance fell.
    fn raise(&mut self, node: usize) {
        let mut hole = self.slots[node] as usize;
        if hole == UNSEEN as usize {
            hole = self.len;
            self.len += 1;
        }
        let distance = self.labels[node].distance;
        while hole > 0 && distance < self.distance_at((hole - 1) / 2) {
            self.put(hole, self.heap[(hole - 1) / 2]);
            hole = (hole - 1) / 2;
        }
        self.put(hole, node as u32);
    }

    fn pop(&mut self) -> Option<usize> {
        self.len = self.len.checked_sub(1)?;
        let (first, last) = (self.heap[0], self.heap[self.len]);
        let (distance, mut hole) = (self.distance_at(self.len), 0);
        while 2 * hole + 1 < self.len {
            let left = 2 * hole + 1;
            let child = left + usize::from(self.distance_at(left + 1) < self.distance_at(left));
            if self.distance_at(child) >= distance {
                break;
            }
            self.put(hole, self.heap[child]);
            hole = child;
        }
        self.put(hole, last);
        Some(first as usize)
    }
}
