// The notices of the standalone file, which holds Bun's runtime as well as the packages that Bran imports.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { noticesFor } from "../notices/notices.mjs";
import { root } from "../root.mjs";

/** Bun's npm packages hold no licence text, so this can only say where Bun's makers publish theirs. */
function bunNotice() {
  const { optionalDependencies } = JSON.parse(
    readFileSync(join(root, "scripts", "standalone", "package.json"), "utf8"),
  );
  const [version] = Object.values(optionalDependencies);
  return `Bun ${version}: MIT, with parts under other licences

This file contains Bun's runtime, in which the names of three environment variables
have been changed. Bun's own code is under the MIT licence. It statically links
JavaScriptCore and other parts of WebKit, which are under version 2 of the GNU LGPL,
and many other libraries under their own terms. Their texts are not reproduced here.
Bun's makers list the libraries and their licences, and say how to relink Bun with a
changed JavaScriptCore, in LICENSE.md at the top of Bun's source:

  https://github.com/oven-sh/bun
  https://github.com/oven-sh/WebKit

\`npm run standalone\`, in Bran's source, builds this file again.`;
}

/** Bun makes the real bundle. esbuild follows the same imports, to tell which packages they reach. */
export function standaloneNotices(entries) {
  const { metafile } = buildSync({
    absWorkingDir: root,
    entryPoints: entries,
    bundle: true,
    platform: "node",
    format: "esm",
    loader: { ".br": "text" },
    outdir: "standalone",
    write: false,
    metafile: true,
  });
  return noticesFor([metafile], [bunNotice()]);
}
