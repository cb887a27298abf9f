import { countOf } from '../base/text.js';
import { totalOf, withSeverity } from '../checks/findings.js';
import type { Finding } from '../checks/rule.js';

export const EXIT = { done: 0, errorsFound: 1, badCall: 2 } as const;

/** Keeps a file's text from steering the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, '\uFFFD');
}

function describe({ severity, message, why, rule, path, file, line, fix, waiver }: Finding): string {
  const place = [file && line ? `${file}:${line}` : file, path].filter(Boolean).join(' ');
  const details = [
    why,
    fix && `Fix: ${fix.title}`,
    waiver && `Waived: ${waiver}`,
    `${rule}${place && ` at ${place}`}`,
  ];
  return [`${severity}: ${message}`, ...details.flatMap((text) => (text ? [`  ${text}`] : []))].join('\n');
}

export function describeFindings(findings: readonly Finding[]): string {
  const total = (['error', 'warning', 'info'] as const).map((severity) =>
    countOf(totalOf(withSeverity(findings, severity)), severity === 'info' ? 'notice' : severity),
  );
  return printable([...findings.map(describe), total.join(', ')].join('\n\n'));
}

export function tell(line: string): void {
  console.error(printable(line));
}
