import { expandCommonCauses } from '../model/common-cause.ts';
import { type BasicEvent, faultAt, type Gate, type Parameter } from '../model/model.ts';
import { type Draft, type ModelSource, UNREAD } from './draft.ts';
import { MODEL_SCOPE, pathIn, type Scope } from './names.ts';
import { defineEventTree, defineInitiatingEvent, defineRule } from './open-psa-event-trees.ts';
import { readExpression, readFormula } from './open-psa-formulas.ts';
import {
  attribute,
  childrenOf,
  childrenTagged,
  countAttribute,
  type Element,
  headingOf,
  leaf,
  onlyChild,
  parseElements,
  truthOf,
  unsupported,
} from './xml.ts';

const UNITS_OTHER_THAN_HOURS = new Set(['years', 'years-1', 'fit']);

/** A definition takes its container's role unless it states its own. */
function withRole(element: Element, scope: Scope): Scope {
  const role = element.attributes.role?.trim();
  if (role === undefined) return scope;
  if (role !== 'private' && role !== 'public')
    throw faultAt(element.place, `the role ${role} is not private or public`);
  return { path: scope.path, isPrivate: role === 'private' };
}

function defineContainer(element: Element, draft: Draft, scope: Scope): void {
  const heading = headingOf(element);
  const path = pathIn(scope, heading.name);
  draft.containers.define({ ...heading, name: path });
  defineAll(element, draft, { path, isPrivate: scope.isPrivate });
}

function defineGate(element: Element, draft: Draft, scope: Scope): void {
  const { name, label, place } = headingOf(element);
  const gate = draft.events.define<Gate>({ kind: 'gate', name, label, place, formula: UNREAD }, scope);
  draft.bodies.push(() => {
    gate.formula = readFormula(onlyChild(element), draft, scope);
  });
}

function defineBasicEvent(element: Element, draft: Draft, scope: Scope): void {
  const { name, label, place } = headingOf(element);
  const event = draft.events.define<BasicEvent>({ kind: 'basic-event', name, label, place }, scope);
  draft.bodies.push(() => {
    const [expression] = childrenOf(element, [0, 1]);
    if (expression) event.probability = readExpression(expression, draft, scope);
  });
}

function defineHouseEvent(element: Element, draft: Draft, scope: Scope): void {
  const [constant] = childrenOf(element, [0, 1]);
  if (constant && constant.tag !== 'constant') throw unsupported(constant, 'in a house event');
  draft.events.define(
    { kind: 'house-event', ...headingOf(element), state: constant ? truthOf(constant) : false },
    scope,
  );
}

function defineParameter(element: Element, draft: Draft, scope: Scope): void {
  const unit = element.attributes.unit?.trim();
  const parameter: Parameter = { kind: 'parameter', ...headingOf(element), unit, value: 0 };
  draft.parameters.define(parameter, scope);
  if (unit !== undefined && UNITS_OTHER_THAN_HOURS.has(unit)) {
    draft.warnings.push(`${parameter.name} is in ${unit} and is used as written; the mission time is in hours`);
  }
  draft.bodies.push(() => {
    parameter.value = readExpression(onlyChild(element), draft, scope);
  });
}

/** The children with these tags, in this order; `a|b` allows either. */
function partsOf(element: Element, tags: string[]): Element[] {
  const parts = tags.map((tag) => {
    const part = element.children.find((child) => tag.split('|').includes(child.tag));
    if (!part) throw faultAt(element.place, `<${element.tag}> needs <${tag.split('|')[0]}>`);
    return part;
  });
  const extra = element.children.find((child) => !parts.includes(child));
  if (extra) throw unsupported(extra, `in <${element.tag}>`);
  return parts;
}

function defineCommonCauseGroup(element: Element, draft: Draft, scope: Scope): void {
  const heading = draft.groups.define(headingOf(element), scope);
  const [memberList, distribution, factorList] = partsOf(element, ['members', 'distribution', 'factors|factor']);
  const members = childrenTagged(memberList, 'basic-event').map((member) =>
    draft.events.define<BasicEvent>({ kind: 'basic-event', ...headingOf(leaf(member)) }, scope),
  );
  draft.bodies.push(() => {
    const factors = (factorList.tag === 'factor' ? [factorList] : childrenTagged(factorList, 'factor')).map(
      (factor) => ({
        level: factor.attributes.level === undefined ? undefined : countAttribute(factor, 'level'),
        value: readExpression(onlyChild(factor), draft, scope),
      }),
    );
    const total = readExpression(onlyChild(distribution), draft, scope);
    const model = attribute(element, 'model');
    draft.groupLevels.push(...expandCommonCauses({ ...heading, model, members, total, factors }));
  });
}

/** Without a source, a substitution says that its hypothesis implies its target. */
function defineSubstitution(element: Element, draft: Draft, scope: Scope): void {
  draft.substitutions.define(headingOf(element));
  const source = element.children.find((child) => child.tag === 'source');
  if (source) throw unsupported(source, 'in a substitution: rewriting cut sets gives no exact probability');
  const parts = partsOf(element, ['hypothesis', 'target']);
  draft.bodies.push(() => {
    draft.constraints.push({ kind: 'imply', inputs: parts.map((part) => readFormula(onlyChild(part), draft, scope)) });
  });
}

/** Nothing is ever opened on a file's say-so: an included file must be one of those given. */
function checkInclusion(element: Element, draft: Draft): void {
  const baseName = (path: string): string | undefined => path.split(/[\\/]/).at(-1);
  const href = attribute(leaf(element), 'href');
  if (!draft.files.some((file) => baseName(file) === baseName(href))) {
    throw faultAt(element.place, `<${element.tag}> is not followed: give ${href} as one of the model's files`);
  }
}

const DEFINITIONS = new Map<string, (element: Element, draft: Draft, scope: Scope) => void>([
  ['model-data', defineAll],
  ['define-fault-tree', defineContainer],
  ['define-component', defineContainer],
  ['define-gate', defineGate],
  ['define-basic-event', defineBasicEvent],
  ['define-house-event', defineHouseEvent],
  ['define-parameter', defineParameter],
  ['define-CCF-group', defineCommonCauseGroup],
  ['define-substitution', defineSubstitution],
  ['define-event-tree', defineEventTree],
  ['define-initiating-event', defineInitiatingEvent],
  ['define-rule', defineRule],
]);

function defineAll(parent: Element, draft: Draft, scope: Scope): void {
  for (const element of parent.children) {
    const define = DEFINITIONS.get(element.tag);
    if (define) define(element, draft, withRole(element, scope));
    else if (parent.tag === 'opsa-mef' && /(^|:)include$/.test(element.tag)) checkInclusion(element, draft);
    else throw unsupported(element, `in <${parent.tag}>`);
  }
}

/** Adds a file in the Open-PSA Model Exchange Format to the model. */
export function readOpenPsa(source: ModelSource, draft: Draft): void {
  const root = parseElements(source);
  if (root.tag !== 'opsa-mef') throw unsupported(root, 'at the root: an Open-PSA file starts with <opsa-mef>');
  defineAll(root, draft, MODEL_SCOPE);
}
