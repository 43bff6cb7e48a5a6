//! Each way to save a text, and what is no text.

use std::io::{self, Read, Write};

use lzma_rust2::{XzOptions, XzWriter};
use maxasp_text::{decode, read};

const TEXT: &str = "% café €\np(\"naïve\").\n";

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packed = Vec::new();
    let mut encoder = flate2::read::GzEncoder::new(bytes, flate2::Compression::default());
    encoder.read_to_end(&mut packed).unwrap();
    packed
}

fn xz(bytes: &[u8]) -> Vec<u8> {
    let mut writer = XzWriter::new(Vec::new(), XzOptions::with_preset(0)).unwrap();
    writer.write_all(bytes).unwrap();
    writer.finish().unwrap()
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

fn refusal(bytes: &[u8]) -> String {
    decode(bytes).unwrap_err().to_string()
}

#[test]
fn every_encoding_gives_the_same_text_in_every_compression() {
    let marked = format!("\u{feff}{TEXT}");
    let encoded = [
        TEXT.into(),
        marked.clone().into_bytes(),
        TEXT.replace('\n', "\r").into_bytes(),
        format!("{TEXT}\u{1a}").into_bytes(),
        utf16(TEXT, u16::to_le_bytes),
        utf16(TEXT, u16::to_be_bytes),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        b"% caf\xe9 \x80\np(\"na\xefve\").\n".to_vec(),
    ];
    for bytes in encoded {
        for file in [gzip(&bytes), xz(&bytes), bytes] {
            assert_eq!(decode(read(&file[..]).unwrap()).unwrap().as_str(), TEXT, "{file:?}");
        }
    }
}

#[test]
fn joined_files_keep_each_its_own_encoding() {
    let joined = [TEXT.as_bytes(), "\u{feff}é\n".as_bytes(), b"\xe9\n\xe8"].concat();
    let text = decode(joined).unwrap();
    assert_eq!((text.as_str(), text.guessed_line()), (&*format!("{TEXT}é\né\nè"), Some(4)));
    for pack in [gzip, xz] {
        assert_eq!(decode([pack(b"a. "), pack(b"b.")].concat()).unwrap().as_str(), "a. b.");
    }
}

#[test]
fn compressed_file_that_is_cut_off_is_never_a_shorter_text() {
    for packed in [gzip(TEXT.as_bytes()), xz(TEXT.as_bytes())] {
        for length in 6..packed.len() {
            assert!(refusal(&packed[..length]).contains("damaged or cut off"), "at {length}");
        }
    }
}

#[test]
fn what_is_no_text_is_named() {
    assert!(refusal(b"BZh91AY&SY").contains("bzip2"));
    assert!(refusal(b"PK\x03\x04").contains("zip archive"));
    assert!(refusal(&gzip(&[&[0; 257], &b"ustar"[..]].concat())).contains("tar archive"));
    assert!(refusal(&gzip(&xz(b"a."))).contains("compressed twice"));
    assert!(refusal(b"\xff\xfe\0\0a\0\0\0").contains("UTF-32"));
    assert!(refusal(b"\xff\xfea\0.").contains("cut off"));
    assert!(refusal(&read(io::repeat(0)).unwrap()).contains("binary"));
}
