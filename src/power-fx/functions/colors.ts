import type { Functions } from '../binding/call.js';
import { color, namedColor } from '../binding/enums.js';
import { FLOAT, INTEGER, parameter, strict, TEXT } from '../binding/signature.js';
import { toColor } from '../values/convert.js';
import { invalid } from '../values/faults.js';
import { TYPES } from '../values/types.js';

const FULL = 255;
const COLOR = parameter(TYPES.color, (value) => toColor(value) ?? color([0, 0, 0, 0]));

export const COLORS: Functions = {
  RGBA: strict(
    { takes: [INTEGER, INTEGER, INTEGER, FLOAT], gives: TYPES.color },
    ([red, green, blue, alpha]) => {
      const channels = [red, green, blue, alpha * FULL];
      if (channels.some((channel) => channel < 0 || channel > FULL))
        invalid('Red, green and blue go from 0 to 255, and alpha from 0 to 1.');
      return color(channels.map(Math.round));
    },
  ),
  ColorValue: strict({ takes: [TEXT], gives: TYPES.color }, ([text]) =>
    text === '' ? null : (namedColor(text) ?? toColor(text)),
  ),
  ColorFade: strict({ takes: [COLOR, FLOAT], gives: TYPES.color }, ([{ rgba }, amount]) => {
    if (Math.abs(amount) > 1) invalid('The amount goes from -1 to 1.');
    const channels = (rgba.match(/../g) ?? []).map((digits) => parseInt(digits, 16));
    const faded = (channel: number): number =>
      Math.floor(channel * (1 - Math.abs(amount)) + Math.max(amount, 0) * FULL);
    return color(channels.map((channel, at) => (at < 3 ? faded(channel) : channel)));
  }),
};
