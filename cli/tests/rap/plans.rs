//! `check`, and the plan files that it reads.

use serde_json::json;

use crate::oracle::Problem;
use crate::support::*;

const PARALLEL: &str =
    "task,resource,cost,vulnerable\na,x,1,yes\na,x,2,yes\na,x,2,no\nb,y,3,no\nb,y,3,no\n";

fn links_read(problem: &str, plan: &str) -> Vec<usize> {
    link_numbers(
        &Folder::with(problem).and("plan.csv", plan).rap("check p.csv plan.csv --json").json()["links"],
    )
}

#[test]
fn check_agrees_with_brute_force() {
    let (mut roll, mut robust) = (dice(5), 0);
    for problem in (0..60).map(Problem::random) {
        let plan = (roll(1024) | roll(1024) | roll(1024)) as u32;
        let rows: String =
            (0..10).filter(|link| plan >> link & 1 == 1).map(|link| format!("{link}\n")).collect();
        let folder = Folder::with(problem.csv()).and("plan.csv", format!("link\n{rows}"));
        let is_robust = problem.robustness_test()(plan);
        let run = folder.rap(&format!("check p.csv plan.csv --json --fail {}", problem.fail));
        let answer = run.exits(i32::from(!is_robust)).json();
        assert_eq!(
            (&answer["robust"], answer["cost"].as_f64()),
            (&json!(is_robust), Some(problem.cost(plan)))
        );
        robust += u32::from(is_robust);
    }
    assert!((5..55).contains(&robust), "both verdicts are tried: {robust}");
}

#[test]
fn a_failed_check_says_why() {
    let folder = Folder::with("task,x,y,z\na,1,2,3\nb,4,5,6\n")
        .and("plan.csv", "task,resource\na,x\na,y\nb,x\nb,y\n");
    folder.rap("check p.csv plan.csv").exits(0);
    let report = folder.rap("check p.csv plan.csv --fail resources").exits(1).out;
    assert!(report.starts_with("The plan is not robust, cost 12.\nIf the resource "), "{report}");
    assert!(
        report.contains("the 2 tasks a and b have only ") && report.contains("room for 1"),
        "{report}"
    );
}

#[test]
fn names_outrank_a_stale_link_number() {
    assert_eq!(links_read("task,x,y\na,1,2\n", "link,task,resource\n0,A,y\n"), [1]);
}

#[test]
fn parallel_links_are_told_apart_by_number_cost_or_count() {
    assert_eq!(links_read(PARALLEL, "task,resource,link\na,x,2\nb,y,4E+00\n"), [2, 4]);
    assert_eq!(links_read(PARALLEL, "task,resource,cost\na,x,1\nb,y,\n"), [0, 3]);
    assert_eq!(links_read(PARALLEL, PARALLEL), [0, 1, 2, 3, 4]);
    let folder = Folder::with(PARALLEL).and("plan.csv", "task,resource,cost\na,x,2\n");
    folder.rap("check p.csv plan.csv").refuses(&["line 2", "column \"link\": 0 or 1 or 2"]);
}

#[test]
fn a_row_that_is_no_link_of_the_problem_is_refused() {
    for (row, cause) in [
        ("c,x,", "no task \"c\""),
        ("a,w,", "no resource \"w\""),
        ("a,y,", "no link between \"a\" and \"y\""),
        (",,5", "the problem has 5"),
        ("Total,,", "--totals"),
    ] {
        let folder = Folder::with(PARALLEL).and("plan.csv", format!("task,resource,link\n{row}\n"));
        folder.rap("check p.csv plan.csv").refuses(&["plan.csv, line 2", cause]);
    }
}
