import { readFileSync } from 'node:fs';
import { parseBriefFile } from '../brief/parse.js';
import type { Brief } from '../brief/schema/brief.js';
import { shippedPath } from '../installation.js';

export interface Template {
  id: string;
  brief: Brief;
}

const OFFERED = ['hr-policy-assistant', 'it-helpdesk', 'licensing-adviser'];

let loaded: Template[] | undefined;

/** The example briefs that the bot offers as a start. */
export function loadTemplates(): Template[] {
  return (loaded ??= OFFERED.map((id) => ({
    id,
    brief: parseBriefFile(readFileSync(shippedPath(`examples/${id}.yaml`)), id),
  })));
}
