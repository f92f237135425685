// The inputs of formats/json_*: arrays of one kind of item each.

const array = (count, item) => Array.from({ length: count }, (_, index) => item(index));

const nested = (depth) => (depth === 0 ? null : depth % 2 ? { inner: nested(depth - 1) } : [nested(depth - 1), depth]);

export const JSON_DOCUMENTS = {
  strings: () => array(5000, (index) => "some plain words ".repeat(1 + (index % 8))),
  escapes: () => array(3000, (index) => 'a "quoted" line\n\tC:\\folder '.repeat(1 + (index % 4))),
  "non-ASCII": () => array(3000, (index) => "Zürich 東京の天気は晴れ Привет 😀 ".repeat(1 + (index % 4))),
  integers: () => array(20_000, (index) => index * index * ((index % 7) - 3)),
  floats: () => array(8000, (index) => (index % 2 ? index / 100 : Math.sin(index + 1) * 10 ** ((index % 20) - 10))),
  nesting: () => array(400, () => nested(40)),
  records: () => array(3000, (id) => ({ id, name: "Ada Lovelace", active: true, tags: ["a", "bc"], parent: null })),
};
