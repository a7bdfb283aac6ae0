// Files → a zip that stores them as they are. PDFs and Word files are compressed already.

const CRC = Uint32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});
const VERSION = 20, NAMES_IN_UTF8 = 0x800, STORED = 0;
/** Some programs take the names in a zip from DOS for an old code page, whatever its flags say. */
const FROM_UNIX = 0x300, PLAIN_FILE = 0o100644 << 16;

function crc32(bytes) {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc;
}

// A number's bytes, the lowest first.
const two = (number) => [number & 255, (number >>> 8) & 255];
const four = (number) => [...two(number), ...two(number >>> 16)];
const record = (...fields) => Uint8Array.from(fields.flat());

function dosTime(now) {
  const time = (now.getHours() << 11) | (now.getMinutes() << 5) | (now.getSeconds() >> 1);
  return [...two(time), ...two(((now.getFullYear() - 1980) << 9) | ((now.getMonth() + 1) << 5) | now.getDate())];
}

/** Return the zip as a file of this name. It must stay under 4 GB and 65,535 files. */
export async function zipOf(files, zipName) {
  const parts = [], directory = [], time = dosTime(new Date());
  let offset = 0;
  for (const file of files) {
    const name = [...new TextEncoder().encode(file.name)], crc = crc32(new Uint8Array(await file.arrayBuffer()));
    const sizes = [four(file.size), four(file.size), two(name.length), two(0)].flat();
    const common = [two(VERSION), two(NAMES_IN_UTF8), two(STORED), time, four(crc), sizes].flat();
    const header = record(four(0x04034b50), common, name);
    // The zeros are the comment's length, the disk, and the mark of a text.
    const place = [two(0), two(0), two(0), four(PLAIN_FILE), four(offset)].flat();
    directory.push(record(four(0x02014b50), two(FROM_UNIX | VERSION), common, place, name));
    parts.push(header, file);
    offset += header.length + file.size;
  }
  const size = directory.reduce((sum, it) => sum + it.length, 0), count = two(files.length);
  const end = record(four(0x06054b50), two(0), two(0), count, count, four(size), four(offset), two(0));
  return new File([...parts, ...directory, end], zipName, { type: "application/zip" });
}
