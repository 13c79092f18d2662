//! The judges agree with each other, and the generators reach the whole model.

use robust_assignment::Failures;

use crate::support::brute_force::BruteForce;
use crate::support::generate::{self, Costs};
use crate::support::instance::Instance;
use crate::support::oracle::Oracle;
use crate::support::random::Random;
use crate::support::search;
use crate::support::set_cover::SetCover;

#[test]
fn the_three_oracles_agree_on_small_problems() {
    for seed in 0..1000 {
        let instance = generate::small(seed);
        let (brute_force, oracle) = (BruteForce::new(&instance), Oracle::new(&instance));
        assert_eq!(search::optimum(&instance), brute_force.optimum(), "{instance:?}");
        let random = &mut Random::new(seed);
        let plan: Vec<_> = instance.link_ids().filter(|_| random.chance(85)).collect();
        assert_eq!(
            oracle.is_robust(&instance.mask(&plan)),
            brute_force.is_robust(&plan),
            "{instance:?}"
        );
    }
}

#[test]
fn the_set_cover_reductions_keep_the_optimum() {
    for seed in 0..10 {
        let random = &mut Random::new(seed);
        let cover = SetCover::random(random, 4, 5, |random| Costs::Spread.draw(random));
        assert_eq!(search::optimum(&cover.weighted()), Some(cover.optimum()), "{cover:?}");
        assert_eq!(search::optimum(&cover.uniform()), Some(cover.optimum()), "{cover:?}");
        let cover = SetCover::random(random, 3, 3, |_| 1);
        let (unit, overhead) = cover.unit();
        assert_eq!(search::optimum(&unit), Some(cover.optimum() + overhead), "{cover:?}");
    }
}

fn has_parallel_links(instance: &Instance) -> bool {
    let ends: Vec<_> = instance.links.iter().map(|link| (link.task(), link.resource())).collect();
    (0..ends.len()).any(|index| ends[..index].contains(&ends[index]))
}

/// Whether two memberships name one link, in the same group or in different ones.
fn has_link_twice(instance: &Instance, same_group: bool) -> bool {
    let all = &instance.memberships;
    all.iter().enumerate().any(|(index, one)| {
        all[..index]
            .iter()
            .any(|other| one.link == other.link && (one.group == other.group) == same_group)
    })
}

fn has_empty_group(instance: &Instance) -> bool {
    (0..instance.groups)
        .any(|group| instance.memberships.iter().all(|member| member.group.0 != group))
}

#[test]
fn small_problems_cover_the_whole_model() {
    type Feature = (&'static str, fn(&Instance) -> bool);
    let features: [Feature; 15] = [
        ("no tasks", |instance| instance.tasks == 0),
        ("no links", |instance| instance.links.is_empty()),
        ("five tasks", |instance| instance.tasks >= 5),
        ("spare resources", |instance| instance.resources > instance.tasks),
        ("few resources", |instance| instance.resources < instance.tasks),
        ("capacity 0", |instance| instance.capacities.contains(&0)),
        ("endless capacity", |instance| instance.capacities.contains(&u32::MAX)),
        ("safe links", |instance| instance.links.iter().any(|link| !link.is_vulnerable())),
        ("installed links", |instance| instance.links.iter().any(|link| link.is_installed())),
        ("parallel links", has_parallel_links),
        ("overlapping groups", |instance| has_link_twice(instance, false)),
        ("repeated memberships", |instance| has_link_twice(instance, true)),
        ("an empty group", has_empty_group),
        ("no failures", |instance| instance.failures == Failures::NONE),
        ("all failures", |instance| instance.failures.bits() == 7),
    ];
    let (feasible, infeasible): (Vec<_>, Vec<_>) =
        (0..3000).map(generate::small).partition(|instance| Oracle::new(instance).is_feasible());
    assert!((500..1000).contains(&infeasible.len()), "{} are infeasible", infeasible.len());
    for (name, has_feature) in features {
        let count = feasible.iter().filter(|instance| has_feature(instance)).count();
        assert!(count >= 30, "only {count} feasible problems have {name}");
    }
}
