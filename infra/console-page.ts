// The console as one page with its script and styles inside, so that it works under any path prefix.
import { createHash } from 'node:crypto';
import { buildSync } from 'esbuild';
import { z } from 'zod';
import { BUILDING_FIELDS } from '../core/building/fields.ts';
import { PAGE_STYLES } from '../core/report/page-styles.ts';
import { SERVICE_LIMITS } from '../events/limits.ts';
import { ROUTES, type Route } from '../events/routes.ts';
import type { BuiltIn } from '../web/built-in.ts';
import type { Configuration } from './configuration.ts';
import { PROJECT_ROOT } from './sources.ts';

type BaseMap = Pick<Configuration, 'base_map_url' | 'base_map_credit'>;

const hashOf = (text: string): string => createHash('sha256').update(text).digest('base64');

function builtIn({ base_map_url, base_map_credit }: BaseMap): BuiltIn {
  const routes = Object.entries<Route>(ROUTES).map(([name, { method, path, idempotent }]) => [
    name,
    { method, path, idempotent },
  ]);
  const fields = Object.entries(BUILDING_FIELDS).map(([name, field]) => [name, z.toJSONSchema(field)]);
  return {
    routes: Object.fromEntries(routes),
    fields: Object.fromEntries(fields),
    limits: SERVICE_LIMITS,
    baseMap: base_map_url === undefined ? undefined : { url: base_map_url, credit: base_map_credit },
  };
}

export function consolePage(baseMap: BaseMap): { html: string; policy: string; etag: string } {
  const { outputFiles } = buildSync({
    entryPoints: { script: 'web/main.tsx', styles: 'web/styles/console.css' },
    absWorkingDir: PROJECT_ROOT,
    outdir: 'console',
    write: false,
    bundle: true,
    minify: true,
    target: 'es2023',
    define: { BUILT_IN: JSON.stringify(builtIn(baseMap)) },
    // The map library's pictures are for controls that are not used.
    loader: { '.png': 'empty' },
    logLevel: 'error',
  });
  const built = (name: string): string => outputFiles.filter(({ path }) => path.endsWith(name))[0].text;
  const [script, styles] = [built('script.js'), PAGE_STYLES + built('styles.css')];
  const html = [
    '<!doctype html><html lang="en-GB"><head><meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>firerisk</title><link rel="icon" href="data:,"><style>${styles}</style></head>`,
    `<body><noscript>The console needs JavaScript.</noscript><div id="console"></div><script>${script}</script></body></html>`,
  ].join('');
  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${hashOf(script)}'`,
    `style-src 'sha256-${hashOf(styles)}'`,
    `img-src data: ${baseMap.base_map_url ? new URL(baseMap.base_map_url).origin : ''}`.trim(),
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
  return { html, policy, etag: `"${hashOf(html)}"` };
}
