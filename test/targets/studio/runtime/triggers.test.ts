import assert from 'node:assert/strict';
import { ask, begin, say, set, talk, textsOf, topic, when, workspace } from '../../../support/rehearsal.js';

const intent = (phrases, fields) => ({
  kind: 'OnRecognizedIntent',
  intent: { triggerQueries: phrases },
  ...fields,
});
const Fallback = topic('OnUnknownIntent', [say('Miss {System.FallbackCount}')]);
const Search = topic({ kind: 'OnUnknownIntent', priority: -1 }, [
  {
    kind: 'SearchAndSummarizeContent',
    id: 'search',
    variable: 'Topic.Answer',
    userInput: '=System.Activity.Text',
  },
  when('=!IsBlank(Topic.Answer)', [{ kind: 'EndDialog' }]),
]);
const Returns = topic(['Return an order', 'send it back'], [say('Returns')]);
const GENERATIVE = { configuration: { settings: { GenerativeActionsEnabled: true } } };

describe('the triggers of a rehearsal', () => {
  it('start a topic by its phrase exactly, and by likeness as an estimate', async () => {
    const Leave = topic([], [say('Leave')], {
      modelDescription: 'Use when someone asks how many vacation days remain.',
    });
    const messages = [
      'return an ORDER!',
      'I would like to send my order back',
      'how many vacation days do I have',
      'order a pizza for the team',
    ];
    const { said, turns } = await talk(workspace({ Returns, Leave, Fallback }), messages);
    assert.deepEqual(said, ['Returns', 'Returns', 'Leave', 'Miss 1']);
    assert.deepEqual([turns[0].estimated, turns[1].estimated], [[], ['“Returns” was chosen by likeness.']]);
  });

  it('count the misses in a row', async () => {
    const { said } = await talk(workspace({ Returns, Fallback }), ['zz', 'zz', 'send it back', 'zz']);
    assert.deepEqual(said, ['Miss 1', 'Miss 2', 'Returns', 'Miss 1']);
  });

  it('heed conditions and priority, though a redirect does not', async () => {
    const agent = workspace({
      Any: topic(intent(['go'], { priority: 5 }), [say('Any'), begin('Vip'), set('Global.Vip', true)]),
      Vip: topic(intent(['go'], { priority: 1, condition: '=Global.Vip' }), [say('Vip')]),
    });
    assert.deepEqual((await talk(agent, ['go', 'go'])).said, ['Any | Vip', 'Vip']);
  });

  it('fire for any activity, then for its type, then for its meaning', async () => {
    const { conversation, said, last } = await talk(
      workspace({
        Returns,
        A: topic({ kind: 'OnActivity', type: 'Message', priority: 2 }, [say('second')]),
        B: topic({ kind: 'OnActivity', type: 'Message', priority: 1 }, [say('first')]),
        C: topic({ kind: 'OnActivity', priority: 9 }, [say('any')]),
        D: topic({ kind: 'OnActivity', type: 'Event' }, [say('never')]),
        Start: topic('OnConversationStart', [say('Hello')]),
      }),
      ['send it back'],
    );
    assert.deepEqual(textsOf(conversation.opening), ['any', 'Hello']);
    assert.deepEqual([said, last.topics], [['any | first | second | Returns'], ['C', 'B', 'A', 'Returns']]);
  });

  it('keep a message while an earlier topic asks, and drop it when that ends the queue', async () => {
    const first = (last) =>
      topic({ kind: 'OnActivity', type: 'Message', condition: '=IsBlank(Global.Name)' }, [
        ask('Global.Name', 'String'),
        last,
      ]);
    const messages = ['send it back', 'Kim'];
    const goingOn = await talk(
      workspace({ Returns, First: first({ kind: 'EndDialog', clearTopicQueue: false }) }),
      messages,
    );
    const ending = await talk(workspace({ Returns, First: first({ kind: 'EndDialog' }) }), messages);
    assert.deepEqual(
      [goingOn.said, ending.said],
      [
        ['Name?', 'Returns'],
        ['Name?', ''],
      ],
    );
  });

  it('cancel the other topics first, when a topic says so', async () => {
    const Bye = topic(['bye'], [say('Bye')], { startBehavior: 'CancelOtherTopics' });
    const { said } = await talk(workspace({ Main: [ask('Topic.V', 'Number')], Bye, Fallback }), [
      'go',
      'bye',
      '3',
    ]);
    assert.deepEqual(said, ['V?', 'Bye', 'Miss 1']);
  });

  it('let the user pick among topics that match equally', async () => {
    const Pick = topic('OnSelectIntent', [
      ask('System.Recognizer.SelectedIntent', {
        kind: 'DynamicClosedListEntity',
        items: '=System.Recognizer.IntentOptions',
      }),
    ]);
    const { said, turns } = await talk(workspace({ Cars: [say('Cars')], Desks: [say('Desks')], Pick }), [
      'go',
      'desks',
    ]);
    assert.deepEqual([turns[0].replies[0].choices, said[1]], [['Cars', 'Desks'], 'Desks']);
  });

  it('start the topic that is named, with its inputs, and ask for the others', async () => {
    const inputs = ['Days', 'Reason'].map((propertyName) => ({ kind: 'AutomaticTaskInput', propertyName }));
    const Book = topic([], [say('{Topic.Days + 1} {Topic.Reason}')], {
      inputs,
      inputType: { properties: { Days: 'Number' } },
    });
    const { conversation } = await talk(workspace({ Book, Returns }, GENERATIVE), []);
    const asked = await conversation.say('send it back', { topic: 'book', inputs: { Days: '2' } });
    assert.deepEqual(
      [textsOf(asked), textsOf(await conversation.say('rest'))],
      [['Please provide Reason.'], ['3 rest']],
    );
    await conversation.say('', { topic: 'Book' });
    assert.deepEqual(textsOf(await conversation.say('', { topic: 'Returns' })), ['Returns']);
    await assert.rejects(
      conversation.say('', { topic: 'Retruns' }),
      /no topic “Retruns”. The nearest is “Returns”/,
    );
  });

  it('run the fallback after a search only where knowledge is unlikely to answer', async () => {
    const source = {
      kind: 'KnowledgeSourceConfiguration',
      source: { kind: 'PublicSiteSearchSource', site: 'https://example.com' },
    };
    const agent = workspace({ Search, Fallback, 'knowledge/Warranty': source });
    const { said, turns, conversation } = await talk(agent, ['how long is the warranty', 'zz']);
    assert.deepEqual(said, ['', 'Miss 1']);
    for (const { notSimulated } of turns) assert.match(notSimulated[0], /generated answer/);
    assert.deepEqual(textsOf(await conversation.say('zz', { toolResults: { search: 'Two years' } })), [
      'Two years',
    ]);
    assert.deepEqual(textsOf(await conversation.say('warranty', { toolResults: { search: '' } })), [
      'Miss 3',
    ]);
  });

  it('say what cannot start', async () => {
    const { conversation, last } = await talk(workspace({ Broken: 'kind: [AdaptiveDialog\n' }), ['zz']);
    assert.match(conversation.opening.notSimulated[0], /“Broken” cannot be read/);
    assert.match(last.notSimulated[0], /no fallback topic/);
  });
});
