import type { InspectionRequest } from '../authoring/documents/inspect.js';
import { serveIsolated } from './isolated.js';

serveIsolated(async ({ bytes, extension, most }: InspectionRequest & { most: number }) => {
  const text =
    extension === 'pdf'
      ? await (await import('../authoring/documents/pdf-markdown.js')).pdfAsMarkdown(bytes, most)
      : (await import('../authoring/documents/docx-markdown.js')).docxAsMarkdown(bytes);
  return text.slice(0, most + 1);
});
