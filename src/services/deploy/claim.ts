import { findDeployment, isHeldByAnother, saveDeployment } from '../../store/deployments.js';
import { Obstacle } from './advice.js';
import type { BuildRun } from './build-run.js';

const heldByAnother = (name: string): Obstacle =>
  new Obstacle(
    `Another agent in Agentwright is deployed there as ${name}.`,
    'Change that agent instead, or give this one an identity of its own by removing its schema name or app id.',
  );

/** What we know of our agent in one place. It is written before anything there is, so a kill cannot orphan an agent. */
export class Claim<State> {
  private constructor(
    private readonly run: BuildRun,
    private readonly key: { agentId: string; place: string; name: string },
    private readonly mayExist: (state: State) => boolean,
    /** Undefined until we have made or adopted the agent there. */
    public state: State | undefined,
    /** Whether `state` is about the name that this build uses. */
    readonly isSameName: boolean,
  ) {}

  /** `mayExist` says of a state whether anything of ours is, or may be, there. Only then is the name held. */
  static async open<State>(
    run: BuildRun,
    place: string,
    name: string,
    mayExist: (state: State) => boolean,
  ): Promise<Claim<State>> {
    const { db } = run.context;
    const key = { agentId: run.build.agentId, place, name: name.toLowerCase() };
    if (await isHeldByAnother(db, key)) throw heldByAnother(name);
    const row = await findDeployment(db, key.agentId, place);
    return new Claim(run, key, mayExist, row && (JSON.parse(row.stateJson) as State), row?.name === key.name);
  }

  async save(state: State): Promise<void> {
    // Every row needs a name of its own, and no real one has a space.
    const name = this.mayExist(state) ? this.key.name : `nothing of ${this.key.agentId}`;
    if (!(await saveDeployment(this.run.context.db, { ...this.key, name, stateJson: JSON.stringify(state) })))
      throw heldByAnother(name);
    this.state = state;
  }
}
