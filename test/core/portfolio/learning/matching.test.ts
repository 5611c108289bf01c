import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readAddresses } from '../../../../core/portfolio/learning/matching/address.ts';
import { match, registerOf } from './support.ts';

/** What becomes of one address in a log, against a register of these. */
async function fateOf(incident: string, ...addresses: string[]) {
  const rows = [...addresses, '1 Anchor Road'].map((address, at) => `b${at},"${address}",20`);
  const register = await registerOf(`id,address,dwellings\n${rows.join('\n')}\n`);
  return (await match(register, `date,address\n2020-01-01,"${incident}"\n2020-02-01,1 Anchor Road\n`)).outcomes[0];
}

describe('addresses', () => {
  it.each([
    ['61 w. 62nd st.', '61 WEST 62 STREET'],
    ['61 W62 St', '61 West Sixty-Second Street'],
    ['188 First Av', '188 1 AVENUE'],
    ['1206 2ND ST NE', '1206 N.E. 2nd Street'],
    ['100 - 5th Ave', '100 Fifth Avenue'],
    ['12 High St Apt 4B', '12 High Street'],
    ['12 High St #4, Leeds', '12 High Street, Leeds LS1 4AB'],
    ['Flat 3, 12 High St', '12 High Street'],
    ['Flat 3 12 High St', '12 High Street'],
    ['Apt B 12 High St', '12 High Street'],
    ['3/12 High St', '12 High Street'],
    ['12-345 High St', '345 High Street'],
    ['12a High St', '12 High Street'],
    ['12 A High St', '12A High Street'],
    ['14 High St', '12-16 High Street'],
    ['14 High St', '12 to 16 High Street'],
    ['14 High St', '12 & 14 High Street'],
    ['12 – 14 High St', '14 High Street'],
    ['3756 108 St', '37-56 108 STREET'],
    ['605 Saint John’s Pl', '605 ST JOHNS PLACE'],
    ['215 McClellan St', '215 MC CLELLAN STREET'],
    ['656 Vanderbilt', '656 Vanderbilt Avenue'],
    ['1710 Plymouth Ave N', '1710 Plymouth Avenue'],
    ['20 West St', '20 WEST STREET'],
    ['801 Ave C', '801 AVENUE C'],
    ['City College 2900 Bedford Ave', '2900 Bedford Avenue'],
    ['453 W 43 St x 10 Ave', '453 West 43 Street'],
    ['1627 6 ST S', '1611 South 6th St; 1627 S 6th St'],
    ['Flat 9, Rose Court', 'Rose Court, 12 High Street'],
    ['9 Heron Tower', 'Heron Tower'],
    ['Hauptstr. 12', 'Hauptstraße 12, 10115 Berlin'],
    ['Via Roma, 7', 'VIA ROMA 7 Milano'],
    ["5 rue de l'Église", '5, Rue de l’Eglise, Paris'],
    ['新宿区西新宿２－８－１', '新宿区西新宿2-8-1'],
  ])('finds %s at %s', async (incident, building) => {
    expect(await fateOf(incident, building)).toBe('b0');
  });

  it.each([
    ['13 High St', '12-16 High Street'],
    ['12 High St', '12A High Street'],
    ['12 1/2 High St', '2 High Street'],
    ['12 High Rd', '12 High Street'],
    ['61 E 62 St', '61 West 62 Street'],
    ['61 E 62 St', '61 62 Street'],
    ['37-41 108 St', '37-45 108 Street'],
    ['801 Avenue D', '801 Avenue C'],
    ['100 Central Park West', '100 Central Avenue'],
    ['200 7 Mile Rd', '100 7 Mile Road'],
    ['Flat 12, 3 High St', '12 High Street'],
    ['815 5th Ave between 62 Park Ave', '62 Park Avenue'],
    ['Hunter Ave', 'HUNTER AVENUE'],
    ['12 High St, York', '12 High Street, Leeds'],
    ['12 High St, New Rochelle', '12 High Street, New York'],
    ['12 High St 10001', '12 High Street 11201'],
    ['5 Rue Jean Moulin Paris', '5 Rue Jean Jaurès Paris'],
  ])('does not find %s at %s', async (incident, building) => {
    expect(await fateOf(incident, building)).not.toBe('b0');
  });

  it.each([
    ['12 High St', ['12 High Street, Leeds', '12 High Street, York'], 'ambiguous'],
    ['12 High St, York', ['12 High Street, Leeds', '12 High Street, York'], 'b1'],
    ['12 Park Ave', ['12 Park Ave N', '12 Park Ave S'], 'ambiguous'],
    ['12-14 High St', ['12 High Street', '14 High Street'], 'ambiguous'],
    ['12A High St', ['12 High Street', '12A High Street'], 'b1'],
    ['14 High St', ['12-16 High Street', '14 High Street'], 'b1'],
  ])('never guesses: %s among %j', async (incident, register, fate) => {
    expect(await fateOf(incident, ...register)).toBe(fate);
  });

  it('tells one address in many towns apart', async () => {
    const towns = Array.from(
      { length: 60 },
      (_, at) => `12 High Street, Town${String.fromCharCode(97 + (at % 26), 97 + Math.floor(at / 26))}`,
    );

    expect(await fateOf(towns[41], ...towns)).toBe('b41');
    expect(await fateOf('12 High Street', ...towns)).toBe('ambiguous');
  });

  it('reads any text without failing', () => {
    const word = fc.constantFrom(...'12 3-5 1/2 st ave n e apt # , & / x flat house to a 5th rue 丁'.split(' '));
    const text = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.array(word).map((words) => words.join(' ')),
    );
    fc.assert(
      fc.property(text, fc.boolean(), (address, isIncident) =>
        readAddresses(address, isIncident).every(({ name }) => name.length > 0 && name.every((part) => part !== '')),
      ),
      { seed: 1, numRuns: 3000 },
    );
  });
});

describe('places', async () => {
  const register = await registerOf(`id,address,borough,dwellings,latitude,longitude
north,12 High Street,Bronx,20,40.85,-73.9
south,12 High Street,Brooklyn,20,40.65,-73.9
alone,7 Elm Road,Bronx,20,40.86,-73.9
`);

  it.each([
    ['12 High St,Brooklyn,,', 'south'],
    ['12 High St,,40.8501,-73.9', 'north'],
    ['7 Elm Rd,Brooklyn,,', 'elsewhere'],
    ['7 Elm Rd,,40.65,-73.9', 'elsewhere'],
    ['7 Elm Rd,Bronx,40.65,-73.9', 'alone'],
    ['7 Elm Rd,,0,0', 'alone'],
    ['9 Elm Rd,Bronx,40.86,-73.9', 'unknown_address'],
    [',Bronx,40.86,-73.9', 'no_address'],
  ])('%s is %s', async (line, fate) => {
    const log = `address,borough,lat,lon,date\n${line},2020-01-01\n7 Elm Road,,,,2020-06-01\n`;

    expect((await match(register, log)).outcomes[0]).toBe(fate);
  });
});

describe('ids and repeats', async () => {
  const register = await registerOf(
    'id,address,dwellings\n001,1 Elm Road,9\n2,2 Elm Road,9\n3,3 Elm Road,9\nab,4 Elm Road,9\nAB,5 Elm Road,9\n',
  );

  it('allows for what a spreadsheet does to an id, and falls back on the address', async () => {
    const log =
      'building_id,address,date\n1,,2020-01-01\n2.0,,2020-01-01\nAB,,2020-01-01\nAb,,2020-01-01\nzz,3 Elm Rd,2020-01-01\nzz,,2020-01-01\n';

    expect((await match(register, log)).outcomes).toEqual(['001', '2', 'AB', 'ambiguous', '3', 'unknown_id']);
  });

  it("does not take the incidents' own numbers for buildings", async () => {
    const { outcomes, warnings } = await match(
      register,
      'id,address,date\n1,3 Elm Rd,2020-01-01\n2,9 Oak Rd,2020-02-01\n3,1 Elm Rd,2020-03-01\n',
    );

    expect(outcomes).toEqual(['3', 'unknown_address', '001']);
    expect(warnings).toEqual([expect.stringContaining('"id" seems to number the incidents')]);
  });

  it.each([
    [
      ['3', '1', '2'],
      ['no_address', 'no_address', 'no_address'],
    ],
    [
      ['3', '2', '3'],
      ['3', '2', '3'],
    ],
  ])('with no address to go by, reads a plain id of %j as %j', async (ids, outcomes) => {
    const log = `id,date\n${ids.map((id, at) => `${id},2020-0${at + 1}-01`).join('\n')}\n`;

    expect((await match(register, log)).outcomes).toEqual(outcomes);
  });

  it('merges reports within two days of the first', async () => {
    const log = 'building_id,date\n2,2020-01-03\n2,2020-01-01\n3,2020-01-01\n2,2020-01-04\n2,2020-01-01\n';

    expect((await match(register, log)).outcomes).toEqual(['repeat', '2', '3', '2', 'repeat']);
  });
});
