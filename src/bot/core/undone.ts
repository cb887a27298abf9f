import { z } from 'zod';

/** What a person has taken back in one agent. Each undo is a new revision, so the revisions alone cannot tell. */
export const undoneSchema = z.object({
  agentId: z.string(),
  /** Each revision that an undo or a redo made, with the one whose content it has. */
  restored: z.array(z.tuple([z.number(), z.number()])),
  /** What redo would bring back, the next one last. It holds until some other change is made. */
  redoable: z.array(z.number()),
});

export type Undone = z.output<typeof undoneSchema>;
