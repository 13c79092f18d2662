//! The running assignment, and the fewest changeovers that make it maximum again.
//!
//! This is a min-cost flow in which a task pays 1 for any link but the one that it held before.
//! What is left after a failure costs nothing, so it is the cheapest assignment of its size, and
//! each cheapest augmenting path keeps it so. The first path is a breadth-first search, O(links).
//! Later ones can send a task back to its old link, at a cost of -1, and so correct their labels as
//! Bellman and Ford's search does.
//!
//! Waiting tasks stand at one more station, the lobby. Each station lists its tasks in ascending
//! order, so the answer to an event depends on the assignment alone, not on how it came about.

use bytemuck::{Pod, Zeroable};

use super::Move;
use crate::arena::Arena;
use crate::matching::Seats;
use crate::network::{Network, Scope, mark};
use crate::{Dimensions, LinkId, TaskId};

const END: u32 = u32::MAX;
const NOT_QUEUED: u32 = u32::MAX - 1;
const UNREACHED: i32 = i32::MAX;

/// Where a task is.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Post {
    link: LinkId,
    /// The link that it would cost nothing to hold. It differs from `link` only within `refill`.
    home: LinkId,
    station: u32,
    /// The next task of that station.
    next: u32,
}

/// A resource, or the lobby.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Station {
    first: u32,
    room: u32,
    /// How many paths end here whose moves are not listed yet.
    path_ends: u32,
    /// The cost of the cheapest path found to here, and the task and link by which it enters.
    distance: i32,
    task: u32,
    link: LinkId,
    /// The next station in the search's queue.
    queued: u32,
}

#[derive(Default)]
pub(super) struct Roster<'a> {
    posts: &'a mut [Post],
    stations: &'a mut [Station],
    moves: &'a mut [Move],
    move_count: usize,
}

impl<'a> Roster<'a> {
    pub fn load(&mut self, size: Dimensions, arena: &mut Arena<'a>) {
        self.posts = arena.take(size.tasks as usize);
        self.stations = arena.take(size.resources as usize + 1);
        self.moves = arena.take(2 * size.tasks as usize);
    }

    /// Takes over an assignment.
    pub fn copy_from(&mut self, network: &Network, seats: &Seats) {
        let lobby = self.lobby();
        for (resource, station) in self.stations.iter_mut().enumerate() {
            let room = if resource == lobby { u32::MAX } else { network.capacity(resource) };
            (station.first, station.room, station.path_ends) = (END, room, 0);
        }
        for task in (0..self.posts.len()).rev() {
            let link = seats.link(task);
            let station = if link == LinkId::NONE { lobby } else { network.resource(link) };
            self.posts[task].home = link;
            self.enter(task, station, link);
        }
    }

    /// Each task's link, or `LinkId::NONE`.
    pub fn links(&self) -> impl ExactSizeIterator<Item = LinkId> {
        self.posts.iter().map(|post| post.link)
    }

    pub fn link(&self, task: usize) -> LinkId {
        self.posts.get(task).map_or(LinkId::NONE, |post| post.link)
    }

    pub fn waiting(&self) -> u32 {
        self.stations.last().map_or(0, |lobby| u32::MAX - lobby.room)
    }

    /// Whether a waiting task competes for this task's resource, or the task is waiting itself.
    pub fn is_task_short(&self, task: usize) -> bool {
        self.is_resource_short(self.posts[task].station as usize)
    }

    /// Whether a waiting task competes for this resource: the last, failed search reached it.
    pub fn is_resource_short(&self, resource: usize) -> bool {
        self.waiting() > 0 && self.stations[resource].distance != UNREACHED
    }

    pub fn moves(&self) -> &[Move] {
        &self.moves[..self.move_count]
    }

    pub fn forget_moves(&mut self) {
        self.move_count = 0;
    }

    /// Sends a task that has lost its link to the lobby.
    pub fn release(&mut self, task: usize) {
        self.transfer(task, self.lobby(), LinkId::NONE);
        self.list_move(task);
    }

    /// Places as many waiting tasks as possible with the fewest moves, and lists the moves.
    pub fn refill(&mut self, network: &Network) {
        // The first room that the first search finds is the nearest, and no later path is cheaper.
        let mut enough = i32::MAX;
        while self.waiting() > 0
            && let Some(end) = self.cheapest_path(network, enough)
        {
            enough = self.stations[end].distance;
            self.augment(end);
        }
        for end in 0..self.lobby() {
            while self.stations[end].path_ends > 0 {
                self.stations[end].path_ends -= 1;
                self.list_path(network, end);
            }
        }
    }

    fn lobby(&self) -> usize {
        self.stations.len().saturating_sub(1)
    }

    /// The end of the cheapest path from the lobby to any room, or of one that costs just `enough`.
    fn cheapest_path(&mut self, network: &Network, enough: i32) -> Option<usize> {
        let (mut head, mut tail) = (self.lobby(), self.lobby());
        let (posts, stations) = (&*self.posts, &mut *self.stations);
        for station in stations.iter_mut() {
            (station.distance, station.queued) = (UNREACHED, NOT_QUEUED);
        }
        (stations[head].distance, stations[head].queued) = (0, END);
        let (mut nearest, mut end) = (UNREACHED, None);
        while let Some(&Station { first: mut task, distance, .. }) = stations.get(head) {
            while let Some(post) = posts.get(task as usize) {
                let base = distance - i32::from(post.link != post.home);
                for &link in network.links_of(task as usize, Scope::Plan) {
                    if link == post.link || network.has(link, mark::DOWN) {
                        continue;
                    }
                    let resource = network.resource(link);
                    let station = &mut stations[resource];
                    let distance = base + i32::from(link != post.home);
                    if distance >= station.distance {
                        continue;
                    }
                    (station.distance, station.task, station.link) = (distance, task, link);
                    if station.room == 0 {
                        if station.queued == NOT_QUEUED {
                            station.queued = END;
                            stations[tail].queued = resource as u32;
                            tail = resource;
                        }
                    } else if distance <= enough {
                        return Some(resource);
                    } else if distance < nearest {
                        (nearest, end) = (distance, Some(resource));
                    }
                }
                task = post.next;
            }
            head = core::mem::replace(&mut stations[head].queued, NOT_QUEUED) as usize;
        }
        end
    }

    /// Moves every task on the path to `end` one station on.
    fn augment(&mut self, end: usize) {
        self.stations[end].path_ends += 1;
        let mut station = end;
        while station != self.lobby() {
            let Station { task, link, .. } = self.stations[station];
            station = self.transfer(task as usize, station, link);
        }
    }

    /// Lists one path of moves, from its free end back to a task that was waiting.
    ///
    /// A task may have been on several augmenting paths, so the path is traced afresh. Every
    /// station that a task has left has taken another in, and a cheapest flow has no cycles.
    fn list_path(&mut self, network: &Network, end: usize) {
        let mut task = self.stations[end].first as usize;
        loop {
            let Post { link, home, next, .. } = self.posts[task];
            if link == home {
                task = next as usize;
                continue;
            }
            self.list_move(task);
            if home == LinkId::NONE {
                return;
            }
            task = self.stations[network.resource(home)].first as usize;
        }
    }

    fn list_move(&mut self, task: usize) {
        let post = &mut self.posts[task];
        self.moves[self.move_count] =
            Move { task: TaskId(task as u32), from: post.home, to: post.link };
        self.move_count += 1;
        post.home = post.link;
    }

    /// Moves a task to another station, and returns the one that it left.
    fn transfer(&mut self, task: usize, station: usize, link: LinkId) -> usize {
        let Post { station: left, next, .. } = self.posts[task];
        self.stations[left as usize].room += 1;
        *self.place_of(task, left as usize) = next;
        self.enter(task, station, link);
        left as usize
    }

    fn enter(&mut self, task: usize, station: usize, link: LinkId) {
        self.stations[station].room -= 1;
        let next = core::mem::replace(self.place_of(task, station), task as u32);
        let post = &mut self.posts[task];
        (post.link, post.station, post.next) = (link, station as u32, next);
    }

    /// The entry of a station's list that leads to this task, or would.
    fn place_of(&mut self, task: usize, station: usize) -> &mut u32 {
        let first = &mut self.stations[station].first;
        let mut before = *first as usize;
        if before >= task {
            return first;
        }
        while (self.posts[before].next as usize) < task {
            before = self.posts[before].next as usize;
        }
        &mut self.posts[before].next
    }
}
