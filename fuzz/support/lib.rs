//! What the fuzz targets share.

#[cfg(feature = "files")]
pub mod files;
pub mod tables;
