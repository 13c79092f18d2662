//! Seeded problems over the whole model.

use robust_assignment::{Failures, Link};

use super::brute_force::MOST_LINKS;
use super::instance::{Instance, link, link_like, member};
use super::oracle::Oracle;
use super::random::Random;

#[derive(Clone, Copy, Debug)]
pub enum Costs {
    Zero,
    Equal,
    /// From 0 to 3: many ties.
    Tiny,
    Spread,
    /// Just below 2^32, where the differences drown in a float.
    NearLimit,
    OneOrBillion,
    AnyMagnitude,
}

impl Costs {
    pub const ALL: [Costs; 7] = [
        Costs::Zero,
        Costs::Equal,
        Costs::Tiny,
        Costs::Spread,
        Costs::NearLimit,
        Costs::OneOrBillion,
        Costs::AnyMagnitude,
    ];

    /// Any style, and in half of the cases ordinary costs.
    pub fn any(random: &mut Random) -> Costs {
        if random.chance(40) { Costs::Spread } else { random.pick(&Costs::ALL) }
    }

    pub fn draw(self, random: &mut Random) -> u32 {
        match self {
            Costs::Zero => 0,
            Costs::Equal => 7,
            Costs::Tiny => random.within(0..=3),
            Costs::Spread => random.within(1..=100),
            Costs::NearLimit => u32::MAX - random.below(20),
            Costs::OneOrBillion => random.pick(&[1, 1_000_000_000]),
            Costs::AnyMagnitude => random.bits() as u32 >> random.below(32),
        }
    }

    pub fn apply(self, instance: &mut Instance, random: &mut Random) {
        for old in &mut instance.links {
            *old = link_like(*old, old.task().0, old.resource().0, self.draw(random));
        }
    }
}

/// A problem that brute force can solve. About one in four has no robust plan.
pub fn small(seed: u64) -> Instance {
    let random = &mut Random::new(seed);
    let must_be_feasible = random.chance(55);
    let (failures, costs) = (any_failures(random), Costs::any(random));
    let tasks = if random.chance(2) { 0 } else { random.pick(&[1, 2, 3, 3, 4, 4, 4, 5, 5, 6]) };
    loop {
        let first_tasks = if random.chance(15) { tasks / 2 } else { tasks };
        let mut instance = Instance::new(0, 0, Vec::new());
        for part_tasks in [first_tasks, tasks - first_tasks] {
            let most_links = (MOST_LINKS as u32 * part_tasks / tasks.max(1)).min(6 * part_tasks);
            let least_links = if random.chance(5) { 0 } else { most_links * 2 / 3 };
            let links = random.within(least_links..=most_links);
            if part_tasks > 0 || random.chance(10) {
                instance.append(&any_shape(random, part_tasks, links));
            }
        }
        instance.failures = failures;
        if !must_be_feasible || Oracle::new(&instance).is_feasible() {
            return finish(instance, costs, random);
        }
    }
}

/// A problem with a robust plan, and three to five links a task.
pub fn feasible(seed: u64, tasks: u32) -> Instance {
    let random = &mut Random::new(seed);
    let (failures, costs) = (any_failures(random), Costs::any(random));
    loop {
        let links = random.within(3 * tasks..=5 * tasks);
        let instance = Instance { failures, ..any_shape(random, tasks, links) };
        if Oracle::new(&instance).is_feasible() {
            return finish(instance, costs, random);
        }
    }
}

/// A feasible problem of a kind whose LP bound falls short: safe links are dear, or links fail in groups.
pub fn fractional(seed: u64, tasks: u32, costs: Costs) -> Instance {
    let random = &mut Random::new(seed);
    let in_groups = random.chance(50);
    loop {
        let resources = tasks + random.below(2);
        let mut instance =
            Instance::new(tasks, resources, scatter(random, tasks, resources, 4 * tasks));
        costs.apply(&mut instance, random);
        if in_groups {
            instance.failures = Failures::GROUPS;
            instance.groups = random.within(4..=6);
            let memberships =
                instance.link_ids().map(|id| member(random.below(instance.groups), id.0));
            instance.memberships = memberships.collect();
        } else {
            for old in instance.links.iter_mut().filter(|_| random.chance(50)) {
                *old = link(old.task().0, old.resource().0, old.cost().saturating_mul(2)).safe();
            }
        }
        if Oracle::new(&instance).is_feasible() {
            return instance.shuffled(random);
        }
    }
}

/// Every task has a vulnerable link to every resource.
pub fn complete(tasks: u32, resources: u32, mut cost: impl FnMut(u32, u32) -> u32) -> Instance {
    let pairs = (0..tasks).flat_map(|task| (0..resources).map(move |resource| (task, resource)));
    let links = pairs.map(|(task, resource)| link(task, resource, cost(task, resource)));
    Instance::new(tasks, resources, links.collect())
}

fn any_failures(random: &mut Random) -> Failures {
    let bits = if random.chance(30) { random.pick(&[1, 1, 4]) } else { random.below(8) };
    Failures::from_bits(bits).unwrap()
}

fn finish(mut instance: Instance, costs: Costs, random: &mut Random) -> Instance {
    costs.apply(&mut instance, random);
    if instance.capacities.iter().all(|&capacity| capacity == 1) && random.chance(70) {
        instance.capacities.clear();
    }
    instance.shuffled(random)
}

/// Any balance, capacities, flags and groups. Costs and failures are the caller's to set.
fn any_shape(random: &mut Random, tasks: u32, links: u32) -> Instance {
    let (resources, choices): (u32, &[u32]) = match random.below(10) {
        0..=3 => (tasks, &[1]),
        4..=5 => (tasks + random.within(1..=3), &[1]),
        6..=7 => (tasks.div_ceil(2) + random.below(2), &[2, 2, 2, 3]),
        _ => (random.within(0..=tasks + 1), &[0, 1, 1, 2, 2, 3, u32::MAX]),
    };
    let mut instance = Instance::new(tasks, resources, scatter(random, tasks, resources, links));
    instance.capacities = (0..resources).map(|_| random.pick(choices)).collect();
    let (safe, installed) = (random.pick(&[0, 0, 0, 25, 50, 90]), random.pick(&[0, 0, 0, 15, 50]));
    for link in &mut instance.links {
        *link = if random.chance(safe) { link.safe() } else { *link };
        *link = if random.chance(installed) { link.installed() } else { *link };
    }
    add_groups(&mut instance, random);
    instance
}

/// The first two rounds over the tasks often form a chain, which makes a robust plan likely.
/// The other links fall anywhere, so some are parallel.
fn scatter(random: &mut Random, tasks: u32, resources: u32, links: u32) -> Vec<Link> {
    if tasks == 0 || resources == 0 {
        return Vec::new();
    }
    let chained_rounds = if tasks > 6 { 2 } else { random.below(3) };
    let draw = |index: u32| match (index / tasks, index % tasks) {
        (round, task) if round < chained_rounds => link(task, (task + round) % resources, 1),
        (0..=2, task) => link(task, random.below(resources), 1),
        _ => link(random.below(tasks), random.below(resources), 1),
    };
    (0..links).map(draw).collect()
}

/// Groups overlap, some stay empty, and some memberships come twice.
fn add_groups(instance: &mut Instance, random: &mut Random) {
    instance.groups = random.within(0..=instance.tasks.clamp(4, 8));
    let share = random.pick(&[10, 20, 35]);
    for group in 0..instance.groups {
        let share = if random.chance(10) { 0 } else { share };
        for id in instance.link_ids() {
            if random.chance(share) {
                let copies = if random.chance(10) { 2 } else { 1 };
                instance.memberships.extend(vec![member(group, id.0); copies]);
            }
        }
    }
}
