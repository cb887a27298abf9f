import type { TargetProfile } from '../../authoring/target-profile.js';
import { isImportedPackage } from '../../brief/imported.js';
import { APP_LIMITS, EMBEDDED_FILE_LIMITS } from './limits.js';

export const DECLARATIVE: TargetProfile = {
  id: 'declarative',
  label: 'Microsoft 365 Copilot',
  // Declarative agent schema v1.8, read in December 2026.
  limits: {
    name: 100,
    description: 1000,
    instructions: 8000,
    starters: 12,
    starterText: APP_LIMITS.otherText,
    websites: 4,
    sources: { type: 'teams', count: 5, noun: 'Teams channels and chats' },
    files: EMBEDDED_FILE_LIMITS,
  },
  sources: {
    file: 'built',
    sharepoint: 'built',
    website: 'built',
    teams: 'built',
    'graph-connector': 'built',
    'custom-api': 'unsupported',
    dataverse: 'unsupported',
    'ai-search': 'unsupported',
    sql: 'unsupported',
  },
  supports: {
    topics: false,
    plugins: true,
    addressVariables: false,
    openScopes: true,
    websitesAsSources: false,
    modelChoice: false,
    anonymousUsers: false,
    setupSheet: true,
  },
  // A manifest may leave a starter's title out or repeat it.
  tolerates: (brief, flaw) =>
    (flaw === 'untitled-starter' || flaw === 'repeated-starter') && isImportedPackage(brief),
};
