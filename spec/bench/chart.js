const ROW = 20;
const LEFT = 200;
const WIDTH = 380;

/** An SVG with a group of bars for each work: records a second, as a share of the fastest. */
export function chart(works) {
  let y = 0;
  const shapes = works.flatMap(({ work, times }) => {
    const sorted = Object.entries(times).sort(([, one], [, other]) => one - other);
    const title = `<text x="8" y="${(y += ROW * 1.5)}" font-weight="bold">${work} (a longer bar is faster)</text>`;
    const bars = sorted.map(([library, time]) => {
      const width = Math.round((WIDTH * sorted[0][1]) / time);
      const fill = library === 'structable' ? '#2563eb' : '#a3a3a3';
      y += ROW;
      return (
        `<text x="${LEFT - 6}" y="${y}" text-anchor="end">${library}</text>` +
        `<rect x="${LEFT}" y="${y - 12}" width="${width}" height="15" fill="${fill}"/>` +
        `<text x="${LEFT + width + 6}" y="${y}">${time.toLocaleString('en-US')} ns</text>`
      );
    });
    return [title, ...bars];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${LEFT + WIDTH + 80}" height="${y + ROW}" font-family="sans-serif" font-size="13">`,
    '<rect width="100%" height="100%" fill="white"/>',
    ...shapes,
    '</svg>\n',
  ].join('\n');
}
