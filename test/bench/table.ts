/** A Markdown table whose columns line up, so that it also reads well in a terminal. */
export function table(header, rows) {
  const cells = [header, ...rows].map((row) => row.map(String))
  const widths = header.map((_, at) => Math.max(3, ...cells.map((row) => row[at].length)))
  const line = (row) => `| ${row.map((cell, at) => cell.padEnd(widths[at])).join(' | ')} |`
  return [cells[0], widths.map((width) => '-'.repeat(width)), ...cells.slice(1)]
    .map(line)
    .join('\n')
}

export const whole = (number) => Math.round(number).toLocaleString('en-US')

export const times = (ratio) => `${ratio >= 20 ? whole(ratio) : ratio.toFixed(ratio < 2 ? 2 : 1)}×`

export function duration(ns) {
  const step = Math.min(3, Math.floor(Math.log10(ns) / 3))
  return `${Number((ns / 1000 ** step).toPrecision(2))} ${['ns', 'µs', 'ms', 's'][step]}`
}

/** A figure, marked if it misses its target. */
export const judged = (figure, met) => (met ? figure : `**${figure}, a miss**`)
