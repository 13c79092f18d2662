//! The cell lives in its buffer alone. The other tests all give it exactly the queried size.

use robust_assignment::*;

use crate::model::{any_instance, buffer};
use crate::support::instance::Instance;
use crate::support::memory::JunkBuffer;
use crate::support::{allocations, generate};

#[test]
fn a_cells_whole_life_makes_no_allocation() {
    let instance = generate::complete(8, 10, |task, resource| 1 + (7 * task + 3 * resource) % 11);
    let problem = instance.problem();
    let (mut buffer, mut stored) = (buffer(&instance, 0), [0; 256]);
    let mut memory = JunkBuffer::new(Auto::FOOTPRINT.bytes(problem.dimensions()), 0);
    let count = allocations::count(|| {
        let mut cell = Cell::new(problem, &[], &mut buffer).unwrap();
        cell.fail(Scenario::Resource(ResourceId(0))).unwrap();
        assert_eq!(cell.witness().unwrap().tasks().len(), 8);
        let mut solver = Solver::<Auto>::new(problem, &Options::new(), &mut memory).unwrap();
        cell.reharden(&mut solver).unwrap();
        cell.adopt(&solver.solve()).unwrap();
        cell.snapshot(&mut stored).unwrap();
        cell.resume(&stored).unwrap();
        assert!(cell.is_robust());
    });
    assert_eq!(count, 0);
}

#[test]
fn a_buffer_one_byte_short_is_refused() {
    for seed in 0..20 {
        let instance = any_instance(seed);
        let needed = Cell::FOOTPRINT.bytes(instance.problem().dimensions());
        let mut short = JunkBuffer::new(needed - 1, seed);
        let refusal = Cell::new(instance.problem(), &[], &mut short).err();
        assert_eq!(refusal, Some(Error::BufferTooSmall { needed, given: needed - 1 }));
    }
}

#[test]
fn the_queried_size_is_enough_however_lopsided_the_problem() {
    for (tasks, resources, groups) in [(0, 0, 0), (999, 0, 0), (0, 999, 0), (0, 0, 999)] {
        let instance = Instance { groups, ..Instance::new(tasks, resources, Vec::new()) };
        let mut buffer = buffer(&instance, 0);
        let mut cell = Cell::new(instance.problem(), &[], &mut buffer).unwrap();
        assert_eq!((cell.unassigned_count(), cell.is_robust()), (tasks, tasks == 0));
    }
}

#[test]
fn the_default_cell_answers_every_call() {
    let (mut cell, mut stored) = (Cell::default(), [0; 24]);
    assert_eq!((cell.apply([]), cell.assign(&[])), (Ok(()), Ok(())));
    assert_eq!((cell.snapshot(&mut stored), cell.resume(&stored)), (Ok(24), Ok(())));
    assert_eq!(cell.adopt(&Solver::<Ears>::default().outcome()), Err(Error::Stale));
    assert!(cell.is_robust() && cell.witness().is_none() && cell.moves().is_empty());
}
