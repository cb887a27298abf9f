import type { Server } from 'restify';
import { INPUT_LIMITS } from '../../brief/limits.js';
import type { BuildConfig } from '../../config.js';
import { importAgent, subjectOfImport } from '../../services/imports/imports.js';
import { reviewBrief } from '../../services/reviews.js';
import type { Authenticate } from './bearer.js';
import { readBody } from '../body.js';

export function addCheckRoute(
  server: Server,
  config: BuildConfig,
  authenticate: Authenticate | undefined,
): void {
  server.post('/api/v1/checks', async (request, response) => {
    await authenticate?.(request);
    const bytes = await readBody(request, INPUT_LIMITS.briefBytes);
    const { status, findings } = await reviewBrief(
      subjectOfImport(await importAgent({ bytes, name: 'body' })),
      config,
    );
    response.json(200, { status, findings });
  });
}
