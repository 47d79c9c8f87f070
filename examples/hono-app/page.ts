// Hono's `html` escapes every value, so what a user typed stays text.
import { html } from 'hono/html';
import { TAGS } from './definitions.js';

type Html = ReturnType<typeof html>;

/** The form, filled in with what was sent. Each input's name is its path in `errors`. */
export function sellPage(sent = new FormData(), errors: Record<string, string[]> = {}): Html {
  const error = (name: string): Html =>
    html`<small data-error="${name}">${errors[name]?.join(' ')}</small>`;
  const text = (name: string, label: string): Html =>
    html`<p>
      <label>${label} <input name="${name}" value="${sent.get(name)}" /></label> ${error(name)}
    </p>`;
  const tick = (type: string, name: string, value: string, label = value): Html => {
    const state = sent.getAll(name).includes(value) ? 'checked' : '';
    return html`<label
      ><input type="${type}" name="${name}" value="${value}" ${state} /> ${label}</label
    >`;
  };
  return html`<!doctype html>
    <html lang="en">
      <meta charset="utf-8" />
      <title>Sell an item</title>
      <style>
        small {
          color: firebrick;
        }
      </style>
      <h1>Sell an item</h1>
      <form method="post" action="/" enctype="multipart/form-data">
        ${text('title', 'Title')} ${text('price', 'Price')} ${text('quantity', 'Quantity')}
        <p>${tick('checkbox', 'negotiable', 'on', 'Negotiable')}</p>
        <p>${TAGS.map((tag) => tick('checkbox', 'tags', tag))}</p>
        <p>
          ${['pickup', 'post'].map((way) => tick('radio', 'delivery.method', way))}
          ${error('delivery.method')}
        </p>
        ${text('delivery.city', 'City, for pickup')} ${text('delivery.days', 'Days, by post')}
        <p>
          <label>Photo <input type="file" name="photo" /></label> ${error('photo')}
        </p>
        ${text('email', 'Email')} ${text('emailAgain', 'Repeat email')}
        <p>${tick('checkbox', 'terms', 'on', 'I accept the terms')} ${error('terms')}</p>
        <button>Publish</button>
      </form>
    </html>`;
}
