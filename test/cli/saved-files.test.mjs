// Sources as editors and other systems save them, through the real command.
import { chmodSync, readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { bran, branScript, run } from "../support/processes.mjs";
import { scratch } from "../support/scratch.mjs";

const CLEAN = {
  br: '# Grüße\ndef greet name =\n  var text = "héllo 😀\\n" ^ name\n  if name = "" then\n    "?"\n  else\n    text\n  end\ndef hidden () = 1\n',
  bri: "# Grüße\ndef greet :\n  string -> string\n",
};
const QUIET = { status: 0, signal: null, stdout: "", stderr: "" };
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
const firstLines = (stderr) => stderr.split("\n").filter((line) => /^\S/.test(line));

t.test("each form gives the same module as the clean file", async (t) => {
  const forms = {
    clean: (text) => text,
    "a byte-order mark": (text) => `\ufeff${text}`,
    "UTF-16": utf16,
    "big-endian UTF-16": (text) => utf16(text).swap16(),
    CRLF: (text) => text.replaceAll("\n", "\r\n"),
    CR: (text) => text.replaceAll("\n", "\r"),
    "UTF-16 with CRLF": (text) => utf16(text.replaceAll("\n", "\r\n")),
    tabs: (text) => text.replaceAll("  ", "\t"),
    "trailing blanks": (text) => text.replaceAll("\n", " \t \n"),
    "no final newline": (text) => text.trimEnd(),
    "a code page in a comment": (text) =>
      Buffer.concat([Buffer.from("# Grüße", "latin1"), Buffer.from(text.slice(text.indexOf("\n")))]),
    "àccents 日本 e\u0301": (text) => text,
  };
  const files = Object.entries(forms).flatMap(([name, save]) =>
    Object.entries(CLEAN).map(([ending, text]) => [`${name}/hello.${ending}`, save(text)]),
  );
  const cwd = scratch(Object.fromEntries(files));
  t.strictSame(
    bran(
      Object.keys(forms).map((name) => `${name}/hello.br`),
      { cwd },
    ),
    QUIET,
  );
  const beamIn = (name) => readFileSync(join(cwd, name, "hello.beam"));
  for (const name of Object.keys(forms).slice(1)) t.ok(beamIn(name).equals(beamIn("clean")), name);
});

t.test("an empty file is an empty module", async (t) => {
  const files = {
    "a/m.br": "",
    "b/m.br": "\ufeff",
    "c/m.br": utf16(""),
    "d/m.br": "\r\n",
    "d/m.bri": "",
    "alone.bri": "",
  };
  const cwd = scratch(files);
  t.strictSame(bran(Object.keys(files), { cwd }), QUIET);
  t.equal(new Set([..."abcd"].map((folder) => readFileSync(join(cwd, folder, "m.beam"), "hex"))).size, 1);
});

t.test("text that cannot be used is refused with its cause", async (t) => {
  const line = 'external up : string -> string = "string:uppercase"\n';
  const cases = {
    legacy: [Buffer.from(line.replace("upper", "üpper"), "latin1"), /Windows-1252|Latin-1/],
    curly: [line.replace('"', "“").replace('"', "”"), /curly/],
    spaced: [line.replace(" :", "\u00a0:"), /no-break space/],
    unmarked: [Buffer.from(line, "utf16le"), /UTF-16 without a byte-order mark/],
    "my-file": [line, /Rename the file to `my_file\.bri?`/],
    Capital: [line, /Rename the file to `capital\.bri?`/],
    "copy (1)": [line, /Rename the file to `copy_1\.bri?`/],
    café: [line, /Rename the file to `cafe\.bri?`/],
  };
  for (const ending of ["br", "bri"]) {
    const files = Object.fromEntries(Object.entries(cases).map(([stem, [text]]) => [`${stem}.${ending}`, text]));
    const cwd = scratch(files);
    const { status, stderr } = bran(Object.keys(files), { cwd });
    const errors = stderr.split(/^(?=\S)/m);
    t.strictSame([status, errors.length, readdirSync(cwd).length], [1, ...Array(2).fill(Object.keys(files).length)]);
    for (const [stem, [, cause]] of Object.entries(cases)) {
      t.match(
        errors.find((error) => error.startsWith(`${stem}.${ending}:1:`)),
        cause,
        `${stem}.${ending}`,
      );
    }
  }
});

t.test("a file with the wrong ending, or none at all", async (t) => {
  const cwd = scratch({ "FIB.BR": "var x = 1", "myLib.Bri": "", "notes.br.txt": "", "user.br": "var y = Fib.x" });
  const refusals = {
    "FIB.BR": "FIB.BR is not a Bran source file: its name must end in .br, in lower case. Rename it to fib.br",
    "myLib.Bri":
      "myLib.Bri is not a Bran source file: its name must end in .bri, in lower case. Rename it to myLib.bri",
    "notes.br.txt": "notes.br.txt is not a Bran source file: its name must end in .br. Rename it to notes.br",
    "absent.br": "cannot read absent.br: there is no such file",
    "absent.bri": "cannot read absent.bri: there is no such file",
  };
  for (const [file, message] of Object.entries(refusals)) {
    t.strictSame(bran([file], { cwd }), { ...QUIET, status: 2, stderr: `bran: ${message}\nTry \`bran -help\`.\n` });
  }
  t.match(bran(["user.br"], { cwd }).stderr, "Rename `FIB.BR` to `fib.br`.");
});

t.test("a marker stands under its text, and a long line is cut", async (t) => {
  const cwd = scratch({
    "wide.br": utf16('def f () =\r\n\t("日本",\tnope)\r\n'),
    "long.br": `var x = [${"1, ".repeat(5000)}nope${", 1".repeat(5000)}]`,
  });
  for (const [file, wideCharacters] of [
    ["wide.br", 2],
    ["long.br", 0],
  ]) {
    const [, text, marker] = bran([file], { cwd }).stderr.split("\n");
    t.equal(marker.indexOf("^^^^"), text.indexOf("nope") + wideCharacters, file);
    t.ok(text.length < 200 && !text.includes("\t"));
  }
});

t.test("a write that goes wrong leaves the earlier output whole", async (t) => {
  const cwd = scratch({ "m.br": "var x = 1" });
  t.strictSame(bran(["m.br"], { cwd }), QUIET);
  const earlier = readFileSync(join(cwd, "m.beam"));
  writeFileSync(join(cwd, "m.br"), `var x = [${Array.from({ length: 3000 }, (_, n) => n * n)}]`);
  const isWhole = () => readFileSync(join(cwd, "m.beam")).equals(earlier);
  const strays = () => readdirSync(cwd).filter((name) => !/^m\.(br|beam)$/.test(name));
  /** Compiles with `body` in place of each write. */
  const compileWith = (body) => {
    const hook = `const fs = require("node:fs"), write = fs.writeFileSync;
      fs.writeFileSync = (path, content, options) => { ${body} };`;
    return run(process.execPath, ["-r", join(scratch({ "hook.cjs": hook }), "hook.cjs"), branScript, "m.br"], { cwd });
  };

  // Permissions do not bind root, so root becomes another user for the write.
  chmodSync(cwd, 0o555);
  const denied = compileWith("if (process.geteuid() === 0) process.seteuid(65534); write(path, content, options);");
  chmodSync(cwd, 0o755);
  t.strictSame(denied, { ...QUIET, status: 1, stderr: "bran: cannot write m.beam: permission is denied\n" });
  t.strictSame([isWhole(), strays()], [true, []], "in a folder that cannot be written");

  const full = run("sh", ["-c", 'ulimit -f 1; exec "$@"', "sh", process.execPath, branScript, "m.br"], { cwd });
  t.strictSame(firstLines(full.stderr), [
    "bran: cannot write m.beam: it is larger than this system allows a file to be",
  ]);
  t.strictSame([full.status, isWhole(), strays()], [1, true, []], "when only a part fits");

  const killed = compileWith('write(path, content.slice(0, 100), options); process.kill(process.pid, "SIGKILL");');
  const left = strays();
  t.strictSame([killed.signal, isWhole(), left.length], ["SIGKILL", true, 1], "when the compiler is killed");

  t.strictSame(bran(["m.br"], { cwd }), QUIET);
  t.strictSame([isWhole(), strays()], [false, left], "a recent temporary file may be a running compile's");
  writeFileSync(join(cwd, ".bran-notes.tmp"), "");
  for (const name of strays()) utimesSync(join(cwd, name), 1, 1);
  t.strictSame(bran(["m.br"], { cwd }), QUIET);
  t.strictSame(strays(), [".bran-notes.tmp"], "an old one is removed, and nothing else");
});
