import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { firerisk, scratchFile } from '../support/cli.ts';

it('lists every command, and suggests one for a slip', () => {
  const listed = [...firerisk(['--help']).stdout.matchAll(/^ {2}([a-z-]+)\b/gm)].map(([, name]) => name);

  expect(listed).toEqual(
    expect.arrayContaining(
      'assess check study submit status download schedule token inspect lopa ignition fault-tree bayes smoke sample'.split(
        ' ',
      ),
    ),
  );
  expect(firerisk(['asess'])).toMatchObject({ status: 2, stderr: expect.stringContaining('Did you mean assess?') });
});

it('says so when a file could be in more than one code page', () => {
  const text = 'severity: medium\nscenarios:\n  - { name: 北京, events: 2, years: 3 }\n';

  const { status, stderr } = firerisk(['lopa', scratchFile('lopa.yaml', iconv.encode(text, 'gbk'))]);

  expect(status).toBe(0);
  expect(stderr).toMatch(/could be .*gb18030.*Save it as UTF-8/);
});
