import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { decodeText, encodingsOf, parseDocument } from '../../core/common/documents.ts';
import { InputError, messageOf } from '../../core/common/errors.ts';
import { printNotice } from '../terminal/print.ts';

const MAX_DOCUMENT_BYTES = 32 * 2 ** 20;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is a file, not a folder',
  EEXIST: 'part of the path is a file, not a folder',
  EACCES: 'permission is denied',
  EROFS: 'the disk is read-only',
};

/** Runs a file operation, and words its failure for the person who named the path. */
export function atPath<Result>(verb: 'read' | 'write', path: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    throw new InputError(
      `Cannot ${verb} ${path}: ${CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)}`,
    );
  }
}

export function readText(path: string): string {
  if (atPath('read', path, () => statSync(path).size) > MAX_DOCUMENT_BYTES) {
    throw new InputError(`${path}: larger than the limit of ${MAX_DOCUMENT_BYTES / 2 ** 20} MiB`);
  }
  const bytes = atPath('read', path, () => readFileSync(path));
  const text = decodeText(bytes, path);
  const [chosen, ...others] = encodingsOf(bytes);
  if (others.length > 0) {
    printNotice(
      `warning: ${path} was read as ${chosen}, but could be ${others.join(' or ')}. Save it as UTF-8 to be sure.`,
    );
  }
  return text;
}

export function readDocument(path: string): unknown {
  return parseDocument(readText(path), path);
}

/** A document in which each `{ file }` has gained its `text`, read relative to the document. */
export function readDocumentWithModels(path: string): unknown {
  const withText = (value: unknown): unknown => {
    if (value === null || typeof value !== 'object' || Array.isArray(value)) return value;
    if ('file' in value && typeof value.file === 'string' && !('text' in value)) {
      return { ...value, text: readText(resolve(dirname(path), value.file)) };
    }
    return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, withText(entry)]));
  };
  return withText(readDocument(path));
}

export function writeOutput(path: string, content: string | Uint8Array): void {
  atPath('write', path, () => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  });
}

export function writeOutputs(folder: string, files: Record<string, string | Uint8Array>): void {
  for (const [name, content] of Object.entries(files)) writeOutput(join(folder, name), content);
}
