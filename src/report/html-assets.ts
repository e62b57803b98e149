// The fixed style and script of the HTML report. No data is ever placed in either.

export const STYLE = `
:root { color-scheme: light dark; --page: #fff; --ink: #1c2128; --soft: #57606a; --line: #d5dbe1; --panel: #f5f7f9;
  --error: #b3261e; --error-bg: #fde9e7; --warning: #7a5200; --warning-bg: #fff3cd; --ok: #176c34; --focus: #0b62d6; }
@media (prefers-color-scheme: dark) { :root { --page: #14171c; --ink: #e6e9ed; --soft: #a0a9b4; --line: #363d47;
  --panel: #1d2229; --error: #ff9b91; --error-bg: #48201e; --warning: #eac863; --warning-bg: #3d3313; --ok: #6fd08f; --focus: #79b4ff; } }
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
.causes { display: grid; gap: .5rem; margin: 0; padding: 0; list-style: none; }
.causes li { padding: .55rem .8rem; border-left: 4px solid var(--mark); background: var(--panel); }
.tag { margin-right: .4rem; padding: .05rem .45rem; border-radius: .3rem; background: var(--mark-bg); color: var(--mark); font-size: .8rem; }
.filters { display: flex; flex-wrap: wrap; gap: .5rem 1.2rem; align-items: center; margin-bottom: .6rem; }
select { max-width: min(24rem, 70vw); margin-left: .3rem; padding: .25rem; font: inherit; }
.grid { max-height: 75vh; overflow: auto; border: 1px solid var(--line); }
table { min-width: 100%; border-collapse: separate; border-spacing: 0; font: 13px/1.4 ui-monospace, monospace; }
th, td { padding: .35rem .6rem; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top; white-space: pre; }
thead th { position: sticky; top: 0; z-index: 1; background: var(--panel); }
tbody th { position: sticky; left: 0; background: var(--panel); color: var(--soft); font-weight: normal; }
td.error, td.warning, th.error, th.warning { background: var(--mark-bg); box-shadow: inset 3px 0 var(--mark); }
table small { display: block; min-width: 8rem; max-width: 18rem; color: var(--mark); font: 12px/1.3 system-ui, sans-serif; white-space: normal; }
@media print { .grid { max-height: none; } .filters { display: none; } }
`;

export const SCRIPT = `
for (const section of document.querySelectorAll("section")) {
  const [column, cause] = section.querySelectorAll("select");
  if (!cause) continue;
  const rows = [...section.querySelectorAll("tbody tr")];
  const matches = (mark) => [column, cause].every(({ value }, at) => value === "" || value === mark.split(":")[at]);
  const filter = () => {
    for (const row of rows) row.hidden = !row.dataset.marks.split(" ").some(matches);
    section.querySelector("output").textContent = "Showing " + rows.filter((row) => !row.hidden).length + " of " + rows.length;
  };
  section.addEventListener("change", filter);
  section.querySelector(".filters").hidden = false;
  filter();
}
`;
