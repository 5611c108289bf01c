import { Buffer } from 'node:buffer';
import { BUILDING_FIELDS, buildingInput, type FieldName } from '../building/fields.ts';
import { InputError } from '../common/errors.ts';
import type { Settings } from '../settings/settings.ts';
import type { IntakeOptions } from './options.ts';
import type { ByteSource, Register, RegisterRow } from './register.ts';
import { readSmallTable } from './table.ts';
import { parseYesNo } from './values.ts';

export async function openRegister(source: ByteSource, options: IntakeOptions, _settings: Settings): Promise<Register> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of source.read()) chunks.push(chunk);
  const { header, rows } = await readSmallTable(Buffer.concat(chunks), source.name);
  const own = header.filter((name) => Object.hasOwn(BUILDING_FIELDS, name)).map((name) => [name, name]);
  const mapping: Record<string, string> = { ...Object.fromEntries(own), ...options.map };
  if (!mapping.dwellings && !mapping.floor_area_m2) throw new InputError(`${source.name}: no size column; use --map`);
  const read = ({ row, cells }: { row: number; cells: string[] }): RegisterRow => {
    const values: Record<string, unknown> = { id: String(row) };
    for (const [field, column] of Object.entries(mapping)) {
      const text = (cells[header.indexOf(column)] ?? '').trim();
      const { type } = BUILDING_FIELDS[field as FieldName];
      if (text === '') continue;
      if (type === 'enum') values[field] = parseYesNo(text) === false ? 'none' : text.toLowerCase();
      else values[field] = type === 'number' ? Number(text) : type === 'boolean' ? (parseYesNo(text) ?? text) : text;
    }
    const id = String(values.id);
    const { data, error } = buildingInput.safeParse(values);
    if (!data) return { status: 'rejected', row, id, column: '', value: '', cause: error.issues[0].message };
    const groups = options.group_by.map((column) => cells[header.indexOf(column)] ?? '');
    return { status: 'accepted', row, building: { ...data, id }, groups, defaulted: [], flags: [] };
  };
  async function* batches(): AsyncIterable<RegisterRow[]> {
    yield rows.map(read);
  }
  return {
    layout: { format: 'csv', encoding: 'utf-8', mapping, unused_columns: [], area_unit: 'm2', warnings: [] },
    rows: batches(),
  };
}
