//! What headers call the columns of a trace, as plain names, the surest first.

use crate::input::is_one_of;
use crate::input::table::plain_name;

pub(crate) const CONTENT: &str = "content contentid contentname object objectid objid obj url uri path requesturi \
    requesturl csuristem key cachekey anonymizedkey item itemid video videoid movieid file fileid filename lbn lba \
    block blockid offset page resource hash name id";
/// These count only where no column has URLs.
pub(crate) const RARER_CONTENT: &str = "objectname objectkey hashedpathquery hashedhostpathquery urlhash pageid \
    pagetitle interest interestname prefix chunk chunkid productid songid trackid track movie title sector address query";
/// Other tables have such columns too.
pub(crate) const VAGUE_CONTENT: &str = "key path hash name id";
pub(crate) const TIME: &str =
    "timestamp time datetime ts requesttime clocktime realtime unixtime relativeunix epoch date t";
pub(crate) const CLIENT: &str = "client clientid clientip consumer user userid cip remoteaddr ip node";
pub(crate) const SIZE: &str = "size bytes objsize objectsize contentsize filesize contentlength responsesize valuesize \
    scbytes length iosize bytessent bodybytessent";

const TIME_UNITS: &str = "seconds s sec milliseconds ms msec microseconds us usec nanoseconds ns ticks minutes min \
    hours h hr days";
const SIZE_UNITS: &str = "bytes byte b kb mb gb kib mib gib";

/// A header's name and its unit, if it is a time or a size with one: "Size (in KB)" gives "size" and "kb".
pub(crate) fn split_unit(name: &str) -> (String, &'static str) {
    let plain = plain_name(name);
    // "ts" is short for timestamp, not "t" in seconds.
    let found =
        [(TIME, TIME_UNITS), (SIZE, SIZE_UNITS)].into_iter().filter(|_| plain != "ts").find_map(|(names, units)| {
            units.split(' ').find_map(|unit| {
                let bare = plain.strip_suffix(unit)?;
                let bare =
                    [bare, bare.strip_suffix("in").unwrap_or(bare)].into_iter().find(|bare| is_one_of(bare, names))?;
                Some((bare.to_owned(), unit))
            })
        });
    found.unwrap_or((plain, ""))
}

pub(crate) fn bare(name: &str) -> String {
    split_unit(name).0
}

pub(crate) fn count_known(row: &[String]) -> usize {
    // One letter is more likely an id.
    let names = row.iter().filter(|name| name.len() > 1).map(|name| bare(name));
    names.filter(|name| [CONTENT, TIME, CLIENT, SIZE].iter().any(|list| is_one_of(name, list))).count()
}
