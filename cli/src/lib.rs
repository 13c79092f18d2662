//! The inside of the `rap` command. The command is the stable interface: this library exists for
//! its tests and fuzz targets, and programs should use the `robust-assignment` crate.
//!
//! `read` turns files into a `model`, `commands` turn that into an `answer`, and `write` prints it.

#![forbid(unsafe_code)]

mod answer;
mod arguments;
mod changeover;
mod commands;
mod model;
mod money;
mod names;
#[doc(hidden)]
pub mod read;
#[doc(hidden)]
pub mod write;

use std::process::ExitCode;

use clap::Parser;

#[doc(hidden)]
pub use self::{answer::Answer, model::Model};

/// Runs the command that the process's arguments give.
pub fn run() -> ExitCode {
    let exit = commands::run(&arguments::Arguments::parse()).unwrap_or_else(|error| {
        write::stream::tell("error", format_args!("{error:#}"));
        commands::Exit::BadInput
    });
    ExitCode::from(exit as u8)
}
