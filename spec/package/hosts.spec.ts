import { execFileSync } from 'node:child_process';
import { bundle, README_EXAMPLE } from './bundle.js';

const program = bundle(`
  ${README_EXAMPLE}
  import { format } from 'date-fns/format';
  import * as s from 'structable';
  import { datePattern } from 'structable/formats';

  const zoned = s.datetime({ format: datePattern('d MMM yyyy HH:mm', { zone: 'Europe/Berlin' }) });
  const results = Array.from({ length: 200 }, () => [
    s.conform(s.date(), '2024-01-01').map((day) => format(day, 'yyyy-MM-dd')),
    // In São Paulo this day had no midnight.
    s.simplify(s.list(s.date()), [new Date('2018-11-04'), new Date(2018, 10, 4)]),
    s.conform(s.datetime(), '2024-03-10 02:30'),
    s.conform(zoned, '27 Oct 2024 02:30'),
    s.conform(Weighing, { id: '3.7' }, { maxIssues: 1 }).mapErr(String),
  ]);
  console.log(JSON.stringify(results.at(-1).map((result) => result.value ?? result.error)));
`);

const EXPECTED = [
  ...[...README_EXAMPLE.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line),
  JSON.stringify([
    '2024-01-01',
    ['2018-11-04', '2018-11-04'],
    '2024-03-10T02:30:00.000Z',
    '2024-10-27T00:30:00.000Z',
    'StructError: id: expected an integer, got "3.7"',
  ]),
].join(' ');

test.each([
  ['UTC', 'en_US', []],
  ['America/Los_Angeles', 'de_DE', []],
  ['America/Sao_Paulo', 'tr_TR', []],
  ['Pacific/Auckland', 'ar_EG', []],
  ['Asia/Kathmandu', 'en_US', ['--disallow-code-generation-from-strings']],
])('the results are the same in %s, %s %p', (TZ, LC_ALL, flags) => {
  const output = execFileSync(process.execPath, [...flags, '--input-type=module'], {
    input: program,
    env: { TZ, LC_ALL },
    encoding: 'utf8',
  });
  expect(output.trim().replace(/\s+/g, ' ')).toBe(EXPECTED);
});
