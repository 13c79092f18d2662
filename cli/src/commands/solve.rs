//! `rap solve`.

use anyhow::{Context, Result, ensure};
use robust_assignment::{Auto, Ears, Failures, Method as _, Options, Rounding};

use super::Exit;
use super::drive::Run;
use crate::answer::Answer;
use crate::arguments::{Method, Solve};
use crate::changeover::Explanation;
use crate::model::Model;
use crate::write::destination::Destination;
use crate::write::{json, moves, plan, stream, svg, text};

pub fn run(arguments: &Solve) -> Result<Exit> {
    let Solve { input, limits, .. } = arguments;
    let inputs = input.with_files(&[arguments.warm_start.as_deref()])?;
    let out = Destination::optional("--out", arguments.out.as_deref(), &inputs)?;
    let picture = Destination::optional("--svg", arguments.svg.as_deref(), &inputs)?;
    ensure!(out.is_none() || out != picture, "--out and --svg name the same file");
    let prints_file = [&out, &picture].contains(&&Some(Destination::StandardOutput));
    ensure!(
        !prints_file || !(arguments.json || arguments.explain),
        "standard output can take a file or the report, not both; name a file in place of -"
    );

    let model = input.read_problem()?;
    let read_plan = |path| input.read_plan(path, arguments.plan_sheet.as_deref(), &model);
    let warm_start = arguments.warm_start.as_deref().map(read_plan).transpose()?;
    let run = Run {
        limits,
        options: Options::new().with_seed(arguments.seed),
        warm_start: warm_start.as_ref().map(|plan| plan.links.as_slice()),
        ..Run::new(&model, input.quiet)
    };
    let answer = solve(&run, arguments.method)?;

    // A file that cannot be saved must not cost the report, nor a closed pipe the files.
    let mut saved = Ok(());
    match &out {
        Some(out) if answer.has_robust_plan() => {
            saved = out.write(|to| plan::write(to, &model, &answer))
        }
        Some(_) => input.note("there is no plan, so nothing is written to --out"),
        None => {}
    }
    let drawn =
        picture.map_or(Ok(()), |picture| picture.write(|to| svg::write(to, &model, &answer)));
    if !prints_file {
        report(arguments, &model, &answer)?;
    }
    saved.and(drawn)?;
    Ok(answer.status.into())
}

pub fn solve(run: &Run<'_>, method: Method) -> Result<Answer> {
    let roomy = Auto::comfortable_bytes(run.model.problem().dimensions());
    Ok(match method {
        Method::Auto => run.solve::<Auto>(&mut run.buffer(&Auto::FOOTPRINT, roomy)?)?.1,
        Method::Ears => run.solve::<Ears>(&mut run.buffer(&Ears::FOOTPRINT, 0)?)?.1,
        Method::Rounding => run.solve::<Rounding>(&mut run.buffer(&Rounding::FOOTPRINT, roomy)?)?.1,
    })
}

fn report(arguments: &Solve, model: &Model, answer: &Answer) -> Result<()> {
    let explains = arguments.explain && answer.has_robust_plan();
    let explanation = explains.then(|| explain(model, answer)).transpose()?;
    stream::print(|to| {
        if arguments.json {
            let report = json::Report::new(model, answer).with_explanation(explanation.as_ref());
            return json::write_line(to, &report);
        }
        text::write(to, model, answer)?;
        explanation.iter().try_for_each(|explanation| moves::write_explanation(to, explanation))
    })
}

fn explain<'a>(model: &'a Model, answer: &'a Answer) -> Result<Explanation<'a>> {
    let plain = solve(&Run { failures: Failures::NONE, ..Run::new(model, true) }, Method::Auto)?;
    let plain_cost = plain.cost.context("interrupted while explaining the plan")?;
    Ok(Explanation { model, answer, plain_cost })
}
