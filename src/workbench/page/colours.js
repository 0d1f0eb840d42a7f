// The scales of colour of the contours. Colour-blind readers can follow both.

import { roundStep } from "./numbers.js";

/** Points of the viridis scale, whose lightness rises evenly. */
const VIRIDIS = [
  [68, 1, 84],
  [71, 45, 123],
  [59, 82, 139],
  [44, 114, 142],
  [33, 145, 140],
  [40, 174, 128],
  [94, 201, 98],
  [173, 220, 48],
  [253, 231, 37],
];

/** A band for each plastic state, in the order of their codes, in Okabe and Ito's colours. */
export const STATES = /** @type {Bands} */ ({
  first: -0.5,
  step: 1,
  colours: [
    [228, 232, 236],
    [86, 180, 233],
    [213, 94, 0],
    [204, 121, 167],
    [0, 0, 0],
    [240, 228, 66],
    [0, 158, 115],
  ],
});

/**
 * Up to sixteen bands with round limits that cover a range.
 * @param {Point} range
 * @returns {Bands}
 */
export function bandsFor([low, high]) {
  const step = roundStep(Math.max(high - low, 1e-6 * Math.abs(high), 1e-9) / 15);
  const first = Math.floor(low / step + 1e-6);
  const count = Math.max(Math.ceil(high / step - 1e-6) - first, 1);
  const colours = Array.from({ length: count }, (_, band) => {
    const along = ((VIRIDIS.length - 1) * band) / Math.max(count - 1, 1);
    const stop = Math.min(Math.floor(along), VIRIDIS.length - 2);
    return VIRIDIS[stop].map((part, channel) =>
      Math.round(part + (along - stop) * (VIRIDIS[stop + 1][channel] - part)),
    );
  });
  return { first: first * step, step, colours };
}
