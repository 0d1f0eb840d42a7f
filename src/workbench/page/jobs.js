// Starts runs and studies, and follows them to their end.

import { ask } from "./api.js";
import { toast } from "./dom.js";
import { read, settled } from "./editing.js";
import { emit, select, showTab, state } from "./state.js";
import { t } from "./words.js";

/** The time between two questions about a job, in ms. */
const POLL = 120;

export const runningJob = () => state.jobs.find((job) => !job.done);

/**
 * Fetches what a job has found, in the present language.
 * @param {Job} job
 */
async function fetchOutcome(job) {
  const outcome = await ask("outcome", { job: job.number });
  Object.assign(
    job,
    job.kind === "run" ? { run: outcome, columns: outcome.columns, rows: outcome.rows } : { study: outcome },
  );
}

/** Keeps only the jobs that the server has too. */
async function prune() {
  const kept = /** @type {{ job: number }[]} */ (await ask("jobs")).map(({ job }) => job);
  state.jobs = state.jobs.filter((job) => kept.includes(job.number));
  if (!state.run || !state.jobs.includes(state.run))
    state.run = state.jobs.findLast((job) => job.kind === "run") ?? null;
}

/**
 * @param {number} number
 * @param {Job["kind"]} kind
 * @param {string} text
 * @param {Draft} draft
 */
async function follow(number, kind, text, { variables, values }) {
  /** @type {Job} */
  const job = {
    number,
    kind,
    text,
    variables,
    values,
    ordinal: (state.jobs.findLast((job) => job.kind === kind)?.ordinal ?? 0) + 1,
    done: false,
    cancelling: false,
    share: null,
    note: null,
    columns: [],
    rows: [],
  };
  state.jobs.push(job);
  if (kind === "run") state.run = job;
  emit("jobs");
  try {
    for (;;) {
      /** @type {Progress} */
      const { done, rows, ...rest } = await ask("progress", { job: number, rows: job.rows.length });
      if (done) break;
      Object.assign(job, rest, { rows: job.rows.concat(rows) });
      emit("progress");
      await new Promise((resolve) => setTimeout(resolve, POLL));
    }
    await fetchOutcome(job);
  } catch (error) {
    toast(job.cancelling ? t("cancelled") : error);
  }
  job.done = true;
  await prune().catch(() => null);
  emit("jobs");
}

/**
 * Starts a job on the model as it now is. If the model has an error, the user is taken to it.
 * @param {Job["kind"]} kind
 * @param {{ key: string, numbers: number[], unit: string }[]} [ranges]
 */
export async function begin(kind, ranges) {
  await settled();
  const [error, { text, draft }] = [state.draft.problems.find((problem) => problem.error), state];
  if (error) {
    showTab(draft.values ? "model" : "text");
    select(error.path);
    return toast(new Error(t("mendFirst")));
  }
  const number = await ask("begin", { text, task: ranges ? { [kind]: ranges } : kind }).catch(toast);
  if (!number) return;
  follow(number, kind, text, draft);
  showTab(kind === "run" ? "results" : "studies");
}

export async function cancel() {
  const job = runningJob();
  if (job) job.cancelling = true;
  emit("progress");
  await ask("cancel").catch(toast);
}

/** Takes up the jobs that the server has from before the page was loaded. */
export async function resume() {
  for (const { job, kind, text } of await ask("jobs")) await follow(job, kind, text, await read(text));
}

/** Fetches the results again, after a change of language. */
export const translateOutcomes = () => Promise.all(state.jobs.filter((job) => job.done).map(fetchOutcome));
