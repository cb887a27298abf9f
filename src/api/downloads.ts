import { extname } from 'node:path';
import type { Response, Server } from 'restify';
import { REPORT_POLICY } from '../engine/report/page.js';
import { REPORT_PAGE } from '../services/builds/build-job.js';
import type { Download } from '../services/downloads/downloads.js';
import type { Services } from '../services/index.js';
import { HISTORY_FILES } from '../services/sharing/history.js';
import { pathParameter, proofOf } from './parameters.js';

const CONTENT_TYPES: Record<string, string> = {
  '.zip': 'application/zip',
  '.md': 'text/markdown; charset=utf-8',
  '.csv': 'text/csv; charset=utf-8',
  '.json': 'application/json',
};

export const dispositionOf = (name: string): string =>
  `attachment; filename="${name.replace(/[^\w.-]/g, '_')}"`;

export function sendDownload(response: Response, { name, content }: Download): void {
  response.sendRaw(200, Buffer.from(content), {
    'Content-Type': CONTENT_TYPES[extname(name)] ?? 'application/octet-stream',
    'Content-Length': String(content.length),
    'Content-Disposition': dispositionOf(name),
  });
}

export function addDownloadRoutes(server: Server, { downloads, history }: Services): void {
  server.get('/files/:id', async (request, response) => {
    const file = await downloads.file(pathParameter(request, 'id'), proofOf(request));
    if (file.name !== REPORT_PAGE) sendDownload(response, file);
    else {
      response.sendRaw(200, Buffer.from(file.content), {
        'Content-Type': 'text/html; charset=utf-8',
        'Content-Security-Policy': `${REPORT_POLICY}; frame-ancestors 'none'; sandbox`,
      });
    }
  });

  server.get('/builds/:id/brief', async (request, response) => {
    sendDownload(response, await downloads.brief(pathParameter(request, 'id'), proofOf(request)));
  });

  for (const name of HISTORY_FILES)
    server.get(`/histories/:token/${name}`, async (request, response) => {
      sendDownload(response, await history.export(pathParameter(request, 'token'), name, proofOf(request)));
    });
}
