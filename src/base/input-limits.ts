/** Our own limits on what is read. */
export const INPUT_LIMITS = {
  briefBytes: 2 * 1024 * 1024,
  nesting: 64,
  yamlAliases: 100,
  zipBytes: 50 * 1024 * 1024,
  unpackedBytes: 100 * 1024 * 1024,
  entries: 5000,
  instructionBytes: 200 * 1024,
} as const;
