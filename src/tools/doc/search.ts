// The search that runs in the browser. Its index is a script, since a page in a `file:` folder cannot fetch data.

export type SearchRow = readonly [name: string, address: string, declaration: string, documentation: string];

export function searchIndex(rows: readonly SearchRow[]): string {
  return `var BRAN_SEARCH_INDEX = ${JSON.stringify(rows)};\n`;
}

/** It writes only `textContent`, so a comment stays text. */
export const SEARCH_SCRIPT = String.raw`"use strict";
const MOST_RESULTS = 50;
const input = document.getElementById("search");
const results = document.getElementById("results");
const main = document.querySelector("main");

// Lower is better, and -1 is no match.
function rank([name, , declaration, documentation], query) {
  const full = name.toLowerCase();
  const last = full.slice(full.indexOf(".") + 1);
  const all = [full, declaration, documentation].join(" ").toLowerCase();
  return [
    full === query,
    last === query,
    full.startsWith(query) || last.startsWith(query),
    full.includes(query),
    all.includes(query),
    query.split(/\s+/).every((word) => all.includes(word)),
  ].indexOf(true);
}

function element(tag, text) {
  const made = document.createElement(tag);
  made.textContent = text;
  return made;
}

function result({ row: [name, address, declaration, documentation] }) {
  const link = document.createElement("a");
  link.href = document.documentElement.dataset.root + encodeURI(address);
  link.append(element("b", name), element("code", declaration), element("span", documentation));
  return link;
}

function search() {
  const query = input.value.trim().toLowerCase();
  results.hidden = query === "";
  main.hidden = query !== "";
  if (query === "") return;
  const found = BRAN_SEARCH_INDEX.map((row) => ({ row, rank: rank(row, query) }))
    .filter(({ rank }) => rank >= 0)
    .sort((left, right) => left.rank - right.rank);
  const count = found.length > MOST_RESULTS ? "The first " + MOST_RESULTS + " of " + found.length : found.length;
  const heading = found.length === 0 ? "Nothing found" : count + " found";
  results.replaceChildren(element("p", heading), ...found.slice(0, MOST_RESULTS).map(result));
  scrollTo(0, 0);
}

function endSearch() {
  input.value = "";
  search();
}

input.addEventListener("input", search);
// A link may lead into this page, which must be shown before the browser scrolls.
document.addEventListener("click", ({ target, ctrlKey, metaKey }) => {
  if (target.closest("a") && !ctrlKey && !metaKey) endSearch();
});
document.addEventListener("keydown", (event) => {
  const stops = [input, ...(results.hidden ? [] : results.querySelectorAll("a"))];
  const at = stops.indexOf(document.activeElement);
  if (event.key === "/" && at !== 0) input.focus();
  else if (event.key === "Escape") endSearch();
  else if (event.key === "Enter" && at === 0) stops[1]?.click();
  else if (event.key === "ArrowDown" && at >= 0 && !results.hidden) stops[at + 1]?.focus();
  else if (event.key === "ArrowUp" && at > 0) stops[at - 1].focus();
  else return;
  event.preventDefault();
});
`;
