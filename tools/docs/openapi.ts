import { writeFileSync } from 'node:fs';
import { openApiDocument } from '../../events/openapi.ts';

writeFileSync(new URL('../../docs/openapi.json', import.meta.url), JSON.stringify(openApiDocument()));
