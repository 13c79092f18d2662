//! The forms that own their tables: the fixed-capacity builder, and the one-call solve on the heap.

use robust_assignment::{Error, ProblemBuilder};

use crate::support::brute_force::{BruteForce, MOST_LINKS};
use crate::support::generate;
use crate::support::instance::link;
use crate::support::memory::JunkBuffer;
use crate::support::run::Algorithm;

#[test]
fn a_built_problem_has_the_optimum_of_the_tables_it_was_built_from() {
    for seed in 0..300 {
        let instance = generate::small(seed);
        let mut builder = ProblemBuilder::<16, MOST_LINKS, 256>::new();
        builder.set_failures(instance.failures);
        for task in 0..instance.tasks {
            assert_eq!(builder.add_task().unwrap().0, task);
        }
        for group in 0..instance.groups {
            assert_eq!(builder.add_group().unwrap().0, group);
        }
        for resource in 0..instance.resources as usize {
            let capacity = instance.capacity(resource) as u32;
            assert_eq!(builder.add_resource(capacity).unwrap().index(), resource);
        }
        for id in instance.link_ids() {
            assert_eq!(builder.add_link(instance.links[id.index()]), Ok(id));
        }
        for membership in &instance.memberships {
            builder.add_membership(membership.group, membership.link).unwrap();
        }
        let mut buffer = JunkBuffer::new(Algorithm::Auto.least_bytes(&instance), seed);
        let mut cost = None;
        Algorithm::Auto
            .run()
            .drive(builder.problem(), &mut buffer, |outcome| cost = outcome.cost())
            .unwrap();
        assert_eq!(cost, BruteForce::new(&instance).optimum(), "{instance:?}");
    }
}

#[test]
fn a_full_builder_refuses_more_and_keeps_what_it_has() {
    let mut builder = ProblemBuilder::<1, 1, 1>::new();
    builder.add_task().unwrap();
    builder.add_resource(1).unwrap();
    let (group, only_link) =
        (builder.add_group().unwrap(), builder.add_link(link(0, 0, 5)).unwrap());
    builder.add_membership(group, only_link).unwrap();

    assert_eq!(builder.add_resource(2), Err(Error::BuilderFull));
    assert_eq!(builder.add_link(link(0, 0, 6)), Err(Error::BuilderFull));
    assert_eq!(builder.add_membership(group, only_link), Err(Error::BuilderFull));
    let problem = builder.problem();
    assert_eq!(problem.validate(), Ok(()));
    assert_eq!((problem.resources(), problem.memberships().len()), (1, 1));
    assert_eq!(problem.links(), [link(0, 0, 5)]);
}

#[cfg(feature = "alloc")]
#[test]
fn one_call_gives_the_optimal_plan_or_a_witness() {
    for seed in 0..300 {
        let instance = generate::small(seed);
        let brute_force = BruteForce::new(&instance);
        let solution = robust_assignment::solve(instance.problem()).unwrap();
        assert_eq!(solution.cost, brute_force.optimum(), "{instance:?}");
        assert_eq!(solution.witness.is_some(), solution.cost.is_none(), "{instance:?}");
        if let Some(cost) = solution.cost {
            assert!(brute_force.is_robust(&solution.links), "{instance:?}");
            assert_eq!((solution.lower_bound, instance.cost(&solution.links)), (cost, cost));
        }
    }
}

#[cfg(feature = "alloc")]
#[test]
fn a_heap_buffer_that_cannot_be_had_is_an_error() {
    let refusal = robust_assignment::HeapBuffer::new(u64::MAX).err();
    assert_eq!(refusal, Some(Error::OutOfMemory { bytes: u64::MAX }));
}
