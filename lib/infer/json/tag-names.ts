// What the tag of a discriminator looks like.

const TAG_NAME =
  /(?:^|[^a-z])(?:type|kind|event|action|op|tag|typename|method|shape|class)$|[a-z](?:Type|Kind)$/;

/** Whether this key is a common name for a tag. */
export function isTagName(key: string): boolean {
  return TAG_NAME.test(key) || TAG_NAME.test(key.toLowerCase());
}

/** Could this name a branch? */
export function isTagValue(value: unknown): value is string {
  return typeof value === 'string' && /^[a-z][\w .:/-]{0,47}$/i.test(value);
}
