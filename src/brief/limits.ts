import type { Target } from './schema/brief.js';

export interface TargetLimits {
  /** The product that the target builds for, as its users name it. */
  label: string;
  name: number;
  description: number;
  instructions: number;
  starters: number;
  websites: number;
}

export const TARGETS: Record<Target, TargetLimits> = {
  // Declarative agent schema v1.8, read in December 2026.
  declarative: {
    label: 'Microsoft 365 Copilot',
    name: 100,
    description: 1000,
    instructions: 8000,
    starters: 12,
    websites: 4,
  },
  // Copilot Studio's quotas page, and makers' reports for description and starters, read in December 2026.
  studio: {
    label: 'Copilot Studio',
    name: 42,
    description: 1024,
    instructions: 8000,
    starters: 10,
    websites: 25,
  },
};

/** App manifest schema 1.30, and the agent manifest page for `otherText`, read in December 2026. */
export const APP_LIMITS = {
  shortName: 30,
  shortDescription: 80,
  publisherName: 32,
  otherText: 4000,
} as const;

/** Three numbers, the first at least 1: Graph's page on publishing an app, read in December 2026. */
export const APP_VERSION = /^[1-9]\d{0,8}\.(?:0|[1-9]\d{0,8})\.(?:0|[1-9]\d{0,8})$/;
