//! `rap completions` and `rap man`.

use std::io::{self, Write};

use anyhow::Result;
use clap::{Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;

use super::Exit;
use crate::arguments::Arguments;
use crate::write::stream;

pub fn completions(shell: Shell) -> Result<Exit> {
    // The generator panics if it cannot write, so it never sees the pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "rap", &mut script);
    stream::print(|to| to.write_all(&script))?;
    Ok(Exit::Success)
}

/// One page for all commands, with the flags that they share listed once.
pub fn man_page() -> Result<Exit> {
    let mut rap = Arguments::command().disable_help_subcommand(true);
    rap.build();
    stream::print(|to| {
        let page = Man::new(rap.clone());
        page.render_title(to)?;
        page.render_name_section(to)?;
        page.render_synopsis_section(to)?;
        page.render_description_section(to)?;
        write_verbatim(to, &rap)?;
        for command in rap.get_subcommands() {
            write_command(to, command)?;
        }
        let solve = rap.find_subcommand("solve").into_iter().flat_map(Command::get_arguments);
        let shared = solve.filter(|flag| flag.get_help_heading().is_some()).cloned();
        Man::new(Command::new("rap").disable_help_flag(true).args(shared))
            .render_options_section(to)
    })?;
    Ok(Exit::Success)
}

fn write_command(to: &mut dyn Write, command: &Command) -> io::Result<()> {
    let own = command.clone().mut_args(|flag| {
        let is_listed_elsewhere = flag.get_help_heading().is_some() || flag.get_id() == "help";
        flag.hide(is_listed_elsewhere).help_heading(None)
    });
    let about = command.get_about().map(ToString::to_string).unwrap_or_default();
    writeln!(to, ".SH \"RAP {}\"\n{about}.", command.get_name().to_uppercase())?;
    let usage = command.clone().render_usage().to_string();
    writeln!(to, ".PP\n{}", escaped(&usage))?;
    let mut options = Vec::new();
    Man::new(own).render_options_section(&mut options)?;
    for line in String::from_utf8_lossy(&options).lines().filter(|line| !line.starts_with(".SH")) {
        writeln!(to, "{line}")?;
    }
    write_verbatim(to, command)
}

/// The examples after a command's help, with their line breaks.
fn write_verbatim(to: &mut dyn Write, command: &Command) -> io::Result<()> {
    let text = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    writeln!(to, ".PP\n.nf\n{}\n.fi", escaped(&text))
}

fn escaped(text: &str) -> String {
    text.replace('\\', "\\e").replace('-', "\\-")
}
