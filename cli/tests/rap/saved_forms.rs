//! However a file was saved, it means what the clean file means.

use std::fs::File;

use crate::support::*;

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

fn map_cells(text: &str, change: impl Fn(Vec<&str>) -> String) -> String {
    text.lines().map(|line| change(line.split(',').collect()) + "\n").collect()
}

/// The forms that any kind of file can take.
fn forms(clean: &str) -> Vec<(&'static str, Vec<u8>)> {
    let (header, body) = clean.split_once('\n').unwrap();
    let texts = [
        ("semicolons", clean.replace(',', ";")),
        ("tabs", clean.replace(',', "\t")),
        ("bars", clean.replace(',', "|")),
        ("sep line", format!("sep=;\r\n{}", clean.replace(',', ";"))),
        ("byte-order mark", format!("\u{feff}{clean}")),
        ("CRLF", clean.replace('\n', "\r\n")),
        ("CR", clean.replace('\n', "\r")),
        ("no last line end", clean.trim_end().to_owned()),
        ("title", format!("Plant study, 2031\n\n# by planning\n{clean}")),
        ("title over semicolons", format!("A, b\nC, d\n{}", clean.replace(',', ";"))),
        ("group titles", format!("Details,,Values\n{clean}")),
        ("code fence", format!("```csv\n{clean}```\n")),
        ("rule", format!("{header}\n----,--,-----\n{body}")),
        ("empty rows", clean.replace('\n', "\n\n , ,\n")),
        ("empty columns", map_cells(clean, |cells| format!(",{},", cells.join(",,")))),
        ("padding", map_cells(clean, |cells| cells.join("\u{a0} , "))),
        ("padded quotes", map_cells(clean, |cells| format!("\"{}\"", cells.join("\", \"")))),
        ("remarks", format!("{header},Remarks\n{}", body.replace('\n', ",\"ok, twice\"\n"))),
    ];
    let marked = format!("\u{feff}{}", clean.replace(',', "\t"));
    let mut forms: Vec<_> =
        texts.into_iter().map(|(name, text)| (name, text.into_bytes())).collect();
    forms.extend([
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("unmarked UTF-16", utf16(clean, u16::to_le_bytes)),
    ]);
    forms
}

/// Also the forms of a file whose columns are known by their titles.
fn list_forms(clean: &str) -> Vec<(&'static str, Vec<u8>)> {
    let (header, body) = clean.split_once('\n').unwrap();
    let synonyms = header
        .replace("task", "Part No.")
        .replace("resource", "Machine")
        .replace("cost", "Price (€)");
    let reversed = map_cells(clean, |cells| cells.into_iter().rev().collect::<Vec<_>>().join(","));
    let mut forms = forms(clean);
    forms.extend([
        ("capitals", format!("{}\n{body}", header.to_uppercase()).into_bytes()),
        ("synonyms", format!("{synonyms}\n{body}").into_bytes()),
        ("unit", format!("{}\n{body}", header.replace("cost", "Costs in EUR")).into_bytes()),
        ("column order", reversed.into_bytes()),
        ("header twice", format!("{clean}{header}\n").into_bytes()),
    ]);
    forms
}

#[track_caller]
fn all_agree(clean: &str, forms: Vec<(&str, Vec<u8>)>, command: &str) {
    let result = |file: &[u8]| Folder::with(FACTORY).and("file", file).rap(command);
    let expected = result(clean.as_bytes()).exits(0).out;
    for (name, bytes) in forms {
        let run = result(&bytes);
        assert_eq!(run.out, expected, "{name}: {}", run.err);
    }
}

#[test]
fn a_link_list_reads_the_same_in_every_form() {
    all_agree(FACTORY, list_forms(FACTORY), "export file --to c");
}

#[test]
fn a_matrix_reads_the_same_in_every_form() {
    all_agree(MATRIX, forms(MATRIX), "export file --to c");
}

#[test]
fn a_plan_reads_the_same_in_every_form() {
    let plan = Folder::with(FACTORY).rap("solve p.csv --out -").exits(0).out;
    all_agree(&plan, list_forms(&plan), "check p.csv file");
}

#[test]
fn events_read_the_same_in_every_form() {
    all_agree(EVENTS, list_forms(EVENTS), "replay p.csv file");
}

#[test]
fn a_matrix_is_its_links_row_by_row() {
    let list = "task,resource,cost\na,x,1\na,z,2.5\nb,y,0\nb,z,4\n";
    reads_as(
        "task,x,z,y\na,1,2.5,-\nb,inf,4,0\n",
        "",
        "task,resource,cost\na,x,1\na,z,2.5\nb,z,4\nb,y,0\n",
    );
    let ticks = "task,resource\na,x\na,y\nb,y\n";
    reads_as(",x,y\na,x,X\nb,,yes\n", "", ticks);
    reads_as("x,y,product\n1,1,a\n,1,b\n", "", ticks);
    reads_as("task,resource,cost\n,,$\na,x,1\na,z,2.5\nb,y,0\nb,z,4\n", "", list);
}

#[test]
fn accents_survive_each_encoding() {
    let clean = "task,resource,cost\nWelle,Fräse,5\nRad,Fräse,6\n";
    reads_as(b"task,resource,cost\nWelle,Fr\xe4se,5 \x80\nRad,Fr\xe4se,6\n", "", clean);
    reads_as(clean.replacen('ä', "a\u{308}", 1), "", clean);
    let cyrillic = b"task,resource\n\xc2\xf2\xf3\xeb\xea\xe0,x\n";
    refused(cyrillic, "", &["line 2", "--encoding"]);
    reads_as(cyrillic, "--encoding windows-1251", "task,resource\nВтулка,x\n");
    refused(b"task,resource\nFr\xc3\xa4se,x\nFr\xe4se,y\n", "", &["line 3", "--encoding"]);
}

#[test]
fn a_dash_is_standard_input() {
    let folder = Folder::with(FACTORY);
    let piped = run(folder.rap_command("solve -").stdin(File::open(folder.path("p.csv")).unwrap()));
    assert_eq!(piped.exits(0).out, folder.rap("solve p.csv").out);
    folder.rap("check - -").refuses(&["only one file"]);
}

#[test]
fn own_column_names_serve_the_problem_and_its_plan() {
    let own = "Material,Cell,Setup,Price\na,x,1,9\na,y,2,9\n";
    let flags = "--columns task=Material,resource=cell,cost=Setup";
    reads_as(own, flags, "task,resource,cost\na,x,1\na,y,2\n");
    reads_as(own, "--columns task=Material,resource=Cell,cost=", "task,resource\na,x\na,y\n");
    refused(own, "", &["no task and no resource column", "\"Material\"", "--columns"]);
    refused(own, "--columns task=Material,resource=Cell,cost=Stup", &["\"Stup\"", "\"Setup\""]);
    let folder = Folder::with(own);
    folder.rap(&format!("solve p.csv --out plan.csv {flags}")).exits(0);
    folder.rap(&format!("check p.csv plan.csv {flags}")).exits(0);
    folder.rap(&format!("check p.csv p.csv {flags}")).exits(0);
}

#[test]
fn an_unknown_column_is_named_in_a_note() {
    let folder = Folder::with("task,resource,cots\na,x,5\na,y,6\n");
    assert!(folder.rap("solve p.csv").exits(0).err.contains("\"cots\"; every link costs 1"));
    assert_eq!(folder.rap("solve p.csv --quiet").exits(0).err, "");
}

#[test]
fn yes_and_no_are_read_as_people_type_them() {
    let file = |yes: &str, no: &str| {
        format!("task,resource,vulnerable,installed\na,x,{yes},{no}\na,y,{no},{yes}\n")
    };
    for (yes, no) in
        [("x", ""), ("TRUE", "False"), ("1", "0"), ("ja", "Nein"), ("Y", "n"), ("✓", "-")]
    {
        reads_as(file(yes, no), "", &file("yes", "no"));
    }
}

#[test]
fn costs_are_read_in_each_convention() {
    let file = |[a, b, c]: [&str; 3]| format!("task;resource;cost\na;x;{a}\na;y;{b}\na;z;{c}\n");
    let clean = file(["2000", "1234.5", "7"]);
    for costs in [
        ["2.000", "1.234,50", "7,00"],
        ["$2,000", "$1,234.50", "$7"],
        ["2\u{a0}000 €", "1 234,5 €", "7,- €"],
        ["CHF 2'000", "CHF 1'234.50", "7"],
        ["2E+03", "1.2345e3", "+7.0"],
    ] {
        reads_as(file(costs), "", &clean);
    }
}

#[test]
fn decimals_add_up_exactly() {
    let cost = |a: &str, b: &str, flags: &str| {
        let folder = Folder::with(format!("task,resource,cost\na,x,{a}\na,y,{b}\n"));
        let json = folder.rap(&format!("solve p.csv --json {flags}")).exits(0).out;
        json.split(['"', ':', ',']).filter(|part| !part.is_empty()).nth(4).unwrap().to_owned()
    };
    assert_eq!(cost("0.1", "0.2", ""), "0.3");
    assert_eq!(cost("4294967295", "4294967295", ""), "8589934590");
    assert_eq!(cost("4", "0.000000001", ""), "4.000000001");
    assert_eq!(cost("100", "0.33333333333333331", "--round 2"), "100.33");
    assert_eq!(cost("7000000000", "1499", "--round -3"), "7000001000");
}
