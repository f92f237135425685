// A code cache suits only the Node that made it, so the package holds none and each installation makes its own.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { makeCodeCaches } from "./code-caches.mjs";
import { root } from "./root.mjs";

// In a checkout, the build that follows makes them.
if (!existsSync(join(root, "src"))) makeCodeCaches();
