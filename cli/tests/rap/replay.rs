//! `replay`.

use serde_json::{Value, json};

use crate::support::*;

const CHAIN: &str = "task,resource,group\na,x,tool\na,y,\nb,y,\nb,z,tool\n";
const PLAN: &str = "link,role\n0,assigned\n1,backup\n2,assigned\n3,backup\n";

fn folder(events: &str) -> Folder {
    Folder::with(CHAIN)
        .and("plan.csv", PLAN)
        .and("e.csv", format!("event,task,resource,group,link\n{events}"))
}

fn replay(events: &str) -> Vec<Value> {
    let lines =
        folder(events).rap("replay p.csv e.csv --plan plan.csv --fail links --json").exits(0).out;
    let summary = |line: &str| {
        let state: Value = serde_json::from_str(line).unwrap();
        json!([
            link_numbers(&state["assignment"]),
            state["moved"],
            state["unassigned"],
            state["robust"]
        ])
    };
    lines.lines().map(summary).collect()
}

#[test]
fn each_event_gives_the_assignment_the_moved_the_unassigned_and_robustness() {
    let expected = [
        json!([[1, 3], ["b", "a"], [], false]),
        json!([[3], [], ["a"], false]),
        json!([[0, 3], [], [], false]),
        json!([[0, 3], [], [], true]),
    ];
    assert_eq!(replay("fail,a,x\nfail,,y\nrestore,,,,0\nrestore,,y\n"), expected);
}

#[test]
fn a_link_is_up_only_while_its_resource_and_groups_are() {
    let states = replay("fail,,y\nfail,,,tool\nrestore,a,x\nrestore,,,tool\n");
    let unassigned: Vec<_> =
        states.iter().map(|state| state[2].as_array().unwrap().len()).collect();
    assert_eq!(unassigned, [0, 2, 2, 0]);
}

#[test]
fn the_report_lists_moves_from_the_free_end() {
    let report =
        folder("fail,a,x\nfail,,y\n").rap("replay p.csv e.csv --plan plan.csv").exits(0).out;
    assert!(
        report.contains("a to x fails\n  b moves from y to z\n  a moves from x to y\n"),
        "{report}"
    );
    assert!(report.contains("Unassigned: a, because the task a has no resource."), "{report}");
}

#[test]
fn without_a_plan_the_cheapest_is_played_if_there_is_one() {
    let folder = folder("fail,,z\n");
    assert_eq!(
        folder.rap("replay p.csv e.csv --fail links --json").exits(0).json()["unassigned"],
        json!([])
    );
    assert!(folder.rap("replay p.csv e.csv").exits(1).err.contains("If the group tool fails"));
}

#[test]
fn a_bad_event_is_refused_before_any_is_played() {
    for (row, cause) in [
        ("break,a,x", "fail or restore"),
        ("fail,a,", "the resource is empty"),
        ("fail,,,saw", "no group \"saw\""),
        ("fail,a,x,tool", "its own row"),
        ("fail", "names no link"),
    ] {
        folder(&format!("fail,a,x\n{row}\n"))
            .rap("replay p.csv e.csv --plan plan.csv")
            .refuses(&["e.csv, line 3", cause]);
    }
    let parallel =
        Folder::with("task,resource\na,x\na,x\n").and("e.csv", "event,task,resource\nfail,a,x\n");
    parallel.rap("replay p.csv e.csv").refuses(&["column \"link\": 0 or 1"]);
}

#[test]
fn roles_that_are_no_assignment_are_refused() {
    let folder = folder("").and("plan.csv", "link,role\n1,assigned\n2,assigned\n");
    folder.rap("replay p.csv e.csv --plan plan.csv").refuses(&["--columns role="]);
    folder.rap("replay p.csv e.csv --plan plan.csv --columns role=").exits(0);
}
