//! Problems whose optimum is known from theory.

use robust_assignment::{Failures, Status};

use crate::support::generate::{self, Costs};
use crate::support::instance::{Instance, link, member};
use crate::support::random::Random;
use crate::support::run::Algorithm;
use crate::support::set_cover::SetCover;

/// Every method is sound on the instance, and `Auto` proves this optimum.
fn assert_optimum(instance: &Instance, optimum: u64) {
    for algorithm in Algorithm::ALL {
        algorithm.run().with_ample_buffer().verified(instance, Some(optimum));
    }
}

/// The paper's G_k: `k` paths of three links between one task and one resource, which are also
/// joined directly. From the second path on, each is joined crosswise to the next.
fn paper_family(k: u32) -> Instance {
    let mut links = vec![link(0, 0, 1)];
    links
        .extend((1..=k).flat_map(|path| [link(0, path, 1), link(path, path, 1), link(path, 0, 1)]));
    links.extend((2..k).flat_map(|path| [link(path, path + 1, 1), link(path + 1, path, 1)]));
    Instance::new(k + 1, k + 1, links)
}

#[test]
fn the_papers_family_has_the_optimum_2k_plus_2_and_ears_need_at_most_3k() {
    for k in 3..=20 {
        for instance in [paper_family(k), paper_family(k).shuffled(&mut Random::new(k.into()))] {
            assert_optimum(&instance, (2 * k + 2).into());
            assert!(Algorithm::Ears.run().solve(&instance).links.len() <= 3 * k as usize);
        }
    }
}

#[test]
fn a_weighted_set_cover_reduction_costs_what_the_cover_costs() {
    for seed in 0..20 {
        let random = &mut Random::new(seed);
        let cover = SetCover::random(random, 6, 8, |random| Costs::Spread.draw(random));
        assert_optimum(&cover.weighted().shuffled(random), cover.optimum());
        assert_optimum(&cover.uniform().shuffled(random), cover.optimum());
    }
}

#[test]
fn a_unit_set_cover_reduction_costs_the_cover_and_its_fixed_links() {
    for seed in 0..12 {
        let random = &mut Random::new(seed);
        let cover = SetCover::random(random, 5, 6, |_| 1);
        let (instance, overhead) = cover.unit();
        assert_optimum(&instance.shuffled(random), cover.optimum() + overhead);
    }
}

#[test]
fn a_complete_problem_with_unit_costs_needs_two_links_a_task() {
    for size in 2..=14 {
        assert_optimum(&generate::complete(size, size, |_, _| 1), (2 * size).into());
    }
}

/// By dynamic programming over the resources taken, all of capacity 1, without the links in `failed`.
fn cheapest_assignment(instance: &Instance, failed: &[u32]) -> Option<u64> {
    let mut cheapest = vec![None; 1 << instance.resources];
    cheapest[0] = Some(0);
    for taken in 1..cheapest.len() {
        let with_last_link = |index: usize| {
            let link = instance.links[index];
            let resource = 1 << link.resource().0;
            let fits = link.task().0 + 1 == taken.count_ones() && taken & resource != 0;
            let before: Option<u64> = cheapest[taken & !resource];
            Some(
                before.filter(|_| fits && !failed.contains(&(index as u32)))?
                    + instance.price(index),
            )
        };
        cheapest[taken] = (0..instance.links.len()).filter_map(with_last_link).min();
    }
    let complete = (0..cheapest.len()).filter(|taken| taken.count_ones() == instance.tasks);
    complete.filter_map(|taken| cheapest[taken]).min()
}

fn random_matrix(random: &mut Random) -> Instance {
    let (tasks, costs) = (random.within(1..=8), Costs::any(random));
    generate::complete(tasks, tasks + random.below(3), |_, _| costs.draw(random))
}

/// No search is needed here, so every method is exact.
fn assert_all_exact(instance: &Instance, optimum: Option<u64>) {
    for algorithm in Algorithm::ALL {
        let report = algorithm.run().verified(instance, optimum);
        let status = if optimum.is_some() { Status::Optimal } else { Status::Infeasible };
        assert_eq!(
            (report.status, report.cost),
            (status, optimum),
            "{algorithm:?} on {instance:?}"
        );
    }
}

#[test]
fn with_no_scenario_the_plan_is_the_cheapest_assignment() {
    for seed in 0..150 {
        let mut instance = random_matrix(&mut Random::new(seed));
        if seed % 2 == 0 {
            instance.failures = Failures::NONE;
        } else {
            instance.links.iter_mut().for_each(|link| *link = link.safe());
        }
        assert_all_exact(&instance, cheapest_assignment(&instance, &[]));
    }
}

#[test]
fn with_one_vulnerable_link_the_plan_is_the_cheapest_assignment_without_it() {
    for seed in 0..150 {
        let random = &mut Random::new(seed);
        let mut instance = random_matrix(random);
        let failing = random.below(instance.links.len() as u32);
        for (index, link) in (0..).zip(&mut instance.links) {
            *link = if index == failing { *link } else { link.safe() };
        }
        assert_all_exact(&instance, cheapest_assignment(&instance, &[failing]));
    }
}

#[test]
fn with_one_group_the_plan_is_the_cheapest_assignment_without_its_links() {
    for seed in 0..150 {
        let random = &mut Random::new(seed);
        let mut instance = random_matrix(random);
        let failing: Vec<u32> =
            (0..instance.links.len() as u32).filter(|_| random.chance(40)).collect();
        instance.failures = Failures::GROUPS;
        instance.groups = 1;
        instance.memberships = failing.iter().map(|&link| member(0, link)).collect();
        assert_all_exact(&instance, cheapest_assignment(&instance, &failing));
    }
}

#[test]
fn without_tasks_the_empty_plan_is_optimal_and_without_links_there_is_none() {
    for failures in (0..8).filter_map(Failures::from_bits) {
        for resources in [0, 3] {
            let empty = |tasks| Instance {
                failures,
                groups: 2,
                ..Instance::new(tasks, resources, Vec::new())
            };
            assert_all_exact(&empty(0), Some(0));
            assert_all_exact(&empty(2), None);
        }
    }
}

#[test]
fn sums_past_32_bits_are_exact() {
    assert_optimum(&generate::complete(9, 9, |_, _| u32::MAX), 18 * u64::from(u32::MAX));
}
