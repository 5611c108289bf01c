import { ACTIONS } from '../parameters/vocabulary.ts';
import { ACTION_COLOURS, VERDICT_COLOURS } from './colours.ts';

const FRAME = `
:root {
  --ink: #1c2430; --muted: #55606e; --line: #d9dee5; --wash: #f4f6f9; --navy: #14283f; --accent: #0b62a0;
  --intolerable: ${VERDICT_COLOURS.intolerable}; --alarp: ${VERDICT_COLOURS.alarp};
  --acceptable: ${VERDICT_COLOURS.broadly_acceptable};
  --gutter: max(16px, 3vw, 50% - 540px);
  color-scheme: only light; print-color-adjust: exact; -webkit-print-color-adjust: exact; scroll-padding-top: 56px;
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body {
  margin: 0; color: var(--ink); background: #fff; overflow-wrap: break-word;
  font: 1rem/1.55 -apple-system, "Segoe UI", Roboto, Helvetica, Arial, sans-serif;
}
header, nav, main, footer { padding-inline: var(--gutter); }
header { padding-block: 30px 22px; color: #fff; background: var(--navy); }
header p { margin: 0; color: #c5d3e3; max-width: none; }
.kind { font-size: .8rem; font-weight: 600; letter-spacing: .1em; text-transform: uppercase; }
h1 { margin: 2px 0 4px; font-size: 2rem; line-height: 1.2; }
nav { position: sticky; top: 0; z-index: 2; background: var(--wash); border-bottom: 1px solid var(--line); }
nav div { display: flex; gap: 24px; overflow-x: auto; }
nav a { padding: 11px 0; font-size: .875rem; white-space: nowrap; color: var(--ink); text-decoration: none; }
nav a:hover { color: var(--accent); text-decoration: underline; }
section { padding-block: 30px 26px; }
section + section { border-top: 1px solid var(--line); }
footer { padding-block: 20px; font-size: .875rem; color: var(--muted); background: var(--wash); }
h2 { margin: 0 0 12px; font-size: 1.5rem; line-height: 1.25; color: var(--navy); }
h3 { margin: 28px 0 8px; font-size: 1.1rem; }
h4 { margin: 18px 0 6px; font-size: 1rem; }
p, ul { max-width: 50rem; margin: 0 0 12px; }
ul { padding-left: 1.2em; }
li { margin-bottom: 5px; }
a { color: var(--accent); }
code { font-size: .875em; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
`;

const COMPONENTS = `
.lead p { max-width: 58rem; font-size: 1.15rem; }
.aside, figcaption { font-size: .875rem; color: var(--muted); }
.callout { max-width: none; margin: 18px 0; padding: 12px 16px; background: var(--wash); border-left: 4px solid var(--navy); }
.key-figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: 12px; margin: 20px 0; }
.key-figures div { padding: 14px 16px; border: 1px solid var(--line); border-radius: 8px; }
.key-figures dt { font-size: .875rem; font-weight: 600; }
.key-figures dd { margin: 0; font-size: .875rem; color: var(--muted); }
.key-figures .value { font-size: 1.9rem; font-weight: 700; line-height: 1.3; color: var(--navy); }
.facts { display: grid; grid-template-columns: fit-content(30%) minmax(0, 1fr); gap: 6px 16px; margin: 0 0 12px; font-size: .925rem; }
.facts dt { color: var(--muted); }
.facts dd { margin: 0; min-width: 0; }
.badge { display: inline-block; line-height: 1.3; padding: 2px 9px 2px 8px; border-radius: 4px; font-size: .8rem; font-weight: 600; white-space: nowrap; color: var(--ink); }
.badge::before { content: ""; display: inline-block; width: 9px; height: 9px; margin-right: 6px; }
.badge:is(.intolerable, .act_now) { color: #fff; background: var(--intolerable); }
.badge:is(.intolerable, .act_now)::before { background: #fff; clip-path: polygon(50% 0, 100% 100%, 0 100%); }
.badge:is(.alarp, .improve) { background: #fcefcf; }
.badge:is(.alarp, .improve)::before { background: var(--alarp); }
.badge.broadly_acceptable { background: #deeef8; }
.badge.broadly_acceptable::before { background: var(--acceptable); border-radius: 50%; }
.badge.survey { background: #eadcf4; }
.badge.survey::before { background: ${ACTION_COLOURS.survey}; clip-path: polygon(50% 0, 100% 50%, 50% 100%, 0 50%); }
.badge.routine { background: #e9eef3; }
.badge.routine::before { background: ${ACTION_COLOURS.routine}; border-radius: 50%; }
.layers label { display: inline-flex; align-items: center; gap: 6px; margin-right: 16px; padding-block: 6px; cursor: pointer; }
.layers input { width: 18px; height: 18px; margin: 0; }
${ACTIONS.map((action) => `.layers:has([value=${action}]:not(:checked)) [aria-description=${action}]`).join(', ')} { display: none; }
.bar { white-space: nowrap; font-variant-numeric: tabular-nums; }
.bar svg { width: 90px; height: 10px; margin-right: 8px; fill: var(--accent); background: #e4e9ef; border-radius: 2px; }
.pair { display: grid; grid-template-columns: minmax(0, 1fr) minmax(0, 1fr); gap: 0 36px; }
.pair:has(.wide) { grid-template-columns: minmax(0, 7fr) minmax(0, 3fr); }
figure { margin: 16px 0; }
figure svg { display: block; max-width: 100%; height: auto; }
figcaption { max-width: 744px; padding: 0 12px; }
.narrow { display: none; }
details { margin-bottom: 8px; border: 1px solid var(--line); border-radius: 8px; }
summary { padding: 11px 16px; cursor: pointer; }
summary :is(strong, .badge) { margin-right: 8px; }
details[open] > summary { border-bottom: 1px solid var(--line); }
details > div { padding: 14px 16px 4px; }
details p { max-width: none; }
details .table { margin: 10px 0 18px; }
details td:last-child { width: 38%; }
details figure { margin: 0 0 8px; }
`;

const TABLES = `
.table { margin: 18px 0; }
.caption { margin-bottom: 4px; font-weight: 600; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: .9rem; line-height: 1.35; }
th, td { padding: 7px 10px; text-align: left; border-bottom: 1px solid var(--line); }
th { font-size: .8rem; vertical-align: bottom; color: var(--muted); background: var(--wash); }
td bdi { overflow-wrap: anywhere; }
td:has(bdi) { min-width: 9em; }
@media screen and (min-width: 1000px) { .ranking td:has(bdi) { min-width: 13em; } }
td small { display: block; margin-top: 2px; font-size: .825rem; color: var(--muted); }
.ranking td:last-child { min-width: 17em; }
td div + div { margin-top: 3px; }
td.n + td:not(.n), th.n + th:not(.n) { padding-left: min(22px, 2vw); }
.n { text-align: right; font-variant-numeric: tabular-nums; }
td.n, span.n { white-space: nowrap; }
th button { all: unset; cursor: pointer; outline: revert; }
th button::after { content: "\\a0↕"; opacity: .5; }
th[aria-sort] { color: var(--ink); }
th[aria-sort=ascending] button::after { content: "\\a0↑"; opacity: 1; }
th[aria-sort=descending] button::after { content: "\\a0↓"; opacity: 1; }
.controls, .paging { display: flex; flex-wrap: wrap; align-items: center; gap: 10px 14px; margin: 14px 0; font-size: .875rem; }
.controls label { flex: 1 1 140px; min-width: 0; font-weight: 600; }
.controls label:first-child { flex: 2 1 260px; }
input, select, .more { height: 40px; padding: 0 10px; font: inherit; font-weight: 400; color: inherit; background: #fff; border: 1px solid #8792a1; border-radius: 6px; }
input, select { display: block; width: 100%; font-size: 1rem; }
.more { padding: 0 16px; cursor: pointer; }
`;

const MEDIA = `
@media screen and (scripting: none) {
  .ranking .scroll { max-height: 80vh; }
  .ranking th { position: sticky; top: 0; }
}
@media print, (scripting: enabled) {
  .ranking tbody tr.later { display: none; }
}
@media screen and (max-width: 860px) {
  .pair, .pair:has(.wide) { display: block; }
}
@media screen and (max-width: 600px) {
  h1 { font-size: 1.45rem; }
  h2 { font-size: 1.3rem; }
  .lead p { font-size: 1.05rem; }
  .key-figures div { padding: 10px 12px; }
  .key-figures .value { font-size: 1.35rem; }
  .wide { display: none; }
  .narrow { display: block; margin-inline: -12px; }
  .broad svg { min-width: 600px; }
  .bar svg { width: 44px; }
  #answer .bar svg, table:has(th:nth-child(4)) .bar svg { display: none; }
  table:has(th:nth-child(5)) td:first-child:not(.n) { min-width: 9em; }
  .ranking table, .ranking thead, .ranking tbody { display: block; }
  .ranking thead tr { display: flex; flex-wrap: wrap; background: var(--wash); }
  .ranking th { border: 0; }
  .ranking tbody tr { display: flex; flex-wrap: wrap; align-items: baseline; gap: 4px 12px; padding: 10px 0 10px 48px; border-bottom: 1px solid var(--line); }
  .ranking tbody td { padding: 0 !important; border: 0; }
  .ranking td:first-child { width: 36px; margin-left: -48px; font-weight: 700; white-space: normal; }
  .ranking td:is(:nth-child(2), :last-child) { width: 100%; min-width: 0; }
  .ranking td:nth-child(3) { font-weight: 700; }
  .ranking td:nth-child(3)::after { content: " a year"; }
  .ranking td:nth-child(4) { flex: 1 0 40%; }
  .ranking td:nth-child(5)::before { content: "Deaths/yr "; }
  .ranking td:nth-child(6)::before { content: "Storeys "; }
  .ranking td:nth-child(7)::before { content: "Homes "; }
  .ranking td::before { color: var(--muted); }
  th, td { padding: 7px 6px; }
  summary, details > div { padding-inline: 12px; }
  .scroll:has(table) {
    background: linear-gradient(to left, #fff 40%, #fff0) right / 40px 100% no-repeat local,
      linear-gradient(to left, #14283f40, #14283f00) right / 14px 100% no-repeat scroll;
  }
}
@page { margin: 16mm 14mm; @bottom-right { content: counter(page) " of " counter(pages); font: 8pt Arial, sans-serif; } }
@media print {
  :root { --gutter: 0; font-size: 9.5pt; }
  nav, .controls, .layers label, .more, th button::after { display: none; }
  header { padding-block: 0 12px; color: var(--navy); background: none; border-bottom: 3px solid var(--navy); }
  header p { color: var(--muted); }
  footer { background: none; }
  section { padding-block: 16px 8px; }
  a { color: inherit; text-decoration: none; }
  .scroll { overflow: visible; }
  th, td { padding: 3px 5px; }
  .bar svg { width: 50px; }
  .key-figures .value { font-size: 1.5rem; }
  .ranking td:last-child { min-width: 0; }
  th button { display: contents; }
  table { font-size: .85rem; }
  details { zoom: .78; }
  summary { padding-block: 6px; }
  details > div { padding-top: 8px; }
  details p, details .facts { margin-bottom: 6px; }
  details figure .scroll svg { max-height: 100mm; }
  details .facts { grid-template-columns: repeat(2, auto minmax(0, 1fr)); gap: 2px 12px; }
  details .table { margin: 4px 0 10px; }
  .wide svg, figure .scroll svg { max-height: 115mm; width: auto; }
  summary { list-style: none; }
  details::details-content { content-visibility: visible; }
  h2, h3, h4, .caption, :is(h2, h3) + p { break-after: avoid; }
  p, li, figure, details, tr, .key-figures, .pair { break-inside: avoid; }
}
`;

/** One look for every report. It is text, so that it needs no file once bundled. */
export const PAGE_STYLES = FRAME + COMPONENTS + TABLES + MEDIA;
