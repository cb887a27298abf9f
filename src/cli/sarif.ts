import { join, relative, sep } from 'node:path';
import type { Finding } from '../checks/rule.js';
import { installedVersion } from '../installation.js';

const LEVELS = { error: 'error', warning: 'warning', info: 'note' } as const;

const uriOf = (path: string): string =>
  relative('.', path).split(sep).map(encodeURIComponent).join('/') || '.';

/** SARIF 2.1.0, for code scanning. Without a `folder` the input is a zip, so the message says where in it. */
export function toSarif(findings: readonly Finding[], input: string, folder: string | undefined): unknown {
  const rules = new Map(
    findings.map(({ rule, why }) => [rule, { id: rule, fullDescription: { text: why } }]),
  );
  const results = findings.map(({ id, rule, severity, message, path, file, line, waiver }) => {
    const onDisk = folder !== undefined && file !== undefined ? join(folder, file) : undefined;
    return {
      ruleId: rule,
      level: LEVELS[severity],
      message: { text: file && !onDisk ? `${message} (${file}${line ? `, line ${line}` : ''})` : message },
      partialFingerprints: { 'findingId/v1': id },
      locations: [
        {
          physicalLocation: {
            artifactLocation: { uri: uriOf(onDisk ?? input) },
            region: { startLine: (onDisk && line) || 1 },
          },
          logicalLocations: [{ fullyQualifiedName: path }],
        },
      ],
      ...(waiver !== undefined && { suppressions: [{ kind: 'inSource', justification: waiver }] }),
    };
  });
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'Agentwright', version: installedVersion(), rules: [...rules.values()] } },
        results,
      },
    ],
  };
}
