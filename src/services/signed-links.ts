import { createHmac, timingSafeEqual } from 'node:crypto';
import { UserError } from '../base/errors.js';

export interface LinkProof {
  expires?: string | null;
  signature?: string | null;
}

/** Links that let a browser, where nobody is signed in, do one thing for a while. */
export class SignedLinks {
  constructor(
    private readonly key: Buffer,
    private readonly baseUrl: () => string,
    readonly minutes: number,
  ) {}

  /** For an address that gives nothing away. */
  unsigned(path: string): string {
    return this.baseUrl() + path;
  }

  /** The signature covers the whole path, so that a link serves no other purpose. */
  sign(path: string): string {
    const expires = String(Math.floor(Date.now() / 1000) + this.minutes * 60);
    return `${this.unsigned(path)}?expires=${expires}&signature=${this.signature(path, expires)}`;
  }

  verify(path: string, { expires, signature }: LinkProof): void {
    const [given, expected] = [
      Buffer.from(signature ?? ''),
      Buffer.from(this.signature(path, expires ?? '')),
    ];
    if (given.length !== expected.length || !timingSafeEqual(given, expected)) {
      throw new UserError(
        'forbidden',
        'This link is incomplete or was changed. Open it again from the card in Teams.',
      );
    }
    if (Number(expires) * 1000 < Date.now()) {
      throw new UserError(
        'forbidden',
        'This link has expired. For a fresh one, type “resume” in the Teams chat, or “status” if it was a build’s download.',
      );
    }
  }

  /** Several values as one segment of a path. */
  pack(values: readonly string[]): string {
    return Buffer.from(JSON.stringify(values)).toString('base64url');
  }

  /** Only for a path that has been verified. */
  unpack(segment: string): string[] {
    return JSON.parse(Buffer.from(segment, 'base64url').toString()) as string[];
  }

  private signature(path: string, expires: string): string {
    return createHmac('sha256', this.key).update(`${path}\n${expires}`).digest('base64url');
  }
}
