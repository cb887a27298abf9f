import { SHAREPOINT_HOST } from '../../authoring/links/sharepoint.js';
import { UserError } from '../../base/errors.js';
import type { Actor, ServiceContext } from '../context.js';
import type { Downloads } from './downloads.js';

/** Puts a build's file in a person's OneDrive, which is how Teams shows a file in a chat. */
export class Drive {
  constructor(
    private readonly context: ServiceContext,
    private readonly downloads: Downloads,
  ) {}

  /** Everything but `actor` came back through the person's client, so all of it is checked again. */
  async send(actor: Actor, buildId: string, name: string, uploadUrl: string): Promise<void> {
    const { content } = await this.downloads.buildFile(actor, buildId, name);
    if (!SHAREPOINT_HOST.test(URL.parse(uploadUrl)?.hostname ?? ''))
      throw new UserError('forbidden', 'I put files in OneDrive only.');
    await this.context.web.put(uploadUrl, content, 60);
  }
}
