import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import t from "tap";
import { isOtpModule } from "../../../src/modules/otp-modules.ts";
import { faultsOf } from "../../support/compile.mjs";
import { releases } from "../../support/otp.mjs";

for (const { name, root } of releases()) {
  const applications = readdirSync(join(root, "lib")).filter((each) => /^(erts|kernel|stdlib|compiler)-/.test(each));
  const files = applications.flatMap((each) => readdirSync(join(root, "lib", each, "ebin")));
  const modules = files.filter((file) => file.endsWith(".beam")).map((file) => basename(file, ".beam"));
  t.ok(
    ["erlang", "logger", "lists", "compile"].every((each) => modules.includes(each)),
    `OTP ${name}'s modules are found`,
  );
  t.strictSame(
    modules.filter((each) => !isOtpModule(each)),
    [],
    `the list has every module of OTP ${name}`,
  );
}

t.test("only whole names count", async (t) => {
  t.strictSame(["", "list", "ists", "gen_", "lists local_tcp", "Lists", "crypto"].filter(isOtpModule), []);
});

t.test("either mend works, and bindings need none", async (t) => {
  t.strictSame(faultsOf({ "json.br": "" }), ["json.br:1 otp-name"]);
  t.strictSame(faultsOf({ "my_json.br": "" }), []);
  t.strictSame(faultsOf({ "json.br": "var x = 1\nattribute module = @my_json" }), []);
  t.strictSame(faultsOf({ "json.bri": "def decode : string -> dynamic" }), []);
});
