// Chooses the field and the time that the contours show, and fetches them.

import { askForBytes } from "./api.js";
import { Plot } from "./chart.js";
import { boundsOf, Contours } from "./contours.js";
import { dropdown, fill, h, icon, iconButton, toast } from "./dom.js";
import { extent, numberIn } from "./numbers.js";
import { on, state } from "./state.js";
import { fieldText, t, unitText } from "./words.js";

/** The time for which each frame is shown as they play, in ms. */
const PLAY = 140;

/** What the user has chosen. It outlasts a run and a change of language. */
const chosen = {
  field: "settlement",
  times: 1,
  slips: false,
  ownRange: false,
  line: /** @type {Point[] | null} */ (null),
};

/**
 * Slip surfaces are drawn on the shape for which they were computed.
 * @param {RunOutcome | undefined} run
 */
const timesFor = (run) => (chosen.slips && run ? Number(run.largeStrain) : chosen.times);

/** The triangles of the run that is shown, by the first frame that has them. */
const shapes = { job: 0, known: /** @type {Map<number, Promise<ArrayBuffer>>} */ (new Map()) };

/**
 * `frames.rs` describes the bytes.
 * @param {number} job
 * @param {number} frame
 * @param {number} shape
 * @param {Field} field
 * @returns {Promise<Picture>}
 */
async function fetchPicture(job, frame, shape, field) {
  if (shapes.job !== job) Object.assign(shapes, { job, known: new Map() });
  const asked = shapes.known.get(shape) ?? askForBytes("shape", { job, frame: shape });
  shapes.known.set(shape, asked);
  const [mesh, numbers] = await Promise.all([asked, askForBytes("frame", { job, frame, field: field.name })]);
  const [nodes, triangles, sides] = new Uint32Array(mesh, 0, 3);
  return {
    points: new Float64Array(mesh, 16, 2 * nodes),
    triangles: new Uint32Array(mesh, 16 + 16 * nodes, 4 * triangles),
    rim: new Uint32Array(mesh, 16 + 16 * nodes + 16 * triangles, 2 * sides),
    deformation: new Float32Array(numbers, 0, 2 * nodes),
    values: new Float32Array(numbers, 8 * nodes),
    ofCells: field.cells,
  };
}

/**
 * @param {(time: number | null) => unknown} onTime It is told the day that is shown.
 * @param {() => unknown} onLine It is told when a line for a profile has been drawn.
 */
export function fieldView(onTime, onLine) {
  const [toolbar, when, note] = [h("div", { class: "toolbar" }), h("output"), h("p", { class: "empty" })];
  const slider = h("input", { type: "range", min: 0, max: 0, "aria-label": t("time"), oninput: () => void load() });
  const play = iconButton("run", t("play"), () => setPlaying(!playing));
  const [plot, ends] = [new Plot(), h("div", { class: "row ends" })];
  const contours = new Contours((finished) => {
    chosen.line = contours.line;
    contours.drawsLine = !finished;
    drawEnds();
    drawProfile();
    drawToolbar();
    onLine();
  });
  let [job, playing, loading] = [/** @type {Job | null} */ (null), 0, false];
  const frames = () => job?.run?.frames ?? [];
  const fieldOf = (/** @type {RunOutcome} */ run) =>
    run.fields.find(({ name }) => name === chosen.field) ?? run.fields[0];

  /** Shows the frame that is chosen. While one is on its way, only the last of any later choices is remembered. */
  async function load() {
    const [own, index, wanted] = [job, Number(slider.value), JSON.stringify(chosen)];
    const [run, frame] = [own?.run, frames()[index]];
    if (!own || !run || !frame || loading) return;
    loading = true;
    const field = fieldOf(run);
    const picture = await fetchPicture(own.number, index, frame.shape, field).catch(toast);
    loading = false;
    if (picture && own === job) {
      const surfaces = chosen.slips ? frame.surfaces : [];
      if (contours.shown?.picture.points.buffer !== picture.points.buffer)
        contours.bounds = boundsOf(picture, contours.bounds ?? []);
      contours.line = chosen.line;
      contours.show({
        picture,
        field,
        times: timesFor(run),
        surfaces,
        range: chosen.ownRange ? extent(picture.values) : field.range,
      });
      const factor =
        frame.factor && h("span", { class: "badge", title: t("strengthReduction") }, `F = ${frame.factor}`);
      fill(when, h("strong", {}, t("day", frame)), " ", frame.ends === null ? frame.stage : t("endOf", frame), factor);
      slider.setAttribute("aria-valuetext", when.textContent ?? "");
      contours.canvas.dataset.frame = String(index);
      drawProfile();
      onTime(frame.time);
    }
    if (own !== job || index !== Number(slider.value) || wanted !== JSON.stringify(chosen)) load();
  }

  /** @param {boolean} now */
  function setPlaying(now) {
    clearInterval(playing);
    const step = () => {
      if (slider.value === slider.max) return setPlaying(false);
      if (!loading) slider.stepUp();
      load();
    };
    if (now && slider.value === slider.max) slider.value = "0";
    playing = now ? setInterval(step, PLAY) : 0;
    fill(play, icon(now ? "pause" : "run"));
  }

  /** @param {Partial<typeof chosen>} change */
  function choose(change) {
    Object.assign(chosen, change);
    const slides = frames().flatMap((frame, index) => (frame.surfaces.length > 0 ? [index] : []));
    const factor = (/** @type {number} */ index) => Number(frames()[index].surfaces[0][1]);
    // Only some stages have slip surfaces and a mechanism, so the slider goes to the one that is nearest to failure.
    const isLacking = change.field?.startsWith("mechanism") && !slides.includes(Number(slider.value));
    if ((change.slips || isLacking) && slides.length > 0) {
      slider.value = String(slides.reduce((worst, index) => (factor(index) < factor(worst) ? index : worst)));
    }
    drawToolbar();
    load();
  }

  function drawToolbar() {
    const run = job?.run;
    /** @type {(text: string, pressed: boolean, onclick: () => unknown, disabled?: boolean) => HTMLElement} */
    const toggle = (text, pressed, onclick, disabled = !run) =>
      h("button", { type: "button", class: "chip", "aria-pressed": pressed, "data-id": text, disabled, onclick }, text);
    /** @type {[string, string][]} */
    const fields = run?.fields.map(({ name }) => [name, fieldText(name)]) ?? [["", fieldText(chosen.field)]];
    /** @type {[string, string][]} */
    const scales = [0, 1, 2, 5, 10, 20, 50, 100].map((times) => [
      String(times),
      t(times ? "deformedTimes" : "undeformed", { times }),
    ]);
    const drawLine = () => {
      contours.drawsLine = !contours.drawsLine;
      drawToolbar();
      onLine();
    };
    contours.view.element.classList.toggle("drawing", contours.drawsLine);
    fill(
      toolbar,
      dropdown(fields, run ? fieldOf(run).name : "", (field) => choose({ field }), {
        "aria-label": t("field"),
        "data-id": "field",
        disabled: !run,
      }),
      dropdown(scales, String(timesFor(run)), (times) => choose({ times: Number(times), slips: false }), {
        "aria-label": t("deformation"),
        "data-id": "times",
        disabled: !run,
      }),
      toggle(
        t("slipSurfaces"),
        chosen.slips,
        () => choose({ slips: !chosen.slips }),
        !frames().some((frame) => frame.surfaces.length > 0),
      ),
      toggle(t("ownRange"), chosen.ownRange, () => choose({ ownRange: !chosen.ownRange })),
      toggle(t("drawLine"), contours.drawsLine, drawLine),
    );
  }

  /** The ends of the line as numbers, which can also be typed. */
  function drawEnds() {
    const inputs = ["x₁", "y₁", "x₂", "y₂"].map((name, index) => {
      const value = chosen.line?.[index >> 1][index % 2];
      return h("input", { inputmode: "decimal", value, "aria-label": name, oninput: typed });
    });
    function typed() {
      const [x1, y1, x2, y2] = inputs.map((input) => numberIn(input.value));
      chosen.line = Number.isFinite(x1 + y1 + x2 + y2)
        ? [
            [x1, y1],
            [x2, y2],
          ]
        : null;
      contours.setLine(chosen.line);
      drawProfile();
    }
    fill(
      ends,
      inputs.map((input) => h("label", {}, input.ariaLabel, input)),
    );
  }

  function drawProfile() {
    const [field, [from, to]] = [
      contours.shown?.field,
      chosen.line ?? [
        [0, 0],
        [1, 0],
      ],
    ];
    const label = field ? fieldText(field.name) + (field.unit ? ` (${unitText(field.unit)})` : "") : "";
    // A steep line is shown against the level, as a borehole would be.
    const steep = Math.abs(to[1] - from[1]) > Math.abs(to[0] - from[0]);
    const points = contours.profile.map(
      ({ at, value }) => /** @type {Point} */ (steep ? [value, at[1]] : [at[0], value]),
    );
    const labels = steep ? [label, "y (m)"] : ["x (m)", label];
    const downwards = !steep && field?.name === "settlement";
    plot.show({ title: "", labels, log_x: false, downwards, series: [{ name: "", points, mark: "line", colour: 0 }] });
    hint.hidden = points.length > 0;
    plot.element.hidden = points.length === 0;
  }

  let shownRun = /** @type {RunOutcome | null | undefined} */ (null);
  function follow() {
    const running = state.run && !state.run.done;
    if (job === state.run && job?.run === shownRun) return;
    [job, shownRun] = [state.run, state.run?.run];
    contours.bounds = null;
    contours.show(null);
    delete contours.canvas.dataset.frame;
    fill(note, frames().length === 0 && t(running ? "contoursSoon" : "notRun"));
    fill(when);
    Object.assign(slider, { max: Math.max(frames().length - 1, 0), disabled: frames().length === 0 });
    [slider.value, play.disabled] = [slider.max, slider.disabled];
    setPlaying(false);
    onTime(null);
    drawProfile();
    choose({ slips: chosen.slips && (!job?.done || frames().some((frame) => frame.surfaces.length > 0)) });
  }

  const hint = h("p", { class: "muted hint" }, t("profileHint"));
  on(["jobs"], follow);
  drawEnds();
  follow();
  contours.element.append(note);
  return {
    element: h(
      "section",
      { class: "field-view" },
      toolbar,
      contours.element,
      h("div", { class: "time" }, play, slider, when),
    ),
    /** @param {number} stage */
    showEndOf: (stage) => {
      slider.value = String(
        Math.max(
          frames().findLastIndex(({ ends }) => ends !== null && ends <= stage),
          0,
        ),
      );
      load();
    },
    profile: h("div", { class: "profile-view" }, ends, hint, plot.element),
  };
}
