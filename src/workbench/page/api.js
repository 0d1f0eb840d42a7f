// Requests to the server. Their addresses are relative, so they carry the page's token.

import { state } from "./state.js";
import { t } from "./words.js";

/**
 * @param {string} action
 * @param {BodyInit} body
 */
async function post(action, body) {
  const response = await fetch(`api/${action}?${state.lang}`, { method: "POST", body }).catch(() => null);
  if (!response || response.status === 403) throw new Error(t("serverGone"), { cause: "gone" });
  if (response.status === 413) throw new Error(t("tooLarge"));
  if (response.ok) return response;
  const { error, code } = await response.json();
  throw new Error(error, { cause: code });
}

/**
 * @param {string} action
 * @param {object} body
 * @returns {Promise<any>}
 */
export async function ask(action, body = {}) {
  return (await post(action, JSON.stringify(body))).json();
}

/**
 * @param {string} action
 * @param {object} body
 */
export async function askForBytes(action, body) {
  return (await post(action, JSON.stringify(body))).arrayBuffer();
}

/**
 * Copies a file into the model's folder.
 * @param {File} file
 * @returns {Promise<string>} Its name there.
 */
export async function upload(file) {
  return (await (await post("upload", new Blob([`${file.name}\n`, file]))).json()).name;
}
