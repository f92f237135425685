// The notices that the build gathers for the code that it bundles.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { packageNotice } from "../../scripts/notices/notices.mjs";
import { root } from "../../scripts/root.mjs";
import { bran } from "../support/processes.mjs";
import { scratch } from "../support/scratch.mjs";

t.test("bran licenses names what is bundled, and nothing that is only a tool", async (t) => {
  const { status, stdout } = bran(["licenses"]);
  t.equal(status, 0);
  t.match(stdout, readFileSync(join(root, "LICENSE"), "utf8").trim());
  for (const name of ["pako", "markdown-it", "entities", "prettier", "vscode-jsonrpc", "get-east-asian-width"])
    t.match(stdout, new RegExp(`^${name} \\d.*\\n\\n.`, "m"), name);
  t.notMatch(stdout, /^(esbuild|typescript|tap) \d/m);
  t.match(bran(["licenses", "more"]), { status: 2, stderr: /takes no arguments/ });
});

t.test("a package with no licence file stops the build", async (t) => {
  const folder = scratch({ "package.json": '{"name": "bare", "version": "1.0.0"}' });
  t.throws(() => packageNotice(folder), /bare 1\.0\.0 is bundled, but .* has no licence file/);
});
