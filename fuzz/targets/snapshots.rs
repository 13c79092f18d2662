//! The snapshot reader. A true snapshot is edited, and mostly given a matching checksum again, so
//! that the checks behind the checksum are reached.

#![no_main]

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use robust_assignment::{Cell, GroupId, HeapBuffer, LinkId, ResourceId, Scenario};
use robust_assignment_fuzz::tables::Tables;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Running out of bytes just ends the case.
    let _ = run(&mut Unstructured::new(bytes));
});

fn run(bytes: &mut Unstructured<'_>) -> Result<()> {
    let tables = Tables::draw(bytes)?;
    let problem = tables.problem();
    let mut buffer = HeapBuffer::new(Cell::FOOTPRINT.bytes(problem.dimensions())).unwrap();
    let mut cell = Cell::new(problem, &tables.draw_plan(bytes)?, &mut buffer).unwrap();
    while !bytes.is_empty() {
        play_events(&tables, &mut cell, bytes)?;
        let mut edited = snapshot(&cell);
        let is_intact = !edit(&mut edited, bytes)?;
        play_events(&tables, &mut cell, bytes)?;
        let before = snapshot(&cell);
        match cell.resume(&edited) {
            Ok(()) if is_intact => assert_eq!(snapshot(&cell), edited),
            Ok(()) => {}
            Err(error) => {
                assert!(!is_intact, "a true snapshot was refused: {error}");
                assert_eq!(snapshot(&cell), before, "a refusal changed the cell");
            }
        }
        check_assignment(&tables, &mut cell);
    }
    Ok(())
}

fn snapshot(cell: &Cell<'_>) -> Vec<u8> {
    let mut bytes = vec![0; Cell::snapshot_bytes(cell.problem().dimensions()) as usize];
    assert_eq!(cell.snapshot(&mut bytes), Ok(bytes.len()));
    bytes
}

/// Tells whether the snapshot now differs.
fn edit(snapshot: &mut Vec<u8>, bytes: &mut Unstructured<'_>) -> Result<bool> {
    let original = snapshot.clone();
    for _ in 0..bytes.int_in_range(0..=6)? {
        let position = bytes.choose_index(snapshot.len())?;
        let value = bytes.arbitrary()?;
        let length = *bytes.choose(&[1, 4])?;
        snapshot.iter_mut().skip(position).take(length).for_each(|byte| *byte = value);
    }
    if bytes.ratio(1, 8)? {
        snapshot.resize(bytes.int_in_range(0..=2 * snapshot.len())?, 0);
    }
    if let Some((body, checksum)) = snapshot.split_last_chunk_mut()
        && bytes.ratio(7, 8)?
    {
        *checksum = crc32fast::hash(body).to_le_bytes();
    }
    Ok(*snapshot != original)
}

fn play_events(tables: &Tables, cell: &mut Cell<'_>, bytes: &mut Unstructured<'_>) -> Result<()> {
    for _ in 0..bytes.int_in_range(0..=3)? {
        let scenario = match bytes.int_in_range(0..=35)? {
            link @ ..24 => Scenario::Link(LinkId(link)),
            resource @ ..32 => Scenario::Resource(ResourceId(resource - 24)),
            group => Scenario::Group(GroupId(group - 32)),
        };
        // An index beyond the problem is refused, which is part of the case.
        let _ = if bytes.arbitrary()? { cell.restore(scenario) } else { cell.fail(scenario) };
        check_assignment(tables, cell);
    }
    Ok(())
}

/// The assignment is within the cell's working links and the capacities, and none is larger.
fn check_assignment(tables: &Tables, cell: &mut Cell<'_>) {
    let problem = cell.problem();
    let mut loads = vec![0; problem.resources() as usize];
    for (task, id) in cell.assignment().enumerate().filter_map(|(task, id)| Some((task, id?))) {
        let link = problem.links()[id.index()];
        assert!(cell.has(id) && cell.is_up(id) && link.task().index() == task);
        loads[link.resource().index()] += 1;
        assert!(loads[link.resource().index()] <= problem.capacity(link.resource()));
    }
    let waiting = tables.waiting_tasks(|id, _| cell.has(id) && cell.is_up(id));
    assert_eq!(cell.unassigned().count() as u32, waiting);
    assert!(waiting == 0 || !cell.is_robust());
}
