// System variables and nodes that the agent's sign-in, channels or the topic's trigger do not offer.
import { textOf, valueAt } from '../../../base/path.js';
import { nearestSpelling } from '../../../brief/misspellings.js';
import { hasSignIn, SYSTEM_VARIABLES, systemType, type SystemVariable } from '../types/index.js';
import { inStep, type Step, stepId } from '../walk.js';
import type { Defect } from './defect.js';
import { placeOf } from './formulas/find.js';
import type { Part } from './formulas/part.js';
import type { WholeAgent } from './whole-agent.js';

const kind = 'studio-feature-unavailable';

type Lack = Pick<Defect, 'says' | 'isDoubtful' | 'isHarmless'>;

const VOICE_CHANNELS = ['telephony', 'msteamsphone', 'omnichannel'];
const VOICE_TRIGGERS = new Set<unknown>([
  'OnDtmfKeyPress',
  'OnUnknownDtmfKey',
  'OnSilence',
  'OnUnrecognizedSpeech',
  'OnAnsweringMachineDetected',
]);
const NO_VOICE = 'which only a phone call has, and this agent has no voice channel. Add one, or take it out.';

const lacksVoice = ({ channels }: WholeAgent): boolean =>
  channels.length > 0 && !channels.some((it) => VOICE_CHANNELS.includes(it));

function signInLack(needed: SystemVariable['signIn'], { signIn }: WholeAgent): string | undefined {
  if (hasSignIn(signIn, needed)) return undefined;
  const has =
    signIn === 'None' ? 'this agent signs nobody in' : 'this agent uses “Authenticate with Microsoft”';
  return `which needs ${needed === 'manual' ? 'manual authentication' : 'sign-in'}, and ${has}. Change its authentication, or take it out.`;
}

/** The variable that a dotted name starts with, or as much of the name as shows that there is none. */
function variableIn(dotted: string): string {
  const parts = dotted.split('.');
  const length = parts.findIndex(
    (_, at) => systemType(parts.slice(0, at + 1).join('.'))?.kind !== 'namespace',
  );
  return length < 0 ? dotted : parts.slice(0, length + 1).join('.');
}

function variableLack(name: string, part: Part, agent: WholeAgent): Lack | undefined {
  const variable = SYSTEM_VARIABLES.get(name);
  if (!variable) {
    if (systemType(name)) return undefined;
    const likely = nearestSpelling(name.slice(0, 80), [...SYSTEM_VARIABLES.keys()]);
    // Microsoft adds system variables.
    return {
      says: `which is no system variable that is known here. ${likely ? `Write ${likely}.` : 'Check its name.'}`,
      isDoubtful: !likely,
    };
  }
  const triggers = agent.triggersOf(part);
  // Every agent has the topic for signing in, whether it needs it or not.
  const signIn = triggers.includes('OnSignIn') ? undefined : signInLack(variable.signIn, agent);
  if (signIn) return { says: signIn, isDoubtful: agent.signIn !== 'None' || name === 'System.SignInReason' };
  if (variable.isVoice && lacksVoice(agent)) return { says: NO_VOICE, isDoubtful: true };
  if (!variable.trigger || triggers.length === 0 || triggers.includes(variable.trigger)) return undefined;
  return {
    says: `which only the trigger ${variable.trigger} has. Move the step to a topic with that trigger.`,
    isDoubtful: true,
  };
}

function nodeLack({ fields }: Step, part: Part, agent: WholeAgent): Lack | undefined {
  const { channels } = agent;
  if (fields.kind === 'OAuthInput' || fields.kind === 'SignOutUser') {
    const needed = fields.kind === 'OAuthInput' ? 'manual' : 'any';
    const says = agent.triggersOf(part).includes('OnSignIn') ? undefined : signInLack(needed, agent);
    return says === undefined ? undefined : { says, isDoubtful: agent.signIn !== 'None' || needed === 'any' };
  }
  if (
    VOICE_TRIGGERS.has(fields.kind) ||
    valueAt(fields, ['transferType', 'kind']) === 'TransferToPhoneNumber'
  )
    return lacksVoice(agent) ? { says: NO_VOICE, isDoubtful: true } : undefined;
  const isChatOnly =
    channels.length > 0 && channels.every((it) => it === 'msteams' || it === 'microsoft365copilot');
  if (!textOf(fields.kind).startsWith('TransferConversation') || !isChatOnly) return undefined;
  return channels.includes('microsoft365copilot')
    ? {
        says: 'which reaches nobody in Microsoft 365 Copilot. Tell users there how to contact a person.',
        isDoubtful: true,
      }
    : {
        says: 'which in Teams reaches a person only through an engagement hub. Connect one.',
        isHarmless: true,
      };
}

export function* availabilityDefects(part: Part, agent: WholeAgent): Generator<Defect> {
  const uses = [
    ...part.formulas.flatMap((formula) =>
      formula.reads.map(({ name }) => ({ name, place: formula, isWrite: false })),
    ),
    ...part.writes.map((write) => ({ name: write.name, place: write, isWrite: true })),
  ];
  const told = new Set<string>();
  for (const { name: dotted, place, isWrite } of uses) {
    if (!dotted.startsWith('System.') && !(isWrite && dotted.startsWith('Env.'))) continue;
    const name = dotted.startsWith('Env.') ? dotted : variableIn(dotted);
    const isReadOnly =
      isWrite &&
      (name.startsWith('Env.') || (SYSTEM_VARIABLES.has(name) && !SYSTEM_VARIABLES.get(name)?.isWritable));
    const lack = isReadOnly
      ? { says: 'which a topic can only read. Use a variable of your own.', isDoubtful: true }
      : variableLack(name, part, agent);
    // All that a missing sign-in takes away has that one cause.
    const cause =
      SYSTEM_VARIABLES.get(name)?.signIn || SYSTEM_VARIABLES.get(name)?.trigger ? (lack?.says ?? '') : name;
    if (!lack || told.has(cause)) continue;
    told.add(cause);
    const says = `${isWrite ? 'sets' : 'reads'} ${name}${inStep(place.step)}, ${lack.says}`;
    yield { ...lack, kind, path: placeOf(place), subject: [name], says };
  }
  for (const step of part.steps.slice(1)) {
    const lack = nodeLack(step, part, agent);
    const name = textOf(valueAt(step.fields, ['transferType', 'kind']) ?? step.fields.kind);
    const noun =
      step.role === 'trigger'
        ? `the trigger ${name}`
        : name.startsWith('Transfer')
          ? `a transfer${inStep(step)}`
          : `${name}${inStep(step)}`;
    if (lack)
      yield {
        ...lack,
        kind,
        path: step.path,
        subject: [name, stepId(step)],
        says: `has ${noun}, ${lack.says}`,
      };
  }
}
