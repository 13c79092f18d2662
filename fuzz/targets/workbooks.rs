//! Workbooks. An input that starts with `<` is a sheet's XML and is packed first, since a changed
//! byte in an archive seldom gets past its checksum. Any other input is read as it is.

#![no_main]

use std::io::{Cursor, Write};

use rap_cli::read::ReadOptions;
use robust_assignment_fuzz::files::{check_writers, read_problem};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

const XLSX: &[u8] = include_bytes!("../../cli/tests/files/factory.xlsx");
const ODS: &[u8] = include_bytes!("../../cli/tests/files/factory.ods");

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let workbook = match bytes {
        [b'<', b'o', ..] => replace_part(ODS, "content.xml", bytes),
        [b'<', ..] => replace_part(XLSX, "xl/worksheets/sheet1.xml", bytes),
        _ => bytes.to_vec(),
    };
    let options = ReadOptions::default();
    if let Some(model) = read_problem(&workbook, &options) {
        check_writers(&model, &options);
    }
});

fn replace_part(workbook: &[u8], name: &str, content: &[u8]) -> Vec<u8> {
    let mut archive = ZipArchive::new(Cursor::new(workbook)).unwrap();
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    let replaced = archive.index_for_name(name).unwrap();
    for index in (0..archive.len()).filter(|&index| index != replaced) {
        writer.raw_copy_file(archive.by_index_raw(index).unwrap()).unwrap();
    }
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    writer.start_file(name, stored).unwrap();
    writer.write_all(content).unwrap();
    writer.finish().unwrap().into_inner()
}
