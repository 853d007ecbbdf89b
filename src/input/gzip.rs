//! The gzip wrapping (RFC 1952) around miniz_oxide's inflater. flate2 would do, but its checksum tables alone are a
//! thirtieth of the wasm.

use crc::{CRC_32_ISO_HDLC, Crc, Digest};
use miniz_oxide::inflate::stream::{InflateState, inflate};
use miniz_oxide::{DataFormat, MZFlush, MZStatus};
use std::io::{self, BufRead, BufReader, Read};

static CRC_32: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);

const HAS_HEADER_CHECKSUM: u8 = 1 << 1;
const HAS_EXTRA: u8 = 1 << 2;
const HAS_NAME: u8 = 1 << 3;
const HAS_COMMENT: u8 = 1 << 4;

/// Unpacks one member after another, as `cat a.gz b.gz` joins them.
pub(super) struct Gunzip<R> {
    source: BufReader<R>,
    member: Option<(Box<InflateState>, Digest<'static, u32>)>,
}

impl<R: Read> Gunzip<R> {
    pub fn new(source: R) -> Self {
        Self { source: BufReader::with_capacity(1 << 15, source), member: None }
    }

    fn take<const N: usize>(&mut self) -> io::Result<[u8; N]> {
        let mut bytes = [0; N];
        self.source.read_exact(&mut bytes).map(|()| bytes)
    }

    fn skip_header(&mut self) -> io::Result<()> {
        let [0x1f, 0x8b, 8, flags, ..] = self.take::<10>()? else { return Err(io::Error::other("no gzip header")) };
        if flags & HAS_EXTRA != 0 {
            (0..u16::from_le_bytes(self.take()?)).try_for_each(|_| self.take::<1>().map(drop))?;
        }
        for text in [HAS_NAME, HAS_COMMENT] {
            while flags & text != 0 && self.take()? != [0] {}
        }
        if flags & HAS_HEADER_CHECKSUM != 0 {
            self.take::<2>()?;
        }
        Ok(())
    }
}

impl<R: Read> Read for Gunzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while !buffer.is_empty() {
            let Some((state, digest)) = &mut self.member else {
                if self.source.fill_buf()?.is_empty() {
                    break;
                }
                self.skip_header()?;
                self.member = Some((InflateState::new_boxed(DataFormat::Raw), CRC_32.digest()));
                continue;
            };
            let step = inflate(state, self.source.fill_buf()?, buffer, MZFlush::None);
            self.source.consume(step.bytes_consumed);
            digest.update(&buffer[..step.bytes_written]);
            if step.status.map_err(|_| io::Error::other("the packed data breaks off"))? == MZStatus::StreamEnd {
                let checksum = digest.clone().finalize().to_le_bytes();
                self.member = None;
                if self.take::<8>()?[..4] != checksum {
                    return Err(io::Error::other("the checksum is wrong"));
                }
            }
            if step.bytes_written > 0 {
                return Ok(step.bytes_written);
            }
        }
        Ok(0)
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;
    use flate2::{Compression, GzBuilder};
    use std::io::Write;

    fn pack(header: GzBuilder, text: &[u8]) -> Vec<u8> {
        let mut packer = header.write(Vec::new(), Compression::default());
        packer.write_all(text).unwrap();
        packer.finish().unwrap()
    }

    fn unpack(packed: &[u8]) -> io::Result<Vec<u8>> {
        let mut text = Vec::new();
        Gunzip::new(packed).read_to_end(&mut text).map(|_| text)
    }

    #[test]
    fn unpacks_what_flate2_packs_with_every_header_field_and_in_several_members() {
        let long: Vec<u8> =
            (0..100_000).flat_map(|number| format!("{}\n", number * 7919 % 1009).into_bytes()).collect();
        let named = GzBuilder::new().filename("a.log").comment("web").extra(vec![0, 1, 0]);
        let packed = [pack(named, &long), pack(GzBuilder::new(), b""), pack(GzBuilder::new(), b"end")].concat();
        assert!(unpack(&packed).unwrap() == [&long[..], b"end"].concat());
    }

    #[test]
    fn any_cut_and_any_changed_byte_of_the_data_is_an_error() {
        let packed = pack(GzBuilder::new(), &b"a b 1\nb c 2\n".repeat(50));
        for end in 1..packed.len() {
            assert!(unpack(&packed[..end]).is_err(), "cut at {end}");
        }
        // The header's time and the trailer's length are not checked.
        for place in 10..packed.len() - 4 {
            let mut changed = packed.clone();
            changed[place] ^= 1;
            assert!(unpack(&changed).is_err(), "changed at {place}");
        }
    }
}
