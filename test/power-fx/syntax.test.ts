import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  childrenOf,
  LIMITS,
  parse,
  pathOf,
  quoteName,
  quoteText,
  splitTemplate,
  walk,
} from '../../src/power-fx/index.js';
import { awkwardText, RUNS } from '../support/property.js';

/** Writes a tree with every bracket, so that two trees are equal when their texts are. */
function written(node) {
  const all = childrenOf(node).map(written);
  switch (node.kind) {
    case 'number':
      return node.digits;
    case 'text':
      return quoteText(node.value);
    case 'name':
      return quoteName(node.name);
    case 'member':
      return `(${all[0]}).${quoteName(node.field.name)}`;
    case 'unary':
      return node.operator === '%' ? `(${all[0]})%` : `(${node.operator} ${all[0]})`;
    case 'binary':
      return `(${all[0]} ${node.operator} ${all[1]})`;
    case 'call':
      return `${node.callee.name}(${all.join(', ')})`;
    case 'table':
      return `[${all.join(', ')}]`;
    case 'record':
      return `{${node.fields.map(({ key }, at) => `${quoteName(key.name)}: ${all[at]}`).join(', ')}}`;
    case 'interpolation':
      return `$"${all.map((part) => `{ ${part} }`).join('')}"`;
    default:
      return String(node.value);
  }
}

const name = fc.oneof(
  fc.constantFrom('x', 'And', 'blank', 'Self', '__proto__', 'größe'),
  awkwardText.filter((text) => text.trim() !== ''),
);

const { formula } = fc.letrec((tie) => {
  const inner = tie('formula');
  const list = fc.array(inner, { maxLength: 3 }).map((items) => items.join(', '));
  return {
    formula: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(fc.nat().map(String), awkwardText.map(quoteText), name.map(quoteName)),
      fc
        .tuple(inner, fc.constantFrom('+', '^', '&', '<=', 'in', 'Or'), inner)
        .map((parts) => `(${parts.join(' ')})`),
      fc.tuple(inner, name).map(([target, field]) => `(${target}).${quoteName(field)}`),
      fc.tuple(name, inner).map(([key, value]) => `{${quoteName(key)}: ${value}}`),
      list.map((items) => `F(${items})`),
      list.map((items) => `[${items}]`),
      inner.map((part) => `$"{ ${part} }"`),
    ),
  };
});

describe('reading a formula', () => {
  it('groups operators as Power Fx does', () => {
    for (const [source, grouped] of [
      ['a || b && c in d = e & f + g * h', '(a Or (b And (c in (d = (e & (f + (g * h)))))))'],
      ['1 - 2 - 3', '((1 - 2) - 3)'],
      ['-2 ^ 3 ^ -4', '(- (2 ^ (3 ^ (- 4))))'],
      ['!a.b = 5%', '((Not (a).b) = (5)%)'],
      ['Not(a) Or Not b', '(Not(a) Or (Not b))'],
      ['1 /* a } */ + // "b\n 2', '(1 + 2)'],
    ])
      assert.equal(written(parse(source).tree), grouped);
  });

  it('gives each name its place', () => {
    const source = "If(Topic.size = 'acme.topic.Order.main.ask'.'Extra large', (System.Activity).Text)";
    const found = [];
    walk(parse(source).tree, (node) => {
      if (!pathOf(node)) return true;
      found.push([pathOf(node), source.slice(node.start, node.end)]);
      return false;
    });
    assert.deepEqual(found, [
      [['Topic', 'size'], 'Topic.size'],
      [['acme.topic.Order.main.ask', 'Extra large'], "'acme.topic.Order.main.ask'.'Extra large'"],
      [['System', 'Activity', 'Text'], '(System.Activity).Text'],
    ]);
  });

  it('says where a mistake is', () => {
    for (const [source, start, message] of [
      ['1 + "open', 4, /no closing quote/],
      ['If(a b)', 5, /a comma or \)/],
      ['1 +', 3, /the formula ends/],
      ['a ? b', 2, /"\?" has no meaning/],
      ['1 /* open', 2, /comment/],
      ['$"a } b"', 4, /\}\}/],
      ['{empty: 1}', 1, /reserved/],
    ]) {
      const { error } = parse(source);
      assert.deepEqual([error.kind, error.start], ['syntax', start], source);
      assert.match(error.message, message);
    }
  });

  it('refuses what is too long, too deep or too long a chain', () => {
    for (const source of [
      ' '.repeat(LIMITS.length + 1),
      '('.repeat(20_000),
      '-'.repeat(20_000),
      '1+'.repeat(20_000),
      'a.'.repeat(20_000),
      '$"{'.repeat(10_000),
    ])
      assert.equal(parse(source).error.kind, 'limit');
  });

  it('reads back any formula as it was written, each part inside its parent', () => {
    fc.assert(
      fc.property(formula, (source) => {
        const { tree } = parse(source);
        assert.equal(written(tree), source);
        walk(tree, (node, parent) => {
          assert.equal(written(parse(source.slice(node.start, node.end)).tree), written(node));
          assert.ok(!parent || (parent.start <= node.start && node.end <= parent.end));
        });
      }),
      RUNS,
    );
  });

  it('gives a tree or a placed error for any damaged formula', () => {
    fc.assert(
      fc.property(formula, fc.nat(), fc.nat(3), awkwardText, (whole, seed, cut, inserted) => {
        const at = seed % whole.length;
        const source = whole.slice(0, at) + inserted + whole.slice(at + cut);
        const { tree, error } = parse(source);
        assert.ok(tree ?? (error.start >= 0 && error.start <= error.end && error.end <= source.length));
      }),
      RUNS,
    );
  });

  it('keeps any quoted text or name as it is', () => {
    fc.assert(
      fc.property(awkwardText, name, (text, field) => {
        assert.equal(parse(quoteText(text)).tree.value, text);
        assert.deepEqual(pathOf(parse(`a.${quoteName(field)}`).tree), ['a', field]);
      }),
      RUNS,
    );
  });
});

describe('a message template', () => {
  it('splits into its texts and formulas, whatever braces and quotes they hold', () => {
    fc.assert(
      fc.property(awkwardText, formula, awkwardText, (before, inner, after) => {
        const doubled = (text) => text.replace(/[{}]/g, '$&$&');
        const source = ` ${inner} // }\n`;
        const template = `${doubled(before)}{${source}}${doubled(after)}`;
        const { parts, error } = splitTemplate(template);
        assert.equal(error, undefined);
        assert.deepEqual(
          parts.map((part) => part.text ?? template.slice(part.start, part.end)),
          [before, source, after].filter(Boolean),
        );
      }),
      RUNS,
    );
  });

  it('keeps a brace that never closes as text, and says so', () => {
    const { parts, error } = splitTemplate('{a} and {b');
    assert.deepEqual(
      parts.map((part) => part.text ?? part.source),
      ['a', ' and {b'],
    );
    assert.equal(error.start, 8);
  });
});
