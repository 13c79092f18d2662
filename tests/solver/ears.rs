//! The paper's guarantees for the ear decomposition, where single links fail.

use robust_assignment::{Failures, Lp};

use crate::support::brute_force::BruteForce;
use crate::support::generate;
use crate::support::instance::{Instance, link};
use crate::support::oracle::Oracle;
use crate::support::random::Random;
use crate::support::run::Algorithm;

fn single_link_problems() -> impl Iterator<Item = Instance> {
    (0..3000).map(|seed| Instance { failures: Failures::LINKS, ..generate::small(seed) })
}

/// The cost of the ears' plan and the optimum, with unit costs and nothing installed.
fn unit_costs(mut instance: Instance, keep_safe_links: bool) -> Option<(u64, u64)> {
    for old in &mut instance.links {
        let new = link(old.task().0, old.resource().0, 1);
        *old = if keep_safe_links && !old.is_vulnerable() { new.safe() } else { new };
    }
    let optimum = BruteForce::new(&instance).optimum();
    Algorithm::Ears.run().verified(&instance, optimum).cost.zip(optimum)
}

#[test]
fn a_plan_has_at_most_three_links_a_task() {
    let large =
        (0..100).map(|seed| Instance { failures: Failures::LINKS, ..generate::feasible(seed, 40) });
    for instance in single_link_problems().chain(large) {
        let report = Algorithm::Ears.run().solve(&instance);
        assert_eq!(report.cost.is_some(), Oracle::new(&instance).is_feasible(), "{instance:?}");
        assert!(report.links.len() <= 3 * instance.tasks as usize, "{instance:?}");
    }
}

#[test]
fn with_equal_costs_a_plan_is_within_three_times_the_optimum() {
    for instance in single_link_problems() {
        let costs = unit_costs(instance.clone(), true);
        assert!(costs.is_none_or(|(cost, optimum)| cost <= 3 * optimum), "{instance:?}");
    }
}

#[test]
fn with_equal_costs_and_no_safe_link_a_plan_is_at_most_half_above_the_optimum() {
    for instance in single_link_problems() {
        let costs = unit_costs(instance.clone(), false);
        assert!(costs.is_none_or(|(cost, optimum)| 2 * cost <= 3 * optimum), "{instance:?}");
    }
}

#[test]
fn a_dense_problem_gets_a_plan_near_the_optimum() {
    let random = &mut Random::new(0);
    let instance = generate::complete(200, 200, |_, _| random.within(1..=1000));
    let bound = Algorithm::Bound(Lp::Strong).run().with_ample_buffer().solve(&instance).lower_bound;
    assert!(Algorithm::Ears.run().solve(&instance).cost.unwrap() <= bound + bound / 10);
}

#[test]
fn cheap_links_are_preferred() {
    let on_ring = |task, resource| resource == task || resource == (task + 5) % 12;
    let instance =
        generate::complete(12, 12, |task, resource| if on_ring(task, resource) { 1 } else { 1000 });
    assert_eq!(Algorithm::Ears.run().solve(&instance).cost, Some(24));
}
