import { byId, element, onClick } from './dom.js';
import type { LoadedFile } from './loaded-file.js';

/** The files of `samples/` and the earthquake data, which the build inserts. */
declare const SAMPLE_TEXTS: Readonly<
  Record<'orders' | 'ordersDefinition' | 'weather' | 'events' | 'earthquakes', string>
>;

function sampleOf(name: string, text: string, more?: Partial<LoadedFile>): LoadedFile {
  return { file: new File([text], name), isSample: true, ...more };
}

/** The sample that the page opens with. */
export const FIRST_SAMPLE: LoadedFile = sampleOf('orders.csv', SAMPLE_TEXTS.orders, {
  code: SAMPLE_TEXTS.ordersDefinition,
});

const SAMPLES: readonly LoadedFile[] = [
  FIRST_SAMPLE,
  sampleOf('weather.csv', SAMPLE_TEXTS.weather),
  sampleOf('events.ndjson', SAMPLE_TEXTS.events),
  sampleOf('earthquakes.json', SAMPLE_TEXTS.earthquakes, {
    credit: 'Data: U.S. Geological Survey',
  }),
];

/** The sample that has this name. */
export function sampleNamed(name: string): LoadedFile | undefined {
  return SAMPLES.find(({ file }) => file.name === name);
}

/** Adds a button for each sample. */
export function offerSamples(open: (sample: LoadedFile) => void): void {
  for (const sample of SAMPLES) {
    const button = element('button', { type: 'button', class: 'chip' }, sample.file.name);
    onClick(button, () => {
      open(sample);
    });
    byId('samples').append(button);
  }
}
