import { z } from 'zod';
import { apiFields } from './api-fields.js';
import { choice, group, phase, text } from './fields.js';
import { studioToolFields } from './studio-tool-fields.js';

const INTEGRATION_TYPES = ['openapi', 'mcp', 'connector', 'flow', 'client-action', 'setting'] as const;
export type IntegrationType = (typeof INTEGRATION_TYPES)[number];

export const integration = group(
  {
    name: text,
    type: choice(INTEGRATION_TYPES, { 'MCP server': 'mcp', 'Power Automate': 'flow' }),
    purpose: text,
    phase,
    /** What it returns in a rehearsal: its outputs by name. Never built. */
    sample: z.unknown(),
    ...apiFields,
    ...studioToolFields,
  },
  'name',
);
export type Integration = z.output<typeof integration>;

/** An older brief may use the name for a note, which is no result. */
export function sampleOf(tool: Integration | undefined): object | undefined {
  return typeof tool?.sample === 'object' ? (tool.sample ?? undefined) : undefined;
}
