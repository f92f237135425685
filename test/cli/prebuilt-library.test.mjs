import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { compilePrebuiltLibrary } from "../../scripts/prebuilt-library.mjs";
import { root } from "../../scripts/root.mjs";
import { prebuiltFolder, prebuiltLibrary } from "../../src/build/disk/prebuilt.ts";
import { parseFile } from "../../src/build/graph/modules.ts";
import { renderDiagnostic } from "../../src/diagnostics/render.ts";
import { compileModule } from "../../src/pipeline/compile.ts";
import { releases } from "../support/otp.mjs";
import { erl } from "../support/processes.mjs";
import { scratch } from "../support/scratch.mjs";
import { runJobs } from "../support/vm.mjs";

const folder = prebuiltFolder(root);

t.test("the prebuilt library is current; `npm run library` makes it so", async (t) => {
  const { files, diagnostics } = compilePrebuiltLibrary();
  t.equal(diagnostics.map((diagnostic) => renderDiagnostic(diagnostic)).join("\n"), "", "no diagnostics");
  t.strictSame(readdirSync(folder).sort(), [...files.keys()].sort());
  for (const [name, content] of files) t.ok(content.equals(readFileSync(join(folder, name))), name);
});

t.test("it is an OTP application whose modules load", async (t) => {
  const load =
    "ok = application:start(bran), {ok, Modules} = application:get_key(bran, modules), " +
    '[{module, _} = code:ensure_loaded(M) || M <- Modules], [io:format("~s.beam~n", [M]) || M <- Modules]';
  const beams = readdirSync(folder).filter((name) => name.endsWith(".beam"));
  for (const release of releases()) {
    const { stdout } = erl(release, load, { cwd: scratch(), env: { ERL_LIBS: join(root, "liberl-prebuilt") } });
    t.strictSame(stdout.trim().split("\n").sort(), beams.sort(), `OTP ${release.name}`);
  }
});

t.test("its listings pass OTP's validator", async (t) => {
  const names = readdirSync(join(root, "lib"), { recursive: true }).filter((name) => name.endsWith(".br"));
  const jobs = names.map((name) => {
    const read = (file) => readFileSync(join(root, "lib", file));
    const { tree } = parseFile(name, read(name));
    const signature = existsSync(join(root, "lib", `${name}i`)) ? parseFile(`${name}i`, read(`${name}i`)).tree : null;
    const library = prebuiltLibrary(root);
    return { listing: compileModule({ tree, signature, library, isLibrary: true, output: "listing" }).listing };
  });
  for (const release of releases()) {
    for (const [index, { verdict }] of runJobs(release, jobs).entries()) {
      t.equal(verdict, "ok", `${names[index]} on OTP ${release.name}`);
    }
  }
});
