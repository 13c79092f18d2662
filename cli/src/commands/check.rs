//! `rap check`.

use std::time::Instant;

use anyhow::{Result, ensure};
use robust_assignment::{HeapBuffer, Verdict, verify};

use super::Exit;
use crate::answer::Answer;
use crate::arguments::Check;
use crate::write::destination::Destination;
use crate::write::{json, stream, svg, text};

pub fn run(arguments: &Check) -> Result<Exit> {
    let input = &arguments.input;
    let inputs = input.with_files(&[Some(&arguments.plan)])?;
    let picture = Destination::optional("--svg", arguments.svg.as_deref(), &inputs)?;
    let prints_picture = picture == Some(Destination::StandardOutput);
    ensure!(
        !(prints_picture && arguments.json),
        "standard output can take a file or the report, not both; name a file in place of -"
    );
    let model = input.read_problem()?;
    let plan = input.read_plan(&arguments.plan, arguments.plan_sheet.as_deref(), &model)?.links;

    let mut buffer = HeapBuffer::new(Verdict::FOOTPRINT.bytes(model.problem().dimensions()))?;
    let start = Instant::now();
    let verdict = verify(model.problem(), &plan, &mut buffer)?;
    let answer = Answer::of_check(&model, &plan, &verdict, start.elapsed().as_secs_f64());

    let drawn =
        picture.map_or(Ok(()), |picture| picture.write(|to| svg::write(to, &model, &answer)));
    if arguments.json {
        let report = json::Report::new(&model, &answer).with_verdict(verdict.is_robust());
        stream::print(|to| json::write_line(to, &report))?;
    } else if !prints_picture {
        stream::print(|to| text::write(to, &model, &answer))?;
    }
    drawn?;
    Ok(answer.status.into())
}
