//! Set covers, their optimum, and the paper's three ways to turn one into a robust assignment.

use super::instance::{Instance, link};
use super::random::Random;

#[derive(Debug)]
pub struct SetCover {
    pub elements: u32,
    /// Each set's cost and members.
    pub sets: Vec<(u32, Vec<u32>)>,
}

impl SetCover {
    /// Every element is in some set, as long as there are no fewer sets than elements.
    pub fn random(
        random: &mut Random,
        elements: u32,
        sets: u32,
        cost: impl Fn(&mut Random) -> u32,
    ) -> Self {
        let draw = |set| {
            let mut members = vec![set % elements, random.below(elements), random.below(elements)];
            members.sort_unstable();
            members.dedup();
            (cost(random), members)
        };
        Self { elements, sets: (0..sets).map(draw).collect() }
    }

    /// By dynamic programming over the subsets of the elements.
    pub fn optimum(&self) -> u64 {
        let mut cheapest = vec![u64::MAX; 1 << self.elements];
        cheapest[0] = 0;
        for (cost, members) in &self.sets {
            let covered = members.iter().fold(0, |covered, member| covered | 1 << member);
            for wanted in 1..cheapest.len() {
                let with_this_set = cheapest[wanted & !covered].saturating_add((*cost).into());
                cheapest[wanted] = cheapest[wanted].min(with_this_set);
            }
        }
        cheapest[cheapest.len() - 1]
    }

    /// Only the elements' own links can fail. The optimum is the cover's.
    ///
    /// Task `i` and resource `i` are a pair, joined by a free link: one pair for each element,
    /// and an entry and an exit pair for each set. When an element's link fails, its task moves to
    /// the entry of a set, whose task takes the paid link to the exit, whose task fills the gap.
    pub fn weighted(&self) -> Instance {
        let pairs = self.elements + 2 * self.sets.len() as u32;
        let mut links: Vec<_> = (0..self.elements).map(|pair| link(pair, pair, 0)).collect();
        links.extend((self.elements..pairs).map(|pair| link(pair, pair, 0).safe()));
        for ((cost, members), entry) in self.sets.iter().zip((self.elements..).step_by(2)) {
            let exit = entry + 1;
            links.push(link(entry, exit, *cost).safe());
            for &element in members {
                links.extend([link(element, entry, 0).safe(), link(exit, element, 0).safe()]);
            }
        }
        Instance::new(pairs, pairs, links)
    }

    /// Every link can fail, as a ring of six replaces each set pair's link. The optimum is the cover's.
    pub fn uniform(&self) -> Instance {
        self.with_paths(false)
    }

    /// Every link can fail and costs 1. Also gives what the optimum has beyond the smallest cover.
    pub fn unit(&self) -> (Instance, u64) {
        let mut instance = self.with_paths(true);
        for old in &mut instance.links {
            *old = link(old.task().0, old.resource().0, 1);
        }
        let path_links = 3 * u64::from(self.elements) + 12 * self.sets.len() as u64;
        (instance, path_links + 2 * u64::from(self.elements))
    }

    fn with_paths(&self, for_elements_too: bool) -> Instance {
        let weighted = self.weighted();
        let (mut pairs, mut links) = (weighted.tasks, Vec::new());
        for old in weighted.links {
            let (task, resource) = (old.task().0, old.resource().0);
            let paths = match (task == resource, task < self.elements) {
                (true, false) => 2,
                (true, true) if for_elements_too => 1,
                _ => 0,
            };
            if paths == 0 {
                links.push(link(task, resource, old.cost()));
            }
            for middle in pairs..pairs + paths {
                links.extend([
                    link(task, middle, 0),
                    link(middle, middle, 0),
                    link(middle, resource, 0),
                ]);
            }
            pairs += paths;
        }
        Instance::new(pairs, pairs, links)
    }
}
