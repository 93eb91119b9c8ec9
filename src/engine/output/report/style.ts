import { Markup } from './markup.ts';

/** The page is as wide as both A4 and Letter can print. */
export const STYLE = new Markup(`
@page { margin: 15mm }
body { max-width: 720px; margin: 32px auto; padding: 0 16px; color: #161a21; background: #fff; --own: #d9381e;
  font: 14px/1.45 system-ui, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif; overflow-wrap: anywhere }
body.cold { --own: #2f7ec4 }
h1 { margin: 4px 0 8px; font-size: 24px; line-height: 1.2 }
h2 { margin: 24px 0 6px; font-size: 16px; break-after: avoid }
.headline { margin: 2px 0 4px; font-size: 18px; line-height: 1.25 } .summary ~ .headline { margin-top: 28px }
.note { white-space: pre-line; font-size: 15px }
* + .topic { margin-top: 16px } .topic { margin-bottom: 0 }
.several .lead { margin: 3px 0; font-size: inherit }
.number { text-align: right; white-space: nowrap }
p, ul, figure { margin: 6px 0 }
ul { padding-left: 20px }
.lead { font-size: 16px }
.quiet, figcaption, th { color: #565f6c }
figcaption { font-size: 12px }
.warning { color: #7a4800 }
figure, tr, li, pre { break-inside: avoid }
.map, .chart { display: block; width: 100%; font-size: 11.5px; text-anchor: middle }
.map { box-sizing: border-box; margin: 14px 0 6px; border: 1px solid #c3c9d1; border-radius: 6px; font-weight: 600 }
.rank rect { fill: #161a21 } .rank text { fill: #fff } .name rect { fill: #fff; fill-opacity: .92 }
.town, .scale text { fill: #4a5057; font-weight: 400; stroke: #fff; stroke-width: 3; paint-order: stroke; stroke-linejoin: round }
.scale { text-anchor: start } .scale path { fill: none; stroke: #161a21; stroke-width: 1.2 }
.legend { display: flex; flex-wrap: wrap; gap: 2px 12px } .legend svg { vertical-align: -3px }
.all { fill: #b9c1cb } .own { fill: var(--own) } .rule { stroke: #dde1e6 } .chart text { fill: #565f6c } .end { text-anchor: end }
table { width: 100%; border-collapse: collapse }
th, td { padding: 5px 8px 5px 0; border-bottom: 1px solid #dde1e6; text-align: left; vertical-align: top }
th { font-size: 12px; font-weight: 500 } td:first-child, th { overflow-wrap: normal }
td svg { display: block; margin-top: 4px }
pre { margin: 6px 0; padding: 8px 10px; border: 1px solid #dde1e6; border-radius: 6px; font-size: 12px; white-space: pre-wrap }
@media print { body { max-width: none; margin: 0; padding: 0; font-size: 12.5px } }
`);
