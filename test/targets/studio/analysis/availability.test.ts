import { call, mistakeTable, say, set, topic } from '../../../support/topic-mistakes.js';

const other = (...nodes) => ({ 'topics/Other.mcs.yml': topic(nodes, { trigger: { kind: 'OnRedirect' } }) });

const [LACKS, MAY_LACK] = ['error feature-unavailable', 'warning feature-unavailable'];
const withSignIn =
  (...nodes) =>
  (signIn) => ({ nodes, signIn });
const transfer = (transferType) => (channels) => ({
  nodes: [{ kind: 'TransferConversationV2', transferType }],
  channels,
});
mistakeTable('what the agent does not have', [
  [
    LACKS,
    withSignIn(say('{System.User.FirstName} {System.User.Email}')),
    'None',
    'Integrated',
    /signs nobody in.*@ activity/,
  ],
  [
    MAY_LACK,
    withSignIn(set('T', '=System.User.AccessToken')),
    'Integrated',
    'GenericOAuth2',
    /manual authentication/,
  ],
  [LACKS, withSignIn({ kind: 'OAuthInput' }), 'None', 'CustomAzureActiveDirectory', /OAuthInput/],
  [LACKS, (it) => [say(`{System.User.${it}}`)], 'Emial', 'Email', /Write System.User.Email/],
  [MAY_LACK, (it) => [say(`{System.User.${it}}`)], 'Department', 'Language', /no system variable/],
  [
    MAY_LACK,
    (kind) => ({ nodes: [say('{System.Error.Code} {System.Error.Message}')], trigger: { kind } }),
    'OnRecognizedIntent',
    'OnError',
    /trigger OnError/,
  ],
  [
    MAY_LACK,
    (kind) => ({
      nodes: [call('topic.Other')],
      trigger: { kind },
      files: other(say('{System.FallbackCount}')),
    }),
    'OnError',
    'OnUnknownIntent',
    /FallbackCount/,
  ],
  [
    MAY_LACK,
    (it) => [set(it, 'x')],
    'System.Activity.Text',
    'System.Conversation.LocalTimeZone',
    /can only read/,
  ],
  [
    MAY_LACK,
    transfer({ kind: 'TransferToPhoneNumber', phoneNumber: '1' }),
    ['MsTeams'],
    ['Telephony'],
    /voice channel/,
  ],
  [
    MAY_LACK,
    transfer({ kind: 'TransferToAgent' }),
    ['Microsoft365Copilot'],
    ['MsTeams', 'Omnichannel'],
    /reaches nobody/,
  ],
]);
