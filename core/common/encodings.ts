import { Buffer, isAscii, isUtf8 } from 'node:buffer';
import chardet from 'chardet';
import iconv from 'iconv-lite';

/** UTF-8 in which a few letters were stored as Windows-1252 bytes, as happens when files are joined or edited. */
const MIXED_UTF8 = 'utf-8 with windows-1252';

export interface Decoder {
  write(bytes: Uint8Array): string;
  end(): string;
}

const BYTE_ORDER_MARKS = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
] as const;

// The patterns below match bytes, held one to a character.
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const UTF8_RUN_OR_STRAY = new RegExp(`((?:${UTF8_SEQUENCE.source}){1,1000})|[\\x80-\\xff]`, 'g');

/**
 * What ordinary text looks like in each family of code pages: accents among Latin letters, whole words of another
 * alphabet, or the common characters of an East Asian set. The first of equals wins, and a family's first name stands
 * for it. The names are chardet's.
 */
const FAMILIES = [
  {
    names: ['windows-1252', 'ISO-8859-1', 'windows-1250', 'ISO-8859-2', 'windows-1254', 'ISO-8859-9'],
    usual:
      /(?<![\x80-\xff])(?:(?<=[a-z])[\x80-\xff]{1,2}|[\xc0-\xff]{1,2}(?=[a-z])|[\x80-\xff](?![a-z]))(?![\x80-\xff])/gi,
  },
  { names: ['EUC-KR'], usual: /([\xa1-\xa3\xa7\xb0-\xc8][\xa1-\xfe])|[\x81-\xfe][\x41-\xfe]/g },
  { names: ['GB18030'], usual: /([\xa1-\xa3\xa8\xb0-\xd7][\xa1-\xfe])|[\x81-\xfe][\x40-\xfe]/g },
  { names: ['Shift_JIS'], usual: /([\x81-\x83\x87-\x98][\x40-\xfc])|[\x81-\x9f\xe0-\xfc][\x40-\xfc]/g },
  { names: ['EUC-JP'], usual: /([\xa1\xa3-\xa5\xb0-\xcf][\xa1-\xfe])|[\x8e\xa1-\xfe][\xa1-\xfe]/g },
  { names: ['Big5'], usual: /([\xa1-\xc6][\x40-\x7e\xa1-\xfe])|[\x81-\xfe][\x40-\xfe]/g },
  {
    names: ['windows-1251', 'KOI8-R', 'windows-1253', 'ISO-8859-7', 'windows-1255', 'windows-1256'],
    usual: /(?<![A-Za-z\x80-\xff])(?:[\xa8\xc0-\xdf]+|[\xa8\xc0-\xdf]?[\xb8\xe0-\xff]+|\xb9)(?![A-Za-z\x80-\xff])/g,
  },
];
/** Letter frequencies say little about less text than this. */
const LEAST_BYTES_FOR_STATISTICS = 200;
const NEAR_BEST_SHARE = 0.85;
const MOST_SAMPLE_BYTES = 2 ** 16;

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function isKnownEncoding(name: string): boolean {
  return iconv.encodingExists(name) && !/^(base64|hex|_)/i.test(name);
}

/** The encoding that a file's first bytes give away: by a byte-order mark, or by the zero bytes of UTF-16. */
export function markedEncoding(head: Uint8Array): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => head[index] === byte));
  if (marked) return marked[0];
  const sample = head.subarray(0, 1024);
  const zeros = [0, 0];
  for (const [index, byte] of sample.entries()) if (byte === 0) zeros[index % 2]++;
  if (Math.max(...zeros) < sample.length / 8 || Math.min(...zeros) * 5 >= Math.max(...zeros)) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** The words that hold bytes outside ASCII, up to a sample's worth. Only they tell one code page from another. */
export function wordsOutsideAscii(bytes: Uint8Array): string {
  const text = asBuffer(bytes).toString('latin1');
  let sample = '';
  for (const { 0: tail, index } of text.matchAll(/[\x80-\xff][\x30-\x39\x40-\xff]{0,4000}/g)) {
    sample += `${/[a-z]*$/i.exec(text.slice(Math.max(0, index - 12), index))?.[0]}${tail} `;
    if (sample.length >= MOST_SAMPLE_BYTES) break;
  }
  return sample;
}

function countHighBytes(text: string): number {
  return text.replace(/[^\x80-\xff]+/g, '').length;
}

function usualShare(sample: string, usual: RegExp): number {
  // A pattern with a group steps over rare characters too, so as to keep its place among pairs of bytes.
  const found = [...sample.matchAll(usual)].map((match) => (match.length > 1 ? (match[1] ?? '') : match[0]));
  return countHighBytes(found.join('')) / countHighBytes(sample);
}

/** The encodings that could have made a sample of `wordsOutsideAscii` which is not UTF-8, the likeliest first. */
export function likelyEncodings(sample: string): string[] {
  const shares = FAMILIES.map(({ names, usual }) => ({ names, share: usualShare(sample, usual) }));
  shares.sort((first, second) => second.share - first.share);
  const likely = shares.filter(({ share }) => share >= shares[0].share * NEAR_BEST_SHARE).map(({ names }) => names);

  const strays = sample.replace(UTF8_SEQUENCE, 'a');
  const sequences = sample.match(UTF8_SEQUENCE)?.length ?? 0;
  const strayCount = countHighBytes(strays);
  const straysAreAccents = usualShare(strays, FAMILIES[0].usual) === 1 && !/[\x80-\xff]{2}/.test(strays);
  if (sequences > 2 * strayCount || (sequences > 0 && straysAreAccents)) return [MIXED_UTF8];

  const ranked =
    countHighBytes(sample) < LEAST_BYTES_FOR_STATISTICS ? [] : chardet.analyse(Buffer.from(sample, 'latin1'));
  const favourite = ranked.find(({ name }) => likely.flat().includes(name))?.name;
  const names = [...(favourite ? [favourite] : []), ...likely.map(([first]) => first)];
  // Each of these Windows pages adds to the standard that chardet names.
  const supersets: Record<string, string> = { 'ISO-8859-1': 'windows-1252', 'ISO-8859-9': 'windows-1254' };
  return [...new Set(names.map((name) => (supersets[name] ?? name).toLowerCase()))];
}

/** How many of the last bytes begin a UTF-8 character that they do not finish. */
export function unfinishedUtf8(bytes: Uint8Array): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back];
    if (byte < 0x80) break;
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? back : 0;
  }
  return 0;
}

function decodeMixed(bytes: Buffer): string {
  if (isAscii(bytes)) return bytes.toString('latin1');
  if (isUtf8(bytes)) return bytes.toString();
  return bytes
    .toString('latin1')
    .replace(UTF8_RUN_OR_STRAY, (found, run) => iconv.decode(Buffer.from(found, 'latin1'), run ? 'utf8' : 'cp1252'));
}

export function decoderFor(encoding: string): Decoder {
  if (encoding !== MIXED_UTF8 && encoding !== 'utf-8') {
    const decoder = iconv.getDecoder(encoding, { stripBOM: false });
    return { write: (bytes) => decoder.write(asBuffer(bytes)), end: () => decoder.end() ?? '' };
  }
  let held: Buffer = Buffer.alloc(0);
  return {
    write(bytes) {
      const joined = held.length > 0 ? Buffer.concat([held, bytes]) : asBuffer(bytes);
      const whole = joined.length - unfinishedUtf8(joined);
      held = joined.subarray(whole);
      return decodeMixed(joined.subarray(0, whole));
    },
    end: () => decodeMixed(held),
  };
}

/** Text holds no control characters but tabs and line ends, give or take some padding. */
export function looksBinary(text: string): boolean {
  const head = text.slice(0, 4096);
  return head.replace(/[\P{Cc}\s\0]/gu, '').length > 4 + head.length / 20 || /^\0{8}/.test(head);
}
