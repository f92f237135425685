/* IMPORTANT
 * This snapshot file is auto-generated, but designed for humans.
 * It should be checked into source control and tracked carefully.
 * Re-generate by setting TAP_SNAPSHOT=1 and running tests.
 * Make sure to inspect the output below.  Do not ignore changes!
 */
'use strict'
exports[`test/build/project/settings-files.test.mjs > TAP > a refusal names the line and the cause > must match snapshot 1`] = `
bran.json:5: this is not valid JSON: there is a comma after the last item, before \`]\`: remove it
bran.json:4: this is not valid JSON: there is a comma after the last item, before \`}\`: remove it
bran.json:4: this is not valid JSON: there is a comment, and JSON has none: remove it
bran.json:4: this is not valid JSON: there is a comment, and JSON has none: remove it
bran.json:4: this is not valid JSON: a string is in single quotes: write double ones, \`"\`
bran.json:4: this is not valid JSON: the key \`version\` needs double quotes
bran.json:4: this is not valid JSON: \`1.0.0\` is not a number, \`true\`, \`false\` or \`null\`: put text in double quotes
bran.json:4: this is not valid JSON: \`None\` is not a number, \`true\`, \`false\` or \`null\`: put text in double quotes
bran.json:4: this is not valid JSON: a comma is missing after \`"1"\`
bran.json:4: this is not valid JSON: expected \`:\` after the key, and found \`=\`
bran.json:5: this is not valid JSON: expected a value, and found \`}\`
bran.json:4: this is not valid JSON: expected a key in double quotes, and found \`,\`
bran.json:4: this is not valid JSON: there is a curly quote: write a straight one, \`"\`
bran.json:4: this is not valid JSON: a string ends with a curly quote: write a straight one, \`"\`
bran.json:4: this is not valid JSON: there is a no-break space (U+00A0): remove it, or write a plain space
bran.json:4: this is not valid JSON: a string has no closing \`"\` on its line
bran.json:4: this is not valid JSON: a string holds a tab or another control character: write it as \`\\t\`
bran.json:4: this is not valid JSON: \`\\u\` is no escape: write a backslash twice, or use \`/\` in a path
bran.json:5: this is not valid JSON: expected a comma or \`]\`, and found \`}\`
bran.json:1: this is not valid JSON: the file ends before the \`{\` of this line is closed: add \`}\`
bran.json:5: this is not valid JSON: \`}\` follows the end of the value: remove it, or a bracket that closes too early
bran.json:1: this is not valid JSON: there is the fence of a Markdown code block: remove it
bran.json:1: this is not valid JSON: the file is empty
bran.json:1: this must be a JSON object with "format": 1
bran.json:2: this must be a JSON object with "format": 1. Did you mean "format" for "fromat"?
bran.json:2: "name" must be a lower-case letter followed by ASCII letters, digits and _. Did you mean "name" for "Name"?
bran.json:4: "version" must be a string such as "1.0.0"
bran.json:5: "dependencies.util" must be one of { "path": FOLDER }, { "git": URL, "ref": REF } and { "otp": FOLDER }. Did you mean "path" for "pth"?
bran.json:1: this file seems to be UTF-16 without a byte-order mark: save the file as UTF-8
bran.json:1: this file seems to be UTF-32 without a byte-order mark: save the file as UTF-8
bran.json:4: this line is not UTF-8, but probably Windows-1252 or another code page: save the file as UTF-8
bran.json:4: this line is not UTF-8, but probably Windows-1252 or another code page: save the file as UTF-8
`

exports[`test/build/project/settings-files.test.mjs > TAP > slips draw warnings, and other keys none > must match snapshot 1`] = `
util/bran.json:1:32: warning: the key "aplications" is not known, so it is ignored [misspelt-key]
 1 | { "format": 1, "name": "util", "aplications": [] }
   |                                ^^^^^^^^^^^^^
  hint: Did you mean "applications"?

bran.json:4:3: warning: the key "dependancies" is not known, so it is ignored [misspelt-key]
 4 |   "dependancies": {}, "Version": "2", "deps": {}, "application": [],
   |   ^^^^^^^^^^^^^^
  hint: Did you mean "dependencies"?

bran.json:4:23: warning: the key "Version" is not known, so it is ignored [misspelt-key]
 4 |   "dependancies": {}, "Version": "2", "deps": {}, "application": [],
   |                       ^^^^^^^^^
  hint: Did you mean "version"?

bran.json:4:39: warning: the key "deps" is not known, so it is ignored [misspelt-key]
 4 |   "dependancies": {}, "Version": "2", "deps": {}, "application": [],
   |                                       ^^^^^^
  hint: Did you mean "dependencies"?

bran.json:4:51: warning: the key "application" is not known, so it is ignored [misspelt-key]
 4 |   "dependancies": {}, "Version": "2", "deps": {}, "application": [],
   |                                                   ^^^^^^^^^^^^^
  hint: Did you mean "applications"?

bran.json:5:47: warning: the key "reff" is not known, so it is ignored [misspelt-key]
 5 |   "dependencies": { "util": { "path": "util", "reff": "main" } },
   |                                               ^^^^^^
  hint: Did you mean "ref"?

bran.json:6:13: warning: the key "rule" is not known, so it is ignored [misspelt-key]
 6 |   "lint": { "rule": {}, "rules": { "unused-name": { "severty": "off" } } },
   |             ^^^^^^
  hint: Did you mean "rules"?

bran.json:6:53: warning: the key "severty" is not known, so it is ignored [misspelt-key]
 6 |   "lint": { "rule": {}, "rules": { "unused-name": { "severty": "off" } } },
   |                                                     ^^^^^^^^^
  hint: Did you mean "severity"?

bran.json:7:3: warning: the key "start" is ignored, since line 8 has it again [repeated-key]
 7 |   "start": "a", "description": "caf�",
   |   ^^^^^^^
  hint: Keep one of them.

bran.json:7:36: warning: this line is not UTF-8, but probably Windows-1252 or another code page [not-utf8]
 7 |   "start": "a", "description": "caf�",
   |                                    ^
  hint: Save the file as UTF-8.


`
