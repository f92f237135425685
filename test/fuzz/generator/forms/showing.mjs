// A program shows a value by leaving it in its process's queue, in a message that no `receive` takes.

export const show = (texts) => `send (self ()) (@seen, ${texts.join(", ")})`;

/** Gives `result`, and then shows `texts`. */
export function shownAfter(g, result, texts) {
  const name = g.fresh();
  return `var ${name} = ${result}; ${show(texts)}; ${name}`;
}
