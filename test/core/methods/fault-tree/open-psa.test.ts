import { describe, expect, it } from 'vitest';
import { analyse, basic, gate, mef, ref, relativeError, solve, TIME, tag } from './support.ts';

const [A, B, C] = ['a', 'b', 'c'].map(ref);
const ABC = basic('a', 0.1) + basic('b', 0.2) + basic('c', 0.3);
const probabilityOf = (expression: string, missionTimeH = 100) =>
  solve(mef(gate('top', A), basic('a', expression)), { missionTimeH }).probability;

it.each([
  [tag('not', A), 0.9],
  [tag('nand', A, B), 0.98],
  [tag('nor', A, B), 0.72],
  [tag('xor', A, B), 0.26],
  [tag('iff', A, B), 0.74],
  [tag('imply', A, B), 0.92],
  [tag('atleast min="2"', A, B, C), 0.098],
  [tag('cardinality min="1" max="2"', A, B, C), 0.49],
  [tag('cardinality min="0" max="0"', A, B, C), 0.504],
  [tag('and', A, '<constant value="true"/>'), 0.1],
  [tag('and', A, ref('off')), 0],
  [tag('or', A, '<house-event name="on"/>'), 1],
  [tag('or', C, tag('and', tag('or', A, B), tag('not', A), tag('not', B))), 0.3],
])('the formula %s has probability %d', (formula, expected) => {
  const houses = `<define-house-event name="off"/>${tag('define-house-event name="on"', '<constant value="true"/>')}`;
  expect(solve(mef(gate('top', formula), ABC, houses)).probability).toBeCloseTo(expected, 12);
});

describe('expressions', () => {
  it.each([
    [tag('div', tag('sub', 9, 2, 1), 4, 3), 0.5],
    [tag('mul', tag('neg', -0.5), tag('add', 0.1, 0.3)), 0.2],
    [tag('pow', 0.5, tag('mod', 7, 4)), 0.125],
    [tag('sin', tag('div', '<pi/>', 6)), 0.5],
    [tag('mean', tag('min', 0.3, 0.1), tag('max', 0.2, 0.5)), 0.3],
    [tag('log10', tag('sqrt', tag('ceil', 9.2))), 0.5],
    [tag('ite', tag('and', tag('gt', TIME, 50), tag('df', 1, 2)), 0.1, tag('div', 1, 0)), 0.1],
    [tag('switch', tag('case', '<bool value="false"/>', 0.1), tag('case', tag('leq', 1, 1), 0.2), 0.3), 0.2],
    [tag('switch', tag('case', tag('not', 1), 0.1), 0.3), 0.3],
    [tag('uniform-deviate', 0.1, 0.5), 0.3],
    [tag('normal-deviate', 0.2, 0.01), 0.2],
    [tag('lognormal-deviate', 0.01, 3, 0.95), 0.01],
    [tag('lognormal-deviate', -3, 1), Math.exp(-2.5)],
    [tag('gamma-deviate', 2, 0.1), 0.2],
    [tag('beta-deviate', 1, 4), 0.2],
    [tag('histogram', 0, tag('bin', 0.2, 3), tag('bin', 0.6, 1)), 0.175],
    [tag('exponential', 1e-3, TIME), 1 - Math.exp(-0.1)],
    [tag('GLM', 0.1, 0.01, 0.03, TIME), 0.25 - 0.15 * Math.exp(-4)],
    [tag('Weibull', 160, 2, 20, TIME), 1 - Math.exp(-0.25)],
    [tag('periodic-test', 1e-3, 30, 15, TIME), 1 - Math.exp(-0.025)],
    [tag('periodic-test', 1e-3, 30, 10, TIME), 1 - Math.exp(-0.03)],
    [tag('periodic-test', 1e-3, 1e9, 30, 15, TIME), 1 - Math.exp(-0.025)],
    [tag('periodic-test', 1e-3, 0, 1, 30, 15, 0, 30, '<bool value="false"/>', 1, 0, TIME), 1],
  ])('%s is %d', (expression, expected) => {
    expect(probabilityOf(expression)).toBeCloseTo(expected, 9);
  });

  it.each([0.05, 2e-3])('a periodic test with repairs at %d an hour agrees with small time steps', (repairRate) => {
    const [rate, interval, first, breaks, detects, badRestart, step] = [2e-3, 30, 15, 0.02, 0.9, 0.05, 1e-3];
    let [up, hidden, repairing] = [1, 0, 0];
    for (let tick = 0; tick < 100 / step; tick++) {
      if (tick % (interval / step) === first / step) {
        const failed = hidden + up * breaks;
        [up, hidden, repairing] = [up * (1 - breaks), failed * (1 - detects), repairing + failed * detects];
      }
      const [failing, mended] = [up * rate * step, repairing * repairRate * step];
      up += mended * (1 - badRestart) - failing;
      hidden += failing + mended * badRestart;
      repairing -= mended;
    }
    const law = tag('periodic-test', rate, 0, repairRate, interval, first, breaks, 0, 1, detects, badRestart, TIME);
    expect(relativeError(probabilityOf(law), 1 - up)).toBeLessThan(1e-4);
  });
});

describe('common-cause groups', () => {
  const group = (model: string, factors: number[]) =>
    tag(
      `define-CCF-group name="G" model="${model}"`,
      tag('members', ...['a', 'b', 'c'].map((name) => `<basic-event name="${name}"/>`)),
      tag('distribution', 0.1),
      tag('factors', ...factors.map((factor) => tag('factor', factor))),
    );

  it.each([
    ['beta-factor', [0.2], [0.08, undefined, 0.02]],
    ['MGL', [0.2, 0.1], [0.08, 0.009, 0.002]],
    ['alpha-factor', [0.7, 0.2, 0.1], [0.05, 0.1 / 7, 0.3 / 14]],
    ['phi-factor', [0.7, 0.2, 0.1], [0.07, 0.02, 0.01]],
  ])('%s shares the total between the levels', (model, factors, expected) => {
    const { importance } = solve(mef(gate('top', tag('and', A, B, C)), group(model, factors)), { importance: true });
    expect(['[b]', '[a c]', '[a b c]'].map((name) => importance[name]?.probability)).toEqual(
      expected.map((value) => value && expect.closeTo(value, 10)),
    );
  });

  it('refuses factors that do not fit', () => {
    expect(() => solve(mef(gate('top', A), group('phi-factor', [0.5, 0.2])))).toThrow(/line 3: the phi factors add up/);
    expect(() => solve(mef(gate('top', A), group('MGL', [0.1, 0.1, 0.1])))).toThrow(/level 4, outside 2..3/);
  });
});

it('finds private names locally, public ones from any file, and either by path', () => {
  const hidden = tag('define-component name="Part" role="private"', gate('root', tag('and', A, B)), basic('a', 0.5));
  const files = [
    mef(tag('define-fault-tree name="Tree"', gate('top', tag('or', ref('Part.root'), A)), hidden)),
    mef(ABC),
  ];
  expect(solve(files).probability).toBeCloseTo(0.19, 12);
  expect(solve(files, { top: 'Tree.Part.root' }).probability).toBeCloseTo(0.1, 12);
  expect(solve(files, { top: 'root' }).top).toBe('Tree.Part.root');
});

it('gives every unused gate where no top is named', () => {
  const { tops } = analyse(mef(gate('one', tag('or', ref('inner'), C)), gate('inner', A), gate('two', B), ABC));
  expect(tops.map(({ top }) => top)).toEqual(['one', 'two']);
});

it('applies a declarative substitution', () => {
  const never = tag(
    'define-substitution name="S"',
    tag('hypothesis', tag('and', A, B)),
    tag('target', '<constant value="0"/>'),
  );
  expect(solve(mef(gate('top', tag('or', A, B)), never, ABC)).probability).toBeCloseTo(0.26, 12);
});

it('warns that a rate a year is not converted', () => {
  const { warnings } = analyse(mef(gate('top', A), ABC, tag('define-parameter name="rate" unit="years-1"', 1)));
  expect(warnings).toEqual([expect.stringContaining('rate is in years-1')]);
});

it.each([
  [[gate('top', ref('x')), gate('x', tag('or', A, ref('y'))), gate('y', ref('x'))], 'line 3: a cycle: x -> y -> x'],
  [[gate('top', A), tag('define-parameter name="p"', tag('neg', '<parameter name="p"/>'))], 'line 3: a cycle: p -> p'],
  [[gate('top', ref('nowhere'))], 'line 2: undefined event nowhere'],
  [[gate('top', '<gate name="a"/>')], 'line 2: undefined gate a (there is a basic event of that name)'],
  [[gate('top', A), basic('unused', 1.5)], 'line 3: the probability of unused is 1.5, outside 0..1'],
  [[gate('top', ref('d')), '<define-basic-event name="d"/>'], 'line 3: the basic event d has no probability'],
  [[gate('top', A), basic('d', '<float value="0,5"/>')], 'line 3: value="0,5" is not a number'],
  [[gate('top', A), basic('d', tag('exponential', -1, TIME))], 'line 3: the failure rate -1 must not be negative'],
  [[gate('top', A), basic('d', tag('log', 0))], 'line 3: log of 0 has no finite value'],
  [[gate('top', A), basic('d', '<extern-function name="f"/>')], 'line 3: unsupported element <extern-function>'],
  [[gate('top', tag('priority-and', A, B))], 'line 2: unsupported element <priority-and>'],
  [[gate('top', tag('and delay="2"', A, B))], 'line 2: unsupported attribute delay'],
  [[gate('top', tag('atleast min="3"', A, B))], 'line 2: atleast asks for 3 of only 2'],
  [[gate('top', tag('atleast min="2"', A, B, A))], 'line 2: atleast would count a twice'],
  [[gate('top', A + B)], 'line 2: <define-gate> takes 1 inner elements, not 2'],
  [[gate('top', A), gate('top', B)], 'line 3: the event top is already defined, at model1, line 2'],
  [['<define-alignment name="x"/>'], 'line 2: unsupported element <define-alignment>'],
  [['<xi:include href="other.xml"/>'], 'line 2: <xi:include> is not followed'],
  [[gate('top', '<or>')], 'line 2: not well-formed XML'],
])('names the line of a fault in %j', (parts, message) => {
  expect(() => solve(mef(...parts, ABC))).toThrow(`model1, ${message}`);
});

it.each(['"0.5"', 'SYSTEM "value.txt"'])('never expands an entity declared as %s', (declared) => {
  const text = `<!DOCTYPE opsa-mef [<!ENTITY value ${declared}>]>\n${mef(gate('top', A), basic('a', '<float value="&value;"/>'))}`;
  expect(() => solve(text)).toThrow(/line 4: .*entities are never expanded/);
});
