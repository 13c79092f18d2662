//! The solver through its public interface, judged by the independent oracles in `support`.

#[path = "../support/mod.rs"]
mod support;

mod anytime;
mod ears;
mod oracles;
mod validation;
mod verification;
