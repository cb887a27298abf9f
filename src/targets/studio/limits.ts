/** Copilot Studio's quotas page, the Dataverse table reference and makers' reports, read in December 2026. */
export const STUDIO_LIMITS = {
  schemaName: 100,
  componentName: 500,
  yaml: 1_048_576,
  topics: 1000,
  triggerPhrases: 200,
  tools: 128,
  knowledge: 500,
  sharePointSites: 25,
  websiteDepth: 2,
  testCases: 100,
  /** Our own: how many formulas of one component are checked. */
  formulas: 5000,
  /** Our own: how many facts and steps the checks go over in following one topic's paths. */
  pathWork: 2_000_000,
} as const;
