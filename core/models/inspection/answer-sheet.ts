import { InputError } from '../../common/errors.ts';
import { isUnknown, parseYesNo, quote, squash } from '../../tables/cells/values.ts';
import type { Finding } from './findings.ts';
import type { Inspection } from './inspect.ts';

/** `P1` and `p01` are one place. */
const keyOf = (name: string): string => squash(name).replace(/(?<!\d)0+(?=\d)/g, '');

/** Gathers answers as people write them. `place` in each call starts its error message. */
export class AnswerSheet {
  readonly #findings: Finding[];
  /** A name that two findings share stands for neither. */
  readonly #byName = new Map<string, Finding | undefined>();
  readonly #answers = new Map<string, boolean>();
  #afdd: boolean | undefined;

  constructor(findings: Finding[]) {
    this.#findings = findings;
    for (const [index, finding] of findings.entries()) {
      const { place, label, question } = finding;
      // A bare number is no name: 32 could be place p32 or question q32.
      const names = [place, label, question, `${place} ${label}`, `q${index + 1}`];
      for (const key of new Set(names.map(keyOf))) this.#byName.set(key, this.#byName.has(key) ? undefined : finding);
    }
  }

  /** Whether a name is a finding's place, label, question or number (q1), or `afdd`. */
  knows(name: string): boolean {
    return squash(name) === 'afdd' || this.#find(name) !== undefined;
  }

  record(name: string, answer: unknown, place: string): void {
    const finding = this.#find(name);
    if (!this.knows(name)) {
      const places = this.#findings.map((known) => known.place).join(', ');
      throw new InputError(`${place}: ${quote(name)} is not a question of the inspection. They are ${places}.`);
    }
    const text = typeof answer === 'object' && answer !== null ? JSON.stringify(answer) : String(answer ?? '');
    const isYes = typeof answer === 'object' ? undefined : parseYesNo(text);
    if (isYes === undefined) {
      if (isUnknown(text)) return;
      throw new InputError(`${place}: the answer to ${name} is ${quote(text)}; write yes or no, or leave it blank`);
    }
    const earlier = finding ? this.#answers.get(finding.place) : this.#afdd;
    if (earlier === !isYes) throw new InputError(`${place}: ${name} is answered both yes and no`);
    if (finding) this.#answers.set(finding.place, isYes);
    else this.#afdd = isYes;
  }

  /** Answers no to every question that has no answer yet. */
  clearOthers(): void {
    for (const { place } of this.#findings) if (!this.#answers.has(place)) this.#answers.set(place, false);
  }

  inspection(): Inspection {
    return { findings: Object.fromEntries(this.#answers), afdd: this.#afdd };
  }

  #find(name: string): Finding | undefined {
    const key = keyOf(name);
    return this.#findings.find(({ place }) => place === name) ?? (key ? this.#byName.get(key) : undefined);
  }
}
