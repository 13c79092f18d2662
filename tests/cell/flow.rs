//! The best answer to an event, as a textbook min-cost flow over an explicit list of arcs.

use robust_assignment::LinkId;

use crate::support::instance::Instance;

struct Arc {
    tail: usize,
    head: usize,
    room: u64,
    cost: i64,
}

/// The most tasks that the usable links can serve, and the most of them that can keep their link.
pub fn best(instance: &Instance, usable: &[bool], before: &[Option<LinkId>]) -> (usize, usize) {
    let (tasks, resources) = (instance.tasks as usize, instance.resources as usize);
    let (source, sink) = (tasks + resources, tasks + resources + 1);
    // An arc's reverse is its neighbour, `index ^ 1`.
    let mut arcs = Vec::new();
    let mut add = |tail, head, room, cost: i64| {
        arcs.push(Arc { tail, head, room, cost });
        arcs.push(Arc { tail: head, head: tail, room: 0, cost: -cost });
    };
    (0..tasks).for_each(|task| add(source, task, 1, 0));
    (0..resources).for_each(|resource| add(tasks + resource, sink, instance.capacity(resource), 0));
    for id in instance.link_ids().filter(|id| usable[id.index()]) {
        let link = instance.links[id.index()];
        let reward = i64::from(before[link.task().index()] == Some(id));
        add(link.task().index(), tasks + link.resource().index(), 1, -reward);
    }

    let (mut assigned, mut cost) = (0, 0);
    while let Some(path) = cheapest_path(&arcs, source, sink) {
        assigned += 1;
        for index in path {
            cost += arcs[index].cost;
            arcs[index].room -= 1;
            arcs[index ^ 1].room += 1;
        }
    }
    (assigned, usize::try_from(-cost).unwrap())
}

fn cheapest_path(arcs: &[Arc], source: usize, sink: usize) -> Option<Vec<usize>> {
    let (mut distance, mut entry) = (vec![None; sink + 1], vec![0; sink + 1]);
    distance[source] = Some(0);
    let mut improved = true;
    while std::mem::take(&mut improved) {
        for (index, arc) in arcs.iter().enumerate().filter(|(_, arc)| arc.room > 0) {
            let Some(offer) = distance[arc.tail].map(|at: i64| at + arc.cost) else { continue };
            if distance[arc.head].is_none_or(|known| offer < known) {
                (distance[arc.head], entry[arc.head], improved) = (Some(offer), index, true);
            }
        }
    }
    distance[sink]?;
    let previous = |&index: &usize| (arcs[index].tail != source).then(|| entry[arcs[index].tail]);
    Some(std::iter::successors(Some(entry[sink]), previous).collect())
}
