// The fixed style and script of the HTML report. No data is ever placed in either.

export const STYLE = `
:root { color-scheme: light dark; --page: #fff; --ink: #1c2128; --soft: #57606a; --line: #d5dbe1; --panel: #f5f7f9;
  --error: #b3261e; --error-bg: #fde9e7; --warning: #7a5200; --warning-bg: #fff3cd; --ok: #176c34; --ok-bg: #ddf4e4; --focus: #0b62d6; }
@media (prefers-color-scheme: dark) { :root { --page: #14171c; --ink: #e6e9ed; --soft: #a0a9b4; --line: #363d47;
  --panel: #1d2229; --error: #ff9b91; --error-bg: #48201e; --warning: #eac863; --warning-bg: #3d3313; --ok: #6fd08f; --ok-bg: #173823; --focus: #79b4ff; } }
* { box-sizing: border-box; }
body { margin: 0 auto; max-width: 76rem; padding: 2rem 1.25rem; background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; }
h1 { margin: 0; font-size: 1.7rem; } h2 { margin: 0; font-size: 1.2rem; overflow-wrap: anywhere; }
h3 { margin: 1.6rem 0 .6rem; font-size: 1rem; } p { margin: .2rem 0; overflow-wrap: anywhere; }
section { margin-top: 1.6rem; padding-top: 1.2rem; border-top: 1px solid var(--line); }
:focus-visible { outline: 2px solid var(--focus); outline-offset: 2px; } [hidden] { display: none !important; }
.soft { color: var(--soft); } .passed { color: var(--ok); } .failed { color: var(--error); }
.error { --mark: var(--error); --mark-bg: var(--error-bg); } .warning { --mark: var(--warning); --mark-bg: var(--warning-bg); }
.bars { display: grid; grid-template-columns: repeat(auto-fill, minmax(19rem, 1fr)); gap: .25rem 2rem; margin: 0; padding: 0; }
.bars li { display: grid; grid-template-columns: 6.5rem 1fr 6.5rem; gap: .6rem; align-items: center; font-size: .9rem; }
.bars span { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; font-variant-numeric: tabular-nums; }
.bar { height: .6rem; border-radius: .3rem; background: var(--line); } .bar i { display: block; height: 100%; background: var(--error); }
.causes { display: grid; gap: .3rem; margin: 0; padding: 0; list-style: none; }
.causes li { padding: .35rem .8rem; border-left: 4px solid var(--mark); background: var(--panel); }
.tag { margin-right: .4rem; padding: .05rem .45rem; border-radius: .3rem; background: var(--mark-bg); color: var(--mark); font-size: .8rem; }
.filters { display: flex; flex-wrap: wrap; gap: .5rem 1.2rem; align-items: center; margin-bottom: .6rem; }
select { max-width: min(24rem, 70vw); margin-left: .3rem; padding: .25rem; font: inherit; }
a { color: var(--focus); } summary { cursor: pointer; } nav { margin-top: 1.2rem; } nav summary { padding: .6rem; color: var(--soft); }
section > header { display: flex; gap: 1rem; justify-content: space-between; align-items: baseline; } header a { white-space: nowrap; }
table { width: 100%; table-layout: fixed; border-collapse: collapse; font-size: .9rem; }
th, td { padding: .35rem .6rem; text-align: left; vertical-align: top; overflow-wrap: anywhere; }
thead th { position: sticky; top: 0; background: var(--panel); } tbody th { font-weight: normal; }
.files tr, .cells tbody { border-bottom: 1px solid var(--line); }
.files th:first-child { width: 32%; } .files th:nth-child(n+2):nth-child(-n+5) { width: 6.5rem; } thead th { white-space: nowrap; }
.files tr > :nth-child(n+3):nth-child(-n+5) { text-align: right; font-variant-numeric: tabular-nums; }
.cells thead th:first-child { width: 9%; } .cells th:nth-child(2) { width: 16%; } .cells th:nth-child(3) { width: 21%; }
.cells tbody th { box-shadow: inset 3px 0 var(--mark); font-variant-numeric: tabular-nums; }
mark, ins, dd { font: 13px/1.5 ui-monospace, monospace; white-space: pre-wrap; }
mark, ins { padding: .1rem 0; color: inherit; text-decoration: none; }
mark { background: var(--mark-bg); box-shadow: 0 1px var(--mark); } ins { background: var(--ok-bg); box-shadow: 0 1px var(--ok); }
.row td { padding-top: 0; color: var(--soft); font-size: .8rem; } .row summary { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
dl { display: grid; grid-template-columns: repeat(auto-fill, minmax(9rem, 1fr)); gap: .3rem; margin: .4rem 0; }
dl div { padding: .15rem .4rem; background: var(--mark-bg, var(--panel)); } dd { margin: 0; color: var(--ink); }
@media (max-width: 44rem) { thead { display: none; } table, tbody, th, td { display: block; width: auto !important; }
  tr { display: flex; flex-wrap: wrap; } .files td:nth-child(n+3):nth-child(-n+5), .row td:first-child { display: none; }
  .files td:last-child, .cells td:nth-child(n+4), .row td { flex: 0 0 100%; min-width: 0; padding-top: 0; }
  .cells tbody th::before { content: "Line "; } .bars { grid-template-columns: 1fr; } }
@media print { .filters, header a { display: none; } tbody { break-inside: avoid; } }
`;

export const SCRIPT = `
for (const section of document.querySelectorAll("section")) {
  const [column, cause] = section.querySelectorAll("select");
  if (!cause) continue;
  const lines = [...section.querySelectorAll("[data-mark]")];
  const matches = (mark) => [column, cause].every(({ value }, at) => value === "" || value === mark.split(":")[at]);
  const filter = () => {
    for (const line of lines) line.hidden = !matches(line.dataset.mark);
    for (const row of section.querySelectorAll("tbody")) row.hidden = !row.querySelector("[data-mark]:not([hidden])");
    section.querySelector("output").textContent = "Showing " + lines.filter((line) => !line.hidden).length + " of " + lines.length;
  };
  section.addEventListener("change", filter);
  section.querySelector(".filters").hidden = false;
  filter();
}
`;
