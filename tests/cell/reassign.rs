//! Failures and restores: who is assigned, who moves, and in what order.

use robust_assignment::*;

use crate::model::{Assignment, any_instance, buffer, observe, with_cell};
use crate::support::instance::{Instance, link, member};
use crate::support::oracle::Oracle;

fn steps(cell: &Cell) -> Vec<(u32, Option<u32>, Option<u32>)> {
    let number = |link: Option<LinkId>| link.map(|link| link.0);
    cell.moves()
        .iter()
        .map(|step| (step.task().0, number(step.from()), number(step.to())))
        .collect()
}

/// Task `t` has link `2t` to resource `t`, and link `2t + 1` to the next.
fn ring(tasks: u32) -> Instance {
    let links = (0..2 * tasks).map(|id| link(id / 2, id.div_ceil(2) % tasks, 1));
    Instance::new(tasks, tasks, links.collect())
}

fn running<'a>(instance: &'a Instance, buffer: &'a mut [u8], links: &[u32]) -> Cell<'a> {
    let plan: Vec<_> = instance.link_ids().collect();
    let mut cell = Cell::new(instance.problem(), &plan, buffer).unwrap();
    cell.assign(&links.iter().copied().map(LinkId).collect::<Vec<_>>()).unwrap();
    cell
}

#[test]
fn every_event_assigns_and_keeps_as_many_tasks_as_a_min_cost_flow() {
    let (mut crossing, mut short) = (0, 0);
    for seed in 0..4000 {
        with_cell(&any_instance(seed), seed, |cell, model| {
            for _ in 0..10 {
                let before: Assignment = cell.assignment().collect();
                cell.apply(model.draw_events()).unwrap();
                model.check(cell, &before);
                let is_onward = |step: &&Move| step.from().is_some() && step.to().is_some();
                let placed = cell.moves().iter().filter(|step| step.from().is_none()).count();
                crossing +=
                    u32::from(placed > 1 && cell.moves().iter().filter(is_onward).count() > 1);
                short += u32::from(cell.witness().is_some());
            }
        });
    }
    assert!(crossing > 500 && short > 500, "too few hard cases: {crossing}, {short}");
}

#[test]
fn a_new_cell_assigns_as_many_tasks_as_possible_and_lists_no_move() {
    for seed in 0..1000 {
        with_cell(&any_instance(seed), seed, |cell, model| {
            let most = Oracle::new(model.instance).most_assigned(&model.owned);
            assert_eq!(cell.assignment().flatten().count(), most);
            assert_eq!(cell.moves(), []);
            model.check(cell, &cell.assignment().collect());
        });
    }
}

#[test]
fn a_ring_turns_from_its_free_end() {
    let instance = ring(3);
    let mut buffer = buffer(&instance, 0);
    let mut cell = running(&instance, &mut buffer, &[0, 2, 4]);
    cell.fail(Scenario::Link(LinkId(0))).unwrap();
    let turned =
        [(0, Some(0), None), (2, Some(4), Some(5)), (1, Some(2), Some(3)), (0, None, Some(1))];
    assert_eq!(steps(&cell), turned);
    cell.restore(Scenario::Link(LinkId(0))).unwrap();
    assert_eq!(steps(&cell), []);
}

#[test]
fn a_failure_that_is_restored_in_the_same_call_moves_nothing() {
    let instance = ring(3);
    let mut buffer = buffer(&instance, 0);
    let mut cell = running(&instance, &mut buffer, &[0, 2, 4]);
    let line = Scenario::Resource(ResourceId(1));
    cell.apply([Event::Fail(line), Event::Restore(line)]).unwrap();
    assert_eq!((steps(&cell), cell.failed().count()), (vec![], 0));
}

#[test]
fn a_link_is_up_only_while_it_its_resource_and_all_its_groups_are() {
    let memberships = vec![member(0, 0), member(1, 0), member(1, 0)];
    let instance =
        Instance { groups: 2, memberships, ..Instance::new(1, 1, vec![link(0, 0, 1).safe()]) };
    let mut buffer = buffer(&instance, 0);
    let mut cell = running(&instance, &mut buffer, &[0]);
    let [first, second] = [0, 1].map(GroupId).map(Scenario::Group);
    let causes = [first, Scenario::Link(LinkId(0)), Scenario::Resource(ResourceId(0)), second];
    cell.apply(causes.map(Event::Fail)).unwrap();
    for cause in causes {
        assert_eq!(cell.link_of(TaskId(0)), None);
        cell.restore(cause).unwrap();
    }
    assert_eq!(steps(&cell), [(0, None, Some(0))]);
}

#[test]
fn an_unknown_event_is_named_and_none_of_its_batch_takes_effect() {
    let instance = ring(3);
    let mut buffer = buffer(&instance, 0);
    let mut cell = running(&instance, &mut buffer, &[0, 2, 4]);
    cell.fail(Scenario::Link(LinkId(0))).unwrap();
    let before = (observe(&cell), steps(&cell));
    for unknown in [
        Scenario::NoFailure,
        Scenario::Link(LinkId(6)),
        Scenario::Link(LinkId(u32::MAX)),
        Scenario::Resource(ResourceId(3)),
        Scenario::Group(GroupId(0)),
    ] {
        let events = [Event::Fail(Scenario::Link(LinkId(1))), Event::Restore(unknown)];
        assert_eq!(cell.apply(events), Err(Error::UnknownEvent { position: 1 }));
        assert_eq!((observe(&cell), steps(&cell)), before);
    }
    assert!(!cell.has(LinkId(6)) && !cell.is_up(LinkId(6)) && cell.link_of(TaskId(3)).is_none());
}

#[test]
fn a_partial_assignment_is_completed_with_the_fewest_moves() {
    for seed in 0..1000 {
        with_cell(&any_instance(seed), seed, |cell, model| {
            let earlier: Vec<_> = cell.assignment().collect();
            cell.apply(model.draw_events()).unwrap();
            let mut keep = |&link: &LinkId| cell.is_up(link) && model.random.chance(70);
            let given: Assignment = earlier.iter().map(|link| link.filter(&mut keep)).collect();
            cell.assign(&given.iter().rev().flatten().copied().collect::<Vec<_>>()).unwrap();
            model.check(cell, &given);
        });
    }
}

#[test]
fn an_impossible_assignment_is_named_and_changes_nothing() {
    let instance = ring(3);
    let mut buffer = buffer(&instance, 0);
    let mut cell =
        Cell::new(instance.problem(), &[0, 1, 2, 3, 4].map(LinkId), &mut buffer).unwrap();
    cell.fail(Scenario::Link(LinkId(4))).unwrap();
    let before = observe(&cell);
    // A task twice, a resource overfull, a link down, a link that the cell lacks.
    for links in [[0, 1], [1, 2], [0, 4], [2, 5]] {
        assert_eq!(cell.assign(&links.map(LinkId)), Err(Error::BadAssignment { position: 1 }));
    }
    assert_eq!(cell.assign(&[LinkId(6)]), Err(Error::UnknownPlanLink { position: 0 }));
    assert_eq!(observe(&cell), before);
}

#[test]
fn a_path_through_a_hundred_thousand_tasks_needs_no_stack() {
    let instance = ring(100_000);
    let mut buffer = buffer(&instance, 0);
    let links: Vec<_> = (0..instance.tasks).map(|task| 2 * task).collect();
    let mut cell = running(&instance, &mut buffer, &links);
    cell.fail(Scenario::Link(LinkId(0))).unwrap();
    assert_eq!(cell.moves().len(), 100_001);
    assert_eq!(cell.critical(Failures::LINKS).count(), 100_000);
}
