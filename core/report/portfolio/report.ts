import { counted } from '../../common/wording.ts';
import type { ReportData, Summary } from '../../portfolio/summary.ts';
import type { Settings } from '../../settings/settings.ts';
import { userText } from '../components.ts';
import { buildingFnPlot } from '../fn-plot.ts';
import { html } from '../html.ts';
import { page } from '../page.ts';
import { shorten } from '../text.ts';
import { answerSection } from './answer.ts';
import { changesSection } from './changes.ts';
import { dataQualitySection } from './data-quality.ts';
import { groupingFnPlot, groupsSection } from './groups.ts';
import { largeFiresSection, portfolioFnPlot, summedFnPlot } from './large-fires.ts';
import { learningSection } from './learning.ts';
import { limitsSection } from './limits.ts';
import { mapSection } from './map.ts';
import { budgetPlot, measuresSection } from './measures.ts';
import { groupName, LONGEST_LABEL } from './names.ts';
import { rankedSection } from './ranked-table.ts';
import { reasonsSection } from './reasons.ts';

/** Shared among the columns that are grouped by. */
const MOST_GROUP_PLOTS = 25;

function reportPage(data: ReportData, settings: Settings): string {
  const { summary } = data;
  return page({
    kind: 'Screening estimate',
    title: `Fire risk to life in ${counted(summary.assessed, 'building')}`,
    subtitle: html`${counted(summary.dwellings, 'home')}, from ${userText(data.registerName, 120)}`,
    sections: [
      answerSection(data, settings),
      changesSection(summary),
      rankedSection(data),
      mapSection(data),
      learningSection(summary.learning),
      largeFiresSection(summary),
      groupsSection(summary),
      measuresSection(summary, settings),
      reasonsSection(data, settings),
      dataQualitySection(data),
      limitsSection(summary),
    ],
    footer: html`<code>manifest.json</code> records the version, the settings and the input behind these figures.`,
  });
}

const numbered = (index: number): string => String(index + 1).padStart(2, '0');

function groupPlots({ groups }: Summary): [string, string][] {
  return groups.flatMap((grouping, columnIndex) => {
    const stem = `plots/group-${columnIndex + 1}`;
    const singles = grouping.values
      .slice(0, MOST_GROUP_PLOTS / groups.length)
      .map(({ value, fn }, index): [string, string] => {
        const title = `F-N curve of ${shorten(grouping.column, LONGEST_LABEL)}: ${shorten(groupName(value), 80)}`;
        return [`${stem}-${numbered(index)}.svg`, summedFnPlot(title, fn)];
      });
    return [[`${stem}.svg`, groupingFnPlot(grouping)], ...singles];
  });
}

/** A bundle's page and plots, by file name. Plots are numbered by rank, so no user's text reaches a name. */
export function portfolioReportFiles(data: ReportData, settings: Settings): Record<string, string> {
  const { summary } = data;
  const buildingPlots = summary.highest_risks.map((building, index) => [
    `plots/building-${numbered(index)}.svg`,
    buildingFnPlot(building, settings.criteria),
  ]);
  return {
    'report.html': reportPage(data, settings),
    'fn.svg': portfolioFnPlot(summary),
    ...Object.fromEntries([...buildingPlots, ...groupPlots(summary)]),
    ...(summary.programme && { 'plots/budget.svg': budgetPlot(summary.programme) }),
  };
}
