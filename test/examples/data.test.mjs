// The examples that read files, built as executables, and what of Io, File and Time depends on how the VM is started.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { releases } from "../support/otp.mjs";
import { bran, run } from "../support/processes.mjs";
import { scratch } from "../support/scratch.mjs";

const sample = (name) => readFileSync(join(root, "examples", "data", name));
const words = sample("words.txt").toString();
const orders = sample("orders.json").toString();
const image = sample("dots.png");
const utf16 = (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");

const folder = scratch({
  "mots d'été.txt": words,
  "utf16.txt": utf16(words.normalize("NFD").replaceAll("'", "’")),
  "latin1.txt": Buffer.from(words, "latin1"),
  "orders.json": utf16(orders.replace("450", "450.0").replace("+01:00", "+0100")),
  "wrong.json": orders.replace('"cents": 305', '"cents": "3.05"'),
  "comma.json": orders.replace('"note": null', '"note": null,'),
  "dots.png": image,
  "short.png": image.subarray(0, 40),
  "changed.png": Buffer.from(image.toString("latin1").replace("Title", "title"), "latin1"),
  "copy.br": `def main () =
  Io.write_bytes (Result.get_ok (Io.read_bytes ()))
  Io.prerr_string ("é " ^ inspect (List.map Time.local_offset [0, Time.days 200]))
`,
  "names.br": `def main () =
  Result.get_ok (File.mkdir ~parents:true "à/λ")
  Result.get_ok (File.write "à/λ/é 😀" "text")
  print_bool (File.readdir "à/λ" = Ok ["é 😀"])
`,
});

const sources = ["wordfreq", "png_info", "orders"].map((name) => join(root, "examples", `${name}.br`));
for (const source of [...sources, "copy.br"]) {
  t.match(bran(["-escript", "-o", folder, source], { cwd: folder }), { status: 0, stderr: /^$/ }, `${source} builds`);
}
t.equal(bran(["names.br"], { cwd: folder }).status, 0, "names.br compiles");

function start(release, [name, ...args], options = {}) {
  const env = { PATH: `${dirname(release.erl)}:${process.env.PATH}`, LC_ALL: "C", ...options.env };
  const { status, stdout, stderr } = run(join(folder, name), args, { cwd: folder, timeout: 60_000, ...options, env });
  return { status, stdout, stderr };
}

const prints = (...lines) => ({ status: 0, stdout: lines.map((line) => `${line}\n`).join(""), stderr: "" });
const fails = (message, status = 1) => ({ status, stdout: "", stderr: `${message}\n` });
const notUtf8 = "line 1 is not UTF-8; save the text as UTF-8, or give its encoding, such as Windows-1252 (option -e)";

for (const release of releases()) {
  t.test(`OTP ${release.name}`, async (t) => {
    t.same(
      start(release, ["wordfreq", "-n", "8", "mots d'été.txt", "utf16.txt", "-"], { input: utf16(words) }),
      prints(
        "     24 the",
        "      9 café",
        "      6 and",
        "      6 bread",
        "      6 opens",
        "      3 anywhere",
        "      3 at",
        "      3 baker",
      ),
      "wordfreq adds up files and standard input, however they were saved",
    );
    t.same(
      start(release, ["wordfreq"], { input: Buffer.from([0xc3, 0xa9, 10, 0xe9, 10]), env: { LC_ALL: "C.UTF-8" } }),
      fails(`wordfreq: standard input: ${notUtf8.replace("line 1", "line 2")}`),
      "wordfreq names the line that is not UTF-8",
    );
    t.same(
      start(release, ["png_info", "dots.png"]),
      prints(
        "3 x 2, 8-bit grey",
        "IHDR       13",
        "tEXt       10  Title: Café",
        "tIME        7  2024-02-29T13:05:00Z",
        "IDAT       19",
        "IEND        0",
      ),
      "png_info",
    );
    t.same(
      start(release, ["orders", "orders.json"]),
      prints(
        "2024-02-29T17:00:00Z Hotel Adler: 66.00 within 30 days (back door)",
        "2024-03-01T08:30:00Z Zoë Müller: 12.05 by card 4242",
        "total: 78.05",
      ),
      "orders",
    );

    const bytes = Buffer.concat([
      Buffer.from("é\r\n"),
      Buffer.from(Array.from({ length: 200_000 }, (_, n) => n % 256)),
    ]);
    const copied = start(release, ["copy"], {
      input: bytes,
      encoding: "buffer",
      env: { LC_ALL: "C.UTF-8", TZ: "NST3:30NDT,M3.2.0,M11.1.0" },
    });
    t.ok(copied.stdout.equals(bytes), "any bytes pass from standard input to standard output");
    t.equal(copied.stderr.toString(), "é [-210, -150]", "the time zone has its winter and summer offsets");

    const cwd = scratch();
    const env = { LC_ALL: "C", ERL_LIBS: join(root, "liberl-prebuilt") };
    const args = ["+fnl", "-noshell", "-pa", folder, "-eval", "names:main(), halt()."];
    t.equal(run(release.erl, args, { cwd, env }).stdout, "true", "names keep their accents in a Latin-1 VM");
    t.equal(readFileSync(join(cwd, "à/λ/é 😀"), "utf8"), "text", "and are UTF-8 on the disk");
  });
}

for (const [command, expected] of [
  [["wordfreq", "-e", "cp1252", "-n", "2", "latin1.txt"], prints("      8 the", "      3 café")],
  [["wordfreq", "latin1.txt"], fails(`wordfreq: latin1.txt: ${notUtf8}`)],
  [["wordfreq", "où.txt"], fails("wordfreq: où.txt: no such file or directory")],
  [["wordfreq", "-n"], fails("wordfreq: -n needs a value\nusage: wordfreq [-n COUNT] [-e ENCODING] [FILE...]", 2)],
  [["png_info", "short.png"], fails("short.png: at byte 33: the file is cut short")],
  [["png_info", "changed.png"], fails("changed.png: at byte 33: the checksum of tEXt is wrong")],
  [["png_info", "wrong.json"], fails("wrong.json: this is not a PNG file")],
  [["orders", "wrong.json"], fails('wrong.json: at .orders[0].items[1].cents: expected a whole number, found "3.05"')],
  [["orders", "comma.json"], fails("comma.json: line 12, column 5: JSON allows no comma before '}'")],
]) {
  t.same(start(releases().at(-1), command), expected, command.join(" "));
}
