import { isUtf8 } from 'node:buffer';

interface Content {
  text?: string | undefined;
  base64?: string | undefined;
}

/** Text stays readable in a brief, where a diff shows it and the checks find a secret in it. */
export function storedForm(bytes: Uint8Array): { text: string } | { base64: string } {
  const buffer = Buffer.from(bytes);
  return isUtf8(bytes) && !bytes.includes(0)
    ? { text: buffer.toString() }
    : { base64: buffer.toString('base64') };
}

export function storedBytes({ text, base64 = '' }: Content): Uint8Array {
  return text === undefined ? Buffer.from(base64, 'base64') : Buffer.from(text);
}
