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
        builder.generate()?.write_to_file(destination);
        Ok(())
    }
}
