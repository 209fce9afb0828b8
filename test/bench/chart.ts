import { times } from './table.js'

const COLOURS = ['#0072b2', '#e69f00', '#009e73', '#cc79a7']
const [WIDTH, LEFT, RIGHT, TOP, BAR, GAP] = [740, 150, 60, 64, 12, 14]

const text = (x, y, content, anchor = 'start') =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}">${content}</text>`

/** An SVG bar chart of how many times faster each operation is than its best peer. */
export function chart(races, workloads) {
  // A longer bar is cut off, and its label tells the rest.
  const most = 8
  const x = (ratio) => Math.round(LEFT + Math.min(1, ratio / most) * (WIDTH - LEFT - RIGHT))
  const group = workloads.length * BAR + GAP
  const bottom = TOP + races.length * group - GAP + 6
  const title = 'Times as fast as the fastest peer'

  const legend = workloads.flatMap((name, at) => [
    `<rect x="${LEFT + at * 130}" y="34" width="10" height="10" fill="${COLOURS[at]}"/>`,
    text(LEFT + at * 130 + 15, 43, name),
  ])
  const grid = Array.from({ length: most }, (_, at) => at + 1).flatMap((ratio) => [
    `<path d="M${x(ratio)} ${TOP - 6}V${bottom}" stroke="${ratio === 1 ? '#555' : '#e4e4e4'}"/>`,
    text(x(ratio), bottom + 16, ratio === 1 ? '1× (a tie)' : `${ratio}×`, 'middle'),
  ])
  const bars = races.flatMap(({ operation, ratios }, row) => [
    text(LEFT - 8, TOP + row * group + (group - GAP) / 2 + 4, operation, 'end'),
    ...ratios.flatMap((ratio, at) => {
      const y = TOP + row * group + at * BAR
      return [
        `<rect x="${LEFT}" y="${y}" width="${x(ratio) - LEFT}" height="${BAR - 2}" fill="${COLOURS[at]}"/>`,
        `<text x="${x(ratio) + 4}" y="${y + 9}" font-size="10">${times(ratio)}</text>`,
      ]
    }),
  ])
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${bottom + 28}" viewBox="0 0 ${WIDTH} ${bottom + 28}" font-family="sans-serif" font-size="12" fill="#222">`,
    `<title>${title}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    `<text x="${LEFT}" y="22" font-size="15" font-weight="bold">${title}</text>`,
    ...legend,
    ...grid,
    ...bars,
    '</svg>\n',
  ].join('\n')
}
