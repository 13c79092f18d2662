//! Problems on which following the paper to the letter would go wrong.

use robust_assignment::Failures;

use crate::support::brute_force::BruteForce;
use crate::support::generate;
use crate::support::instance::{Instance, link, member};
use crate::support::run::{Algorithm, Run};

/// Each of these problems has one cost for all minimal plans, whatever the rounding draws.
fn assert_every_method_pays(instance: &Instance, cost: u64) {
    for algorithm in Algorithm::ALL {
        for seed in 0..8 {
            let report = Run { seed, ..algorithm.run() }.verified(instance, Some(cost));
            assert_eq!(report.cost, Some(cost), "{algorithm:?}");
        }
    }
}

/// Balancing with dummy tasks would keep about a link for each resource.
#[test]
fn one_task_with_a_hundred_resources_keeps_two_links() {
    assert_every_method_pays(&generate::complete(1, 100, |_, _| 1), 2);
}

/// Giving safe links parallel copies, and dropping the copies afterwards, would lose the safe link.
#[test]
fn a_safe_link_without_an_alternative_stays_in_the_plan() {
    let ring = [link(0, 0, 1), link(0, 1, 1), link(1, 0, 1), link(1, 1, 1)];
    let links = [&ring[..], &[link(2, 2, 10).safe(), link(2, 0, 1)]].concat();
    assert_every_method_pays(&Instance::new(3, 3, links), 14);
}

/// No scenario asks for an assignment here, except that of no failure.
#[test]
fn with_only_safe_links_the_plan_still_assigns_every_task() {
    let links = vec![link(0, 0, 2).safe(), link(1, 0, 1).safe(), link(1, 1, 3).safe()];
    assert_every_method_pays(&Instance::new(2, 2, links), 5);
}

/// The second link is an ear that adds no node, and the paper drops those.
#[test]
fn a_pair_joined_by_parallel_links_keeps_two_of_them() {
    assert_every_method_pays(&Instance::new(1, 1, vec![link(0, 0, 3); 4]), 6);
}

#[test]
fn each_component_is_decomposed() {
    let mut instance = generate::complete(2, 2, |_, _| 1);
    instance.append(&Instance::new(1, 1, vec![link(0, 0, 10); 2]));
    instance.append(&generate::complete(1, 3, |_, _| 100));
    instance.append(&generate::complete(2, 2, |_, _| 1000));
    assert_every_method_pays(&instance, 4224);
}

/// The problem is connected, but only by a link that is in no assignment.
#[test]
fn components_that_appear_once_useless_links_are_gone_are_decomposed_too() {
    let mut instance = generate::complete(2, 2, |_, _| 1);
    instance.append(&generate::complete(2, 2, |_, _| 10));
    instance.links.push(link(0, 2, 0));
    assert_every_method_pays(&instance, 44);
}

/// The plan is soon connected, and from then on no link joins two of its components.
#[test]
fn rounding_does_not_stall_on_capacities_and_groups() {
    let mut instance = generate::complete(4, 3, |task, resource| 1 + (task + resource) % 3);
    instance.capacities = vec![2; 3];
    instance.groups = 2;
    instance.memberships = vec![member(0, 0), member(0, 4), member(1, 4), member(1, 8)];
    instance.failures = Failures::RESOURCES | Failures::GROUPS;
    let optimum = BruteForce::new(&instance).optimum();
    assert!(optimum.is_some());
    for algorithm in Algorithm::ALL {
        (0..20).for_each(|seed| drop(Run { seed, ..algorithm.run() }.verified(&instance, optimum)));
    }
}
