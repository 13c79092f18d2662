//! With the `header` feature, writes `include/rap.h`, or the file that `RAP_HEADER` names.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "header")]
    header::write().unwrap_or_else(|error| println!("cargo::error=cannot write rap.h: {error}"));
}

#[cfg(feature = "header")]
mod header {
    use std::error::Error;
    use std::path::Path;
    use std::{env, fs};

    pub fn write() -> Result<(), Box<dyn Error>> {
        if !Path::new("ffi").is_dir() {
            println!("cargo::warning=rap.h is not written: that needs a checkout with ffi/");
            return Ok(());
        }
        let destination = env::var("RAP_HEADER").unwrap_or_else(|_| "include/rap.h".into());
        println!("cargo::rerun-if-env-changed=RAP_HEADER");
        for path in ["cbindgen.toml", "ffi/src", "ffi/header", &destination] {
            println!("cargo::rerun-if-changed={path}");
        }

        let part = |name| fs::read_to_string(Path::new("ffi/header").join(name));
        let mut config = cbindgen::Config::from_file("cbindgen.toml")?;
        config.header = Some(part("conventions.h")?);
        config.after_includes = Some(part("preamble.h")? + &part("sizes.h")?);
        let builder = cbindgen::Builder::new().with_config(config).with_src("ffi/src/lib.rs");
        let mut generated = Vec::new();
        builder.generate()?.write(&mut generated);
        let header = tidy(&String::from_utf8(generated)?);
        // Rewriting an unchanged file would make every C program look stale.
        if !fs::read_to_string(&destination).is_ok_and(|old| old == header) {
            fs::write(destination, header)?;
        }
        Ok(())
    }

    /// Drops `//` comments, which C89 lacks, and puts each one-line doc comment on one line.
    fn tidy(header: &str) -> String {
        let lines: Vec<&str> = header.lines().collect();
        let mut rest = lines.as_slice();
        let mut tidied = String::new();
        loop {
            match rest {
                [open, text, close, after @ ..] if open.trim() == "/**" && close.trim() == "*/" => {
                    tidied += &format!("{open} {} */\n", text.trim_start_matches([' ', '*']));
                    rest = after;
                }
                [line, after @ ..] => {
                    tidied += line.split_once(" // ").map_or(line, |(code, _)| code.trim_end());
                    tidied.push('\n');
                    rest = after;
                }
                [] => return tidied,
            }
        }
    }
}
