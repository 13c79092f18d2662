//! `rap bound`.

use anyhow::Result;
use robust_assignment::{Auto, Bound, Lp, Method, Options};

use super::Exit;
use super::drive::Run;
use crate::arguments;
use crate::write::{json, stream, text};

pub fn run(arguments: &arguments::Bound) -> Result<Exit> {
    let model = arguments.input.read_problem()?;
    let options = Options::new().with_lp(match arguments.lp {
        arguments::Lp::Paper => Lp::Paper,
        arguments::Lp::Strong => Lp::Strong,
    });
    let run = Run { limits: &arguments.limits, options, ..Run::new(&model, arguments.input.quiet) };
    let roomy = Auto::comfortable_bytes(model.problem().dimensions());
    let mut buffer = run.buffer(&Bound::FOOTPRINT, roomy)?;
    let (solver, answer) = run.solve::<Bound>(&mut buffer)?;
    let bound = solver.lp_bound();
    stream::print(|to| match answer.shortage {
        _ if arguments.json => {
            json::write_line(to, &json::Report::new(&model, &answer).with_lp_bound(bound))
        }
        Some(_) => text::write(to, &model, &answer),
        None => text::write_bound(to, &model, bound),
    })?;
    Ok(answer.status.into())
}
