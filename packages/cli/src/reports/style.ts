/** The style sheet of every report. */
export const style = `
body { margin: 0 auto; padding: 32px 16px; max-width: 720px; color: #1c2430; background: #fff;
  font: 16px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 0; color: #566070; font-size: 15px; font-weight: 600; }
h2 { margin: 0 0 4px; font-size: 18px; }
.finding { margin: 8px 0 0; font-size: 22px; line-height: 1.35; font-weight: 600; }
section { margin-top: 28px; padding-top: 20px; border-top: 1px solid #dde1e7; }
section > p { margin: 0 0 12px; color: #414b5a; }
figure { margin: 0 0 12px; }
svg { display: block; }
.narrow { display: none; }
.legend { margin: 0 0 4px; font-size: 14px; }
.legend span { display: inline-block; margin-right: 18px; }
.legend i { display: inline-block; box-sizing: border-box; margin-right: 6px; vertical-align: middle; }
.dot, .ring { width: 11px; height: 11px; border: 2px solid; border-radius: 50%; }
.dot { border-width: 5.5px; }
.line, .dash { width: 24px; border-top: 2.5px solid; }
.dash { border-top-style: dashed; }
.table { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 0 4px 12px; border-bottom: 1px solid #e9ecf0; text-align: left; }
th { color: #566070; font-weight: 600; vertical-align: bottom; overflow-wrap: normal; }
th:first-child, td:first-child { padding-left: 0; }
.number { text-align: right; }
td.number { white-space: nowrap; }
dl { display: grid; grid-template-columns: minmax(7em, auto) 1fr; gap: 2px 16px; margin: 8px 0 12px; }
dt { color: #566070; }
dd { margin: 0; }
dl, ul { font-size: 14px; }
ul { margin: 0; padding-left: 20px; }
pre { margin: 0; padding: 10px 12px; background: #f3f5f8; font-size: 13px; white-space: pre-wrap; }
@media screen and (max-width: 580px) {
  body { padding-top: 20px; }
  .finding { font-size: 19px; }
  .wide { display: none; }
  .narrow { display: block; }
}
@media print {
  body { padding: 0; font-size: 14px; }
  section, figure, tr { break-inside: avoid; }
}`;
