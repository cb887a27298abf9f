import type { Standing } from '../../../store/placements.js';
import type { AgentStatus, BuildState } from '../../../store/tables.js';
import type { Colour } from './parts.js';

export const STATUS_LABELS: Record<AgentStatus, [label: string, colour: Colour]> = {
  draft: ['Draft', 'Default'],
  'awaiting-approval': ['Awaiting approval', 'Accent'],
  'changes-requested': ['Changes requested', 'Attention'],
  rejected: ['Rejected', 'Attention'],
  approved: ['Approved', 'Good'],
  building: ['Building', 'Accent'],
  packaged: ['Packaged', 'Good'],
  submitted: ['Submitted', 'Good'],
  published: ['Published', 'Good'],
  failed: ['Build failed', 'Attention'],
  archived: ['Archived', 'Default'],
};

export function agentName(name: string): string {
  return name.trim() || 'Unnamed agent';
}

function formatIn(timeZone: string, time: number): string {
  const parts = {
    day: 'numeric',
    month: 'short',
    year: 'numeric',
    hour: '2-digit',
    minute: '2-digit',
    timeZoneName: 'short',
  } as const;
  return new Date(time).toLocaleString('en-GB', { ...parts, timeZone });
}

/** Formatted here, since not every client fills in a card's own date functions. */
export function formatTime(time: number, timeZone = 'UTC'): string {
  try {
    return formatIn(timeZone, time);
  } catch {
    // A client may name a zone that this runtime does not know.
    return formatIn('UTC', time);
  }
}

export type Label = [text: string, colour: Colour];

const BUILD_LABELS: Record<BuildState, Label> = {
  queued: ['Queued', 'Accent'],
  running: ['Building', 'Accent'],
  paused: ['Paused', 'Attention'],
  packaged: ['Packaged', 'Good'],
  submitted: ['Submitted', 'Good'],
  published: ['Published', 'Good'],
  failed: ['Failed', 'Attention'],
  cancelled: ['Cancelled', 'Default'],
};

/** A build that succeeded keeps its state, but is not called by it once another has taken its place. */
export function buildLabel({ state, standing }: { state: BuildState } & Standing): Label {
  if (standing === 'replaced') return ['Replaced', 'Default'];
  const [label, colour] = BUILD_LABELS[state];
  if (standing !== 'unknown' || state === 'queued' || state === 'running') return [label, colour];
  const hasSucceeded = state === 'published' || state === 'submitted';
  return [hasSucceeded ? 'Possibly replaced' : `${label}, outcome not known`, 'Attention'];
}
