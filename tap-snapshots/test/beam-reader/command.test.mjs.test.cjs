/* IMPORTANT
 * This snapshot file is auto-generated, but designed for humans.
 * It should be checked into source control and tracked carefully.
 * Re-generate by setting TAP_SNAPSHOT=1 and running tests.
 * Make sure to inspect the output below.  Do not ignore changes!
 */
'use strict'
exports[`test/beam-reader/command.test.mjs > TAP > --json > must match snapshot 1`] = `
$ bran disasm --json sample.beam
{"module":"sample","functions":[
  {"name":"pick","arity":1,"code":[
    {"op":"label","args":[1]},
    {"op":"line","args":[{"file":"sample.br","line":2}]},
    {"op":"func_info","args":[{"atom":"sample"},{"atom":"pick"},1]},
    {"op":"label","args":[2]},
    {"op":"select_val","args":[{"x":0,"type":"integer(1..9)"},{"label":1},[{"integer":1},{"label":3},{"integer":2},{"label":3},{"integer":3},{"label":3},{"integer":4},{"label":3},{"integer":5},{"label":3}]]},
    {"op":"label","args":[3]},
    {"op":"test_heap","args":[{"alloc":{"words":1,"funs":1}},1]},
    {"op":"make_fun3","args":[{"lambda":0,"name":"-pick/1-fun-0-","arity":2},{"x":0},[{"x":0}]]},
    {"op":"return","args":[]}
  ]},
  {"name":"pick","arity":0,"code":[
    {"op":"label","args":[4]},
    {"op":"line","args":[{"file":"sample.br","line":4}]},
    {"op":"func_info","args":[{"atom":"sample"},{"atom":"pick"},0]},
    {"op":"label","args":[5]},
    {"op":"move","args":[{"literal":"{ok,#{1 => <<\\"é\\"/utf8>>}}"},{"y":0}]},
    {"op":"move","args":[{"literal":"\\"All work and no play. All work and no play. All work and no play. All work and no play. All work and no play. \\""},{"x":1000}]},
    {"op":"fmove","args":[{"literal":"-0.0"},{"fr":0}]},
    {"op":"put_list","args":[{"atom":"Elixir.Odd"},{"literal":"[]"},{"x":0}]},
    {"op":"move","args":[{"integer":"-18446744073709551616"},{"x":0}]},
    {"op":"bs_match_string","args":[{"label":4},{"x":0},16,{"string":"<<\\"lo\\">>"}]},
    {"op":"bs_create_bin","args":[{"label":0},0,0,8,{"x":0},[{"atom":"string"},0,8,{"literal":"[]"},{"string":"<<\\"hello\\">>"},{"integer":5}]]},
    {"op":"line","args":[{"file":"sample.br","line":4}]},
    {"op":"call_ext","args":[2,{"module":"io","name":"format","arity":2}]},
    {"op":"call_last","args":[1,{"label":2,"name":"pick","arity":1},1]}
  ]},
  {"name":"-pick/1-fun-0-","arity":2,"code":[
    {"op":"label","args":[6]},
    {"op":"line","args":[null]},
    {"op":"func_info","args":[{"atom":"sample"},{"atom":"-pick/1-fun-0-"},2]},
    {"op":"label","args":[7]},
    {"op":"line","args":[{"file":"sample.br","line":3}]},
    {"op":"gc_bif2","args":[{"label":0},2,{"module":"erlang","name":"+","arity":2},{"x":0},{"integer":-1},{"x":0}]},
    {"op":"return","args":[]}
  ]}
]}
[exit 0]
`

exports[`test/beam-reader/command.test.mjs > TAP > --json refuses a long literal that is used too often, and prints nothing > must match snapshot 1`] = `
$ bran disasm m.beam --json
bran disasm: too large to read: as JSON, the constants add up to more than the limit of 64 MiB
[exit 1]
`

exports[`test/beam-reader/command.test.mjs > TAP > --source > must match snapshot 1`] = `
$ bran disasm beside/sample.beam --source --function pick/0
function pick/0
  L4:
    % 4 | def pick = greet "hello"
    line sample.br:4
    func_info sample, pick, 0
  L5:
    move {ok,#{1 => <<"é"/utf8>>}}, y(0)
    move "All work and no play. All work and no play. All work and no play. All work and ... (literal 1), x(1000)
    fmove -0.0, fr(0)
    put_list 'Elixir.Odd', [], x(0)
    move -18446744073709551616, x(0)
    bs_match_string L4, x(0), 16, <<"lo">>
    bs_create_bin L0, 0, 0, 8, x(0), (string, 0, 8, [], <<"hello">>, 5)
    line sample.br:4
    call_ext 2, io:format/2
    call_last 1, pick/1, 1
[exit 0]

$ bran disasm beside/sample.beam --source --function -pick/1-fun-0-
function '-pick/1-fun-0-'/2
  L6:
    line none
    func_info sample, '-pick/1-fun-0-', 2
  L7:
    % 3 |     fun x -> x + n
    line sample.br:3
    gc_bif2 L0, 2, erlang:'+'/2, x(0), -1, x(0)
    return
[exit 0]

$ bran disasm out/sample.beam --source --function -pick/1-fun-0-
bran disasm: out/sample.beam: the source sample.br has no line 3; it may have changed since
function '-pick/1-fun-0-'/2
  L6:
    line none
    func_info sample, '-pick/1-fun-0-', 2
  L7:
    line sample.br:3
    gc_bif2 L0, 2, erlang:'+'/2, x(0), -1, x(0)
    return
[exit 0]

$ bran disasm app/ebin/m.beam --source --function f
function f/0
  L1:
    func_info m, f, 0
  L2:
    % 1 | in ../src
    line /build/m.br:1
[exit 0]

$ bran disasm out/here.beam --source --function f
function f/0
  L1:
    func_info m, f, 0
  L2:
    % 1 | in the current folder, as UTF-16
    line here.br:1
[exit 0]

$ bran disasm out/mix.beam --source --function f
function f/0
  L1:
    func_info m, f, 0
  L2:
    % 1 | under the current folder
    line lib/mix.ex:1
[exit 0]

$ bran disasm out/lost.beam --source --function f
bran disasm: out/lost.beam: cannot find the source lost.br beside it, in ../src or in the current folder
function f/0
  L1:
    func_info m, f, 0
  L2:
    line lost.br:1
[exit 0]

$ bran disasm out/outside.beam --source --function f
bran disasm: out/outside.beam: cannot find the source out/../lib/mix.ex beside it, in ../src or in the current folder
function f/0
  L1:
    func_info m, f, 0
  L2:
    line out/../lib/mix.ex:1
[exit 0]

$ bran disasm out/stripped.beam --source --function f
bran disasm: out/stripped.beam: the code has no line information, so no source is shown
function f/0
  L1:
    func_info m, f, 0
  L2:
    return
[exit 0]
`

exports[`test/beam-reader/command.test.mjs > TAP > control characters are escaped wherever they come from > must match snapshot 1`] = `
$ bran disasm a.beam --source
bran disasm: a.beam: cannot find the source \\e[2J\\x{9B}\\x{7F}\\x{202E} beside it, in ../src or in the current folder
module '\\e[2J\\x{9B}\\x{7F}\\x{202E}'
  184 bytes
  instruction set 0, highest opcode 180
  function count 1, label count 3

chunks
  AtU8       26 bytes
  Code       31 bytes
  StrT        0 bytes
  ImpT        4 bytes
  ExpT       16 bytes
  Line       34 bytes
  \\e[2J        0 bytes

exports
  '\\e[2J\\x{9B}\\x{7F}\\x{202E}'/0 at L2

function '\\e[2J\\x{9B}\\x{7F}\\x{202E}'/0
  L1:
    func_info '\\e[2J\\x{9B}\\x{7F}\\x{202E}', '\\e[2J\\x{9B}\\x{7F}\\x{202E}', 0
  L2:
    line \\e[2J\\x{9B}\\x{7F}\\x{202E}:1
[exit 0]

$ bran disasm a.beam --json
{"module":"\\u001b[2J\\u009b\\u007f\\u202e","functions":[
  {"name":"\\u001b[2J\\u009b\\u007f\\u202e","arity":0,"code":[
    {"op":"label","args":[1]},
    {"op":"func_info","args":[{"atom":"\\u001b[2J\\u009b\\u007f\\u202e"},{"atom":"\\u001b[2J\\u009b\\u007f\\u202e"},0]},
    {"op":"label","args":[2]},
    {"op":"line","args":[{"file":"\\u001b[2J\\u009b\\u007f\\u202e","line":1}]}
  ]}
]}
[exit 0]

$ bran disasm a.beam --function g
bran disasm: a.beam: module '\\e[2J\\x{9B}\\x{7F}\\x{202E}' has no function g; leave out --function to see them all
[exit 1]

$ bran disasm b.beam --source --function f
function f/0
  L1:
    func_info m, f, 0
  L2:
    % 1 | \\e[2J\\x{9B}\\x{7F}\\x{202E}
    line b.br:1
[exit 0]
`

exports[`test/beam-reader/command.test.mjs > TAP > the listing > must match snapshot 1`] = `
$ bran disasm sample.beam
module sample
  680 bytes
  instruction set 0, highest opcode 178
  function count 3, label count 8

chunks
  AtU8       71 bytes
  Code      157 bytes
  StrT        5 bytes
  ImpT       28 bytes
  ExpT       28 bytes
  FunT       28 bytes
  LitT      165 bytes
  Attr       18 bytes
  CInf        2 bytes
  Line       35 bytes
  Type       28 bytes

imports
  erlang:'+'/2
  io:format/2

exports
  pick/1 at L2
  pick/0 at L5

lambdas
  0: '-pick/1-fun-0-'/2 at L7, captures 1

literals
  0: {ok,#{1 => <<"é"/utf8>>}}
  1: "All work and no play. All work and no play. All work and no play. All work and no play. All work and no play. "
  2: -0.0

attributes
  {vsn,[7]}

function pick/1
  L1:
    line sample.br:2
    func_info sample, pick, 1
  L2:
    select_val x(0)::integer(1..9), L1, (
        1, L3,
        2, L3,
        3, L3,
        4, L3,
        5, L3)
  L3:
    test_heap alloc(words 1, funs 1), 1
    make_fun3 '-pick/1-fun-0-'/2, x(0), (x(0))
    return

function pick/0
  L4:
    line sample.br:4
    func_info sample, pick, 0
  L5:
    move {ok,#{1 => <<"é"/utf8>>}}, y(0)
    move "All work and no play. All work and no play. All work and no play. All work and ... (literal 1), x(1000)
    fmove -0.0, fr(0)
    put_list 'Elixir.Odd', [], x(0)
    move -18446744073709551616, x(0)
    bs_match_string L4, x(0), 16, <<"lo">>
    bs_create_bin L0, 0, 0, 8, x(0), (string, 0, 8, [], <<"hello">>, 5)
    line sample.br:4
    call_ext 2, io:format/2
    call_last 1, pick/1, 1

function '-pick/1-fun-0-'/2
  L6:
    line none
    func_info sample, '-pick/1-fun-0-', 2
  L7:
    line sample.br:3
    gc_bif2 L0, 2, erlang:'+'/2, x(0), -1, x(0)
    return
[exit 0]
`

exports[`test/beam-reader/command.test.mjs > TAP > wrong usage and bad files > must match snapshot 1`] = `
$ bran disasm --help
Usage: bran disasm [OPTIONS] FILE.beam

Shows the header, chunks, imports, exports, literals and code of a .beam file from OTP 25 to 29.

  --function NAME   show only this function; NAME/ARITY picks one arity
  --source          put source lines between the instructions
  --json            print the functions as JSON
  -h, --help        show this text

Output is coloured on a terminal, unless NO_COLOR is set.
[exit 0]

$ bran disasm
bran disasm: name the .beam file to read; see \`bran disasm --help\`
[exit 2]

$ bran disasm a.beam b.beam
bran disasm: it reads one file at a time, but was given 2; see \`bran disasm --help\`
[exit 2]

$ bran disasm --colour sample.beam
bran disasm: unknown or unexpected option: --colour; see \`bran disasm --help\`
[exit 2]

$ bran disasm sample.beam --function
bran disasm: option requires argument: --function; see \`bran disasm --help\`
[exit 2]

$ bran disasm sample.beam --json --source
bran disasm: --source cannot be combined with --json; see \`bran disasm --help\`
[exit 2]

$ bran disasm sample.beam --function pikc
bran disasm: sample.beam: module sample has no function pikc; did you mean pick/1, pick/0?
[exit 1]

$ bran disasm sample.beam --function pick/7
bran disasm: sample.beam: module sample has no function pick/7; did you mean pick/1, pick/0, '-pick/1-fun-0-'/2?
[exit 1]

$ bran disasm sample.beam --function unheard_of
bran disasm: sample.beam: module sample has no function unheard_of; leave out --function to see them all
[exit 1]

$ bran disasm missing.beam
bran disasm: missing.beam: no such file or directory
[exit 1]

$ bran disasm folder
bran disasm: folder: it is a folder, not a file
[exit 1]

$ bran disasm cut.beam
bran disasm: cut.beam: truncated .beam file: its header declares 680 bytes, but there are 100
[exit 1]

$ bran disasm notes.txt
bran disasm: notes.txt: not a .beam file: it does not start with a BEAM header
[exit 1]
`
