import { byId, element, onClick } from './dom.js';

/** The files of `samples/` and the earthquake data, which the build inserts. */
declare const SAMPLE_TEXTS: Readonly<
  Record<'orders' | 'ordersDefinition' | 'weather' | 'events' | 'earthquakes', string>
>;

/** A file to try. Without `code`, its definition is inferred. */
export interface Sample {
  readonly file: File;
  readonly code?: string;
  readonly credit?: string;
}

/** The sample that the page opens with. */
export const FIRST_SAMPLE: Sample = {
  file: new File([SAMPLE_TEXTS.orders], 'orders.csv'),
  code: SAMPLE_TEXTS.ordersDefinition,
};

const SAMPLES: readonly Sample[] = [
  FIRST_SAMPLE,
  { file: new File([SAMPLE_TEXTS.weather], 'weather.csv') },
  { file: new File([SAMPLE_TEXTS.events], 'events.ndjson') },
  {
    file: new File([SAMPLE_TEXTS.earthquakes], 'earthquakes.json'),
    credit: 'Data: U.S. Geological Survey',
  },
];

/** Adds a button for each sample. */
export function offerSamples(open: (sample: Sample) => void): void {
  for (const sample of SAMPLES) {
    const button = element('button', { type: 'button', class: 'chip' }, sample.file.name);
    onClick(button, () => {
      open(sample);
    });
    byId('samples').append(button);
  }
}
