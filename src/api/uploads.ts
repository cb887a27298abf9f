import { readFileSync } from 'node:fs';
import type { Server } from 'restify';
import { MEGABYTE } from '../authoring/documents/sizes.js';
import { shippedPath } from '../installation.js';
import type { Services } from '../services/index.js';
import { UPLOAD_LIMITS } from '../services/uploads/uploads.js';
import { readRequestBody } from './body.js';
import { pathParameter, proofOf, queryParameter } from './parameters.js';

const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; frame-ancestors 'none'";

const ASSETS = { 'upload.js': 'text/javascript', 'upload.css': 'text/css' };

const shipped = (name: string): string => readFileSync(shippedPath(`web/${name}`), 'utf8');

export function addUploadRoutes(server: Server, { uploads }: Services): void {
  const page = shipped('upload.html');

  server.get('/uploads/:token', async (request, response) => {
    const target = await uploads.targetOf(pathParameter(request, 'token'), proofOf(request));
    const bytes = await uploads.limitOn(target);
    // The Knowledge page also takes other files, so only the server can tell which limit holds.
    const filled = page
      .replace('data-max-bytes=""', `data-max-bytes="${UPLOAD_LIMITS.fileBytes}"`)
      .replace('<span id="limit">', `$&Up to ${bytes / MEGABYTE} MB each`);
    response.sendRaw(200, filled, {
      'Content-Type': 'text/html; charset=utf-8',
      'Content-Security-Policy': POLICY,
    });
  });

  server.post('/uploads/:token', async (request, response) => {
    const target = await uploads.targetOf(pathParameter(request, 'token'), proofOf(request));
    const bytes = await readRequestBody(request, UPLOAD_LIMITS.fileBytes, 'The file');
    await uploads.receive(target, { name: queryParameter(request, 'name') ?? '', bytes });
    response.send(204);
  });

  for (const [name, type] of Object.entries(ASSETS)) {
    const content = shipped(name);
    server.get(`/assets/${name}`, (_request, response, next) => {
      response.sendRaw(200, content, { 'Content-Type': `${type}; charset=utf-8` });
      next();
    });
  }
}
