import { whole } from '../../common/wording.ts';
import type { Study } from '../../study/study.ts';
import { html } from '../html.ts';
import { whatIsLeftOut } from '../limitations.ts';
import { page, type Section } from '../page.ts';
import { shorten } from '../text.ts';
import { answerSection, criteriaSection } from './answer.ts';
import { designsSection } from './designs.ts';
import { errorsSection } from './errors.ts';
import { electricalSection, measuresSection } from './measures.ts';
import { studyPlots } from './plots.ts';
import { routesSection } from './routes.ts';
import { scenariosSection } from './scenarios.ts';
import { timeSection } from './time.ts';
import { uncertaintySection } from './uncertainty.ts';
import { verificationSection } from './verification.ts';

const LONGEST_TITLE = 120;

function limitsSection(): Section {
  const body = html`<p>The <strong>expected</strong> basis is fitted to observed death rates, and gives the headline figures.
      On the <strong>design</strong> basis everyone on the fire floor whom smoke overtakes dies, and nobody elsewhere. It
      gives far more small fires’ deaths than are observed, misses the stair and the wall, and serves only to compare designs.
      Both rest on a simple plan of one flat, its corridor and a stair, and neither replaces a fire engineer’s assessment.</p>
    <h3>What the model leaves out</h3>
    ${whatIsLeftOut()}`;
  return { id: 'limits', title: 'What this report cannot tell you', label: 'Limits', body };
}

/** report.html and the plots, by path. */
export function studyReportFiles(study: Study): Record<string, string> {
  const { files, show } = studyPlots(study);
  const { settings, years, seed } = study.input;
  const report = page({
    kind: 'Fire risk study',
    title: shorten(study.name, LONGEST_TITLE),
    subtitle: `${whole(settings.samples)} samples, ${years} years, seed ${seed}`,
    sections: [
      answerSection(study),
      study.verification && verificationSection(study.verification, settings.parameters.distinguishable_difference),
      measuresSection(study),
      routesSection(study, show),
      criteriaSection(study, show),
      scenariosSection(study),
      errorsSection(study),
      timeSection(study, show),
      uncertaintySection(study, show),
      designsSection(study, show),
      electricalSection(study),
      limitsSection(),
    ],
    footer: html`Every figure, and the input that gave it, is in <code>study.json</code>.`,
  });
  return { ...files, 'report.html': report };
}
