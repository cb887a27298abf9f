import assert from 'node:assert/strict';
import { checkBrief } from '../../../../src/engine/review.js';
import { soundBrief } from '../../../support/briefs.js';
import { ruleTable } from '../../../support/rule-table.js';

const SP = 'https://contoso.sharepoint.com';
const HR = `${SP}/sites/HR`;
const URL_PATH = 'knowledge[0].url';
const source = (fields, rest = {}) => ({ knowledge: [fields], ...rest });
const channels = (count) =>
  Array.from({ length: count }, (_, n) => `https://teams.microsoft.com/l/channel/19:a${n}/A`);
const regional = (rest = {}) => source(`${SP}/sites/{Global.Region}/Docs`, rest);
const topic = (fields) => ({ conversations: { topics: [{ name: 'Start', ...fields }] } });

describe('knowledge sources', () => {
  ruleTable('source-address-missing', [
    { when: 'there is an address', brief: source(HR) },
    { when: 'the source is for later', brief: source({ name: 'A', phase: 'future' }) },
    { when: 'everything is asked for', brief: source({ type: 'sharepoint', everything: true }) },
    {
      when: 'the portal adds it',
      brief: source({ name: 'A', type: 'graph-connector' }, { target: 'studio' }),
    },
    {
      when: 'SharePoint has none',
      brief: source({ type: 'sharepoint' }),
      path: URL_PATH,
      says: /all of SharePoint/,
    },
    {
      when: 'Studio is asked for everything',
      brief: source({ type: 'sharepoint', everything: true }, { target: 'studio' }),
      path: URL_PATH,
    },
    { when: 'it is prose', brief: source('the HR site'), path: URL_PATH },
    {
      when: 'a connector has no id',
      brief: source({ type: 'graph-connector' }),
      path: 'knowledge[0].connectionId',
    },
  ]);

  ruleTable('source-link-unusable', [
    { when: 'the link holds its path', brief: source(`${SP}/:f:/r/sites/HR/Docs`) },
    {
      when: 'the link is opaque',
      brief: source(`${SP}/:f:/s/HR/Eab`),
      path: URL_PATH,
      severity: 'error',
      says: /address bar/,
    },
    {
      when: 'it holds a password',
      brief: source('https://ann:hunter2@example.com'),
      path: URL_PATH,
      says: /^(?!.*hunter2).*password/,
    },
  ]);

  ruleTable('source-link-converted', [
    { when: 'only spaces change', brief: source(`${HR}/Shared Documents`) },
    {
      when: 'it is a view',
      brief: source(`${HR}/Docs/Forms/AllItems.aspx`),
      path: URL_PATH,
      severity: 'info',
      fixed: (brief) => assert.equal(brief.knowledge[0].url, `${HR}/Docs`),
    },
  ]);

  ruleTable('source-type-mismatch', [
    { when: 'they agree', brief: source({ type: 'SharePoint', url: HR }) },
    { when: 'the address is a variable', brief: source({ type: 'website', url: '{Global.Site}' }) },
    {
      when: 'the host only looks like SharePoint',
      brief: source({ type: 'sharepoint', url: `${SP}.evil.example/sites/HR` }),
      path: 'knowledge[0].type',
    },
    {
      when: 'SharePoint is called a website',
      brief: source({ type: 'website', url: HR }),
      path: 'knowledge[0].type',
      fixed: (brief) => assert.equal(brief.knowledge[0].type, 'sharepoint'),
    },
  ]);

  ruleTable('source-sample-address', [
    { when: 'the host is contoso', brief: source(`${HR}/your-company.docx`) },
    {
      when: 'it is the sample',
      brief: source('https://your-company.sharepoint.com/sites/HR'),
      path: URL_PATH,
    },
  ]);

  ruleTable('source-scope-open', [
    { when: 'a site is named', brief: source(HR) },
    { when: 'it is the root', brief: source(`${SP}/`), path: URL_PATH },
    {
      when: 'everything is asked for',
      brief: source({ type: 'teams', everything: true }),
      path: 'knowledge[0].everything',
    },
  ]);

  ruleTable('source-sharepoint-list', [
    { when: 'a folder is called Lists', brief: source(`${HR}/Docs/Lists/Staff.xlsx`) },
    { when: 'it is a list view', brief: source(`${HR}/Lists/FAQ/AllItems.aspx`), path: URL_PATH },
  ]);

  ruleTable('source-unsupported', [
    { when: 'the target has Teams', brief: { knowledge: channels(1) } },
    {
      when: 'Studio gets a channel',
      brief: { target: 'studio', knowledge: channels(1) },
      path: 'knowledge[0]',
    },
  ]);

  ruleTable('sources-over-limit', [
    { when: 'five channels are named twice', brief: { knowledge: [...channels(5), ...channels(5)] } },
    { when: 'there are six', brief: { knowledge: channels(6) }, path: 'knowledge', says: /6 Teams.*takes 5/ },
  ]);

  ruleTable('source-variable-encoded', [
    { when: 'the braces are plain', brief: regional() },
    {
      when: 'they are encoded',
      brief: source(`${SP}/sites/%7BGlobal.Region%7D`),
      path: URL_PATH,
      fixed: (brief) => assert.equal(brief.knowledge[0].url, `${SP}/sites/{Global.Region}`),
    },
  ]);

  ruleTable('source-variable-unset', [
    {
      when: 'it has a value',
      brief: regional({ globalVariables: [{ name: 'Global.Region', value: 'UK' }] }),
    },
    { when: 'it is asked for', brief: regional({ globalVariables: [{ name: 'Region', prompt: 'Where?' }] }) },
    {
      when: 'a starting topic asks',
      brief: regional(topic({ triggerType: 'auto-start', variables: ['Global.Region'] })),
    },
    {
      when: 'a starting topic’s YAML sets it',
      brief: regional(topic({ triggerType: 'auto-start', yaml: '- variable: init:Global.Region\r\n' })),
    },
    {
      when: 'that YAML only reads it',
      brief: regional(topic({ triggerType: 'auto-start', yaml: 'value: =Global.Region' })),
      path: URL_PATH,
    },
    {
      when: 'it does not exist',
      brief: regional(),
      path: URL_PATH,
      severity: 'error',
      says: /does not exist/,
    },
    {
      when: 'it is only declared',
      brief: regional({ globalVariables: ['Region'] }),
      path: URL_PATH,
      fixed: (brief) =>
        assert.deepEqual(brief.globalVariables, [{ name: 'Region', prompt: 'Which region should I use?' }]),
    },
    {
      when: 'another topic sets it',
      brief: regional(topic({ variables: ['Global.Region'] })),
      path: URL_PATH,
      severity: 'warning',
    },
  ]);

  const whole = (value) => source('{Global.Url}', { globalVariables: [{ name: 'Url', value }] });
  ruleTable('source-variable-value', [
    { when: 'it is a direct path with spaces', brief: whole(`${HR}/Shared Documents`) },
    {
      when: 'it is a view',
      brief: whole(`${HR}/Docs/Forms/AllItems.aspx`),
      path: 'globalVariables[0].value',
      fixed: (brief) => assert.equal(brief.globalVariables[0].value, `${HR}/Docs`),
    },
    {
      when: 'a segment holds a slash',
      brief: regional({ globalVariables: [{ name: 'Region', value: 'EU/UK' }] }),
      path: 'globalVariables[0].value',
    },
  ]);

  it('repeats a password in no finding', () => {
    const url = 'https://ann:hunter2@example.com';
    const brief = soundBrief(source(url, { webSearch: { rules: [{ topic: 'prices', sources: [url] }] } }));
    assert.doesNotMatch(
      checkBrief(brief)
        .map(({ message }) => message)
        .join(),
      /hunter2/,
    );
  });
});
