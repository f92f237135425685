// The figures as Markdown, the same on the terminal and in docs/performance.md.

function table(title, head, rows) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  return [title, "", line(head), `|---${"|--:".repeat(head.length - 1)}|`, ...rows.map(line), ""].join("\n");
}

const whole = (value) => Math.round(value).toLocaleString("en");

/** Each is a pair of commands, whose times are divided. */
const RATIOS = [
  ["erlc", "Bran, resident"],
  ["erlc", "Bran, cold"],
  ["erlc", "standalone, cold"],
  ["erlc -server", "Bran, resident"],
  ["ocamlc", "Bran, resident"],
  ["gleam build", "Bran, resident"],
  ["Bran, resident", "empty Node"],
];

/** `results` are those of `measureCompiles`, and each is a column. */
export function compileTable(results) {
  const row = (label, measure, show) => [
    label,
    ...results.map(measure).map((value) => (Number.isFinite(value) ? show(value) : "–")),
  ];
  const commands = [...new Set(results.flatMap(({ times }) => [...times.keys()]))];
  const time = (name) =>
    row(
      name,
      ({ times }) => times.get(name),
      (value) => `${whole(value)} ms`,
    );
  const ratio = ([over, under]) =>
    row(
      `${over} ÷ ${under}`,
      ({ times }) => times.get(over) / times.get(under),
      (value) => value.toFixed(value < 2 ? 2 : 1),
    );
  return table(
    "Compiling: the median time of the whole process.",
    ["", ...results.map(({ label }) => label)],
    [
      ...commands.map(time),
      ...RATIOS.filter((pair) => pair.every((name) => commands.includes(name))).map(ratio),
      row(
        "peak memory of Bran, cold",
        ({ megabytes }) => megabytes,
        (value) => `${whole(value)} MB`,
      ),
    ],
  );
}

/** One of the groups that `measureRun` gives. */
export function runTable({ title, names, columns, means }) {
  const row = (name, ratios) => [name.replace(/--\S+/, "`$&`"), ...ratios.map((ratio) => ratio.toFixed(2))];
  const ratiosOf = (index) => columns.map(({ ratios }) => ratios[index]);
  return table(
    `Running ${title}: the time of Bran's code ÷ that of Erlang's. Less is better.`,
    ["", ...columns.map(({ release, rival }) => `${release}, \`${rival}\``)],
    [...names.map((name, index) => row(name, ratiosOf(index))), ...means.map(({ name, ratios }) => row(name, ratios))],
  );
}
