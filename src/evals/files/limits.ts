/** Our own limits on a file of tests or results. */
export const FILE_LIMITS = {
  megabytes: 2,
  /** Of a workbook, without the empty rows at the end of its sheets, and with them. */
  unpackedMegabytes: 8,
  paddedMegabytes: 64,
  rows: 5000,
  rowsAboveHeader: 100,
  columns: 200,
} as const;
