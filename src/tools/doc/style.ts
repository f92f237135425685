// The site's style sheet.

export const STYLE = `:root {
  color-scheme: light dark;
  --text: #1f2328; --faint: #626a73; --page: #fff; --panel: #f5f3ee; --rule: #ddd8cc; --marked: #fff1c2;
  --link: #0b5cad; --keyword: #a2340d; --upper: #6639ba; --string: #1a6b33; --constant: #8a5a00;
}
@media (prefers-color-scheme: dark) {
  :root {
    --text: #e4e2dd; --faint: #9ba1a8; --page: #17191c; --panel: #23262b; --rule: #3a3e45; --marked: #453c1c;
    --link: #7db8f5; --keyword: #f59a76; --upper: #c7a9f7; --string: #8fd3a0; --constant: #e8c170;
  }
}
* { box-sizing: border-box; }
html { scroll-padding-top: 4.5rem; }
body { margin: 0; font: 16px/1.5 system-ui, sans-serif; color: var(--text); background: var(--page); }
a { color: var(--link); text-decoration: none; }
a:hover { text-decoration: underline; }
pre, code { font: 0.875rem/1.5 ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; }
pre { overflow-x: auto; }
header {
  position: sticky; top: 0; z-index: 1; display: flex; gap: 1rem; align-items: center; height: 3.5rem;
  padding: 0 1.25rem; background: var(--panel); border-bottom: 1px solid var(--rule);
}
header a { flex: 0 1 14.75rem; font-weight: 600; color: inherit; }
header a, nav a, #results a > * { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
input {
  flex: 0 1 28rem; min-width: 0; padding: 0.35rem 0.7rem; font: inherit; color: inherit;
  background: var(--page); border: 1px solid var(--rule); border-radius: 6px;
}
nav {
  position: fixed; top: 3.5rem; bottom: 0; width: 15rem; padding: 1rem 1.25rem; overflow-y: auto;
  font-size: 0.875rem; border-right: 1px solid var(--rule);
}
nav a { display: block; padding: 0.1rem 0; }
main, #results { max-width: 70rem; margin-left: 15rem; padding: 0.5rem 2rem 4rem; }
h1 { margin: 1rem 0 0.25rem; }
dl { display: grid; grid-template-columns: 12rem 1fr; gap: 0.35rem 1rem; }
dt { overflow-wrap: anywhere; }
dd { margin: 0; }
th, td { padding: 0.2rem 0.75rem; border-bottom: 1px solid var(--rule); }
.files { display: flex; gap: 1rem; margin-top: 0; font-size: 0.875rem; }
.heading { margin-top: 2.5rem; font-weight: 600; border-bottom: 1px solid var(--rule); }
section { margin: 1.5rem 0; }
section > :not(.declaration) { margin: 0.5rem 0 0.5rem 1.5rem; }
.declaration { display: flex; gap: 1rem; padding: 0.45rem 0.75rem; background: var(--panel); border-radius: 6px; }
.declaration pre { flex: 1; margin: 0; white-space: pre-wrap; }
.declaration > a { font-size: 0.8rem; color: var(--faint); }
section:target .declaration, .line:target { background: var(--marked); }
.source { counter-reset: line; }
.line { display: block; counter-increment: line; padding-left: 7ch; white-space: pre-wrap; }
.number::before {
  content: counter(line); display: inline-block; width: 5ch; margin: 0 2ch 0 -7ch;
  text-align: right; color: var(--faint);
}
.keyword { color: var(--keyword); }
.upper { color: var(--upper); }
.string { color: var(--string); }
.constant, .variable { color: var(--constant); }
.comment, #results p, #results span { color: var(--faint); }
#results a { display: block; padding: 0.5rem 0.75rem; border-top: 1px solid var(--rule); text-decoration: none; }
#results a:hover, #results a:focus { background: var(--panel); }
#results a > * { display: block; }
#results code { color: var(--text); }
@media (max-width: 48rem) {
  nav { display: none; }
  main, #results { margin-left: 0; padding: 0.5rem 1rem 2rem; }
  dl { grid-template-columns: 8rem 1fr; }
}
`;
