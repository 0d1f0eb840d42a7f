// Paints the triangles of a field pixel by pixel, and reads values from them. It needs no graphics card, which a remote
// desktop may lack.

/** Values this share of a band below a limit count as on it, so that soil at rest has one colour. */
const NOISE = 0.005;

/**
 * The x and the y of each node, moved by some multiple of its deformation.
 * @param {Picture} picture
 * @param {number} times
 */
export function displaced({ points, deformation }, times) {
  return points.map((coordinate, index) => coordinate + times * deformation[index]);
}

/**
 * @param {ImageData} image
 * @param {Picture} picture
 * @param {Float64Array} pixels The x and the y of each node in the image.
 * @param {Bands} bands
 */
export function paint({ data, width, height }, { triangles, values, ofCells }, pixels, { first, step, colours }) {
  const out = new Uint32Array(data.buffer).fill(0);
  const packed = new Uint32Array(Uint8Array.from(colours.flatMap((colour) => [...colour, 255])).buffer);
  const last = colours.length - 1;
  for (let start = 0; start < triangles.length; start += 4) {
    // The corners a, b and c are sorted from the top down. This loop is the page's hottest, so it makes no arrays.
    let a = triangles[start];
    let b = triangles[start + 1];
    let c = triangles[start + 2];
    const sum = a + b + c;
    if (pixels[2 * b + 1] < pixels[2 * a + 1]) a = b;
    if (pixels[2 * c + 1] < pixels[2 * a + 1]) a = c;
    b = triangles[start] === a ? triangles[start + 1] : triangles[start];
    c = sum - a - b;
    if (pixels[2 * c + 1] < pixels[2 * b + 1]) {
      b = c;
      c = sum - a - b;
    }
    const xa = pixels[2 * a];
    const ya = pixels[2 * a + 1];
    const xb = pixels[2 * b] - xa;
    const yb = pixels[2 * b + 1] - ya;
    const xc = pixels[2 * c] - xa;
    const yc = pixels[2 * c + 1] - ya;
    const area = xb * yc - xc * yb;
    if (area === 0) continue;
    const band = (values[ofCells ? triangles[start + 3] : a] - first) / step + NOISE;
    const toB = ofCells ? 0 : (values[b] - values[a]) / step;
    const toC = ofCells ? 0 : (values[c] - values[a]) / step;
    const perX = (toB * yc - toC * yb) / area;
    const perY = (toC * xb - toB * xc) / area;
    const endRow = Math.min(Math.ceil(ya + yc - 0.5), height);
    for (let row = Math.max(Math.ceil(ya - 0.5), 0); row < endRow; row++) {
      const y = row + 0.5 - ya;
      const long = (xc * y) / yc;
      const short = y < yb ? (xb * y) / yb : xb + ((xc - xb) * (y - yb)) / (yc - yb);
      const from = Math.max(Math.ceil(xa + Math.min(long, short) - 0.5001), 0);
      const to = Math.min(Math.ceil(xa + Math.max(long, short) - 0.4999), width);
      let value = band + perY * y + perX * (from + 0.5 - xa);
      for (let column = from; column < to; column++, value += perX) {
        out[row * width + column] = packed[value <= 0 ? 0 : value >= last ? last : value | 0];
      }
    }
  }
}

/**
 * The weights of the three corners of a triangle at a point. All are positive within the triangle.
 * @param {Uint32Array} triangles
 * @param {number} start
 * @param {Float64Array} places
 * @param {Point} at
 */
function weights(triangles, start, places, [x, y]) {
  const [a, b, c] = [2 * triangles[start], 2 * triangles[start + 1], 2 * triangles[start + 2]];
  /** @type {(from: number, to: number) => number} */
  const area = (from, to) => (places[from] - x) * (places[to + 1] - y) - (places[to] - x) * (places[from + 1] - y);
  const parts = [area(b, c), area(c, a), area(a, b)];
  return parts.map((part) => part / (parts[0] + parts[1] + parts[2]));
}

/**
 * The starts of the triangles whose bounds meet those of a line.
 * @param {Uint32Array} triangles
 * @param {Float64Array} places
 * @param {Point[]} ends
 */
function near(triangles, places, [from, to]) {
  const [low, high] = [Math.min, Math.max].map((pick) => [pick(from[0], to[0]), pick(from[1], to[1])]);
  const found = [];
  for (let start = 0; start < triangles.length; start += 4) {
    let meets = true;
    for (let axis = 0; axis < 2 && meets; axis++) {
      const a = places[2 * triangles[start] + axis];
      const b = places[2 * triangles[start + 1] + axis];
      const c = places[2 * triangles[start + 2] + axis];
      meets = Math.min(a, b, c) <= high[axis] && Math.max(a, b, c) >= low[axis];
    }
    if (meets) found.push(start);
  }
  return found;
}

/**
 * The value at some weights in a triangle, with the point's place as the section is drawn and its deformation.
 * @param {Picture} picture
 * @param {number} start
 * @param {number[]} shares
 */
function within({ triangles, points, deformation, values, ofCells }, start, shares) {
  /** @type {(of: (node: number) => number) => number} */
  const mean = (of) => shares.reduce((sum, share, corner) => sum + share * of(triangles[start + corner]), 0);
  /** @type {(pairs: ArrayLike<number>) => Point} */
  const vector = (pairs) => [mean((node) => pairs[2 * node]), mean((node) => pairs[2 * node + 1])];
  const value = ofCells ? values[triangles[start + 3]] : mean((node) => values[node]);
  return { value, at: vector(points), moved: vector(deformation) };
}

/**
 * What is at a point of the mesh whose nodes are at `places`. It is null outside the soil.
 * @param {Picture} picture
 * @param {Float64Array} places
 * @param {Point} at
 */
export function probe(picture, places, at) {
  for (const start of near(picture.triangles, places, [at, at])) {
    const shares = weights(picture.triangles, start, places, at);
    if (shares.every((share) => share >= -1e-9)) return within(picture, start, shares);
  }
  return null;
}

/**
 * The values where a line enters and leaves each triangle of the undeformed mesh, in order. A line along the boundary
 * between two soils gets the values of the one below it, or to its right.
 * @param {Picture} picture
 * @param {Point[]} ends
 */
export function along(picture, ends) {
  /** @type {(shift: number) => (ReturnType<typeof within> & { share: number })[]} */
  const crossings = (shift) => {
    const line = ends.map(([x, y]) => /** @type {Point} */ ([x + 1.3 * shift, y - 1e-6]));
    const pieces = near(picture.triangles, picture.points, line).flatMap((start) => {
      const [first, last] = line.map((end) => weights(picture.triangles, start, picture.points, end));
      let [enters, leaves] = [0, 1];
      for (const [corner, weight] of first.entries()) {
        const zero = weight / (weight - last[corner]);
        if (weight < 0) enters = Math.max(enters, last[corner] > weight ? zero : 2);
        else if (last[corner] < 0) leaves = Math.min(leaves, zero);
      }
      const at = (/** @type {number} */ share) =>
        first.map((weight, corner) => weight + share * (last[corner] - weight));
      return leaves - enters > 1e-9
        ? [[enters, leaves].map((share) => ({ share, ...within(picture, start, at(share)) }))]
        : [];
    });
    return pieces.sort((a, b) => a[0].share - b[0].share).flat();
  };
  const right = crossings(1e-6);
  return right.length > 0 ? right : crossings(-1e-6);
}
