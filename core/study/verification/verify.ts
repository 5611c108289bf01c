import type { FieldName } from '../../building/fields.ts';
import { canonical } from '../../common/canonical.ts';
import { listed } from '../../common/wording.ts';
import { SYSTEMS } from '../../parameters/vocabulary.ts';
import { type Design, riskOf } from '../design.ts';
import type { EscapeTimes } from '../outcomes.ts';
import { FINDING_LABELS, type Finding } from '../vocabulary.ts';
import { type Comparison, compareDesigns } from './compare.ts';
import { simulateVerificationFires } from './fires.ts';
import { type Difference, differenceInWords, differencesBetween } from './likeness.ts';
import { losing, underFire, VERIFICATION_SCENARIOS } from './scenarios.ts';

export interface ScenarioCheck extends Comparison {
  scenario: string;
  label: string;
  proposed_times?: EscapeTimes;
  reference_times?: EscapeTimes;
}

export interface Verification {
  /** In every scenario. */
  passes: boolean;
  passes_robustly: boolean;
  scenarios: ScenarioCheck[];
  cautions: string[];
  finding: Finding;
  /** What makes the reference unlike the design. With any, no scenario passes. */
  differences: Difference[];
}

/** These change no result. */
const LABELS: FieldName[] = ['id', 'name', 'use', 'address', 'neighbourhood', 'latitude', 'longitude'];

function cautionsAbout({ building: { given } }: Design, other: Design, name: string): string[] {
  const open = SYSTEMS.filter((system) => given[system] === undefined || given[system] === 'yes');
  const unmatched = (Object.keys(other.building.given) as FieldName[]).filter(
    (field) => given[field] === undefined && ![...LABELS, ...open].includes(field),
  );
  return [
    open.length > 0 &&
      `The ${name} leaves open its ${open.join(', ')}: each counts by the share of buildings that have it.`,
    unmatched.length > 0 &&
      `The ${name} does not give ${unmatched.join(', ')}, which the other design does. Nothing is copied between them, so this alone can decide a check.`,
    (given.aset_flat_s ?? given.aset_corridor_s ?? given.aset_stair_s) !== undefined &&
      `The ${name}'s own ASETs are for its ordinary fires. The verification fires are simulated.`,
  ].filter((caution) => caution !== false);
}

/** The figures stay, to be read. */
function unjudged(check: ScenarioCheck): ScenarioCheck {
  const reason = `${FINDING_LABELS.unlike_reference}: the reference is unlike the design.`;
  return { ...check, passes: false, passes_robustly: false, reason, finding: 'unlike_reference' };
}

/** That of all ordinary fires, which come last, unless the design is worse in some scenario. */
function overallFinding(checks: ScenarioCheck[]): Finding {
  const worse = checks.filter(({ passes }) => !passes);
  return (worse.find(({ finding }) => finding === 'fails') ?? worse.at(0) ?? checks[checks.length - 1]).finding;
}

/** A proposed design against its reference: under each verification fire, and over all their ordinary fires. */
export function verify(proposed: Design, reference: Design): Verification {
  const { parameters } = proposed.engine.settings;
  const ourFires = simulateVerificationFires(proposed.plan.geometry.rooms, parameters);
  const theirFires =
    canonical(reference.plan.geometry.rooms) === canonical(proposed.plan.geometry.rooms)
      ? ourFires
      : simulateVerificationFires(reference.plan.geometry.rooms, parameters);

  const checks = Object.entries(VERIFICATION_SCENARIOS).map(([name, scenario]): ScenarioCheck => {
    const { label, fire } = scenario;
    const ours = underFire(losing(proposed, scenario), ourFires[fire], fire);
    const theirs = underFire(losing(reference, scenario), theirFires[fire], fire);
    const comparison = compareDesigns(ours.design, theirs.design);
    return { scenario: name, label, ...comparison, proposed_times: ours.times, reference_times: theirs.times };
  });
  checks.push({ scenario: 'all_fires', label: 'All ordinary fires', ...compareDesigns(proposed, reference) });

  const differences = differencesBetween(proposed, reference);
  const scenarios = differences.length > 0 ? checks.map(unjudged) : checks;
  const cautions = [
    differences.length > 0 &&
      `The design and its reference differ in ${listed(differences.map(differenceInWords))}. A reference must be the same building, built to the code, so nothing passes against this one.`,
    riskOf(reference).expected.verdict === 'intolerable' &&
      "The reference's own risk is intolerable, so matching it does not make a design safe.",
  ];
  return {
    passes: scenarios.every(({ passes }) => passes),
    passes_robustly: scenarios.every(({ passes_robustly }) => passes_robustly),
    scenarios,
    cautions: [
      ...cautions.filter((caution) => caution !== false),
      ...cautionsAbout(proposed, reference, 'proposed design'),
      ...cautionsAbout(reference, proposed, 'reference'),
    ],
    finding: overallFinding(scenarios),
    differences,
  };
}
