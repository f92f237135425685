// Loaded before the compiler, to report the most memory that its process held.
process.on("exit", () => require("node:fs").writeSync(2, `peak ${process.resourceUsage().maxRSS} kB\n`));
