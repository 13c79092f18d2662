//! A bad problem is refused, by every way in, with an error that names the place.

use robust_assignment::{Dimensions, Error, Failures, LinkId, verify};

use crate::support::generate;
use crate::support::instance::{Instance, link, member};
use crate::support::memory::JunkBuffer;
use crate::support::run::{AMPLE_BYTES, Algorithm};

/// 3 tasks, 4 resources, 12 links, 2 groups and 8 memberships.
fn valid() -> Instance {
    let memberships = (0..8).map(|link| member(link % 2, link)).collect();
    Instance { groups: 2, memberships, ..generate::complete(3, 4, |_, _| 1) }
}

fn assert_refused(instance: &Instance, error: Error) {
    let mut buffer = JunkBuffer::new(AMPLE_BYTES, 0);
    assert_eq!(instance.problem().validate(), Err(error));
    assert_eq!(verify(instance.problem(), &[], &mut buffer).err(), Some(error));
    for algorithm in Algorithm::ALL {
        assert_eq!(algorithm.run().drive(instance.problem(), &mut buffer, |_| ()), Err(error));
    }
}

fn assert_refused_at(index: usize, instance: &Instance, error: Error) {
    assert_refused(instance, error);
    assert!(error.to_string().contains(&index.to_string()), "`{error}` does not name {index}");
}

#[test]
fn the_problem_that_these_tests_spoil_is_valid() {
    assert_eq!(valid().problem().validate(), Ok(()));
}

#[test]
fn a_link_to_an_unknown_task_or_resource_is_named() {
    for index in [0, 7, 11] {
        let id = LinkId(index as u32);
        let mut instance = valid();
        for task in [3, u32::MAX] {
            instance.links[index] = link(task, 0, 1);
            assert_refused_at(index, &instance, Error::UnknownTask { link: id });
        }
        for resource in [4, u32::MAX] {
            instance.links[index] = link(0, resource, 1);
            assert_refused_at(index, &instance, Error::UnknownResource { link: id });
        }
    }
}

#[test]
fn a_link_with_unknown_flags_is_named() {
    for flags in [4_u32, 7, 1 << 31] {
        let mut instance = valid();
        instance.links[9] = bytemuck::cast([0, 0, 1, flags]);
        assert_refused_at(9, &instance, Error::UnknownFlags { link: LinkId(9) });
    }
}

#[test]
fn a_membership_of_an_unknown_group_or_link_is_named() {
    for index in [0, 7] {
        let membership = index as u32;
        let mut instance = valid();
        for group in [2, u32::MAX] {
            instance.memberships[index] = member(group, 0);
            assert_refused_at(index, &instance, Error::UnknownGroup { membership });
        }
        for link in [12, u32::MAX] {
            instance.memberships[index] = member(0, link);
            assert_refused_at(index, &instance, Error::UnknownMember { membership });
        }
    }
}

#[test]
fn there_is_a_capacity_for_every_resource_or_for_none() {
    for given in [1, 3, 5] {
        let instance = Instance { capacities: vec![1; given as usize], ..valid() };
        assert_refused(&instance, Error::CapacityCount { given, expected: 4 });
    }
}

#[test]
fn dimensions_past_the_limit_are_refused() {
    for count in [Dimensions::LIMIT + 1, u32::MAX] {
        assert_refused(&Instance { tasks: count, ..valid() }, Error::TooLarge);
        assert_refused(&Instance { resources: count, ..valid() }, Error::TooLarge);
        assert_refused(&Instance { groups: count, ..valid() }, Error::TooLarge);
    }
    assert_eq!(Instance { tasks: Dimensions::LIMIT, ..valid() }.problem().validate(), Ok(()));
}

#[test]
fn an_unknown_link_in_a_plan_is_named_by_its_position() {
    let (instance, mut buffer) = (valid(), JunkBuffer::new(AMPLE_BYTES, 0));
    for unknown in [12, u32::MAX] {
        let refusal = verify(instance.problem(), &[LinkId(11), LinkId(unknown)], &mut buffer).err();
        assert_eq!(refusal, Some(Error::UnknownPlanLink { position: 1 }));
    }
}

#[test]
fn unknown_kinds_of_failure_are_refused() {
    assert_eq!(Failures::from_bits(8), None);
    assert_eq!(Failures::from_bits(5), Some(Failures::default()));
}
