import { type Connective, type Expression, type Formula, faultAt, type ModelEvent } from '../model/model.ts';
import { OPERATORS } from '../model/operators.ts';
import { checkedConnective, type Draft } from './draft.ts';
import type { Scope } from './names.ts';
import {
  attribute,
  childrenOf,
  childrenTagged,
  countAttribute,
  type Element,
  leaf,
  numberAttribute,
  onlyChild,
  truthOf,
  unsupported,
} from './xml.ts';

const REFERENCES = new Set(['event', 'gate', 'basic-event', 'house-event']);
const CONNECTIVES = new Set(['and', 'or', 'not', 'nand', 'nor', 'xor', 'iff', 'imply', 'atleast', 'cardinality']);

export function readReference(element: Element, kind: string, draft: Draft, scope: Scope): ModelEvent {
  const name = attribute(leaf(element), 'name');
  const candidates = draft.events.candidates(name, scope);
  const event = kind === 'event' ? candidates[0] : candidates.find((each) => each.kind === kind);
  if (event) return event;
  const other = candidates.length > 0 ? ` (there is a ${candidates[0].kind.replace('-', ' ')} of that name)` : '';
  throw faultAt(element.place, `undefined ${kind.replace('-', ' ')} ${name}${other}`);
}

export function readFormula(element: Element, draft: Draft, scope: Scope): Formula {
  const { tag } = element;
  if (REFERENCES.has(tag)) {
    return readReference(element, tag === 'event' ? (element.attributes.type?.trim() ?? tag) : tag, draft, scope);
  }
  if (tag === 'constant') return { kind: 'constant', state: truthOf(element) };
  if (tag === 'null') return readFormula(onlyChild(element), draft, scope);
  if (!CONNECTIVES.has(tag)) throw unsupported(element, 'in a formula');
  const counts = tag === 'atleast' || tag === 'cardinality';
  if (element.attributes.max !== undefined && tag !== 'cardinality')
    throw faultAt(element.place, `<${tag}> has no max`);
  if (element.attributes.min !== undefined && !counts) throw faultAt(element.place, `<${tag}> has no min`);
  const connective: Connective = {
    kind: tag as Connective['kind'],
    inputs: element.children.map((child) => readFormula(child, draft, scope)),
    min: counts ? countAttribute(element, 'min') : undefined,
    max: tag === 'cardinality' ? countAttribute(element, 'max') : undefined,
  };
  return checkedConnective(connective, element.place);
}

function checkUnit(element: Element, name: string, unit: string | undefined): void {
  const asked = element.attributes.unit?.trim();
  if (asked !== undefined && asked !== unit) {
    throw faultAt(element.place, `${name} is in ${unit ?? 'no stated unit'}, not ${asked}; units are not converted`);
  }
}

function operandsOf(element: Element): Element[] {
  const { tag, children } = element;
  const pairs = (rest: Element[], pairTag: string): Element[] =>
    childrenTagged({ ...element, children: rest }, pairTag).flatMap((pair) => childrenOf(pair, [2]));
  if (tag === 'ite') return childrenOf(element, [3]);
  const operator = OPERATORS.get(tag);
  if (!operator && tag !== 'switch') throw unsupported(element, 'in an expression');
  if (operator?.arities) return childrenOf(element, operator.arities);
  if (children.length === 0) throw faultAt(element.place, `<${tag}> has no operands`);
  if (tag === 'histogram') return [children[0], ...pairs(children.slice(1), 'bin')];
  if (tag === 'switch' && children.length > 1) return [...pairs(children.slice(0, -1), 'case'), ...children.slice(-1)];
  return children;
}

export function readExpression(element: Element, draft: Draft, scope: Scope): Expression {
  switch (element.tag) {
    case 'float':
    case 'int':
      return numberAttribute(leaf(element), 'value');
    case 'bool':
      return Number(truthOf(element));
    case 'parameter': {
      const parameter = draft.parameters.find(attribute(leaf(element), 'name'), element.place, scope);
      checkUnit(element, parameter.name, parameter.unit);
      return parameter;
    }
    case 'system-mission-time':
    case 'mission-time':
      checkUnit(leaf(element), 'the mission time', 'hours');
      return { kind: 'mission-time' };
    case 'test-initiating-event':
      return { kind: 'initiating-event-test', name: attribute(leaf(element), 'name') };
    case 'test-functional-event':
      return {
        kind: 'functional-event-test',
        name: attribute(leaf(element), 'name'),
        state: attribute(element, 'state'),
      };
    default: {
      const operands = operandsOf(element).map((operand) => readExpression(operand, draft, scope));
      return { kind: 'operation', operator: element.tag, operands, place: element.place };
    }
  }
}
