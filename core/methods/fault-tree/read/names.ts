import { type Definition, faultAt, type Place } from '../model/model.ts';

/** Where a definition stands: the dotted path of its fault tree and components, and whether it is hidden there. */
export interface Scope {
  path: string;
  isPrivate: boolean;
}

export const MODEL_SCOPE: Scope = { path: '', isPrivate: false };

export function pathIn(scope: Scope, name: string): string {
  return scope.path === '' ? name : `${scope.path}.${name}`;
}

/** Definitions of one kind, found by Open-PSA's rules: in the local scope first, then by public name or full path. */
export class Names<Item extends Definition> {
  readonly all: Item[] = [];
  readonly byPath = new Map<string, Item>();
  private readonly byPublicName = new Map<string, Item>();
  private readonly noun: string;

  constructor(noun: string) {
    this.noun = noun;
  }

  define<Defined extends Item>(item: Defined, scope: Scope = MODEL_SCOPE): Defined {
    const path = pathIn(scope, item.name);
    if (scope.isPrivate && scope.path === '') {
      throw faultAt(item.place, `${item.name} cannot be private outside a fault tree`);
    }
    const earlier =
      (scope.path === '' ? undefined : this.byPath.get(path)) ??
      (scope.isPrivate ? undefined : this.byPublicName.get(item.name));
    if (earlier) throw faultAt(item.place, `the ${this.noun} ${item.name} is already defined, at ${earlier.place()}`);
    if (scope.path !== '') this.byPath.set(path, item);
    if (scope.isPrivate) item.name = path;
    else this.byPublicName.set(item.name, item);
    this.all.push(item);
    return item;
  }

  /** The definitions that a reference could mean, nearest first. */
  candidates(reference: string, scope: Scope): Item[] {
    const local = this.byPath.get(pathIn(scope, reference));
    const global = this.byPublicName.get(reference) ?? this.byPath.get(reference);
    return [local, global].filter((item) => item !== undefined);
  }

  find(reference: string, place: Place, scope: Scope = MODEL_SCOPE): Item {
    const [item] = this.candidates(reference, scope);
    if (!item) throw faultAt(place, `undefined ${this.noun} ${reference}`);
    return item;
  }
}
