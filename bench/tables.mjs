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

export function logTable({ megabytes, release, names, rows }) {
  return table(
    `Summarising an access log of ${megabytes} MB on OTP ${release}: the best time of the whole process.`,
    ["", ...names],
    rows.map(({ source, seconds }) => [`from ${source}`, ...seconds.map((value) => `${value.toFixed(2)} s`)]),
  );
}

const WORST_SHOWN = 5;

/** `measureLibrary` gives a ratio for each case on each release. The worst are those with the highest mean. */
export function libraryTable({ names, columns }) {
  const total = (index) => columns.reduce((sum, { ratios }) => sum + ratios[index], 0);
  const worst = [...names.keys()].sort((one, other) => total(other) - total(one)).slice(0, WORST_SHOWN);
  return table(
    `The library, in ${names.length} cases: the time of Bran's code ÷ that of OTP's. The last rows are the worst.`,
    ["", ...columns.map(({ release }) => release)],
    [
      ["geometric mean", ...columns.map(({ mean }) => mean.toFixed(2))],
      ["cases above 2", ...columns.map(({ ratios }) => ratios.filter((ratio) => ratio > 2).length)],
      ...worst.map((index) => [
        `\`${names[index].replaceAll("|", "\\|")}\``,
        ...columns.map(({ ratios }) => ratios[index].toFixed(2)),
      ]),
    ],
  );
}
