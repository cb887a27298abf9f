import { OFFICE_EXTENSIONS } from '../../authoring/documents/limits.js';
import { MEGABYTE } from '../../authoring/documents/sizes.js';
import type { TargetProfile } from '../../authoring/target-profile.js';
import { isImported } from '../../brief/imported.js';
import { STUDIO_LIMITS } from './limits.js';

export const STUDIO: TargetProfile = {
  id: 'studio',
  label: 'Copilot Studio',
  // Its quotas page and its page on uploading files, with makers' reports for description and starters, read in December 2026.
  limits: {
    name: 42,
    description: 1024,
    instructions: 8000,
    starters: 10,
    starterText: 4000,
    websites: 25,
    sources: { type: 'sharepoint', count: STUDIO_LIMITS.sharePointSites, noun: 'SharePoint addresses' },
    files: {
      count: 500,
      bytes: 512 * MEGABYTE,
      extensions: [
        ...[
          'pdf',
          'txt',
          ...OFFICE_EXTENSIONS,
          'md',
          'log',
          'html',
          'htm',
          'csv',
          'xml',
          'json',
          'yml',
          'yaml',
        ],
        ...['tex', 'odt', 'ods', 'odp', 'epub', 'rtf', 'pages', 'key', 'numbers'],
      ],
    },
  },
  sources: {
    file: 'built',
    sharepoint: 'built',
    website: 'built',
    teams: 'unsupported',
    'graph-connector': 'portal',
    'custom-api': 'built',
    dataverse: 'portal',
    'ai-search': 'portal',
    sql: 'portal',
  },
  supports: {
    topics: true,
    plugins: false,
    addressVariables: true,
    openScopes: false,
    websitesAsSources: true,
    modelChoice: true,
    anonymousUsers: true,
    setupSheet: false,
  },
  // An agent there can work by its topics and tools alone.
  tolerates: (brief, flaw) => (flaw === 'no-description' || flaw === 'no-instructions') && isImported(brief),
};
