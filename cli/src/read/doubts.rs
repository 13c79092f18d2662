//! What is valid in a link list, but often not what its author meant. Each gets a note.

use super::Notes;
use super::table::Table;
use super::words::{self, Quoted};
use crate::model::Model;

pub fn note_all(table: &Table, model: &Model, notes: &mut Notes) {
    let doubts = [parallel_links(model), joined_groups(model), placeholder_group(model)];
    notes.extend(doubts.into_iter().flatten().map(|doubt| table.note(doubt)));
}

/// A row that was pasted twice would back itself up.
fn parallel_links(model: &Model) -> Option<String> {
    let mut ends: Vec<_> = model.links.iter().map(|link| (link.task(), link.resource())).collect();
    ends.sort_unstable();
    let &[(task, resource), _] = ends.windows(2).find(|pair| pair[0] == pair[1])? else {
        return None;
    };
    Some(format!(
        "rows with the same task and resource, such as {} and {}, are parallel links, \
         and one can back up another",
        Quoted(model.task(task)),
        Quoted(model.resource(resource))
    ))
}

fn joined_groups(model: &Model) -> Option<String> {
    let name = model.groups.iter().find(|name| name.contains([',', ';', '\n']))?;
    Some(format!("the group {} is read as one name; part several with |", Quoted(name)))
}

fn placeholder_group(model: &Model) -> Option<String> {
    let name = model.groups.iter().find(|name| words::is_placeholder(name))?;
    Some(format!("{} is read as a group's name; for no group, leave the cell empty", Quoted(name)))
}
