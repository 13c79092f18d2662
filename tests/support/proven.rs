//! The problems in `tests/proven`, whose optima HiGHS and SCIP agree on.

use std::collections::HashMap;
use std::fs;

use robust_assignment::Failures;

use super::instance::{Instance, link, member};

pub struct Known {
    pub name: String,
    pub instance: Instance,
    pub optimum: u64,
    /// The value of the paper's LP with a copy of the links for each scenario, where it was solved.
    pub paper_lp: Option<f64>,
}

pub fn all() -> Vec<Known> {
    let known = |row: &Row| Known {
        name: row["file"].clone(),
        instance: link_list(&row["file"], &row["fail"]),
        optimum: row["optimum"].parse().unwrap(),
        paper_lp: row["paper_lp"].parse().ok(),
    };
    rows("optima.csv").iter().map(known).collect()
}

type Row = HashMap<String, String>;

/// These files quote nothing.
fn rows(file: &str) -> Vec<Row> {
    let text =
        fs::read_to_string(format!("{}/tests/proven/{file}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let mut lines = text.lines().map(|line| line.split(',').map(String::from));
    let header = lines.next().unwrap();
    lines.map(|cells| header.clone().zip(cells).collect()).collect()
}

/// Tasks, resources and groups are named by a letter and their number.
fn link_list(file: &str, fail: &str) -> Instance {
    let mut instance = Instance::new(0, 0, Vec::new());
    instance.failures = match fail {
        "links" => Failures::LINKS,
        "resources" => Failures::RESOURCES,
        "groups" => Failures::GROUPS,
        _ => panic!("{file} has the unknown failures {fail}"),
    };
    let number = |name: &str| name[1..].parse::<u32>().unwrap();
    for (index, row) in (0..).zip(rows(file)) {
        let cell = |column: &str| row.get(column).map_or("", String::as_str);
        let (task, resource) = (number(cell("task")), number(cell("resource")));
        let new = link(task, resource, cell("cost").parse().unwrap());
        let new = if cell("vulnerable") == "no" { new.safe() } else { new };
        instance.links.push(if cell("installed") == "yes" { new.installed() } else { new });
        instance.tasks = instance.tasks.max(task + 1);
        instance.resources = instance.resources.max(resource + 1);
        instance.capacities.resize(instance.resources as usize, 1);
        instance.capacities[resource as usize] = cell("capacity").parse().unwrap_or(1);
        for group in cell("group").split_terminator('|').map(number) {
            instance.memberships.push(member(group, index));
            instance.groups = instance.groups.max(group + 1);
        }
    }
    instance
}
