import { expect, it } from 'vitest';
import { analyse, basic, gate, mef, ref, solve, tag } from './support.ts';

const end = (name: string) => `<sequence name="${name}"/>`;
const collect = (formula: string) => tag('collect-formula', formula);
const weigh = (value: number | string) => tag('collect-expression', value);
const fork = (event: string, works: string, fails: string) =>
  tag(`fork functional-event="${event}"`, tag('path state="works"', works), tag('path state="fails"', fails));
const onGate = (name: string, works: string, fails: string) =>
  fork(name, collect(tag('not', ref(name))) + works, collect(ref(name)) + fails);
const tree = (name: string, sequences: string[], initial: string, ...more: string[]) =>
  tag(
    `define-event-tree name="${name}"`,
    '<define-functional-event name="F"/><define-functional-event name="G"/>',
    ...sequences.map((sequence) => `<define-sequence name="${sequence}"/>`),
    ...more,
    tag('initial-state', initial),
  );
const starts = (name: string, treeName: string) => `<define-initiating-event name="${name}" event-tree="${treeName}"/>`;
const linkTo = (name: string) => tag('define-sequence name="On"', `<event-tree name="${name}"/>`);
const probabilities = (models, options = {}) =>
  Object.fromEntries(analyse(models, options).tops.map(({ top, probability }) => [top, probability]));

const SYSTEMS = mef(
  gate('F', tag('or', ref('power'), ref('f'))),
  gate('G', tag('or', ref('power'), ref('g'), ref('isolated'))),
  basic('power', 0.1) + basic('f', 0.2) + basic('g', 0.3),
  '<define-house-event name="isolated"/>',
);

it('does not multiply branches that share an event', () => {
  const events = mef(
    starts('I', 'T'),
    tree('T', ['Ok', 'One', 'Both'], onGate('F', end('Ok'), onGate('G', end('One'), end('Both')))),
  );
  expect(probabilities([events, SYSTEMS])).toEqual({ Ok: 0.72, One: 0.126, Both: 0.154 });
});

it('sums the paths to a sequence, through a named branch that tests the path so far', () => {
  const risk = tag('ite', '<test-functional-event name="F" state="fails"/>', 0.5, 0.1);
  const shared = tag(
    'define-branch name="Then"',
    fork('G', weigh(tag('sub', 1, risk)) + end('Ok'), weigh(risk) + end('Bad')),
  );
  const onward = '<branch name="Then"/>';
  const model = mef(
    starts('I', 'T'),
    tree('T', ['Ok', 'Bad'], fork('F', weigh(0.8) + onward, weigh(0.2) + onward), shared),
  );
  expect(probabilities(model)).toEqual({ Ok: 0.82, Bad: 0.18 });
});

it('sets house events for the rest of one path only, through rules and conditions', () => {
  const isolate = tag('set-house-event name="isolated"', '<constant value="true"/>');
  const rule = tag(
    'define-rule name="R"',
    tag('if', '<test-functional-event name="F" state="works"/>', tag('block', isolate)),
    collect(ref('G')),
  );
  const paths = fork('F', `<rule name="R"/>${end('Isolated')}`, `<rule name="R"/>${end('Usual')}`);
  const model = mef(starts('I', 'T'), rule, tree('T', ['Isolated', 'Usual'], paths));
  expect(probabilities([model, SYSTEMS], { initiatingEvent: 'I' })).toEqual({ Isolated: 1, Usual: 0.37 });
});

it('follows a link into another file, and says which initiating event it started from', () => {
  const first = mef(
    starts('Start', 'First'),
    tree('First', ['Ok'], onGate('F', end('Ok'), end('On')), linkTo('Second')),
  );
  const second = mef(starts('Midway', 'Second'), tree('Second', ['One', 'Both'], onGate('G', end('One'), end('Both'))));
  const files = [first, second, SYSTEMS];
  expect(analyse(files, { top: 'Both' })).toMatchObject({
    tops: [{ probability: 0.154, initiating_event: 'Start' }],
    warnings: [expect.stringContaining('Start, Midway')],
  });
  expect(solve(files, { top: 'Both', initiatingEvent: 'Midway' }).probability).toBe(0.37);
  expect(() => solve([second, mef(starts('Other', 'Second')), SYSTEMS], { top: 'Both' })).toThrow(
    /Midway, Other.*name one/,
  );
});

it.each([
  [tree('T', [], end('On'), linkTo('T')), 'a cycle: T -> On -> T'],
  [tree('T', ['S'], fork('F', collect(ref('F')) + end('S'), weigh(0.5) + end('S'))), 'unsupported mix'],
  [
    tree('T', ['S'], fork('F', fork('F', end('S'), end('S')), end('S'))),
    'a path forks twice on the functional event F',
  ],
  [tree('T', ['S'], weigh(1.5) + weigh(0.1) + end('S')), 'the probability 1.5 is outside 0..1'],
  [tree('T', ['S'], end('Nowhere')), 'undefined sequence Nowhere'],
  [tree('T', ['S'], `<set-gate name="F"/>${end('S')}`), 'unsupported element <set-gate>'],
])('refuses a faulty tree with its line', (faulty, message) => {
  expect(() => solve([mef(starts('I', 'T'), faulty), SYSTEMS])).toThrow(`model1, line 3: ${message}`);
});

it('refuses rules that multiply without end in sight', () => {
  const rules = Array.from({ length: 40 }, (_, index) =>
    tag(`define-rule name="R${index}"`, index === 39 ? '<block/>' : `<rule name="R${index + 1}"/>`.repeat(2)),
  );
  expect(() => solve(mef(tree('T', ['S'], `<rule name="R0"/>${end('S')}`), ...rules))).toThrow(
    /limit of 1000000 steps/,
  );
});
