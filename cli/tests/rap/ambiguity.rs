//! Where a file can mean two things, `rap` names the place and a flag, and the flag settles it.

use crate::support::*;

#[test]
fn one_mark_before_three_digits_needs_decimal() {
    let clean = |cost: &str| format!("task,resource,cost\na,x,{cost}\na,y,5\n");
    let file = "task;resource;cost\na;x;1,234\na;y;5\n";
    refused(file, "", &["p.csv, line 2, column 3", "\"1,234\"", "--decimal"]);
    refused(file.replace(',', "."), "", &["--decimal"]);
    refused(clean("\"1,234\""), "", &["--decimal"]);
    reads_as(file, "--decimal point", &clean("1234"));
    reads_as(file, "--decimal comma", &clean("1.2340"));
    reads_as(clean("1.234"), "", &clean("1.2340"));
}

#[test]
fn two_decimal_marks_or_two_currencies_are_refused() {
    refused(
        "task;resource;cost\na;x;1,5\na;y;2.5\n",
        "",
        &["line 3", "line 2", "one decimal mark"],
    );
    refused("task;resource;cost\na;x;1,5\n", "--decimal point", &["line 2", "--decimal"]);
    refused("task,resource,cost\na,x,$1\na,y,2 €\n", "", &["line 3", "line 2", "one unit"]);
}

#[test]
fn a_matrix_of_0_and_1_needs_zero_means() {
    let file = ",x,y\na,1,1\nb,0,1\n";
    refused(file, "", &["line 3, column 2", "--zero-means"]);
    reads_as(file, "--zero-means no-link", "task,resource\na,x\na,y\nb,y\n");
    reads_as(file, "--zero-means free", "task,resource,cost\na,x,1\na,y,1\nb,x,0\nb,y,1\n");
}

#[test]
fn a_tick_among_costs_is_refused() {
    refused(",p,q\na,5,x\nb,2,3\n", "", &["line 2, column 3", "tick"]);
}

#[test]
fn a_matrix_without_labels_needs_labels() {
    for (file, labels, clean) in [
        ("4,5\n6,7\n", "none", ",R1,R2\nT1,4,5\nT2,6,7\n"),
        ("Costs\n-,5\n6,7\n", "none", ",R1,R2\nT1,,5\nT2,6,7\n"),
        ("p,q\n4,5\n6,7\n", "top", ",p,q\nT1,4,5\nT2,6,7\n"),
        ("a,4,5\nb,6,7\n", "left", ",R1,R2\na,4,5\nb,6,7\n"),
        (",10,20\n1,4,5\n2,6,7\n", "both", "task,10,20\n1,4,5\n2,6,7\n"),
    ] {
        refused(file, "", &[&format!("--labels {labels}")]);
        reads_as(file, &format!("--labels {labels}"), clean);
    }
}

#[test]
fn a_matrix_with_a_resource_in_its_corner_needs_layout() {
    let file = "Machine,a,b\np,1,2\nq,3,4\n";
    refused(file, "", &["--layout transposed", "--layout matrix"]);
    reads_as(file, "--layout transposed", "task,resource,cost\na,p,1\nb,p,2\na,q,3\nb,q,4\n");
    reads_as(file, "--layout matrix", ",a,b\np,1,2\nq,3,4\n");
}

#[test]
fn names_that_look_alike_need_similar_names() {
    for other in ["MILL 1", "Mill  1", "Mill 1.", "Ｍill 1"] {
        let file = format!("task,resource\na,Mill 1\nb,{other}\n");
        refused(&file, "", &["line 3, column 2", "\"Mill 1\"", "--similar-names"]);
        reads_as(&file, "--similar-names same", "task,resource\na,Mill 1\nb,Mill 1\n");
        assert!(reading(&file, "--similar-names different").contains("PROBLEM_RESOURCES 2u"));
    }
}

#[test]
fn a_task_and_a_resource_may_differ_only_in_case() {
    Folder::with("task,resource\nu0,U0\nu0,u1\n").rap("solve p.csv").exits(0);
}

#[test]
fn totals_need_totals() {
    let (list, matrix) =
        ("task,resource,cost\na,x,1\na,y,2\n", ",x,y,z\na,1,2,3\nb,4,5,6\nc,7,8,2\n");
    for (file, clean) in [
        (format!("{list}Total,,3\n"), list),
        (format!("{list},,3\n"), list),
        (format!("{list}Total cost,all,3\n"), list),
        (format!("{matrix}Average per line,4,5,3.67\n"), matrix),
        (",x,y,Row_Total\na,1,2,3\n".to_owned(), ",x,y\na,1,2\n"),
        (format!("{list}a Total,,3\nGrand Total,,3\n"), list),
        (format!("{matrix}Summe:,12,15,11\n"), matrix),
        (format!("{matrix},12,15,11\n"), matrix),
        (format!("{matrix}Yhteensä,12,15,11\n"), matrix),
        (",x,y,z,TOTAL\na,1,2,3,6\nb,4,5,6,15\nc,7,8,2,17\n".to_owned(), matrix),
        (",x,y,z,All\na,1,2,3,6\nb,4,5,6,15\nc,7,8,2,17\nAll,12,15,11,38\n".to_owned(), matrix),
    ] {
        refused(&file, "", &["--totals skip"]);
        reads_as(&file, "--totals skip", clean);
    }
    assert!(reading(format!("{matrix}Total,12,15,11\n"), "--totals keep").contains("\"Total\""));
}

#[test]
fn a_name_with_total_in_it_is_no_total() {
    assert!(reading(",x,y\nTotal station,1,2\n", "--totals skip").contains("\"Total station\""));
}

#[test]
fn a_reading_that_may_not_be_meant_gets_a_note() {
    let plain = "task,resource\na,x\na,y\n";
    for (file, flags, note) in [
        (",x,y\na,0,5\n", "", "line 2, column 2: 0 is read as a link that costs nothing"),
        ("task,resource\na,x\na,y\na,x\n", "", "\"a\" and \"x\", are parallel links"),
        ("task,resource,group\na,x,g;h\na,y,g\n", "", "\"g;h\" is read as one name"),
        ("task,resource,group\na,x,NULL\na,y,g\n", "", "\"NULL\" is read as a group's name"),
        (plain, "--zero-means no-link", "--zero-means has no effect on a link list"),
        (",x,y\na,,5\n", "--empty cost=1", "--empty has no effect on a matrix"),
    ] {
        let notes = Folder::with(file).rap(&format!("export p.csv --to c {flags}")).exits(0).err;
        assert!(notes.contains(note) && notes.lines().count() == 1, "{notes}");
    }
    let folder = Folder::with(plain).and("plan.csv", "task,resource,chosen\na,x,yes\na,y,no\n");
    assert!(
        folder.rap("check p.csv plan.csv").err.contains("\"chosen\"; every row is in the plan")
    );
    assert_eq!(folder.rap("solve p.csv").err, "");
}

#[test]
fn two_capacities_of_one_resource_need_two_capacities() {
    let file =
        |first: u32, second: u32| format!("task,resource,capacity\na,x,{first}\nb,x,{second}\n");
    refused(file(2, 3), "", &["line 3, column 3", "line 2, column 3", "--two-capacities"]);
    reads_as(file(2, 3), "--two-capacities min", &file(2, 2));
    reads_as(file(2, 3), "--two-capacities max", &file(3, 3));
}

#[test]
fn two_columns_for_one_purpose_need_columns() {
    let file = "product,plant,line\na,Leeds,x\na,Leeds,y\n";
    refused(file, "", &["\"plant\"", "\"line\"", "--columns resource="]);
    reads_as(file, "--columns resource=line", "task,resource\na,x\na,y\n");
}

#[test]
fn an_empty_cost_or_an_empty_cell_beside_yes_needs_empty() {
    let costs = |cost: &str| format!("task,resource,cost\na,x,4\na,y,{cost}\n");
    refused(costs(""), "", &["line 3, column 3", "--empty cost="]);
    reads_as(costs(""), "--empty cost=2.5", &costs("2.5"));
    let flags = |first: &str, second: &str| {
        format!("task,resource,vulnerable\na,x,{first}\na,y,{second}\n")
    };
    refused(flags("yes", ""), "", &["line 3, column 3", "--empty vulnerable="]);
    reads_as(flags("yes", ""), "--empty vulnerable=no", &flags("yes", "no"));
    reads_as(flags("no", ""), "", &flags("no", "yes"));
}
