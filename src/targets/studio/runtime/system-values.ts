// What the `System` variables hold in a rehearsal: a signed-in user in Teams.
import { choice, fromJson, isTimeZone, table, TYPES, UNKNOWN, type Value } from '../../../power-fx/index.js';
import { SYSTEM_VARIABLES } from '../types/index.js';
import type { Place } from './run.js';

const NO_ID = '00000000-0000-4000-8000-000000000000';

const USER = new Map<string, Value>([
  ['User.Id', NO_ID],
  ['User.DisplayName', 'Sample User'],
  ['User.FirstName', 'Sample'],
  ['User.LastName', 'User'],
  ['User.Email', 'user@example.com'],
  ['User.PrincipalName', 'user@example.com'],
  ['Activity.From.Id', NO_ID],
  ['Activity.From.Name', 'Sample User'],
]);

const FIXED = new Map<string, Value>([
  ['Activity.ChannelId', 'msteams'],
  ['Activity.Channel', choice('ChannelId', 'MsTeams')],
  ['Activity.Name', null],
  ['Activity.Attachments', table([])],
  ['Conversation.Id', 'rehearsal'],
  ['Conversation.InTestMode', false],
  ['Conversation.LocalTimeZone', null],
  ['User.IsLoggedIn', true],
  ['SignInReason', choice('SignInReason', 'SignInRequired')],
]);

function zoneOffset({ run }: Place): Value {
  const timeZone = run.state.variables['System.Conversation.LocalTimeZone'] ?? null;
  if (timeZone === null) return { kind: 'time', ms: 0 };
  if (typeof timeZone !== 'string' || !isTimeZone(timeZone)) return UNKNOWN;
  const offset = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' }).format(
    run.options.now,
  );
  const [, sign = '+', hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(offset) ?? [];
  return { kind: 'time', ms: Number(`${sign}60000`) * (Number(hours) * 60 + Number(minutes)) };
}

/** For a variable that nothing has set. `name` is without `System.`. */
export function systemValue(place: Place, name: string): Value {
  const { agent, message, state } = place.run;
  switch (name) {
    case 'Activity.Text':
    case 'LastMessage.Text':
      return message?.text || null;
    case 'Recognizer.TriggeringMessage.Text':
    case 'Recognizer.TriggerMessage.Text':
      return (place.frame?.trigger ?? message?.text) || null;
    case 'LastMessage.Id':
      return `message-${state.messages}`;
    case 'Activity.Value':
      return message?.value ? fromJson(message.value, TYPES.untyped) : null;
    case 'Activity.Type':
      return choice('ActivityType', message ? 'Message' : 'ConversationUpdate');
    case 'Activity.TypeId':
      return message ? 'message' : 'conversationUpdate';
    case 'Bot.Name':
    case 'Activity.Recipient.Name':
      return agent.name;
    case 'Bot.SchemaName':
      return agent.schemaName;
    case 'FallbackCount':
      return state.unmatched;
    case 'Conversation.LocalTimeZoneOffset':
      return zoneOffset(place);
    case 'User.Language':
      return choice(
        'Locale',
        new Intl.DisplayNames('en', { type: 'language' }).of(agent.language) ?? 'English',
      );
  }
  const [user, fixed] = [USER.get(name), FIXED.get(name)];
  if (user !== undefined) {
    place.run.estimate(`System.${name} is that of a sample user.`);
    return user;
  }
  if (fixed !== undefined) return fixed;
  // Outside its own trigger such a variable is empty. Inside, only the service could have filled it.
  const { trigger } = SYSTEM_VARIABLES.get(`System.${name}`) ?? {};
  return trigger === undefined || trigger === place.dialog.trigger.kind ? UNKNOWN : null;
}
