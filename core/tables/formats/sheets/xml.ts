import { SaxesParser } from 'saxes';
import { type Decoder, decoderFor, markedEncoding } from '../../../common/encodings.ts';
import { InputError } from '../../../common/errors.ts';
import { inBlocks } from '../../bytes/streams.ts';
import type { ZipEntry } from '../../bytes/zip.ts';
import { describeLimit, INTAKE_LIMITS } from '../../limits.ts';

export type Attributes = Record<string, string | undefined>;

/** Names come without their namespace prefix. */
interface XmlListener {
  open(name: string, attributes: Attributes, parent: string | undefined): void;
  text?(text: string, inside: string[]): void;
  close?(name: string): void;
}

/** Pauses after each block, so that the caller can pass on what its listener gathered. No entity is ever expanded. */
export async function* streamXml(entry: ZipEntry, limit: number, listener: XmlListener): AsyncIterable<void> {
  const parser = new SaxesParser({ position: false, xmlns: false });
  const inside: string[] = [];
  let sinceTag = 0;
  parser.on('error', ({ message }) => {
    throw new InputError(`the workbook is damaged: ${entry.name}: ${message}`);
  });
  parser.on('opentag', (tag) => {
    const name = tag.name.slice(tag.name.indexOf(':') + 1);
    listener.open(name, tag.attributes, inside.at(-1));
    sinceTag = 0;
    if (inside.push(name) > INTAKE_LIMITS.nesting) {
      throw new InputError(`nested deeper than ${describeLimit('nesting')}`);
    }
  });
  parser.on('closetag', () => {
    const name = inside.pop() ?? '';
    listener.close?.(name);
  });
  parser.on('text', (text) => listener.text?.(text, inside));
  parser.on('cdata', (text) => listener.text?.(text, inside));
  let decoder: Decoder | undefined;
  for await (const block of inBlocks(entry.read(limit))) {
    decoder ??= decoderFor(markedEncoding(block) ?? 'utf-8');
    const text = decoder.write(block);
    sinceTag += text.length;
    parser.write(text);
    if (sinceTag > INTAKE_LIMITS.rowCharacters) {
      throw new InputError(`a row is longer than ${describeLimit('rowCharacters')}`);
    }
    yield;
  }
  parser.close();
}

export async function readXml(entry: ZipEntry | undefined, listener: XmlListener): Promise<void> {
  if (entry) for await (const _ of streamXml(entry, INTAKE_LIMITS.workbookPartBytes, listener));
}
