import { Markup } from './markup.ts';

/** The page is as wide as both A4 and Letter can print. */
export const STYLE = new Markup(`
@page { margin: 15mm }
body { max-width: 720px; margin: 32px auto; padding: 0 16px; color: #161a21; background: #fff; --own: #d9381e;
  font: 14px/1.45 system-ui, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif; overflow-wrap: anywhere }
body.cold { --own: #2f7ec4 }
h1 { margin: 4px 0 8px; font-size: 24px; line-height: 1.2 }
h2 { margin: 24px 0 6px; font-size: 16px; break-after: avoid }
.headline { margin: 2px 0 4px; font-size: 18px; line-height: 1.25 }
.part { margin-top: 28px; padding-bottom: 4px; border-bottom: 2px solid #161a21; font-size: 19px }
.note { white-space: pre-line; font-size: 1.08em }
* + .finding { margin-top: 10px; padding-top: 4px; border-top: 1px solid #dde1e6 }
.topic { margin-bottom: 0 } .topic b { color: #161a21 }
.several p { margin: 3px 0 } .several .lead { font-size: inherit }
.number { text-align: right; white-space: nowrap }
p, ul, figure { margin: 6px 0 }
ul { padding-left: 20px }
.lead { font-size: 16px }
.quiet, figcaption, th { color: #565f6c }
figcaption { font-size: 12px }
.warning { color: #7a4800 } p.warning { padding-left: 8px; border-left: 2px solid #e0a030 }
figure, tr, li, pre { break-inside: avoid }
.map, .chart { display: block; width: 100%; font-size: 11.5px; text-anchor: middle }
.map { box-sizing: border-box; border: 1px solid #c3c9d1; border-radius: 6px; font-weight: 600 }
.overview { margin-top: 12px } .keyed { display: flex; flex-wrap: wrap; gap: 8px 2%; align-items: flex-start }
.keyed .map { flex: 2 1 340px; width: 0 } .legend { margin-top: 6px }
.key { flex: 1 1 150px; margin: 0; padding: 0; list-style: none; font-size: 12px; line-height: 1.25 }
.key li, .close-ups figcaption { display: flex; gap: 6px; align-items: baseline; margin-bottom: 5px; color: #161a21 }
.key .caption { color: #565f6c } .key small { display: block; font-size: inherit; color: #1b5fa8 }
.badge { flex: none; min-width: 17px; border: 1px solid; border-radius: 9px; box-sizing: border-box; font-size: 10px; line-height: 15px; font-weight: 600; text-align: center }
.badge.guest { border-radius: 3px; color: #1b5fa8 }
.rank { font-size: 10px; color: #161a21 } .rank.guest { color: #1b5fa8 } .rank text { fill: currentColor }
.rank rect { fill: #fff; stroke: currentColor } .leaders { fill: none; stroke: #161a21; stroke-width: .8 }
.close-ups { break-inside: avoid; margin: 12px 0 } .close-ups > div { display: grid; grid-template-columns: repeat(auto-fill, minmax(max(150px, 30%), 1fr)); gap: 0 12px }
.close-ups figure { margin: 0 } .close-ups figcaption { margin-top: 4px; line-height: 1.25 } .close-ups p { margin: 0; font-size: 12px }
.veil { opacity: .55; mix-blend-mode: multiply }
.town, .scale text { fill: #4a5057; font-weight: 400; stroke: #fff; stroke-width: 3; paint-order: stroke; stroke-linejoin: round }
.scale { text-anchor: start } .scale path { fill: none; stroke: #161a21; stroke-width: 1.2 }
.legend { display: flex; flex-wrap: wrap; gap: 2px 12px } .legend svg { vertical-align: -3px }
.all { fill: #b9c1cb } .own { fill: var(--own) } .rule { stroke: #dde1e6 } .chart text { fill: #565f6c } .end { text-anchor: end }
table { width: 100%; border-collapse: collapse }
th, td { padding: 5px 8px 5px 0; border-bottom: 1px solid #dde1e6; text-align: left; vertical-align: top }
th { font-size: 12px; font-weight: 500 } td:first-child, th { overflow-wrap: normal }
td svg { display: block; margin-top: 4px }
pre { margin: 6px 0; padding: 8px 10px; border: 1px solid #dde1e6; border-radius: 6px; font-size: 12px; white-space: pre-wrap }
@media print {
  body { max-width: none; margin: 0; padding: 0; font-size: 11.5px; line-height: 1.35 }
  h1 { margin: 0 0 4px; font-size: 22px } .lead { font-size: 13px } .part, th, .made { break-after: avoid }
  .several { break-after: page } .several + .part { margin-top: 0 } .several .headline { margin: 1px 0 2px; font-size: 15px }
  .several .finding { margin-top: 6px; padding-top: 2px } .several .warning, .several .topic { font-size: 10.5px }
  .key, figcaption, .close-ups p, th, pre { font-size: 10.5px } table { font-size: 11px } th, td { padding-block: 3px }
}
`);
