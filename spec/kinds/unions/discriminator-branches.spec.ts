import * as s from 'structable';
import { guard } from 'structable/guard';
import { toJsonSchema, toJtd, withJsonSchema } from 'structable/schema';
import { validatorOf } from '../../schema/validators.js';
import { boom, faultsOf, issueOf, valueOf } from '../../support/results.js';

class Circle {
  constructor(readonly size) {}
}
class Square {
  constructor(readonly size) {}
}

const branchOf = (Class, is = (value) => value instanceof Class) =>
  s.transform(s.strict(s.structDef(s.int('size'))), {
    conform: ({ size }) => new Class(size),
    simplify: ({ size }) => ({ size }),
    ...(is && { is }),
  });

function expectRoundTrip(shape, simple, rich) {
  const text = JSON.stringify(simple);
  expect(valueOf(s.conform(shape, simple))).toStrictEqual(rich);
  expect(valueOf(s.parse(shape, Buffer.from(text)))).toEqual(rich);
  expect(valueOf(s.stringify(shape, rich))).toBe(text);
  expect(s.is(shape, rich)).toBe(true);
  expect(validatorOf(valueOf(toJsonSchema(shape)))(simple)).toBe(true);
}

describe('a branch that is a transform', () => {
  const Figure = s.discriminator('type', {
    circle: branchOf(Circle),
    dot: s.structDef(),
    polygon: s.discriminator('corners', { 4: branchOf(Square), 3: s.structDef() }),
  });

  test('gives its own class, and is found again by its is', () => {
    expectRoundTrip(Figure, { type: 'circle', size: 1 }, new Circle(1));
    expectRoundTrip(Figure, { type: 'polygon', corners: '4', size: 2 }, new Square(2));
    expectRoundTrip(Figure, { type: 'polygon', corners: '3' }, { type: 'polygon', corners: '3' });
    expectRoundTrip(Figure, { type: 'dot' }, { type: 'dot' });
  });

  test('has the issues of its struct', () => {
    expect(faultsOf(s.conform(Figure, { type: 'circle', size: 'x' }))).toEqual(['type at size']);
    expect(faultsOf(s.simplify(Figure, new Circle('x')))).toEqual(['type at size']);
    expect(faultsOf(s.simplify(Figure, { type: 'circle', size: 1 }))).toEqual(['type at ']);
    expect(faultsOf(s.simplify(Figure, null))).toEqual(['type at ']);
  });

  test('with no is, it is found by the tag of its object', () => {
    class Tagged extends Circle {
      type = 'b';
    }
    const Def = s.discriminator('type', { a: branchOf(Circle, null), b: branchOf(Tagged, null) });
    expectRoundTrip(Def, { type: 'b', size: 1 }, new Tagged(1));
    expect(issueOf(s.simplify(Def, new Circle(1))).message).toContain('give the transform an is');
  });

  test('an object of a subclass is written with the tag that reads back as it', () => {
    class Ring extends Circle {}
    const Def = s.discriminator('type', { circle: branchOf(Circle), ring: branchOf(Ring) });
    expectRoundTrip(Def, { type: 'ring', size: 1 }, new Ring(1));
    expectRoundTrip(Def, { type: 'circle', size: 1 }, new Circle(1));
  });

  test('the tag of an object that fits two branches is not guessed', () => {
    const Def = s.discriminator('type', {
      a: branchOf(Circle),
      b: branchOf(Circle),
      c: branchOf(Square),
    });
    expect(issueOf(s.simplify(Def, new Circle(1)))).toMatchObject({
      code: 'no_match',
      path: ['type'],
      message:
        'it matches several branches, such as "a", "b"; add the tag to the object, or make each is() accept only the objects of its branch',
    });
    const tagged = Object.assign(new Circle(1), { type: 'b' });
    expect(valueOf(s.simplify(Def, tagged))).toEqual({ type: 'b', size: 1 });
  });

  test.each([
    ['its class', (value) => value instanceof Circle],
    ['a field', ({ size }) => size > 0],
  ])('the tag of a subclass decides between branches whose is tests %s', (_, is) => {
    class Ring extends Circle {
      type = 'b';
    }
    const Def = s.discriminator('type', { a: branchOf(Circle, is), b: branchOf(Circle, is) });
    expect(valueOf(s.simplify(Def, new Ring(1)))).toEqual({ type: 'b', size: 1 });
  });

  test('the tag decides before reading back, if both is functions test the same class', () => {
    class Ring extends Circle {
      type = 'b';
    }
    const Def = s.discriminator('type', {
      a: branchOf(Ring, (value) => value instanceof Circle),
      b: branchOf(Circle),
    });
    expect(valueOf(s.simplify(Def, new Ring(1)))).toEqual({ type: 'b', size: 1 });
  });

  test("an object that its tag's branch accepts is not shown to the others", () => {
    const is = jest.fn(boom);
    const Def = s.discriminator('type', { a: branchOf(Square, is), b: branchOf(Circle) });
    const tagged = Object.assign(new Circle(1), { type: 'b' });
    expect(valueOf(s.simplify(Def, tagged))).toEqual({ type: 'b', size: 1 });
    expect(is).not.toHaveBeenCalled();
  });

  test.each([[null], [7], [{ empty: true }]])('may give %p, which has no class', (rich) => {
    const none = s.transform(s.structDef(), {
      conform: () => rich,
      simplify: () => ({}),
      is: (value) => JSON.stringify(value) === JSON.stringify(rich),
    });
    const inner = s.discriminator('of', { square: branchOf(Square), none });
    const Def = s.discriminator('type', { circle: branchOf(Circle), inner });
    expectRoundTrip(Def, { type: 'inner', of: 'none' }, rich);
  });

  test('its is need not expect undefined, null, or an object whose tag cannot be read', () => {
    const Def = s.discriminator('type', { a: branchOf(Circle, boom) });
    expect(faultsOf(s.simplify(Def, undefined))).toEqual(['missing at ']);
    expect(faultsOf(s.simplify(Def, null))).toEqual(['type at ']);
    const broken = Object.defineProperty({}, 'type', { get: boom });
    expect(faultsOf(s.simplify(Def, broken))).toEqual(['callback at type']);
  });

  test('a property that only looks like the tag does not outweigh is', () => {
    class Labelled extends Circle {
      type = 'dot';
    }
    const Def = s.discriminator('type', { dot: s.structDef(), a: branchOf(Labelled) });
    expectRoundTrip(Def, { type: 'a', size: 1 }, new Labelled(1));
    const Lax = s.discriminator('type', { dot: s.structDef(), a: branchOf(Circle, () => true) });
    expectRoundTrip(Lax, { type: 'dot' }, { type: 'dot' });
  });

  test('an is that throws is an Err', () => {
    const Def = s.discriminator('type', { a: branchOf(Circle, boom) });
    expect(issueOf(s.simplify(Def, new Circle(1))).code).toBe('callback');
  });

  test('works as a default, and under a rule', () => {
    const Def = s.refine(
      s.structDef(s.nested('figure', Figure, { default: new Circle(1) })),
      ({ figure }) => figure instanceof Circle,
    );
    expect(valueOf(s.conform(Def, {})).figure).toStrictEqual(new Circle(1));
    expect(valueOf(s.simplify(Def, {}))).toEqual({ figure: { type: 'circle', size: 1 } });
    expect(issueOf(s.simplify(Def, { figure: new Square(1) })).code).toBe('check');
  });

  test('has any value as its output schema, and no JSON Type Definition', () => {
    const { output } = withJsonSchema(Figure)['~standard'].jsonSchema;
    expect(output({ target: 'openapi-3.0' })).toEqual({});
    expect(issueOf(toJtd(Figure)).message).toContain('transform');
  });

  test('must be one of a struct', () => {
    const text = s.transform(s.int(), { conform: String, simplify: Number });
    expect(() => s.discriminator('type', { text })).toThrow("and 'text' is not");
  });
});

describe('a fallback', () => {
  const withFallback = (fallback) =>
    s.discriminator('type', { push: s.structDef(s.str('ref')), 1: s.structDef() }, { fallback });

  describe.each([
    ['a struct', s.structDef(s.int('id'))],
    ['a strict struct that declares the tag', s.strict(s.structDef(s.int('id'), s.str('type')))],
    ['a loose struct', s.loose(s.structDef())],
    ['json', s.json()],
    ['a dict', s.dict(s.json())],
  ])('that is %s', (_, fallback) => {
    const Event = withFallback(fallback);

    test.each(['star', '', 'constructor'])('keeps the unknown tag %p', (type) => {
      expectRoundTrip(Event, { type, id: 1 }, { type, id: 1 });
    });

    test('takes no known tag, and no record without text as its tag', () => {
      const validate = validatorOf(valueOf(toJsonSchema(Event)));
      expect(faultsOf(s.conform(Event, { type: 'push', id: 1 }))).toEqual(['missing at ref']);
      for (const input of [{ type: 'push', id: 1 }, { id: 1 }, { type: 1, id: 1 }, 'x', [], null]) {
        expect(s.conform(Event, input).isErr()).toBe(true);
        expect(s.simplify(Event, input).isErr()).toBe(true);
        expect([s.is(Event, input), validate(input)]).toEqual([false, false]);
      }
    });

    test('is guarded', () => {
      const live = valueOf(guard(Event, { type: 'constructor', id: 1 }));
      live.id = 2;
      expect(() => (live.type = 'push')).toThrow();
      expect(live).toEqual({ type: 'constructor', id: 2 });
    });
  });

  test('has its own issues, also for its tag', () => {
    const Event = withFallback(s.structDef(s.str('type', { maxLength: 4 }), s.int('id')));
    expect(faultsOf(s.conform(Event, { type: 'issues' }))).toEqual([
      'constraint at type',
      'missing at id',
    ]);
    expect(faultsOf(s.simplify(Event, { type: 'star' }))).toEqual(['missing at id']);
  });

  test('may be a transform, which cannot write a known tag', () => {
    class Unknown {
      constructor(readonly name) {}
    }
    const Event = withFallback(
      s.transform(s.structDef(s.str('type')), {
        conform: ({ type }) => new Unknown(type),
        simplify: ({ name }) => ({ type: name }),
        is: (value) => value instanceof Unknown,
      }),
    );
    expectRoundTrip(Event, { type: 'star' }, new Unknown('star'));
    expect(issueOf(s.simplify(Event, new Unknown('push')))).toMatchObject({
      code: 'no_match',
      path: ['type'],
      message: 'expected the fallback to write a tag that is not known, got "push"',
    });
    const labelled = Object.assign(new Unknown('star'), { type: 'push' });
    expect(valueOf(s.simplify(Event, labelled))).toEqual({ type: 'star' });
    const Defaulted = s.nested(Event, { default: new Unknown('star') });
    expect(valueOf(s.conform(Defaulted, undefined))).toStrictEqual(new Unknown('star'));
  });

  test('runs its check once when it writes', () => {
    const check = jest.fn(() => true);
    valueOf(s.simplify(withFallback(s.structDef(s.str('type', { check }))), { type: 'star' }));
    expect(check).toHaveBeenCalledTimes(1);
  });

  test('has no JSON Type Definition, and must be a shape that is not optional', () => {
    expect(issueOf(toJtd(withFallback(s.json()))).message).toContain('no fallback');
    expect(() => withFallback(true)).toThrow('fallback must be a field or a structDef');
    expect(() => withFallback(s.json({ optional: true }))).toThrow('cannot be optional');
  });
});
