import { Buffer, isAscii, isUtf8 } from 'node:buffer';
import {
  decoderFor,
  isKnownEncoding,
  likelyEncodings,
  looksBinary,
  markedEncoding,
  unfinishedUtf8,
  wordsOutsideAscii,
} from '../../common/encodings.ts';
import { InputError } from '../../common/errors.ts';
import { quote } from '../cells/values.ts';
import type { HeaderScore } from '../records.ts';
import { type ByteStream, firstBlock, inBlocks } from './streams.ts';

const SAMPLE_BYTES = 2 ** 15;
const MOST_HEADER_WORDS = 500;

export interface TextFile {
  encoding: string;
  warnings: string[];
  /** The start of the text. */
  head: string;
  /** The text in pieces, with \n for every kind of line end. */
  pieces(): AsyncIterable<string>;
}

/** Words that show the encoding, or nothing if the whole file is UTF-8: the first accent may be in the last row. */
async function sampleUnlessUtf8(bytes: ByteStream): Promise<string | undefined> {
  let sample = '';
  let valid = true;
  let held: Uint8Array = new Uint8Array();
  for await (const block of inBlocks(bytes())) {
    if (held.length === 0 && isAscii(block)) continue;
    const joined = Buffer.concat([held, block]);
    const whole = joined.subarray(0, joined.length - unfinishedUtf8(joined));
    held = joined.subarray(whole.length);
    valid &&= isUtf8(whole);
    if (sample.length < SAMPLE_BYTES) sample += wordsOutsideAscii(whole);
    else if (!valid) break;
  }
  return valid && held.length === 0 ? undefined : sample + wordsOutsideAscii(held);
}

/** Several code pages can fit a little text. One in which the column names make sense comes first. */
function rankEncodings(sample: string, head: Uint8Array, score: HeaderScore): string[] {
  const scored = likelyEncodings(sample).map((encoding) => {
    const cells = decoderFor(encoding)
      .write(head)
      .split(/[,;|\t\r\n":]+/, MOST_HEADER_WORDS);
    return { encoding, score: score(cells) };
  });
  const best = Math.max(...scored.map((trial) => trial.score));
  return scored.filter((trial) => trial.score === best).map(({ encoding }) => encoding);
}

async function* decoded(bytes: ByteStream, encoding: string): AsyncIterable<string> {
  const decoder = decoderFor(encoding);
  let afterReturn = false;
  const tidy = (piece: string): string => {
    const text = afterReturn && piece.startsWith('\n') ? piece.slice(1) : piece;
    afterReturn = piece.endsWith('\r');
    // Files joined end to end have byte-order marks in the middle too.
    return (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text).replaceAll('\uFEFF', '');
  };
  for await (const block of inBlocks(bytes())) yield tidy(decoder.write(block));
  yield tidy(decoder.end());
}

export async function findEncoding(
  bytes: ByteStream,
  given: string | undefined,
  score: HeaderScore,
): Promise<Pick<TextFile, 'encoding' | 'warnings'>> {
  if (given !== undefined && !isKnownEncoding(given)) {
    throw new InputError(`--encoding ${quote(given)} is not known; try utf-8, windows-1252, shift_jis, gbk or big5`);
  }
  const start = await firstBlock(bytes);
  const marked = markedEncoding(start);
  const wide = marked === 'utf-8' ? undefined : marked;
  const sample = wide ? undefined : await sampleUnlessUtf8(bytes);
  const [detected, ...rivals] = sample === undefined ? [wide ?? 'utf-8'] : rankEncodings(sample, start, score);
  // A byte-order mark outranks the option, unless the text belies it.
  const encoding = marked && sample === undefined ? detected : (given?.toLowerCase() ?? detected);

  const warnings: string[] = [];
  if (given === undefined && sample !== undefined) {
    const doubt = rivals.length > 0 ? `, though it could be ${rivals.join(' or ')}` : '';
    warnings.push(`The text is not UTF-8, and was read as ${encoding}${doubt}. If names look wrong, give --encoding.`);
  } else if (sample !== undefined && /^utf-?8$/.test(encoding)) {
    warnings.push(`The text is not UTF-8 as --encoding says, so some letters may be wrong. It looks like ${detected}.`);
  }
  return { encoding, warnings };
}

export async function openText(bytes: ByteStream, given: string | undefined, score: HeaderScore): Promise<TextFile> {
  const { encoding, warnings } = await findEncoding(bytes, given, score);
  const pieces = (): AsyncIterable<string> => decoded(bytes, encoding);
  let head = '';
  for await (head of pieces()) if (head.trim() !== '') break;
  if (head.trim() === '') throw new InputError('the file is empty');
  if (looksBinary(head))
    throw new InputError('this is not a text file, nor in a format that can be read; export it as CSV');
  return { encoding, warnings, head, pieces };
}
