import { BAD, RECORD, run, save } from './process.js';

const INDENTED = JSON.stringify(JSON.parse(RECORD), undefined, 2);
const TWICE = { status: 0, stdout: `${RECORD}\n${RECORD}\n` };

describe('the layout of JSON', () => {
  test.each([
    ['indented values', `${INDENTED}\n${INDENTED}\n`],
    ['indented values in UTF-16', Buffer.from(`\ufeff${INDENTED}\r\n${INDENTED}`, 'utf16le')],
    ['values back to back', RECORD + RECORD],
    ['record separators', `\x1e${RECORD}\n\x1e${RECORD}\n`],
    ['commas at the start of lines', `${RECORD.replaceAll(',', '\n, ')}\n${RECORD}`],
    ['NDJSON', `\n${RECORD}\n${RECORD}`],
    ['an array', `[${INDENTED},${INDENTED}]`],
  ])('is detected on standard input and in a .json file: %s', (_, content) => {
    save('a.json', content);
    expect(run('conform def.mjs', content)).toMatchObject(TWICE);
    expect(run('conform def.mjs a.json')).toMatchObject(TWICE);
  });

  test('may be a lone object', () => {
    expect(run('conform def.mjs', INDENTED)).toMatchObject({ status: 0, stdout: `${RECORD}\n` });
  });

  test('is NDJSON although the first line is cut off', () => {
    expect(run('conform def.mjs', `{"id":\n${RECORD}\n${RECORD}\n`)).toMatchObject({
      ...TWICE,
      status: 1,
    });
  });

  test("is reported with the file's lines", () => {
    const { stderr } = run(
      'conform def.mjs',
      `${INDENTED}\n${BAD}\n${INDENTED.replace('1,', 'NaN,')}`,
    );
    expect(stderr).toMatch(/stdin:6: id: .*\nstdin:8: invalid JSON at line 8, column 9: .*NaN/);
  });

  test('cannot be chosen for the output as json-seq', () => {
    expect(run('conform def.mjs --to json-seq', RECORD)).toMatchObject({ status: 2, stdout: '' });
  });
});
