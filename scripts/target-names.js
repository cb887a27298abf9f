const NAME = '/^(?:declarative|studio)$/';
const MODULE = '/^(?:declarative|studio|DECLARATIVE|STUDIO)$/';
const COMPARISON = 'BinaryExpression[operator=/^[!=]==?$/]';

/** For ESLint's `no-restricted-syntax`: the ways to choose by which target an agent has. */
export const targetComparisons = [
  `${COMPARISON} > Literal[value=${NAME}]`,
  `${COMPARISON} > TemplateLiteral > TemplateElement[value.raw=${NAME}]`,
  `${COMPARISON} > Identifier[name=${MODULE}]`,
  `${COMPARISON} > MemberExpression[object.name=${MODULE}][property.name='id']`,
  `${COMPARISON} > MemberExpression[object.name='TARGETS'][computed=false]`,
  `SwitchCase > Literal.test[value=${NAME}]`,
  `CallExpression[callee.property.name=/^(?:includes|has|startsWith|endsWith)$/] > Literal[value=${NAME}]`,
  `CallExpression[callee.property.name='includes'] > MemberExpression > ArrayExpression > Literal[value=${NAME}]`,
].map((selector) => ({
  selector,
  message: 'Ask the target what it supports (`target.supports`). Only src/targets/ may compare its name.',
}));
