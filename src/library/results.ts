// Results are copies, since what the engine gives may lie in a cache that the next call reads.
import type { Files } from '../base/files.js';
import type { Finding } from '../checks/rule.js';
import type { FilesByPath, ImportNote } from './types.js';

/** Through JSON, so that they equal what the command prints. */
export const copyOfFindings = (findings: Finding[]): Finding[] =>
  JSON.parse(JSON.stringify(findings)) as Finding[];

export const copyOfFiles = (files: Files): FilesByPath =>
  Object.fromEntries([...files].map(([path, bytes]) => [path, Buffer.from(bytes)]));

export const notImportedNotes = (lines: readonly string[]): ImportNote[] =>
  lines.map((line) => ({ kind: 'not-imported', message: `Not carried over: ${line}` }));
