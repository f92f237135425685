// Which folder of src may import which. `npm run lint` checks it, and docs/architecture.md explains the layers.

const FOUNDATIONS = ["diagnostics", "modules", "erlang", "opcodes", "beam-reader"];
const CHECKER = [...FOUNDATIONS, "front", "infer"];
/** What the kernel offers to the code around the pipeline. Its passes are the pipeline's alone. */
const KERNEL_FACTS = ["kernel/ir", "kernel/analysis"];
const BACK_END = ["kernel/ir", "kernel/link", "beam-asm", "beam-writer"];
const BUILD = [...CHECKER, ...KERNEL_FACTS, "beam-writer", "pipeline", "build"];

/** Each folder, with the others that it may import. */
const MAY_IMPORT = {
  ...Object.fromEntries(FOUNDATIONS.map((folder) => [folder, FOUNDATIONS])),
  front: FOUNDATIONS,
  infer: CHECKER,
  "kernel/ir": FOUNDATIONS,
  "kernel/link": [...FOUNDATIONS, "kernel/ir"],
  "kernel/analysis": [...CHECKER, "kernel/ir"],
  "kernel/lower": [...CHECKER, ...KERNEL_FACTS, "kernel/link"],
  "kernel/optimise": [...FOUNDATIONS, "kernel/ir", "kernel/link"],
  "beam-asm": [...FOUNDATIONS, "kernel/ir", "kernel/link"],
  "beam-writer": [...FOUNDATIONS, "kernel/ir", "beam-asm"],
  pipeline: [...CHECKER, "kernel", ...BACK_END],
  describe: [...CHECKER, "kernel/ir"],
  build: BUILD,
  tools: [...BUILD, "describe"],
  cli: [...BUILD, "describe", "tools"],
};

/** These run wherever JavaScript does, a browser included. */
const CORE = [...CHECKER, "kernel", "beam-asm", "beam-writer", "pipeline", "describe", "build/graph", "tools/format"];

function within(folders) {
  return `^src/(${folders.join("|")})/`;
}

function rule(name, from, to) {
  return { name, severity: "error", from, to };
}

export default {
  forbidden: [
    ...Object.entries(MAY_IMPORT).map(([folder, allowed]) =>
      rule(
        `imports-of-${folder}`,
        { path: within([folder]) },
        { path: "^src/", pathNot: within([folder, ...allowed]) },
      ),
    ),
    rule("folder-is-not-in-the-table", { path: "^src/.*/", pathNot: within(Object.keys(MAY_IMPORT)) }, {}),
    rule("core-imports-node", { path: [within(CORE), "^src/index\\.ts$"] }, { dependencyTypes: ["core"] }),
    rule(
      "core-imports-what-uses-node",
      { path: [within(CORE), "^src/index\\.ts$"] },
      { path: "^src/", pathNot: within(CORE) },
    ),
  ],
  options: { doNotFollow: { path: "node_modules" }, tsPreCompilationDeps: true },
};
