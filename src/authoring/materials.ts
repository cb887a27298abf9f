import type { DocumentFacts } from './documents/facts.js';
import type { ApiReading } from './openapi/reading.js';

/** A file that a brief names: a path beside the brief, or an upload's id. */
export interface AttachedFile {
  name: string;
  size: number;
  sha256: string;
  read(): Promise<Uint8Array>;
}

/** Where a brief's files come from. `open` throws a `UserError` for one that cannot be had. */
export interface FileSource {
  open(reference: string): Promise<AttachedFile>;
}

/**
 * What was learned from the files that a brief names, by the reference in the brief.
 * Rules and targets read this, so that they never touch a disk or a store themselves.
 */
export interface Materials {
  documents: ReadonlyMap<string, DocumentFacts>;
  apis: ReadonlyMap<string, ApiReading>;
}

export const NO_MATERIALS: Materials = { documents: new Map(), apis: new Map() };

/** The name of the knowledge file that a reference stands for, once it has been opened. */
export function fileNameOf({ documents }: Materials, reference = ''): string | undefined {
  const facts = documents.get(reference);
  return facts?.outcome === 'unavailable' ? undefined : facts?.name;
}
