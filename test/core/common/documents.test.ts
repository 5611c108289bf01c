import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { decodeText, parseDocument } from '../../../core/common/documents.ts';

describe('decodeText', () => {
  test.each([
    ['utf8', true, 'name: Café\n'],
    ['utf16le', true, 'name: Café\n'],
    ['utf16be', false, 'name: Café\n'],
    ['utf32le', true, 'name: Café\n'],
    ['cp1252', false, 'name: Café – “Süd”\n'],
    ['cp1251', false, 'name: Жилой дом\n'],
    ['cp932', false, 'name: 桜ヶ丘マンション\n'],
    ['gbk', false, 'name: 阳光花园小区\n'],
    ['cp949', false, 'name: 행복아파트\n'],
    ['iso-8859-2', false, '<?xml version="1.0" encoding="ISO-8859-2"?>\n<a>Łódź</a>'],
  ])('%s', (encoding, addBOM, text) => {
    expect(decodeText(iconv.encode(text.replace('\n', '\r\n'), encoding, { addBOM }), 'file')).toBe(text);
  });

  test('refuses what is not text', () => {
    expect(() =>
      decodeText(
        Uint8Array.from({ length: 500 }, (_, index) => (index * 7) % 61),
        'a.png',
      ),
    ).toThrow('a.png: this is not a text file');
  });
});

describe('parseDocument', () => {
  test.each([
    'id: 007\nflat:\n  area: 60\n',
    'id: 007\rflat:\r\tarea: 60',
    '```yaml\nid:\u00a0"007"\nflat:\n\u00a0\u00a0area: 60\n```\n',
    '---\nid: 007\nflat:\n  <<: {area: 60}\n',
    '// note\n{\n\t"id": "007", /* "id": 1 */\n\t"flat": {"area": 6e1,},\n}',
    '{id: "007", flat: {area: 60}}',
  ])('reads %j', (text) => {
    expect(parseDocument(text, 'file')).toEqual({ id: '007', flat: { area: 60 } });
  });

  test('an empty document is null, and __proto__ is a key like any other', () => {
    expect(parseDocument('# nothing\n', 'file')).toBeNull();
    expect(Object.keys(parseDocument('__proto__: {a: 1}', 'file') as object)).toEqual(['__proto__']);
  });

  const bomb = Array.from(
    { length: 12 },
    (_, level) => `a${level + 1}: &a${level + 1} [${Array(9).fill(`*a${level}`)}]`,
  );
  test.each([
    ['a: 1\nb: 2\na: 3', 'file, line 3: the key "a" is given twice'],
    ['{"a": 1,\n"b": {"a": 2},\n"a": 3}', 'file, line 3: the key "a" is given twice'],
    ['// note\n{"a": 1\n"b": 2}', 'file, line 2'],
    ['a:\n  b: 1\n\tc: 2', 'file, line 3: this line is indented with a tab'],
    ['a: 1\n---\nb: 2', 'file, line 2: a second document'],
    ['a: !!js/function x', 'file, line 1'],
    ['[1]: 2', 'a key must be plain text'],
    [['a0: &a0 [x]', ...bomb].join('\n'), 'alias'],
    ['a: &self [*self]', 'limit of 64 levels'],
    ['['.repeat(100_000), 'limit of 64 levels'],
    [`a: ${'{b: '.repeat(2000)}1${'}'.repeat(2000)}`, 'limit of 64 levels'],
  ])('refuses case %#', (text, message) => {
    expect(() => parseDocument(text, 'file')).toThrow(message);
  });
});
